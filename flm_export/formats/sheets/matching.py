"""Which device on file each row is about: by identifier and serial, or else by its type and place."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass

from devices.pki.serials import serial_key
from flm_export.formats.document import Device, Place
from flm_export.formats.lists import MOST_SUITES, name_key
from flm_export.formats.matching import Placed
from flm_export.formats.sheets import columns
from flm_export.formats.sheets.cells import BadCell
from flm_export.formats.sheets.filling import Report
from flm_export.formats.sheets.table import Row
from flmcore.values import is_uuid_urn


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
        return _identifier_key(self.row[columns.DEVICE_ID])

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


def match_entries(entries: Sequence[Entry], placed: Sequence[Placed], report: Report) -> None:
    """Sets `match`. A serial outweighs an identifier, so that keys go with two blocks that trade places."""
    by_identifier = _index(placed, lambda _place, device: _identifier_key(device.identifier))
    by_serial = _index(placed, lambda _place, device: serial_key(device.serial))
    taken: set[int] = set()

    def claim(
        candidates: Callable[[Entry], Sequence[int]], fits: Callable[[Entry, Place, Device], bool]
    ) -> None:
        for entry in entries:
            if entry.match is None:
                fitting = (n for n in candidates(entry) if n not in taken and fits(entry, *placed[n]))
                entry.match = next(fitting, None)
                taken.update(() if entry.match is None else [entry.match])

    def identified(entry: Entry) -> Sequence[int]:
        return by_identifier[entry.identifier] if entry.identifier else ()

    def numbered(entry: Entry) -> Sequence[int]:
        alike = [n for n in by_serial[entry.serial] if entry.is_like(placed[n][1])] if entry.serial else []
        here = [n for n in alike if entry.is_at(placed[n][0])]
        # Two makers may well use one number.
        maker = name_key(entry.row[columns.MAKER])
        return here or [n for n in alike if not maker or name_key(placed[n][1].manufacturer) in ("", maker)]

    def same_serial(entry: Entry, device: Device) -> bool:
        return columns.SERIAL not in entry.row.titles or entry.serial == serial_key(device.serial)

    claim(
        identified, lambda e, place, device: same_serial(e, device) and e.is_like(device) and e.is_at(place)
    )
    claim(identified, lambda e, place, device: same_serial(e, device) and e.is_at(place))
    claim(identified, lambda e, _place, device: same_serial(e, device))
    for entry in entries:
        if entry.match is None and len([n for n in numbered(entry) if n not in taken]) > 1:
            complaint = "is the serial of several devices. Give the type, the screen or the Device ID."
            report.refuse(entry.row, columns.SERIAL, complaint, "device-ambiguous")
    claim(numbered, lambda *_: True)
    _refuse_repeats(entries, report)
    claim(identified, lambda e, place, device: e.is_like(device) and e.is_at(place))
    claim(identified, lambda *_: True)
    _match_by_place(entries, placed, taken, report)


def _match_by_place(
    entries: Sequence[Entry], placed: Sequence[Placed], taken: set[int], report: Report
) -> None:
    by_type = _index(placed, lambda place, device: (place.auditorium, (device.type, device.type_scope)))
    groups: defaultdict[Hashable, list[Entry]] = defaultdict(list)
    for entry in entries:
        if entry.match is None and entry.type:
            groups[entry.screen, entry.place, entry.type].append(entry)
    for group in groups.values():
        first = group[0]
        there = [n for n in by_type[first.screen, first.type] if first.is_at(placed[n][0])]
        free = [n for n in there if n not in taken]
        if len(there) == len(group) == len(free) == 1:
            first.match = free[0]
        else:
            # Devices with no serial can only be counted off.
            unnumbered = iter([n for n in free if not serial_key(placed[n][1].serial)])
            for entry in sorted(group, key=lambda entry: bool(entry.serial)):
                entry.match = next(unnumbered, None)
        taken.update(entry.match for entry in group if entry.match is not None)
        for entry in group:
            if entry.match is None and not entry.serial and not taken.issuperset(free):
                complaint = "may be any of several devices there. Give the serial or the Device ID."
                report.refuse(entry.row, columns.TYPE, complaint, "device-ambiguous")


def _refuse_repeats(entries: Sequence[Entry], report: Report) -> None:
    firsts: dict[Hashable, Entry] = {}
    for entry in sorted(entries, key=lambda entry: entry.match is None):
        first = firsts.setdefault((entry.type, entry.serial, name_key(entry.row[columns.MAKER])), entry)
        told_apart = entry.identifier not in ("", first.identifier)
        if entry.serial and entry.match is None and first is not entry and not told_apart:
            complaint = f"is also the serial in row {first.row.number}. A device has one row."
            report.refuse(entry.row, columns.SERIAL, complaint, "device-repeated")


def _index(
    placed: Sequence[Placed], key: Callable[[Place, Device], Hashable]
) -> defaultdict[Hashable, list[int]]:
    indexes = defaultdict(list)
    for index, (place, device) in enumerate(placed):
        indexes[key(place, device)].append(index)
    return indexes


def _identifier_key(identifier: str) -> str:
    return identifier.lower() if is_uuid_urn(identifier.lower()) else identifier
