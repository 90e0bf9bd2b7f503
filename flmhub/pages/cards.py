"""An auditorium as the pages show it: its capabilities, its suites and whether it will get working keys."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from django.db.models import Exists, OuterRef, Q, QuerySet, prefetch_related_objects
from django.utils.translation import gettext as _

from accounts.actors import Actor
from devices.models import Device
from devices.readiness import Readiness, assess, is_ready
from facilities.models import Auditorium, Suite
from flmcore.findings import Finding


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
    suites: list[SuiteCard]
    other_devices: list[Device]

    @property
    def ready(self) -> bool:
        return bool(self.suites) and all(suite.readiness.ready for suite in self.suites)

    @property
    def findings(self) -> list[Finding]:
        """Errors first."""
        found = [problem.finding for suite in self.suites for problem in suite.readiness.problems]
        return sorted(found, key=lambda finding: finding.severity != "error")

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


def current_screens(actor: Actor) -> QuerySet[Auditorium]:
    return Auditorium.objects.visible_to(actor).filter(retired_at=None, facility__archived_at=None)


def screen_is_ready() -> Q:
    """`Card.ready` as a condition on auditoriums."""
    suites = Suite.objects.filter(auditorium=OuterRef("pk"), retired_at=None)
    return Q(Exists(suites), ~Exists(suites.filter(~is_ready())))


def cards_for(auditoriums: Sequence[Auditorium], actor: Actor) -> list[Card]:
    prefetch_related_objects(auditoriums, "audio_formats")
    unassessed = Q(suite=None) | Q(is_active=False)
    others = defaultdict(list)
    for device in Device.objects.filter(unassessed, auditorium__in=auditoriums, retired_at=None):
        others[device.suite_id or device.auditorium_id].append(device)
    suites = Suite.objects.filter(auditorium__in=auditoriums, retired_at=None).select_related(
        "auditorium__facility"
    )
    by_auditorium = defaultdict(list)
    for state in assess(list(suites), actor):
        by_auditorium[state.suite.auditorium_id].append(SuiteCard(state, others[state.suite.pk]))
    return [Card(room, by_auditorium[room.pk], others[room.pk]) for room in auditoriums]
