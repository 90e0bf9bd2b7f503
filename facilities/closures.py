"""Screens and cinemas that are closed between dates. A closure ends by the calendar, with no write."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from datetime import UTC, date, datetime, timedelta
from uuid import UUID

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q, QuerySet
from django.dispatch import Signal
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor
from accounts.models import AuditEntry
from accounts.walls import NOTHING
from facilities.changes import Source, lock
from facilities.models import Auditorium, Facility
from facilities.models.closure import Closure
from flmcore.values import zone_of
from plumbing.prepared import prepared

# Sent with `facilities`, their keys, inside the transaction.
closures_changed = Signal()

_DAY = timedelta(days=1)


def day_at(facility: Facility, moment: date | None = None) -> date:
    """The day on the cinema's clock: now, or at a moment. A day or a naive time is on that clock already."""
    moment = moment or timezone.now()
    if not isinstance(moment, datetime):
        return moment
    if moment.tzinfo:
        moment = moment.astimezone(zone_of(facility.time_zone, facility.utc_offset) or UTC)
    return moment.date()


def closures_of(
    auditoriums: Collection[Auditorium], first: date | None = None, last: date = date.max
) -> dict[UUID, list[Closure]]:
    """Each screen's own and its cinema's that touch these days, or else that are not over yet. One query."""
    cinemas = {room.facility_id for room in auditoriums}
    found = defaultdict(list)
    for row in _closures(facilities=cinemas, first=first or timezone.now().date() - _DAY, last=last):
        if first or row.last_day >= day_at(row.facility):
            found[row.facility_id].append(row)
    return {
        room.pk: [row for row in found[room.facility_id] if row.auditorium_id in (None, room.pk)]
        for room in auditoriums
    }


@prepared
def _closures(*, facilities: Collection[UUID], first: date, last: date) -> QuerySet[Closure]:
    rows = Closure.objects.filter(facility__in=facilities, last_day__gte=first, first_day__lte=last)
    return rows.select_related("facility", "auditorium")


def covers(closures: Iterable[Closure], first: date, last: date) -> bool:
    """Whether together they leave none of these days open."""
    for closure in sorted(closures, key=lambda each: each.first_day):
        if closure.first_day <= first <= closure.last_day:
            if closure.last_day >= last:
                return True
            first = closure.last_day + _DAY
    return False


def closed_today(actor: Actor, path: str = "") -> Q:
    """Rows whose auditorium, at the end of the lookup `path`, is closed now."""
    today = timezone.now().date()
    near = _touching(actor, today - _DAY, today + _DAY)
    return _reached_by([row for row in near if row.first_day <= day_at(row.facility) <= row.last_day], path)


def closed_throughout(actor: Actor, first: date, last: date, path: str = "") -> Q:
    """Rows whose auditorium is closed on every one of these days."""
    places: dict[tuple[UUID, UUID | None], list[Closure]] = defaultdict(list)
    for row in _touching(actor, first, last):
        places[row.facility_id, row.auditorium_id].append(row)
    closed = [
        own[0]
        for (facility, _room), own in places.items()
        if covers([*own, *places.get((facility, None), ())], first, last)
    ]
    return _reached_by(closed, path)


def _touching(actor: Actor, first: date, last: date) -> Iterable[Closure]:
    rows = Closure.objects.visible_to(actor).filter(first_day__lte=last, last_day__gte=first)
    return rows.select_related("facility").only(
        "auditorium", "first_day", "last_day", "facility__time_zone", "facility__utc_offset"
    )


def _reached_by(closures: Sequence[Closure], path: str) -> Q:
    if not closures:
        return NOTHING
    prefix = f"{path}__" if path else ""
    rooms = {row.auditorium_id for row in closures if row.auditorium_id}
    cinemas = {row.facility_id for row in closures if not row.auditorium_id}
    return Q((f"{prefix}pk__in", rooms)) | Q((f"{prefix}facility__in", cinemas))


@transaction.atomic
def close(closure: Closure, actor: Actor, reason: str = "") -> None:
    """Save a new closure, or new days for one."""
    lock(closure.facility, actor, Source.ADMIN)
    closure.full_clean()
    if closure.last_day < day_at(closure.facility):
        raise ValidationError({"last_day": _("That day is over at the cinema. Check the year.")})
    same = {name: getattr(closure, name) for name in ("facility", "auditorium", "first_day", "last_day")}
    if Closure.objects.filter(**same).exclude(pk=closure.pk).exists():
        raise ValidationError(_("This closure is on file already."))
    closure.save()
    _announce(closure, actor, str(closure), reason)


@transaction.atomic
def reopen(closure: Closure, actor: Actor, reason: str = "") -> None:
    """Call a closure off."""
    lock(closure.facility, actor, Source.ADMIN)
    _announce(closure, actor, f"Called off: {closure}", reason)
    closure.delete()


def _announce(closure: Closure, actor: Actor, action: str, reason: str) -> None:
    facility = closure.facility
    AuditEntry.record(actor, facility.organisation_id, f"{facility}: {action}. {reason}".strip())
    closures_changed.send(Closure, facilities=[facility.pk])
