"""A whole cinema at a glance."""

from uuid import UUID

from django.db.models import prefetch_related_objects
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from accounts.actors import actor_of
from accounts.admin.base import may_change
from devices.readiness import State
from devices.spares import spares
from facilities.closures import closures_of, covers, day_at
from facilities.models import DeliveryMethod, Facility
from facilities.models.transfer import Transfer
from facilities.sharing import distributors_of
from feeds.subscriptions.staleness import mirrors_of
from flm_export.models import Publication
from flmhub.pages.cards import cards_for
from plumbing.pages import render_page

_RETIRED_SHOWN = 20


def cinema_page(request: HttpRequest, facility_id: UUID) -> HttpResponse:
    actor = actor_of(request)
    facility = get_object_or_404(
        Facility.objects.visible_to(actor).select_related("organisation"), pk=facility_id
    )
    routes = (f"delivery_methods__{name}" for name in DeliveryMethod.parts)
    prefetch_related_objects([facility], *Facility.parts, *routes)
    cards = cards_for(
        list(facility.auditoriums.filter(retired_at=None).order_by("sort_key", "position")), actor
    )
    elsewhere = list(facility.devices.filter(retired_at=None, auditorium=None))
    can_edit = may_change(actor, facility)
    closures, today = closures_of([card.auditorium for card in cards]), day_at(facility)
    closed = {pk for pk, rows in closures.items() if covers(rows, today, today)}
    open_cards = [card for card in cards if card.auditorium.pk not in closed]
    retired = (
        rows.exclude(retired_at=None).order_by("-retired_at")
        for rows in (facility.auditoriums.all(), facility.devices.filter(custody=""))
    )
    return render_page(
        request,
        "pages/cinema.html",
        str(facility),
        facility=facility,
        publication=Publication.objects.select_related("revision")
        .defer("revision__gzipped")
        .get(pk=facility.pk),
        mirror=mirrors_of([facility]).get(facility.pk),
        cards=cards,
        open_cards=open_cards,
        closed=closed,
        closures=facility.closures.filter(last_day__gte=today).select_related("auditorium"),
        totals={state.value: sum(card.state is state for card in open_cards) for state in State},
        spares=spares(actor).filter(facility=facility),
        offer=Transfer.objects.visible_to(actor)
        .filter(facility=facility, status=Transfer.Status.OFFERED)
        .first(),
        shared_devices=[device for device in elsewhere if not device.is_unassigned],
        unassigned_devices=[device for device in elsewhere if device.is_unassigned],
        distributors=None if actor.is_distributor else distributors_of(facility),
        retired=[row for rows in retired for row in rows[:_RETIRED_SHOWN]] if can_edit else [],
        can_edit=can_edit,
    )
