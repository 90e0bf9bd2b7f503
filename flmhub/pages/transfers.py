"""Offer a cinema to its buyer, and answer an offer."""

from uuid import UUID

from django import forms
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.actors import actor_of
from facilities import transfers
from facilities.admin.base import cinema_url
from facilities.models import Facility
from facilities.models.transfer import Transfer
from flmhub.pages.booth import editable
from plumbing.pages import confirm_page, form_page, posted, render_page

_TEMPLATE = "pages/transfer.html"
_LISTED = 200


class OfferForm(forms.Form):
    buyer = forms.CharField(
        label=_("The buyer’s short name"),
        max_length=100,
        widget=forms.TextInput({"class": "vTextField", "autocapitalize": "off"}),
        help_text=_("Ask the buyer for it. It is on their cinemas’ pages, beside “Kept by”."),
    )


def _in_sight(request: HttpRequest) -> QuerySet[Transfer]:
    return Transfer.objects.visible_to(actor_of(request)).select_related("seller", "buyer")


def transfers_page(request: HttpRequest) -> HttpResponse:
    if not actor_of(request).can_manage or actor_of(request).is_distributor:
        raise PermissionDenied
    rows = [(row, transfers.may_accept(row, actor_of(request))) for row in _in_sight(request)[:_LISTED]]
    return render_page(request, "pages/transfers.html", _("Transfers of cinemas"), rows=rows)


def offer_page(request: HttpRequest, facility_id: UUID) -> HttpResponse:
    actor, facility = actor_of(request), editable(request, Facility, facility_id)
    if not actor.can_manage:
        raise PermissionDenied
    form = OfferForm(**posted(request))

    def offer() -> object:
        transfer = transfers.offer(facility, form.cleaned_data["buyer"], actor)
        return _(
            "Offered to %(buyer)s. It is yours until one of their owners accepts, under Settings, Transfers."
        ) % {"buyer": transfer.buyer}

    return form_page(
        request,
        form,
        offer,
        title=_("Transfer %(cinema)s") % {"cinema": facility},
        lead=_("Nothing changes until an owner of the buyer accepts. Move the spares that you keep first."),
        button=_("Offer the cinema"),
        back=cinema_url(facility),
        template=_TEMPLATE,
        cinema=facility,
    )


def accept_page(request: HttpRequest, transfer_id: UUID) -> HttpResponse:
    actor, transfer = actor_of(request), get_object_or_404(_in_sight(request), pk=transfer_id)
    if not transfers.may_accept(transfer, actor):
        raise PermissionDenied

    def accept() -> object:
        removed = transfers.accept(transfer, actor)
        done = _(
            "%(cinema)s is yours. Check its contacts, where its keys are sent, and who it is shared with."
        )
        gone = _("Taken out, as the seller’s: %(what)s.") % {"what": ", ".join(removed)} if removed else ""
        return f"{done % {'cinema': transfer}} {gone}"

    return form_page(
        request,
        forms.Form(**posted(request)),
        accept,
        title=_("Take over %(cinema)s?") % {"cinema": transfer},
        lead=_("%(seller)s offers it. Its FacilityID is %(id)s.")
        % {"seller": transfer.seller, "id": transfer.identifier},
        button=_("Accept"),
        back=reverse("admin:transfers"),
        template=_TEMPLATE,
    )


def call_off_page(request: HttpRequest, transfer_id: UUID) -> HttpResponse:
    actor, transfer = actor_of(request), get_object_or_404(_in_sight(request), pk=transfer_id)
    return confirm_page(
        request,
        lambda: transfers.call_off(transfer, actor),
        done=_("%(cinema)s stays with %(seller)s.") % {"cinema": transfer, "seller": transfer.seller},
        title=_("End the offer of %(cinema)s?") % {"cinema": transfer},
        button=_("Decline") if actor.organisation_id == transfer.buyer_id else _("Withdraw"),
        back=reverse("admin:transfers"),
    )
