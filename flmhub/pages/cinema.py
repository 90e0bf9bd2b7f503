"""A whole cinema at a glance."""

from collections import defaultdict
from dataclasses import dataclass
from uuid import UUID

from django.db.models import prefetch_related_objects
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from accounts.actors import Actor, actor_of
from accounts.admin.base import may_change, render_page
from devices.models import Device
from devices.readiness import Readiness, assess
from facilities.models import Auditorium, DeliveryMethod, Facility, Suite
from facilities.sharing import distributors_of
from flm_export.models import Publication


@dataclass(frozen=True)
class SuiteCard:
    readiness: Readiness
    idle_devices: list[Device]  # out of service


@dataclass(frozen=True)
class Card:
    auditorium: Auditorium
    suites: list[SuiteCard]
    other_devices: list[Device]

    @property
    def ready(self) -> bool:
        return bool(self.suites) and all(suite.readiness.ready for suite in self.suites)

    @property
    def has_warnings(self) -> bool:
        return any(suite.readiness.problems for suite in self.suites)

    @property
    def capabilities(self) -> list[str]:
        room = self.auditorium
        states = [suite.readiness for suite in self.suites]
        devices = [*(member.device for state in states for member in state.members), *self.other_devices]
        resolutions = {device.resolution for device in devices if device.resolution and device.is_active}
        labels = [
            max(resolutions, default=None),
            room.large_format,
            room.digital_3d_active and "3D",
            *map(str, room.audio_formats.all()),
            room.aspect_ratio and room.get_aspect_ratio_display(),
            room.supports_35mm and _("Film"),
            room.has_closed_captions and _("Captions"),
            room.has_narration and _("Audio description"),
            room.has_hearing_assistance and _("Hearing assistance"),
        ]
        return [str(label) for label in labels if label]


def cinema_page(request: HttpRequest, facility_id: UUID) -> HttpResponse:
    actor = actor_of(request)
    facility = get_object_or_404(
        Facility.objects.visible_to(actor).select_related("organisation"), pk=facility_id
    )
    routes = (f"delivery_methods__{name}" for name in DeliveryMethod.parts)
    prefetch_related_objects([facility], *Facility.parts, *routes)
    devices = list(facility.devices.filter(retired_at=None))
    cards = _cards(facility, devices, actor)
    can_edit = may_change(actor, facility)
    return render_page(
        request,
        "pages/cinema.html",
        str(facility),
        facility=facility,
        publication=Publication.objects.select_related("revision")
        .defer("revision__gzipped")
        .get(pk=facility.pk),
        cards=cards,
        ready_count=sum(card.ready for card in cards),
        shared_devices=[device for device in devices if device.place == "facility"],
        unassigned_devices=[device for device in devices if device.is_unassigned],
        distributors=None if actor.is_distributor else distributors_of(facility),
        retired_auditoriums=facility.auditoriums.exclude(retired_at=None) if can_edit else (),
        retired_devices=facility.devices.exclude(retired_at=None).order_by("-retired_at")[:20]
        if can_edit
        else (),
        can_edit=can_edit,
    )


def _cards(facility: Facility, devices: list[Device], actor: Actor) -> list[Card]:
    suites = Suite.objects.filter(auditorium__facility=facility, retired_at=None)
    standing = defaultdict(list)
    for device in devices:
        standing[device.suite_id or device.auditorium_id].append(device)
    by_auditorium = defaultdict(list)
    for state in assess(list(suites.select_related("auditorium__facility")), actor):
        idle = [device for device in standing[state.suite.pk] if not device.is_active]
        by_auditorium[state.suite.auditorium_id].append(SuiteCard(state, idle))
    auditoriums = facility.auditoriums.filter(retired_at=None).prefetch_related("audio_formats")
    return [Card(room, by_auditorium[room.pk], standing[room.pk]) for room in auditoriums]
