"""An auditorium as the pages show it: its capabilities, its suites and whether it will get working keys."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from django.db.models import Q, prefetch_related_objects
from django.utils.translation import gettext as _

from accounts.actors import Actor
from devices.models import Device
from devices.readiness import Problem, Readiness, State, assess
from facilities.models import Auditorium, Suite

_WORST_FIRST = list(State)


@dataclass(frozen=True)
class SuiteCard:
    readiness: Readiness
    idle_devices: list[Device]  # out of service

    @property
    def has_media_block(self) -> bool:
        return bool(self.readiness.recipient) or any(
            device.is_security_manager for device in self.idle_devices
        )


@dataclass(frozen=True)
class Card:
    auditorium: Auditorium
    suites: list[SuiteCard]  # an auditorium with no suite has one all the same, which says so
    other_devices: list[Device]

    @property
    def worst(self) -> Readiness:
        return min(
            (suite.readiness for suite in self.suites), key=lambda each: _WORST_FIRST.index(each.state)
        )

    @property
    def state(self) -> State:
        return self.worst.state

    @property
    def problems(self) -> list[Problem]:
        return [problem for suite in self.suites for problem in suite.readiness.problems]

    @property
    def cause(self) -> str:
        """Why it is not green."""
        return "" if self.state is State.READY else self.worst.findings[0].message

    @property
    def capabilities(self) -> list[str]:
        room = self.auditorium
        members = [member.device for suite in self.suites for member in suite.readiness.members]
        devices = [*members, *(device for device in self.other_devices if device.is_active)]
        labels = [
            max((device.resolution for device in devices if device.resolution), default=None),
            room.large_format,
            room.digital_3d_active and "3D",
            *room.audio_formats.all(),
            room.supports_35mm and _("Film"),
            room.has_closed_captions and _("Captions"),
            room.has_narration and _("Audio description"),
            room.has_hearing_assistance and _("Hearing assistance"),
        ]
        return [str(label) for label in labels if label]


def cards_for(auditoriums: Sequence[Auditorium], actor: Actor) -> list[Card]:
    prefetch_related_objects(auditoriums, "audio_formats")
    unassessed = Q(suite=None) | Q(is_active=False)
    others = defaultdict(list)
    for device in Device.objects.filter(unassessed, auditorium__in=auditoriums, retired_at=None):
        others[device.suite_id or device.auditorium_id].append(device)
    suites = Suite.objects.filter(auditorium__in=auditoriums, retired_at=None).select_related(
        "auditorium__facility"
    )
    equipped = {suite.auditorium_id for suite in suites}
    bare = [room for room in auditoriums if room.pk not in equipped]
    prefetch_related_objects(bare, "facility")
    by_auditorium = defaultdict(list)
    assessed = assess([*suites, *bare], actor)
    held = [each.recipient.certificate for each in assessed if each.recipient and each.recipient.certificate]
    prefetch_related_objects(held, "confirmation")
    for readiness in assessed:
        idle = others[readiness.suite.pk] if readiness.suite else []
        by_auditorium[readiness.auditorium.pk].append(SuiteCard(readiness, idle))
    return [Card(room, by_auditorium[room.pk], others[room.pk]) for room in auditoriums]
