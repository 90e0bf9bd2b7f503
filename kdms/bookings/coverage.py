"""Whether each booked screen will have working keys, from the inventory and the register as they are now."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta, tzinfo
from itertools import chain
from uuid import UUID
from zoneinfo import ZoneInfo

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor
from devices.readiness import State
from facilities.models import Auditorium, Suite
from flmcore.batches import batched
from flmcore.findings import Finding, Severity, error, errors_first, info, warning
from kdms.bookings.arrival import with_arrival
from kdms.bookings.keys import RANK, Coverage, Key, first_gap, judge_key
from kdms.models import BookedScreen, Booking
from kdms.register.fit import Fit, fits_by_suite
from kdms.register.servers import OnServer, Server, servers_in
from kdms.targets import Target, targets_for
from kdms.windows import Span, Window

_BATCH = 501  # the API's largest page, and the row that shows whether there is another
IN_DOUBT = "in_doubt"

_HOUR = timedelta(hours=1)


@dataclass(frozen=True)
class Verdict:
    line: BookedScreen
    coverage: Coverage
    findings: Sequence[Finding]
    auditorium: Auditorium | None = None  # None if it is not known, or not the actor's to see
    target: Target | None = None  # of its suites, the one that decided
    keys: Sequence[Key] = ()
    in_doubt: bool = False
    on_server: OnServer = OnServer.UNKNOWN

    @property
    def id(self) -> UUID:
        return self.line.pk

    @property
    def suite_id(self) -> UUID | None:
        suite = self.target and self.target.readiness.suite
        return suite.pk if suite else self.line.suite_id

    @property
    def has_kdms(self) -> bool:
        return any(key.kdms for key in self.keys)

    @property
    def server_read_at(self) -> datetime | None:
        return min(filter(None, (key.server_read_at for key in self.keys)), default=None)

    @property
    def standing(self) -> str:
        """The coverage, but that a screen in doubt is never counted among the covered."""
        return IN_DOUBT if self.in_doubt and self.coverage is Coverage.COVERED else self.coverage.value


@dataclass(frozen=True)
class _Remainder(Window):
    """Once a run has begun, only what is left of it needs keys: a unit swapped today has none for yesterday."""

    now: datetime

    @property
    def days(self) -> tuple[date, date]:
        first, last = super().days
        return min(max(first, self.now.date()), last), last

    def in_zone(self, zone: tzinfo) -> Span:
        span = super().in_zone(zone)
        return Span(self.now, span.not_after, zone) if span.not_before < self.now <= span.not_after else span


def lines_of(booking: Booking, actor: Actor) -> QuerySet[BookedScreen]:
    return BookedScreen.objects.visible_to(actor).filter(booking=booking)


def judge_booking(booking: Booking, actor: Actor) -> Iterator[Verdict]:
    return judge_lines(booking, lines_of(booking, actor), actor)


def tally(verdicts: Iterable[Verdict]) -> dict[str, int]:
    """Each line counts once. Worst first."""
    counts = Counter(verdict.standing for verdict in verdicts)
    *uncovered, covered = Coverage.values
    return {standing: counts[standing] for standing in (*uncovered, IN_DOUBT, covered)}


def arrivals(verdicts: Iterable[Verdict]) -> dict[str, int]:
    """How the same lines stand at their servers. Worst first."""
    counts = Counter(verdict.on_server for verdict in verdicts)
    return {word.value: counts[word] for word in OnServer}


def uncovered(verdicts: Iterable[Verdict]) -> set[UUID]:
    """Their auditoriums, as far as those are known."""
    return {
        each.auditorium.pk for each in verdicts if each.auditorium and each.coverage is not Coverage.COVERED
    }


def judge_lines(booking: Booking, lines: Iterable[BookedScreen], actor: Actor) -> Iterator[Verdict]:
    """In order, a batch at a time."""
    window = _Remainder(booking.window.start, booking.window.end, timezone.now().replace(microsecond=0))
    for batch in batched(lines, _BATCH):
        yield from _judge(booking, batch, window, actor)


def _judge(
    booking: Booking, lines: Sequence[BookedScreen], window: Window, actor: Actor
) -> Iterator[Verdict]:
    booked = {line.auditorium_id for line in lines if line.auditorium_id}
    seen = Auditorium.objects.visible_to(actor).filter(pk__in=booked)
    rooms = {room.pk: room for room in seen.select_related("facility__organisation")}
    in_use = {pk: room for pk, room in rooms.items() if not (room.retired_at or room.facility.archived_at)}
    present: dict[UUID, list[Suite]] = defaultdict(list)
    former: dict[UUID, list[Suite]] = defaultdict(list)
    for suite in Suite.objects.filter(auditorium__in=in_use):
        suite.auditorium = in_use[suite.auditorium_id]
        (former if suite.retired_at else present)[suite.auditorium_id].append(suite)

    screens: list[Suite | Auditorium] = []
    for each in in_use.values():
        screens += present[each.pk] or (each,)
    targets = defaultdict(list)
    for target in targets_for(screens, actor, window):
        targets[target.readiness.auditorium.pk].append(target)
    suites = [suite.pk for suite in chain(*present.values(), *former.values())]
    fits = fits_by_suite(suites, booking.cpl_ids, actor)
    servers = servers_in(in_use, booking.cpl_ids, actor)

    for line in lines:
        if (pk := line.auditorium_id) in in_use and pk:
            left = [fit for suite in former[pk] for fit in fits[suite.pk] if not fit.is_current]
            yield _verdict(booking, line, targets[pk], fits, left, servers[pk], actor)
        else:
            room = rooms.get(pk) if pk else None
            yield Verdict(line, Coverage.NOT_READY, [_why_no_screen(line, room)], room)


def _why_no_screen(line: BookedScreen, room: Auditorium | None) -> Finding:
    if line.auditorium_id is None:
        return error("booking-line-unresolved", line.reason or _("Say which screen this line means."))
    if room is None:
        # The same words for each cause, which is the exhibitor's to tell.
        message = _("This cinema is closed, merged or no longer shared with you. Ask its exhibitor.")
    elif room.facility.archived_at:
        message = _("The cinema has been archived.")
    else:
        message = _("The cinema has retired this auditorium. Ask where the film is to play.")
    return error("booking-screen-gone", message)


def _verdict(
    booking: Booking,
    line: BookedScreen,
    in_room: Sequence[Target],
    fits: dict[UUID, list[Fit]],
    left_behind: Sequence[Fit],
    servers: Sequence[Server],
    actor: Actor,
) -> Verdict:
    room = in_room[0].readiness.auditorium
    booked = [each for each in in_room if each.readiness.suite and each.readiness.suite.pk == line.suite_id]
    targets = booked or in_room
    findings = [finding for target in targets for finding in target.findings]
    if line.suite_id and not booked:
        message = _("The suite that was booked has been retired, so the auditorium is judged as it is now.")
        findings.append(info("booking-suite-retired", message))
    if unready := [target for target in targets if not target.readiness.ready or not target.window]:
        return Verdict(line, Coverage.NOT_READY, errors_first(dict.fromkeys(findings)), room, unready[0])

    keys = [key for target in targets for key in _keys(booking, target, fits, left_behind, servers, actor)]
    by_cpl = [min((key for key in keys if key.cpl_id == cpl), key=_rank) for cpl in booking.cpl_ids]
    deciding = (min if booking.needs == Booking.Needs.ALL else max)(by_cpl, key=_rank)
    is_covered = deciding.coverage is Coverage.COVERED
    said = [
        key.finding(
            Severity.INFO if is_covered or key.coverage is Coverage.COVERED else Severity.ERROR,
            names_cpl=len(by_cpl) > 1,
        )
        for key in sorted(keys, key=lambda key: key is not deciding)
        if key.code
    ]
    doubts = list(_doubts(targets, in_room, keys, deciding))
    target = next(each for each in targets if each.readiness is deciding.screen)
    findings = errors_first(dict.fromkeys((*said, *doubts, *findings)))
    return Verdict(
        line, deciding.coverage, findings, room, target, keys, bool(doubts), _on_server(booking, keys)
    )


def _keys(
    booking: Booking,
    target: Target,
    fits: dict[UUID, list[Fit]],
    left_behind: Sequence[Fit],
    servers: Sequence[Server],
    actor: Actor,
) -> Iterator[Key]:
    screen = target.readiness
    assert screen.suite and screen.recipient and target.window
    filed = [*fits[screen.suite.pk], *left_behind]
    for recipient in (screen.recipient, *(screen.audio_recipients if booking.immersive_audio else ())):
        for cpl_id in booking.cpl_ids:
            key = judge_key(screen, recipient, cpl_id, filed, target.window)
            yield with_arrival(key, filed, servers, target.window, actor)


def _on_server(booking: Booking, keys: Sequence[Key]) -> OnServer:
    rank = list(OnServer).index
    by_cpl = [min((key.on_server for key in keys if key.cpl_id == cpl), key=rank) for cpl in booking.cpl_ids]
    return (min if booking.needs == Booking.Needs.ALL else max)(by_cpl, key=rank)


def _rank(key: Key) -> tuple[int, bool]:
    return RANK[key.coverage], not key.doubt


def _doubts(
    targets: Sequence[Target], in_room: Sequence[Target], keys: Sequence[Key], deciding: Key
) -> Iterator[Finding]:
    """Why the screen may be dark even with every KDM in place."""
    causes = [deciding.doubt] if deciding.doubt else []
    if any(target.readiness.state is State.IN_DOUBT for target in targets):
        causes.append(_("The certificate on file may be another unit’s. Ask the cinema to confirm it."))
    if (mirror := targets[0].mirror) and mirror.is_stale:
        causes.append(_("This copy of the cinema may have fallen behind its source."))
    if len(targets) < len(in_room) and not any(_plays_picture(target) for target in targets):
        causes.append(_("This suite plays only sound. Book the auditorium’s other suite too."))
    if targets[0].closures:
        causes.append(_("The screen is closed for part of the window."))
    span = targets[0].window
    if span and not isinstance(span.zone, ZoneInfo):
        start = span.not_before - _HOUR if span.not_before > timezone.now() else span.not_before
        covered = (key for key in keys if key.coverage is Coverage.COVERED)
        if any(first_gap(key.kdms, start, span.not_after + _HOUR) for key in covered):
            causes.append(_("The cinema’s clock may be an hour out, and the KDM has no hour to spare."))
    yield from (warning("booking-in-doubt", cause) for cause in causes)


def _plays_picture(target: Target) -> bool:
    return target.readiness.recipient is not None and not target.readiness.recipient.is_audio_processor
