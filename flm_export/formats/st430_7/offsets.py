"""A time zone as ST 430-7 has it: an offset, and the next daylight saving (§6.2.2.4)."""

from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from itertools import islice
from zoneinfo import ZoneInfo

_DAYS_AHEAD = 400
_DAY = timedelta(days=1)
_MINUTE = timedelta(minutes=1)


@dataclass(frozen=True)
class DaylightSaving:
    offset: timedelta
    start: datetime  # the next of each, so in summer the end comes first
    end: datetime


def offsets_of(time_zone: str, now: datetime) -> tuple[timedelta, DaylightSaving | None]:
    """Standard time is the lesser offset, although the zone database calls Ireland's winter the exception."""
    zone = ZoneInfo(time_zone)
    now = now.astimezone(UTC).replace(second=0, microsecond=0)
    changes = sorted((_offset(zone, change), change) for change in islice(_changes(zone, now), 2))
    if len(changes) < 2:
        return _offset(zone, now), None
    (standard, end), (summer, start) = changes
    return standard, DaylightSaving(summer, start, end)


def hours_and_minutes(offset: timedelta) -> str:
    hours, minutes = divmod(abs(offset) // _MINUTE, 60)
    return f"{'-' if offset < timedelta() else ''}{hours:02}:{minutes:02}"


def _changes(zone: ZoneInfo, now: datetime) -> Iterator[datetime]:
    for day in (now + number * _DAY for number in range(_DAYS_AHEAD)):
        if _offset(zone, day) != _offset(zone, day + _DAY):
            yield _change_after(zone, day)


def _change_after(zone: ZoneInfo, start: datetime) -> datetime:
    def has_changed(minutes: int) -> bool:
        return _offset(zone, start + minutes * _MINUTE) != _offset(zone, start)

    return start + bisect(range(_DAY // _MINUTE), False, key=has_changed) * _MINUTE


def _offset(zone: ZoneInfo, moment: datetime) -> timedelta:
    return moment.astimezone(zone).utcoffset() or timedelta()
