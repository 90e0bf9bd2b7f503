"""The cinemas that an actor sees, by name and town. Names are compared by `flmcore.names` alone."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from uuid import UUID

from accounts.actors import Actor
from facilities.models import Address, Facility
from flm_export.formats.sheets.vocabulary import country_code
from flmcore.names import cinema_key, cinema_words, is_misspelt

_MOST_COMPARED = 300
_STEM = 4


class Fit(Enum):
    SAME = auto()
    NEAR = auto()  # spelt otherwise, and like nothing else
    PERHAPS = auto()  # only a person can say


@dataclass(eq=False)
class Cinema:
    pk: UUID
    name: str
    circuit: str
    city: str = ""
    province: str = ""
    country: str = ""

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.name, self.city)))

    def is_in(self, place: str) -> bool:
        """A place is a city, perhaps with its province or country after a comma."""
        city, *regions = place.split(",")
        return cinema_key(place) == cinema_key(self.city) or (
            cinema_key(city) == cinema_key(self.city) and all(map(self._lies_in, regions))
        )

    def _lies_in(self, region: str) -> bool:
        own = (cinema_key(self.province), cinema_key(self.country))
        return cinema_key(region) in own or country_code(region.strip()) == self.country


@dataclass(frozen=True)
class Named:
    cinemas: tuple[Cinema, ...] = ()
    fit: Fit = Fit.PERHAPS


class Directory:
    def __init__(self, actor: Actor) -> None:
        facilities = Facility.objects.visible_to(actor).filter(archived_at=None)
        rows = facilities.order_by("pk").values_list("pk", "name", "circuit")
        self.by_pk = {row[0]: Cinema(*row) for row in rows}
        addresses = Address.objects.filter(facility__in=facilities, kind=Address.Kind.PHYSICAL)
        for pk, *place in addresses.values_list("facility", "city", "province", "country"):
            if cinema := self.by_pk.get(pk):
                cinema.city, cinema.province, cinema.country = place
        self._by_name = _index((cinema_key(each.name), each) for each in self.by_pk.values())

    def named(self, name: str, place: str) -> Named:
        namesakes = self._by_name.get(cinema_key(name), [])
        # A cinema with no city on file may be anywhere.
        there = [each for each in namesakes if not place or not each.city or each.is_in(place)]
        if there and (not place or any(each.city for each in there)):
            return Named(tuple(there), Fit.SAME)
        town = self._in_town(place) if place else None
        pool, is_whole = self._pool(name, town)
        alike = [(each, fit) for each in pool if (fit := _fit(name, each))]
        alike += [(each, Fit.NEAR) for each in there]
        if len(alike) == 1 and is_whole:
            return Named((alike[0][0],), alike[0][1])
        if not alike and town is not None:
            return Named(tuple(namesakes))  # a town has names in several languages
        return Named(tuple(each for each, _how in alike))

    def _in_town(self, place: str) -> list[Cinema]:
        key = cinema_key(place.partition(",")[0])
        if key in self._by_city or cinema_key(place) in self._by_city:
            found = {*self._by_city.get(key, ()), *self._by_city.get(cinema_key(place), ())}
            return sorted((each for each in found if each.is_in(place)), key=lambda each: each.pk)
        near = (city for city in self._by_city if city[:1] == key[:1] and is_misspelt(key, city))
        return [] if "," in place else [each for city in near for each in self._by_city[city]]

    def _pool(self, name: str, town: list[Cinema] | None) -> tuple[list[Cinema], bool]:
        """Those worth comparing with the name, and whether no other could be like it."""
        if town is not None and len(town) <= _MOST_COMPARED:
            return town, True
        allowed = None if town is None else set(town)
        bearers = [self._by_mark.get(mark, []) for mark in _marks(name)]
        bearers = [[c for c in each if c in allowed] for each in bearers] if allowed else bearers
        few = [each for each in bearers if len(each) <= _MOST_COMPARED]
        pool = sorted({cinema for each in few for cinema in each}, key=lambda cinema: cinema.pk)
        return pool, len(few) == len(bearers)

    @cached_property
    def _by_city(self) -> dict[str, list[Cinema]]:
        return _index((cinema_key(each.city), each) for each in self.by_pk.values() if each.city)

    @cached_property
    def _by_mark(self) -> dict[str, list[Cinema]]:
        return _index((mark, each) for each in self.by_pk.values() for mark in _marks(each.name))


def _fit(name: str, cinema: Cinema) -> Fit | None:
    # Lists add the circuit or the town to a name, and leave them out of it.
    usual = cinema_words(cinema.circuit) | cinema_words(cinema.city)
    sought, known = cinema_words(name), cinema_words(cinema.name)
    if cinema_key(name) == cinema_key(cinema.name) or (sought & known and sought - usual == known - usual):
        return Fit.NEAR
    extra, lacking = "".join(sorted(sought - known - usual)), "".join(sorted(known - sought - usual))
    if is_misspelt(cinema_key(name), cinema_key(cinema.name)) or (extra and is_misspelt(extra, lacking)):
        # Plaza East is a letter or two from Plaza West, and Rex II from Rex III.
        is_slip = extra[:1] == lacking[:1] and min(len(extra), len(lacking)) >= _STEM
        return Fit.NEAR if is_slip else Fit.PERHAPS
    return Fit.PERHAPS if sought & known and (sought <= known | usual or known <= sought) else None


def _marks(name: str) -> Iterator[str]:
    key = cinema_key(name)
    yield from {*cinema_words(name), f"{key[:_STEM]}…", f"…{key[-_STEM:]}"}


def _index(pairs: Iterable[tuple[str, Cinema]]) -> dict[str, list[Cinema]]:
    index = defaultdict(list)
    for key, cinema in pairs:
        index[key].append(cinema)
    return dict(index)
