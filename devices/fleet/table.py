"""The rows of the fleet: one for each unit, and one for each screen with a gap where a media block should be."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache, cached_property
from heapq import merge
from typing import Any, TypeVar
from uuid import UUID

from django.db.models import Case, Count, DateTimeField, Exists, F, OuterRef, Q, QuerySet, Value, When
from django.db.models.functions import Cast, Coalesce

from accounts.actors import Actor
from devices.fleet.columns import COLUMNS, PLACES
from devices.fleet.memory import Memory
from devices.lookup import is_made_as, start_of
from devices.models import Component, Device
from devices.readiness import Judge, State
from devices.readiness.reasons import REASONS, Reason
from devices.readiness.rules import is_bare
from devices.spares import spares
from facilities.lookup import has_words, words_of
from facilities.models import Auditorium, Facility, Suite
from flmcore.batches import batched

T = TypeVar("T")

_BATCH = 500
# The cinema's own key, and not the row's copy of it, lets the database read cinemas in order and stop early.
_ORDER = ("cinema", "facility__id", "screen", "room", "position", "pk")

# For each filter, the column that it speaks of, the lookup, and what becomes of the value.
_FILTERS: dict[str, tuple[str, str, Callable[[Any], Any]]] = {
    **{
        name: (name, "exact", str)
        for name in ("screen", "type", "place", "maker", "model", "serial", "reason")
    },
    "state": ("state", "in", lambda state: [name for name, each in REASONS.items() if each.state == state]),
    "expires_from": ("expires", "gte", start_of),
    "expires_before": ("expires", "lt", start_of),
    "seen_from": ("seen", "gte", start_of),
    "seen_before": ("seen", "lt", start_of),
}


@dataclass(frozen=True)
class Row:
    id: UUID
    facility: Facility
    auditorium: Auditorium | None
    device: Device | None
    reason: Reason | None  # of its suite. A unit outside any has none
    place: str = ""
    expires: datetime | None = None
    seen: datetime | None = None

    @property
    def state(self) -> State | None:
        return self.reason.state if self.reason else None

    @property
    def place_name(self) -> str:
        return str(PLACES.get(self.place, ""))

    @property
    def versions(self) -> list[Component]:
        return [part for part in self.device.components.all() if part.version] if self.device else []


class Fleet:
    """What the filters of `devices.api.fleet_filters` leave of the rows that the judge's actor sees."""

    def __init__(self, judge: Judge, filters: Mapping[str, Any], memory: Memory | None = None) -> None:
        self.judge, self.filters = judge, filters
        self._memory = memory or Memory(judge)

    @cached_property
    def whole(self) -> "Fleet":
        return Fleet(self.judge, {}, self._memory) if self.filters else self

    def remembered(self, name: str, work: Callable[[], T]) -> T:
        """For what depends on neither readiness nor polls. Filters may, so only the whole fleet's is kept."""
        return work() if self.filters else self._memory.of_equipment(name, work)

    def count(self) -> int:
        if self.filters.keys() & {"state", "reason"}:  # the rules are dear, and the chart applies them anyway
            return self.ends.total()
        return self.remembered("units", self.units.count) + len(self._gap_keys)

    def makes(self) -> list[tuple[str, str, str]]:
        """Each type, maker and model that there is."""
        rows = self.units.values_list("type", "manufacturer", "model").distinct()
        return self.remembered("makes", lambda: list(rows))

    def tally(self, columns: Sequence[str]) -> Counter[tuple[Any, ...]]:
        """How many rows are alike in these columns. A version is a component's description and number, or empty."""
        counts: Counter[tuple[Any, ...]] = Counter()
        kinds = [self.units, self.gaps]
        if "version" in columns:
            kinds[0] = self.units.exclude(Exists(self._components.filter(device=OuterRef("pk"))))
            parts = {f"components__{name}": value for name, value in self._parts.items()}
            versioned = self.units.filter(components__version__gt="", **parts)
            others, at = [name for name in columns if name != "version"], columns.index("version")
            lookups = ("components__description", "components__version")
            for *cells, description, version, count in self._alike(versioned, others, *lookups):
                counts[*cells[:at], (description, version), *cells[at:]] += count
        for rows in kinds:
            for *cells, count in self._alike(rows, columns):
                counts[tuple(cells)] += count
        return counts

    @cached_property
    def ends(self) -> Counter[tuple[Any, ...]]:
        """How many rows there are of each maker and certificate's end."""
        return self.tally(("maker", "expires"))

    def ids(self, sort: str = "cinema", start: int = 0, stop: int | None = None) -> list[UUID]:
        """Rows that are alike in the column go by cinema and screen, and empty cells come last."""
        name, is_reversed = sort.removeprefix("-"), sort.startswith("-")
        if sort == "cinema":
            return [key[-1] for key in merge(_keys(self.units, stop=stop), self._gap_keys)][start:stop]
        if name == "cinema":
            keys = sorted(merge(_keys(self.units), self._gap_keys), key=lambda key: key[:2], reverse=True)
            return [key[-1] for key in keys[start:stop]]
        column, rank = COLUMNS[name], cache(COLUMNS[name].rank)
        if stop and column.nothing is None:  # times, which the database sorts as we would
            timed = _placed(self.units.annotate(time=self._sql(name, self.units)))
            time = F("time").desc(nulls_last=True) if is_reversed else F("time").asc(nulls_last=True)
            first = timed.order_by(time, *_ORDER).values_list("pk", "time")[:stop]
            if len(first) == stop and first[stop - 1][1]:
                return [pk for pk, _time in first][start:]
        keys = list(merge(*(_keys(rows, self._sql(name, rows)) for rows in (self.units, self.gaps))))
        filled = [key for key in keys if key[-1] != column.nothing]
        filled.sort(key=lambda key: rank(key[-1]), reverse=is_reversed)
        return [key[-2] for key in [*filled, *(key for key in keys if key[-1] == column.nothing)][start:stop]]

    def rows(self, sort: str = "cinema", start: int = 0, stop: int | None = None) -> Iterator[Row]:
        ids = self.ids(sort, start, stop)  # these have passed the walls
        shown = {
            f"its_{name}": COLUMNS[name].of_unit(self.judge)
            for name in ("reason", "place", "expires", "seen")
        }
        units = Device.objects.order_by().annotate(**shown)
        units = units.prefetch_related("facility", "auditorium", "components")
        screens = Auditorium.objects.select_related("facility")
        for batch in batched(ids, _BATCH):
            found = {pk: _unit_row(unit) for pk, unit in units.in_bulk(batch).items()}
            for pk, screen in screens.in_bulk(set(batch) - found.keys()).items():
                found[pk] = Row(pk, screen.facility, screen, None, REASONS[COLUMNS["reason"].of_gap.value])
            yield from (found[pk] for pk in batch if pk in found)

    @cached_property
    def units(self) -> QuerySet[Device]:
        rows = self._filtered(all_units(self.judge.actor))
        for word in words_of(self.filters.get("search", "")):
            made = is_made_as(word, [make[1:] for make in self.whole.makes()])
            rows = rows.filter(has_words(word, "facility__") | made | Q(serial__icontains=word))
        return rows.filter(Exists(self._components.filter(device=OuterRef("pk")))) if self._parts else rows

    @cached_property
    def gaps(self) -> QuerySet[Auditorium]:
        """Screens that are dark with no unit to say so: they have no suite, or an empty one."""
        equipped = Exists(Device.objects.filter(suite=OuterRef("pk"), retired_at=None))
        empty = Suite.objects.filter(~equipped, auditorium=OuterRef("pk"), retired_at=None)
        rows = self._filtered(current_screens(self.judge.actor)).filter(is_bare() | Exists(empty))
        return (
            rows.none()
            if self._parts
            else rows.filter(has_words(self.filters.get("search", ""), "facility__"))
        )

    @property
    def _components(self) -> QuerySet[Component]:
        """Of any device: those with a version that the filters ask for."""
        return Component.objects.filter(**self._parts).exclude(version="")

    def _alike(self, rows: QuerySet[Any], columns: Sequence[str], *lookups: str) -> list[Any]:
        cells = {f"cell_{at}": self._sql(name, rows) for at, name in enumerate(columns)}
        groups = (
            rows.annotate(**cells).values(*cells, *lookups).annotate(rows=Count("pk", distinct=bool(lookups)))
        )
        # Cells that are all constant make one group, even of no rows.
        return [each for each in groups.values_list(*cells, *lookups, "rows") if each[-1]]

    def _sql(self, name: str, rows: QuerySet[Any]) -> Any:
        if name == "cinema":
            return F("facility")
        column = COLUMNS[name]
        if rows.model is Device:
            return column.of_unit(self.judge)
        return column.of_gap or (Value("") if column.nothing == "" else Cast(Value(None), DateTimeField()))

    @property
    def _parts(self) -> dict[str, str]:
        asked = {"description": self.filters.get("component"), "version": self.filters.get("version")}
        return {name: value for name, value in asked.items() if value}

    @cached_property
    def _gap_keys(self) -> list[tuple[Any, ...]]:
        return self.remembered("gaps", lambda: list(_keys(self.gaps)))

    def _filtered(self, rows: QuerySet[Any]) -> QuerySet[Any]:
        rows = rows.order_by()
        if "facility" in self.filters:
            rows = rows.filter(facility=self.filters["facility"])
        asked = [(*_FILTERS[name], value) for name, value in self.filters.items() if name in _FILTERS]
        conditions = [(name, lookup, convert(value)) for name, lookup, convert, value in asked]
        conditions += [(name, "exact", COLUMNS[name].nothing) for name in self.filters.get("without", ())]
        for name, lookup, value in conditions:
            rows = rows.alias(**{f"its_{name}": self._sql(name, rows)}).filter(
                Q((f"its_{name}__{lookup}", value))
            )
        return rows


