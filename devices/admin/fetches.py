"""Certificates by serial: the list, and one device's page, whether or not anything was fetched for it yet."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.paginator import Paginator
from django.db.models import Case, Count, When
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.actors import Actor, actor_of
from accounts.admin.base import WalledAdmin, may_change
from devices.fetches.accounts import keeps_accounts, makers_in_use
from devices.fetches.asking import ask_for_all, ask_for_one, wanting
from devices.fetches.offers import accept, decline, examined, stored_findings
from devices.models import Device, Fetch
from devices.trust import Trust
from facilities.changes import Source
from facilities.walls import FacilityOwner
from flmcore.findings import Refused
from plumbing.pages import admin_url, render_page, tell

_PAGE = 50
_LIST = "admin:devices_fetch_changelist"


@admin.register(Fetch)
class FetchAdmin(WalledAdmin[Fetch]):
    def is_offered_to(self, actor: Actor) -> bool:
        return not actor.is_distributor

    def may_write(self, actor: Actor) -> bool:
        return actor.can_edit

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        actor = actor_of(request)
        if not (self.has_change_permission if request.method == "POST" else self.has_view_permission)(
            request
        ):
            raise PermissionDenied
        if request.method == "POST":
            (_accept_several if "offer" in request.POST else _ask_for_all)(request)
            return redirect(_LIST)
        rows = self.get_queryset(request).filter(device__retired_at=None)
        counts = dict(rows.values_list("state").annotate(Count("pk")).order_by())
        by_state = Case(*(When(state=state, then=rank) for rank, state in enumerate(Fetch.State)))
        rows = rows.select_related("device__facility", "device__auditorium")
        rows = rows.order_by(by_state, "device__facility__sort_key", "device__auditorium__position", "pk")
        page, trust = Paginator(rows, _PAGE).get_page(request.GET.get("page")), Trust.load()
        listed = [(fetch, examined(fetch, trust), stored_findings(fetch)) for fetch in page]
        return render_page(
            request,
            "admin/devices/fetch/list.html",
            _("Certificates from makers"),
            makers=makers_in_use(),
            wanting=wanting(actor).count(),
            counts=[(state.label, counts[state]) for state in Fetch.State if state in counts],
            page=page,
            listed=listed,
            clear=[(fetch, offer) for fetch, offer, _findings in listed if offer and offer.is_clear],
            may_edit=actor.can_edit,
            keeps_accounts=keeps_accounts(actor),
        )

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        actor, device = actor_of(request), _device(request, object_id)
        refused: list[str] = []
        if request.method == "POST":
            try:
                return redirect(_act(request, device))
            except (Refused, ValidationError) as fault:
                refused = _causes(fault)
        fetch = Fetch.objects.filter(device=device).select_related("device").first()
        return render_page(
            request,
            "admin/devices/fetch/fetch.html",
            _("The maker’s certificate for %(device)s") % {"device": device},
            cinema=device.facility,
            device=device,
            fetch=fetch,
            offer=fetch and examined(fetch, Trust.load()),
            findings=stored_findings(fetch) if fetch else [],
            refused=refused,
            may_edit=may_change(actor, device),
            keeps_accounts=keeps_accounts(actor),
        )


def _device(request: HttpRequest, pk: str) -> Device:
    try:
        own = Device.objects.filter(FacilityOwner("facility")(actor_of(request)))
        return get_object_or_404(own, pk=forms.UUIDField().clean(pk))
    except ValidationError:
        raise Http404 from None


def _act(request: HttpRequest, device: Device) -> str:
    """Gives where to go next."""
    actor, sent = actor_of(request), request.POST
    if "accept" in sent:
        tell(request, accept(device, sent["accept"], actor, Source.ADMIN, despite_doubts="despite" in sent))
        messages.success(request, _("%(device)s now has the maker’s certificate.") % {"device": device})
        return admin_url(device)
    if "decline" in sent:
        decline(device, sent["decline"], actor, Source.ADMIN)
    else:
        ask_for_one(device, actor)
    return reverse("admin:devices_fetch_change", args=[device.pk])


def _ask_for_all(request: HttpRequest) -> None:
    asked = ask_for_all(actor_of(request))
    if asked.count or not asked.left_out:
        said = ngettext("%d certificate is being fetched.", "%d certificates are being fetched.", asked.count)
        messages.success(request, said % asked.count)
    for reason, count in asked.left_out.items():
        said = ngettext("%d device is left out.", "%d devices are left out.", count)
        messages.warning(request, f"{said % count} {reason}")


def _accept_several(request: HttpRequest) -> None:
    """Each by itself, so that one which has changed since the page was made does not hold up the others."""
    count = 0
    for offer in request.POST.getlist("offer")[:_PAGE]:
        pk, _space, thumbprint = offer.partition(" ")
        device = _device(request, pk)
        try:
            tell(request, accept(device, thumbprint, actor_of(request), Source.ADMIN))
            count += 1
        except (Refused, ValidationError) as fault:
            messages.error(request, f"{device}: {' '.join(_causes(fault))}")
    messages.success(
        request, ngettext("%d certificate accepted.", "%d certificates accepted.", count) % count
    )


def _causes(fault: Refused | ValidationError) -> list[str]:
    return fault.messages if isinstance(fault, ValidationError) else [str(each) for each in fault.findings]
