"""Counts of the fleet's rows: in groups by any columns, and of certificates that end in each coming quarter."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache
from itertools import pairwise
from typing import Any

from django.utils.translation import gettext as _

from devices.fleet.columns import COLUMNS, Bucket, next_quarter, quarter_label, quarter_of
from devices.fleet.table import Fleet
from facilities.models import Facility
from flmcore.text import sort_key

QUARTERS = 8


@dataclass(frozen=True)
class Group:
    labels: list[str]
    count: int
    filters: dict[str, Any]  # with the fleet's own, these find its rows


def groups(fleet: Fleet, by: Sequence[str]) -> list[Group]:
    """A unit with several versioned components is counted under each."""
    bucketing = [cache(_bucketing(name, fleet)) for name in by]
    counts: Counter[tuple[Bucket, ...]] = Counter()
    for cells, count in fleet.tally(by).items():
        counts[tuple(bucket(cell) for bucket, cell in zip(bucketing, cells, strict=True))] += count
    order = sorted(counts, key=lambda buckets: [(each.rank is None, each.rank) for each in buckets])
    return [Group([each.label for each in key], counts[key], _narrowed(fleet, key)) for key in order]


def _bucketing(name: str, fleet: Fleet) -> Callable[[Any], Bucket]:
    if name == "cinema":
        cinemas = Facility.objects.visible_to(fleet.judge.actor).only("name", "identifier")
        names = {cinema.pk: str(cinema) for cinema in cinemas}
        return lambda pk: Bucket((sort_key(names.get(pk, "")), pk), names.get(pk, ""), {"facility": str(pk)})
    bucket = _version if name == "version" else COLUMNS[name].bucket
    return lambda cell: Bucket(None, "", {"without": name}) if cell == COLUMNS[name].nothing else bucket(cell)


def _version(part: tuple[str, str]) -> Bucket:
    filters = {name: text for name, text in zip(("component", "version"), part, strict=True) if text}
    return Bucket((*map(sort_key, part), part), " ".join(part).strip(), filters)


def _narrowed(fleet: Fleet, buckets: Sequence[Bucket]) -> dict[str, Any]:
    filters: dict[str, Any] = {}
    for name, value in (each for bucket in buckets for each in bucket.filters.items()):
        asked = fleet.filters.get(name)
        if name == "without":
            filters[name] = [*filters.get(name, asked or ()), value]
        elif isinstance(asked, date):
            filters[name] = (max if name.endswith("_from") else min)(value, str(asked))
        else:
            filters[name] = value
    return filters


@dataclass(frozen=True)
class Period:
    label: str
    start: date | None
    end: date

    def holds(self, day: date) -> bool:
        return (self.start or date.min) <= day < self.end


@dataclass(frozen=True)
class Expiries:
    periods: list[Period]
    makers: dict[str, list[Group]]  # most certificates first
    totals: list[Group]


def expiries(fleet: Fleet) -> Expiries:
    """Certificates that have ended, and those that end from today in this quarter and in each of the next."""
    today = fleet.judge.now.date()
    starts = [quarter_of(today)]
    while len(starts) <= QUARTERS:
        starts.append(next_quarter(starts[-1]))
    periods = [Period(_("Ended"), None, today)] + [
        Period(quarter_label(start), max(start, today), end) for start, end in pairwise(starts)
    ]

    def count() -> Counter[tuple[str, int]]:
        index = cache(lambda day: next((n for n, each in enumerate(periods) if each.holds(day)), None))
        counts: Counter[tuple[str, int]] = Counter()
        for (maker, end), number in fleet.ends.items():
            if end and (at := index(end.date())) is not None:
                counts[maker, at] += number
        return counts

    counts = fleet.remembered("expiries", count)
    by_maker: Counter[str] = Counter()
    for (maker, _at), number in counts.items():
        by_maker[maker] += number

    def line(makers: Sequence[str], *buckets: Bucket) -> list[Group]:
        return [
            Group(
                [period.label],
                sum(counts[maker, at] for maker in makers),
                _narrowed(fleet, [*buckets, _span(period)]),
            )
            for at, period in enumerate(periods)
        ]

    makers = sorted(by_maker, key=lambda maker: (-by_maker[maker], sort_key(maker), maker))
    bucket = _bucketing("maker", fleet)
    return Expiries(periods, {maker: line([maker], bucket(maker)) for maker in makers}, line(makers))


def _span(period: Period) -> Bucket:
    start = {"expires_from": str(period.start)} if period.start else {}
    return Bucket(period.end, period.label, start | {"expires_before": str(period.end)})
