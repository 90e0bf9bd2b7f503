"""KDM targets: all that a KDM generator needs for one suite."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from accounts.actors import Actor
from devices.readiness import Judge, Problem, Readiness, assess
from facilities.closures import closures_of
from facilities.models import Auditorium, Facility, Suite
from facilities.models.closure import Closure
from feeds.subscriptions.staleness import Mirror, mirrors_of
from flmcore.findings import Finding, errors_first
from kdms.delivery_methods import Method, delivery_methods_of, kdm_emails
from kdms.windows import Span, Window, closure_findings, judge_of, judged_over


@dataclass(frozen=True)
class Target:
    readiness: Readiness
    delivery_methods: list[Method]
    window: Span | None = None
    mirror: Mirror | None = None
    closures: Sequence[Closure] = ()

    @property
    def facility(self) -> Facility:
        return self.readiness.auditorium.facility

    @property
    def kdm_emails(self) -> list[str]:
        return kdm_emails(self.delivery_methods)

    @property
    def findings(self) -> list[Finding]:
        mirrored = self.mirror.findings_of(self.readiness.auditorium.name) if self.mirror else ()
        return [*self.readiness.findings, *mirrored]


def targets_for(
    screens: Sequence[Suite | Auditorium], actor: Actor, window: Window | None = None
) -> list[Target]:
    """For rows of `current_suites` and `bare_auditoriums`. They are judged today, or over the window."""
    facilities = {screen.owning_facility() for screen in screens}
    clocks = {(facility.time_zone, facility.utc_offset) for facility in facilities}
    judge = judge_of(window, clocks, actor) if window else Judge(actor)
    methods = delivery_methods_of(facilities)
    mirrors, targets = mirrors_of(facilities), []
    assessed = assess(screens, judge)
    closures = closures_of([state.auditorium for state in assessed], *(window.days if window else ()))
    for state in assessed:
        facility, closed = state.auditorium.facility, closures[state.auditorium.pk]
        span = window.at(facility) if window else None
        state = judged_over(state, span) if window else state
        if said := [Problem(each.within(str(state.auditorium))) for each in closure_findings(closed, window)]:
            state = replace(state, problems=errors_first([*state.problems, *said]))
        targets.append(Target(state, methods[facility.pk], span, mirrors.get(facility.pk), closed))
    return targets
