"""Which device on file each row is about: by identifier and serial, or else by its type and place."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass

from devices.pki.serials import serial_key
from flm_export.formats.document import Device, Place
from flm_export.formats.lists import MOST_SUITES
from flm_export.formats.sheets import columns
from flm_export.formats.sheets.cells import BadCell
from flm_export.formats.sheets.table import Row
from flm_export.merging.matching import Clue, Pairing
from flm_export.merging.matching.devices import Placed
from flm_export.merging.matching.units import identifier_key
from flmcore.findings import Finding
from flmcore.names import name_key

_SEVERAL_SERIALS = BadCell(
    "is the serial of several devices. Give the type, the screen or the Device ID.", "device-ambiguous"
)
_SEVERAL_THERE = BadCell(
    "may be any of several devices there. Give the serial or the Device ID.", "device-ambiguous"
)


@dataclass(eq=False)
class Entry:
    """A row that describes a device."""

    row: Row
    screen: str | None
    type: tuple[str, str | None] | None
    place: Place | None  # if the Suite column says
    match: int | None = None  # an index into the devices on file

    @property
    def serial(self) -> str:
        return serial_key(self.row[columns.SERIAL])

    @property
    def identifier(self) -> str:
        return identifier_key(self.row[columns.DEVICE_ID])

    def is_at(self, place: Place) -> bool:
        return place == self.place if self.place else place.auditorium == self.screen and not place.unassigned

    def is_like(self, device: Device) -> bool:
        return self.type in (None, (device.type, device.type_scope))


def stated_place(row: Row, screen: str | None) -> Place | None:
    text = name_key(row[columns.SUITE])
    if not text or (text == columns.NO_SUITE and screen is None):
        return None
    if text in (columns.WHOLE_CINEMA, columns.UNASSIGNED):
        if screen is not None:
            raise BadCell("is for a device with no screen. Give a suite's number, or clear the cell.")
        return Place(unassigned=text == columns.UNASSIGNED)
    if text == columns.NO_SUITE:
        return Place(auditorium=screen)
    if not (text.isascii() and text.isdecimal() and len(text) < 4 and 0 < int(text) <= MOST_SUITES):
        raise BadCell("is not a suite's number, nor none, cinema or unassigned.")
    if screen is None:
        raise BadCell("is a suite of no screen. Name the screen.")
    return Place(auditorium=screen, suite=int(text) - 1)


def match_entries(entries: Sequence[Entry], placed: Sequence[Placed]) -> list[Finding]:
    """Sets `match`, and gives an error for each row that cannot be told.

    A serial outweighs an identifier, so that keys go with two blocks that trade places.
    """
    by_identifier = _index(placed, lambda _place, device: identifier_key(device.identifier))
    by_serial = _index(placed, lambda _place, device: serial_key(device.serial))
    pairing = Pairing(len(placed), entries)

    def identified(*, serial: bool = False, like: bool = False, here: bool = False) -> None:
        def fits(entry: Entry, place: Place, device: Device) -> bool:
            return (
                not (
                    serial
                    and columns.SERIAL in entry.row.titles
                    and entry.serial != serial_key(device.serial)
                )
                and (not like or entry.is_like(device))
                and (not here or entry.is_at(place))
            )

        pairing.by(
            Clue.IDENTIFIER, lambda e: (n for n in by_identifier[e.identifier or None] if fits(e, *placed[n]))
        )

    def numbered(entry: Entry) -> Sequence[int]:
        alike = [n for n in by_serial[entry.serial or None] if entry.is_like(placed[n][1])]
        here = [n for n in alike if entry.is_at(placed[n][0])]
        # Two makers may well use one number.
        maker = name_key(entry.row[columns.MAKER])
        return here or [n for n in alike if not maker or name_key(placed[n][1].manufacturer) in ("", maker)]

    identified(serial=True, like=True, here=True)
    identified(serial=True, here=True)
    identified(serial=True)
    unclear = [entry for entry in pairing.waiting if pairing.ask(Clue.SERIAL, numbered(entry)).is_several]
    errors = [entry.row.fault(columns.SERIAL, _SEVERAL_SERIALS) for entry in unclear]
    pairing.by(Clue.SERIAL, numbered)
    errors += _repeats(pairing, entries)
    identified(like=True, here=True)
    identified()
    errors += _by_place(pairing, placed)
    for entry, index in pairing.pairs().items():
        entry.match = index
    return errors


def _by_place(pairing: Pairing[Entry], placed: Sequence[Placed]) -> Iterator[Finding]:
    by_type = _index(placed, lambda place, device: (place.auditorium, (device.type, device.type_scope)))
    groups: defaultdict[Hashable, list[Entry]] = defaultdict(list)
    for entry in pairing.waiting:
        if entry.type:
            groups[entry.screen, entry.place, entry.type].append(entry)
    for group in groups.values():
        there = [n for n in by_type[group[0].screen, group[0].type] if group[0].is_at(placed[n][0])]
        # Of several, those with no serial can only be counted off.
        fitting = [n for n in there if len(there) == len(group) == 1 or not serial_key(placed[n][1].serial)]
        for entry in sorted(group, key=lambda entry: bool(entry.serial)):
            pairing.claim(entry, Clue.PLACE, fitting)
        if pairing.ask(Clue.PLACE, there).candidates:
            unclear = (entry for entry in group if entry in pairing.waiting and not entry.serial)
            yield from (entry.row.fault(columns.TYPE, _SEVERAL_THERE) for entry in unclear)


def _repeats(pairing: Pairing[Entry], entries: Sequence[Entry]) -> Iterator[Finding]:
    firsts: dict[Hashable, Entry] = {}
    for entry in sorted(entries, key=lambda entry: entry in pairing.waiting):
        first = firsts.setdefault((entry.type, entry.serial, name_key(entry.row[columns.MAKER])), entry)
        told_apart = entry.identifier not in ("", first.identifier)
        if entry.serial and entry in pairing.waiting and first is not entry and not told_apart:
            complaint = f"is also the serial in row {first.row.number}. A device has one row."
            yield entry.row.fault(columns.SERIAL, BadCell(complaint, "device-repeated"))


def _index(
    placed: Sequence[Placed], key: Callable[[Place, Device], Hashable]
) -> defaultdict[Hashable, list[int]]:
    indexes = defaultdict(list)
    for index, (place, device) in enumerate(placed):
        indexes[key(place, device)].append(index)
    return indexes
