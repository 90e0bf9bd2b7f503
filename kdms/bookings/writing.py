"""Putting screens into a booking, and saying which screen a line means."""

from collections.abc import Iterable, Sequence
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from accounts.actors import Actor
from facilities.models import Auditorium, Suite
from flmcore.names import cinema_key, name_key, screen_key
from kdms.lookups.lines import MOST_LINES, Line
from kdms.lookups.memory import remember_correction
from kdms.lookups.resolving import resolve
from kdms.models import BookedScreen, Booking

MOST_CPLS = 20


def cpl_ids_in(texts: Iterable[str]) -> list[str]:
    """As KDMs name them, each once."""
    ids = []
    for text in texts:
        try:
            ids.append(UUID(text.strip().lower()).urn)
        except ValueError:
            message = _("“%(text)s” is no CPL ID. One looks like urn:uuid:%(example)s.")
            raise ValidationError(message % {"text": text[:60], "example": UUID(int=0)}) from None
    if not 0 < len(ids) <= MOST_CPLS:
        raise ValidationError(_("Give from 1 to %d CPL IDs.") % MOST_CPLS)
    return list(dict.fromkeys(ids))


def line_of(row: BookedScreen) -> Line:
    return Line(row.cinema, row.city, row.screen, row.code)


@transaction.atomic
def add_suites(booking: Booking, suites: Iterable[Suite]) -> None:
    """Less those that it has."""
    rows = _locked_rows(booking)
    taken = {row.suite_id or row.auditorium_id for row in rows}
    new = [suite for suite in suites if taken.isdisjoint((suite.pk, suite.auditorium_id))]
    _store(
        rows, [BookedScreen(booking=booking, suite=each, auditorium_id=each.auditorium_id) for each in new]
    )


@transaction.atomic
def add_lines(booking: Booking, lines: Sequence[Line], actor: Actor) -> list[BookedScreen]:
    """A row for each, resolved or not, less those that only repeat another."""
    rows = _locked_rows(booking)
    known = {_spelling(line_of(row)) for row in rows if not row.suite_id}
    new = []
    for line in lines:
        if (spelling := _spelling(line)) not in known:
            known.add(spelling)
            new.append(BookedScreen(booking=booking, **vars(line)))
    repeats = _resolve(new, rows, actor)
    new = [row for row in new if row not in repeats]
    _store(rows, new)
    return new


@transaction.atomic
def look_again(booking: Booking, actor: Actor) -> int:
    """For the lines that mean no screen yet. Gives how many now do."""
    rows = _locked_rows(booking)
    open_rows = [row for row in rows if row.auditorium_id is None]
    before = [(row.auditorium_id, row.reason) for row in open_rows]
    _resolve(open_rows, rows, actor)
    changed = [
        row for row, was in zip(open_rows, before, strict=True) if (row.auditorium_id, row.reason) != was
    ]
    BookedScreen.objects.bulk_update(changed, ["auditorium", "reason", "is_near_match"], batch_size=200)
    return sum(row.auditorium_id is not None for row in open_rows)


@transaction.atomic
def correct(row: BookedScreen, room: Auditorium, actor: Actor) -> int:
    """Gives how many other lines that settles."""
    if any(other.auditorium_id == room.pk and other != row for other in _locked_rows(row.booking)):
        raise ValidationError(_("The booking has this screen already. Choose another, or remove this line."))
    remember_correction(actor, line_of(row), room)
    if row.auditorium_id != room.pk:
        row.auditorium, row.suite = room, None
    row.reason, row.is_near_match = _("You chose this screen."), False
    row.save()
    if row.cinema or row.code:
        # Its cinema may have been merged into another, and the other lines of that cinema go along.
        gone = BookedScreen.objects.filter(
            booking=row.booking, cinema=row.cinema, city=row.city, code=row.code
        )
        in_use = Auditorium.objects.visible_to(actor).filter(retired_at=None)
        gone.exclude(auditorium__in=in_use).update(auditorium=None, suite=None)
    return look_again(row.booking, actor)


def _resolve(rows: Sequence[BookedScreen], others: Sequence[BookedScreen], actor: Actor) -> set[BookedScreen]:
    """Gives those that come to another's screen in nearly its words."""
    taken, repeats = {row.auditorium_id: row for row in others if row.auditorium_id}, set()
    resolutions = resolve([line_of(row) for row in rows], actor, learn=True) if rows else []
    for row, found in zip(rows, resolutions, strict=True):
        first = taken.setdefault(found.auditorium, row) if found.auditorium else row
        if first is row:
            row.auditorium_id, row.reason, row.is_near_match = found.auditorium, found.reason, found.is_near
        else:
            # If they were taken for one, a second cinema of nearly that name would go without keys.
            row.reason = _("This seems to be the same screen as “%s”. If so, remove this line.") % first
            if _wording(line_of(row)) == _wording(line_of(first)):
                repeats.add(row)
    return repeats


def _spelling(line: Line) -> tuple[str, ...]:
    """No looser: Cinema 1 and Theatre 1 may be two screens, and Rex and Le Rex two cinemas."""
    return tuple(map(name_key, line.cells))


def _wording(line: Line) -> tuple[str, ...]:
    return cinema_key(line.cinema), cinema_key(line.city), screen_key(line.screen), name_key(line.code)


def _locked_rows(booking: Booking) -> list[BookedScreen]:
    list(Booking.objects.filter(pk=booking.pk).select_for_update(no_key=True).values_list("pk"))
    return list(BookedScreen.objects.filter(booking=booking))


def _store(present: Sequence[BookedScreen], new: Sequence[BookedScreen]) -> None:
    if len(present) + len(new) > MOST_LINES:
        raise ValidationError(_("A booking has at most %d screens. Split it.") % MOST_LINES)
    # IDs of one instant are in no order, and the list's is to be kept.
    for row, pk in zip(new, sorted(row.pk for row in new), strict=True):
        row.pk = pk
    BookedScreen.objects.bulk_create(new, batch_size=1000)
