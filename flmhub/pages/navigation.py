"""The bar at the top of every page, and the page of settings."""

from dataclasses import dataclass
from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.functional import SimpleLazyObject
from django.utils.translation import gettext as _

from accounts.actors import actor_of
from plumbing.pages import admin_url, render_page


@dataclass(frozen=True)
class Link:
    label: str
    url: str
    note: str = ""
    is_current: bool = False


def navigation(request: HttpRequest) -> dict[str, Any]:
    return {"navigation": SimpleLazyObject(lambda: _bar(request))}


def _bar(request: HttpRequest) -> list[Link]:
    actor = actor_of(request)
    pages = [
        (_("Home"), "index", True),
        (_("Cinemas"), "screens", True),
        (_("Bookings"), "kdms_booking_changelist", True),
        (_("Fleet"), "fleet", True),
        (_("Polling"), "devices_omb_changelist", not actor.is_distributor),
        (_("Import"), "flm_export_importjob_add", actor.can_edit),
        (_("KDMs"), "kdms_filedkdm_changelist", True),
        (_("Check a KDM"), "kdm_check", True),
        (_("Settings"), "settings", True),
    ]
    urls = [(label, reverse(f"admin:{name}")) for label, name, offered in pages if offered]
    return [Link(label, url, is_current=request.path == url) for label, url in urls]


def settings_page(request: HttpRequest) -> HttpResponse:
    """Every list of the admin that the user may open, so that none can be unreachable."""
    notes = {
        "user": _("Who can sign in, and in which role."),
        "invitation": _("Bring somebody in."),
        "share": _("Which distributors see which cinemas."),
        "accessrequest": _("Distributors asking to see an exhibitor’s cinemas."),
        "problemreport": _("What distributors reported on screens, and the answers."),
        "token": _("For KDM generators and other programs."),
        "webhook": _("Have a program told at once of changed keys and stale KDMs."),
        "agent": _("Read the devices in a cinema that the hub cannot reach."),
        "fetch": _("Fetch missing and expiring ones by serial."),
        "repositoryaccount": _("For the makers that give certificates only to their customers."),
        "subscription": _("Mirror cinemas from another system’s feed."),
        "organisation": _("Name, sign-in rules and polling."),
        "auditentry": _("Who changed people, sharing, tokens and trust."),
        "trustedroot": _("The makers’ roots that this hub vouches for."),
        "distributorroot": _("Whose media blocks you make keys for, and what is not ready for you."),
        "claim": _("IDs and keys that several organisations claim."),
        "blockedcertificate": _("Certificates that must get no keys."),
    }
    offered = {
        entry["object_name"].lower(): Link(entry["name"], entry["admin_url"])
        for app in admin.site.get_app_list(request)
        for entry in app["models"]
    }
    managed = {name: offered.pop(name) for name in notes if name in offered}
    if (organisation := getattr(request.user, "organisation", None)) and "organisation" in managed:
        managed["organisation"] = Link(organisation.name, admin_url(organisation))
    actor = actor_of(request)
    transfers = Link(_("Transfers"), reverse("admin:transfers"), _("Cinemas that are bought or sold."))
    sales = [transfers] if actor.can_manage and not actor.is_distributor else []
    return render_page(
        request,
        "pages/settings.html",
        _("Settings"),
        managed=[*(Link(link.label, link.url, notes[name]) for name, link in managed.items()), *sales],
        records=offered.values(),
    )
