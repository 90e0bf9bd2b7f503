"""KDM targets: all that a KDM generator needs for one suite."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from uuid import UUID

from accounts.actors import Actor
from devices.readiness import Judge, Problem, Readiness, assess
from facilities.closures import closures_of
from facilities.models import Auditorium, DeliveryMethod, EmailDelivery, Facility, Suite
from facilities.models.closure import Closure
from feeds.subscriptions.staleness import Mirror, mirrors_of
from flmcore.findings import Finding, errors_first
from kdms.windows import Span, Window, closure_findings, judge_of, judged_over


@dataclass(frozen=True)
class Target:
    readiness: Readiness
    kdm_emails: list[str]
    window: Span | None = None
    mirror: Mirror | None = None
    closures: Sequence[Closure] = ()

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
    judge = judge_of(window, clocks, actor) if window else Judge(actor)
    addresses = EmailDelivery.objects.filter(
        method__facility__in=facilities,
        method__purpose=DeliveryMethod.Purpose.KDM,
    ).order_by("method__position", "method", "position", "id")
    emails: dict[UUID, dict[str, None]] = defaultdict(dict)
    for facility_id, address in addresses.values_list("method__facility", "address"):
        emails[facility_id][address] = None
    mirrors, targets = mirrors_of(facilities), []
    assessed = assess(screens, judge)
    closures = closures_of([state.auditorium for state in assessed], *(window.days if window else ()))
    for state in assessed:
        facility, closed = state.auditorium.facility, closures[state.auditorium.pk]
        span = window.at(facility) if window else None
        state = judged_over(state, span) if window else state
        if said := [Problem(each.within(str(state.auditorium))) for each in closure_findings(closed, window)]:
            state = replace(state, problems=errors_first([*state.problems, *said]))
        targets.append(Target(state, list(emails[facility.pk]), span, mirrors.get(facility.pk), closed))
    return targets