def all_units(actor: Actor) -> QuerySet[Device]:
    """Those in use, on a shelf or away for repair."""
    kept = Q(retired_at=None) | Q(pk__in=spares(actor).order_by().values("pk"))
    return Device.objects.visible_to(actor).filter(kept, facility__archived_at=None)


def current_screens(actor: Actor) -> QuerySet[Auditorium]:
    return Auditorium.objects.visible_to(actor).filter(retired_at=None, facility__archived_at=None)


def _keys(rows: QuerySet[Any], *more: Any, stop: int | None = None) -> QuerySet[Any, tuple[Any, ...]]:
    """By cinema and screen, in an order that Python and both databases agree on, and ending in the row's ID."""
    keys: QuerySet[Any, tuple[Any, ...]] = _placed(rows).order_by(*_ORDER).values_list(*_ORDER, *more)
    return keys[:stop]


def _placed(rows: QuerySet[Any]) -> QuerySet[Any]:
    is_unit = rows.model is Device
    stands = When(retired_at=None, auditorium__isnull=False, then="auditorium__sort_key")
    screen = Case(stands, default=Value(b"\xff")) if is_unit else F("sort_key")  # the others come last
    room = Coalesce("auditorium_id", "facility_id") if is_unit else F("pk")
    placed: QuerySet[Any] = rows.annotate(cinema=F("facility__sort_key"), screen=screen, room=room)
    return placed


def _unit_row(unit: Any) -> Row:
    facts = (REASONS.get(unit.its_reason), unit.its_place, unit.its_expires, unit.its_seen)
    return Row(unit.pk, unit.facility, None if unit.retired_at else unit.auditorium, unit, *facts)
