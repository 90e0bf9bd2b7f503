"""KDM targets: all that a KDM generator needs for one suite."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from uuid import UUID

from accounts.actors import Actor
from devices.readiness import Readiness, assess
from facilities.models import DeliveryMethod, EmailDelivery, Facility, Suite
from flm_export.windows import Span, Window, judged_over


@dataclass(frozen=True)
class Target:
    readiness: Readiness
    kdm_emails: list[str]
    window: Span | None = None

    @property
    def facility(self) -> Facility:
        return self.readiness.suite.auditorium.facility


def targets_for(suites: Sequence[Suite], actor: Actor, window: Window | None = None) -> list[Target]:
    """For suites from `devices.readiness.current_suites`. They are judged today, or over the window."""
    addresses = EmailDelivery.objects.filter(
        method__facility__in={suite.auditorium.facility_id for suite in suites},
        method__purpose=DeliveryMethod.Purpose.KDM,
    ).order_by("method__position", "method", "position", "id")
    emails: dict[UUID, dict[str, None]] = defaultdict(dict)
    for facility_id, address in addresses.values_list("method__facility", "address"):
        emails[facility_id][address] = None
    targets = []
    for state in assess(suites, actor):
        facility = state.suite.auditorium.facility
        span = window.at(facility) if window else None
        targets.append(Target(judged_over(state, span) if window else state, list(emails[facility.pk]), span))
    return targets
