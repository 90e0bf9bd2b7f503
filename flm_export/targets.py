"""KDM targets: all that a KDM generator needs for one suite."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from uuid import UUID

from accounts.actors import Actor
from devices.readiness import Readiness, assess
from facilities.models import DeliveryMethod, EmailDelivery, Facility, Suite


@dataclass(frozen=True)
class Target:
    readiness: Readiness
    kdm_emails: list[str]

    @property
    def facility(self) -> Facility:
        return self.readiness.suite.auditorium.facility


def targets_for(suites: Sequence[Suite], actor: Actor) -> list[Target]:
    """For suites from `devices.readiness.current_suites`."""
    addresses = EmailDelivery.objects.filter(
        method__facility__in={suite.auditorium.facility_id for suite in suites},
        method__purpose=DeliveryMethod.Purpose.KDM,
    ).order_by("method__position", "method", "position", "id")
    emails: dict[UUID, dict[str, None]] = defaultdict(dict)
    for facility, address in addresses.values_list("method__facility", "address"):
        emails[facility][address] = None
    return [
        Target(state, list(emails[state.suite.auditorium.facility_id])) for state in assess(suites, actor)
    ]
