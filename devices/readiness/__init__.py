"""Whether a KDM made for a suite will play there. Worked out when asked, since it depends on the date."""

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
]
