"""Whether a KDM made for a suite will play there. Worked out when asked, since it depends on the date."""

from devices.holders import suite_recipients
from devices.readiness.assessment import Member, Problem, Readiness, assess, held_findings
from devices.readiness.rules import Judge, State, bare_auditoriums, current_suites

__all__ = [
    "Judge",
    "Member",
    "Problem",
    "Readiness",
    "State",
    "assess",
    "bare_auditoriums",
    "current_suites",
    "held_findings",
    "is_ready",
    "suite_recipients",
]


def is_ready():  # type: ignore[no-untyped-def]
    from accounts.actors import COMMAND_LINE  # noqa: PLC0415

    return Judge(COMMAND_LINE).suites(State.READY, State.IN_DOUBT).children[0]
