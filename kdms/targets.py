"""KDM targets: all that a KDM generator needs for one suite."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from uuid import UUID

from accounts.actors import Actor
from devices.readiness import Judge, Readiness, assess
from facilities.models import Auditorium, DeliveryMethod, EmailDelivery, Facility, Suite
from feeds.subscriptions.staleness import Mirror, mirrors_of
from flmcore.findings import Finding
from kdms.windows import Span, Window, judged_over, lasts_through


@dataclass(frozen=True)
class Target:
    readiness: Readiness
    kdm_emails: list[str]
    window: Span | None = None
    mirror: Mirror | None = None

    @property
    def facility(self) -> Facility:
        return self.readiness.auditorium.facility

    @property
    def findings(self) -> list[Finding]:
        return [*self.readiness.findings, *(self.mirror.findings if self.mirror else ())]


def targets_for(
    screens: Sequence[Suite | Auditorium], actor: Actor, window: Window | None = None
) -> list[Target]:
    """For rows of `current_suites` and `bare_auditoriums`. They are judged today, or over the window."""
    facilities = {screen.owning_facility() for screen in screens}
    clocks = {(facility.time_zone, facility.utc_offset) for facility in facilities}
    judge = Judge(actor, in_date=lasts_through(window, clocks) if window else None)
    addresses = EmailDelivery.objects.filter(
        method__facility__in=facilities,
        method__purpose=DeliveryMethod.Purpose.KDM,
    ).order_by("method__position", "method", "position", "id")
    emails: dict[UUID, dict[str, None]] = defaultdict(dict)
    for facility_id, address in addresses.values_list("method__facility", "address"):
        emails[facility_id][address] = None
    mirrors, targets = mirrors_of(facilities), []
    for state in assess(screens, judge):
        facility = state.auditorium.facility
        span = window.at(facility) if window else None
        state = judged_over(state, span) if window else state
        targets.append(Target(state, list(emails[facility.pk]), span, mirrors.get(facility.pk)))
    return targets
