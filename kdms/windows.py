"""Booking windows: what a cinema's own clock means in UTC, and whether a suite is ready throughout."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from functools import reduce
from operator import or_
from zoneinfo import ZoneInfo

from django.db.models import Q
from django.utils.translation import gettext as _

from accounts.actors import Actor
from accounts.walls import NOTHING
from devices.pki.rules import clause
from devices.readiness import Judge, Member, Problem, Readiness
from devices.readiness.rules import lasts
from facilities.closures import closed_throughout, covers, day_at
from facilities.models import Facility
from facilities.models.closure import Closure
from flmcore.findings import Finding, Severity, error, errors_first, warning
from flmcore.values import zone_of

# What `assess` says of today, which a window replaces.
_OF_TODAY = {"certificate-expired", "certificate-not-yet-valid"}


@dataclass(frozen=True)
class Span:
    """In UTC. Both ends are inside it, as in a KDM."""

    not_before: datetime
    not_after: datetime
    zone: tzinfo

    @property
    def not_before_local(self) -> datetime:
        return self.not_before.astimezone(self.zone)

    @property
    def not_after_local(self) -> datetime:
        return self.not_after.astimezone(self.zone)


@dataclass(frozen=True)
class Window:
    """Each end is a whole day, or a time on the wall clock."""

    start: date | datetime
    end: date | datetime

    @property
    def days(self) -> tuple[date, date]:
        """The first and the last that it touches."""
        return date.fromordinal(self.start.toordinal()), date.fromordinal(self.end.toordinal())

    @property
    def is_empty(self) -> bool:
        start, end = (
            moment if isinstance(moment, datetime) else datetime.combine(moment, usual)
            for moment, usual in ((self.start, time.min), (self.end, time.max))
        )
        return end <= start

    def in_zone(self, zone: tzinfo) -> Span:
        """A time that the clocks skip or repeat has two readings. The one that widens the window is taken."""
        if isinstance(self.start, datetime):
            start = min(_readings(self.start, zone))
        else:
            start = _first_moment(self.start, zone)
        if isinstance(self.end, datetime):
            end = max(_readings(self.end, zone))
        else:
            end = _first_moment(self.end + timedelta(days=1), zone) - timedelta(seconds=1)
        return Span(start, end, zone)

    def at(self, facility: Facility) -> Span | None:
        zone = zone_of(facility.time_zone, facility.utc_offset)
        return self.in_zone(zone) if zone else None


def _readings(local: datetime, zone: tzinfo) -> list[datetime]:
    return [local.replace(tzinfo=zone, fold=fold).astimezone(UTC) for fold in (0, 1)]


def _first_moment(day: date, zone: tzinfo) -> datetime:
    # The first reading of a skipped midnight is the moment of the skip, with which that day begins.
    return datetime.combine(day, time.min, zone).astimezone(UTC)


def lasts_through(window: Window, clocks: Iterable[tuple[str | None, str | None]]) -> Q:
    """The recipients that are valid throughout, in cinemas with these time zones or offsets."""
    spans: dict[tuple[datetime, datetime], Q] = defaultdict(Q)
    for name, offset in clocks:
        if zone := zone_of(name, offset):
            span = window.in_zone(zone)
            spans[span.not_before, span.not_after] |= Q(
                device__facility__time_zone=name, device__facility__utc_offset=offset
            )
    return reduce(or_, (clock & lasts(*span) for span, clock in spans.items()), NOTHING)


def judge_of(window: Window, clocks: Iterable[tuple[str | None, str | None]], actor: Actor) -> Judge:
    """The rules over a booking instead of today."""
    closed = closed_throughout(actor, *window.days, "device__auditorium")
    return Judge(actor, in_date=lasts_through(window, clocks), closed=closed)


def closure_findings(closures: Sequence[Closure], window: Window | None) -> list[Finding]:
    """Of a screen's closures. Without a window they stop no key, which may well be for after it reopens."""
    if window and covers(closures, *window.days):
        said = " ".join(f"{closure}." for closure in closures)
        return [error("screen-closed", _("%(said)s It is open on no day of the window.") % {"said": said})]
    return [
        warning("screen-closed", f"{closure}.")
        for closure in closures
        if window or closure.first_day <= day_at(closure.facility)
    ]


def judged_over(readiness: Readiness, span: Span | None) -> Readiness:
    """With what is said of the chains' dates today replaced by what there is to say of the window."""
    auditorium = readiness.auditorium
    recipient = readiness.recipient and _member_over(readiness.recipient, span, Severity.ERROR)
    trusted = [_member_over(member, span, Severity.WARNING) for member in readiness.trusted_devices]
    added = [Problem(finding) for finding in _clock_findings(auditorium.facility, span)]
    added += [
        Problem(finding.within(str(member.device)), member.device)
        for member in filter(None, (recipient, *trusted))
        for finding in member.certificate_findings
        if finding.code == "window-not-covered"
    ]
    problems = [
        *(replace(problem, finding=problem.finding.within(str(auditorium))) for problem in added),
        *(problem for problem in readiness.problems if problem.finding.code not in _OF_TODAY),
    ]
    problems.sort(key=lambda problem: not problem.is_doubt)
    return replace(readiness, recipient=recipient, trusted_devices=trusted, problems=errors_first(problems))


def _member_over(member: Member, span: Span | None, severity: Severity) -> Member:
    findings = [finding for finding in member.certificate_findings if finding.code not in _OF_TODAY]
    held = member.certificate
    if not (span and held and held.valid_from and held.valid_until):
        return member
    if span.not_before < held.valid_from or held.valid_until < span.not_after:
        message = _(
            "The chain is valid from %(start)s to %(end)s, which does not cover the window. "
            "Shorten the window, or have the cinema upload a renewed certificate."
        ) % {"start": held.valid_from.isoformat(), "end": held.valid_until.isoformat()}
        findings.insert(0, Finding("window-not-covered", severity, message, clause=clause(9)))
    return replace(member, certificate_findings=findings)


def _clock_findings(facility: Facility, span: Span | None) -> Iterator[Finding]:
    if span is None:
        message = _("The cinema has no time zone, so its local times mean nothing in UTC. Have it set one.")
        yield error("window-no-time-zone", message)
    elif not isinstance(span.zone, ZoneInfo):
        message = _("The window uses the fixed offset %(offset)s, which may be an hour out. Widen it by one.")
        yield warning("window-fixed-offset", message % {"offset": facility.utc_offset})
