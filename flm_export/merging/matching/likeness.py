"""Whether two descriptions are of one cinema, where no ID says so. docs/matching.md has this as a table."""

import re
from dataclasses import dataclass, field
from enum import IntEnum

from flm_export.formats.document import Facility
from flm_export.merging.matching import Clue
from flm_export.merging.matching.units import leaves_of, telling_serial
from flmcore.names import cinema_key, cinema_words, is_misspelt, name_key, street_key

_LONGEST_CODE = 3


class Issuer(IntEnum):
    """Who gave a cinema its FacilityID. Of two for one cinema, that of the higher is the one that it goes by."""

    HUB = 0
    PERSON = 1
    FLM = 2


@dataclass
class Sketch:
    """What a cinema is recognised by, on file or in a file."""

    name: str
    identifier: str = ""
    issuer: Issuer = Issuer.HUB
    street: str = ""
    city: str = ""
    province: str = ""
    country: str = ""
    site_numbers: set[str] = field(default_factory=set)
    keys: set[str] = field(default_factory=set)
    serials: set[str] = field(default_factory=set)
    former_ids: set[str] = field(default_factory=set)
    is_archived: bool = False

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.name or self.identifier, self.street, self.city)))

    @property
    def words(self) -> frozenset[str]:
        return cinema_words(self.name)

    @property
    def address(self) -> str:
        return street_key(self.street)

    def learn(self, other: "Sketch") -> None:
        """Take in what a file says of this cinema, for the sake of the files after it."""
        if other.issuer is Issuer.FLM:
            self.name = other.name
        if other.city and not self.city:
            self.street, self.city, self.province = other.street, other.city, other.province
        self.country = self.country or other.country
        self.site_numbers |= other.site_numbers
        self.keys |= other.keys
        self.serials |= other.serials


def sketch_of(facility: Facility) -> Sketch:
    """Of an FLM's. Only the physical address counts, since a circuit's cinemas share the others."""
    devices = [device for place, device in facility.placed_devices() if not place.unassigned]
    sketch = Sketch(
        facility.name,
        facility.identifier,
        Issuer.FLM,
        keys={leaf.public_key_thumbprint for device in devices for leaf in leaves_of(device)},
        serials={telling_serial(device.serial) for device in devices} - {""},
        former_ids={each.identifier for each in facility.alternate_ids},
    )
    for address in facility.addresses:
        if address.kind == "physical":
            sketch.street, sketch.city = address.street, address.city
            sketch.province, sketch.country = address.province, address.country
    return sketch


@dataclass(frozen=True)
class Likeness:
    clue: Clue
    is_certain: bool


def are_in_two_towns(one: Sketch, other: Sketch) -> bool:
    # A province has many spellings, and only its code has one.
    has_codes = max(len(one.province), len(other.province)) <= _LONGEST_CODE
    return (
        _differ(one.country, other.country)
        or _differ(cinema_key(one.city), cinema_key(other.city))
        or (has_codes and _differ(cinema_key(one.province), cinema_key(other.province)))
    )


def are_in_two_streets(one: Sketch, other: Sketch) -> bool:
    first, second = (re.sub(r"\d", "", each.address) for each in (one, other))
    return not (first in second or second in first or is_misspelt(first, second))


def are_apart(one: Sketch, other: Sketch) -> bool:
    return are_in_two_towns(one, other) or _clash(one.site_numbers, other.site_numbers)


def likeness(sought: Sketch, known: Sketch) -> Likeness | None:
    shared = max(len(sought.serials & known.serials), len(sought.keys & known.keys))
    other_units = not shared and _clash(sought.serials, known.serials)
    same_name = _agree(cinema_key(sought.name), cinema_key(known.name))
    same_number = not sought.site_numbers.isdisjoint(known.site_numbers)
    same_city = _agree(cinema_key(sought.city), cinema_key(known.city))
    same_address = same_city and _agree(sought.address, known.address)
    if other_units and not (
        same_name or same_number or same_address or known.identifier in sought.former_ids
    ):
        return None
    is_apart = are_apart(sought, known)
    like_name = same_name or _are_alike(sought, known)
    units = Clue.KEY if sought.keys & known.keys else Clue.SERIAL

    if same_number:
        is_odd = not shared and (are_in_two_towns(sought, known) or (other_units and not like_name))
        return Likeness(Clue.SITE_NUMBER, not is_odd or not sought.name)
    if is_apart:
        # A town has names in several languages, and a circuit renumbers its sites.
        is_respelt = same_name and _agree(sought.address, known.address) and not other_units
        is_respelt = is_respelt or (
            same_name and is_misspelt(cinema_key(sought.city), cinema_key(known.city))
        )
        if shared and like_name:
            return Likeness(units, False)
        return Likeness(Clue.NAME, False) if is_respelt and not other_units else None
    if known.identifier in sought.former_ids:
        return Likeness(Clue.IDENTIFIER, like_name or bool(shared))
    if shared and (same_name or same_address or (like_name and same_city)):
        return Likeness(units, True)
    if same_address and like_name and (same_name or not other_units):
        return Likeness(Clue.ADDRESS, True)
    if same_name:
        # A list with no ID has nothing but the name to find its cinema by, and units do get swapped.
        is_plain = same_city or name_key(sought.name) == name_key(known.name)
        # The one on file has no town where its sheet had no country.
        is_elsewhere = other_units and (
            are_in_two_streets(sought, known) or bool(sought.city and not known.city)
        )
        return Likeness(Clue.NAME, is_plain and not sought.identifier and not is_elsewhere)
    # One unit of several may well have been moved from one cinema to another.
    sizes = (max(len(each.serials), len(each.keys)) for each in (sought, known))
    if shared and (like_name or shared * 2 > min(sizes)):
        return Likeness(units, False)
    if same_address:  # a new name often comes with new equipment
        return Likeness(Clue.ADDRESS, False)
    is_close = like_name and (same_city or sought.words == known.words)
    return Likeness(Clue.NAME, False) if is_close and not other_units else None


def _are_alike(one: Sketch, other: Sketch) -> bool:
    if one.words and other.words and (one.words <= other.words or other.words <= one.words):
        return True
    return bool(one.name) and is_misspelt(cinema_key(one.name), cinema_key(other.name))


def _agree(one: str, other: str) -> bool:
    return bool(one) and one == other


def _differ(one: str, other: str) -> bool:
    return bool(one and other) and one != other


def _clash(one: set[str], other: set[str]) -> bool:
    return bool(one and other) and one.isdisjoint(other)
