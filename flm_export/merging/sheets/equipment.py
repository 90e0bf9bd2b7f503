"""Changing, moving and adding a cinema's devices as its rows say."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from devices.pki.serials import serial_key
from flm_export.formats.document import Auditorium, Device, Facility, Place
from flm_export.formats.sheets import columns
from flm_export.formats.sheets.cells import BadCell
from flm_export.formats.sheets.columns import Level
from flm_export.formats.sheets.table import Row
from flm_export.formats.st430_16.places import quoted
from flm_export.formats.st430_16.spellings import uuid_urn
from flm_export.merging.matching.devices import Placed
from flm_export.merging.matching.rows import Entry, match_entries, stated_place
from flm_export.merging.matching.units import named_serials
from flm_export.merging.records import KEY_FIELDS, Identifiers, carry, furnished
from flm_export.merging.sheets.filling import Report, filled
from flmcore.values import FREE_TYPE_SCOPE, is_thumbprint

# Those that handle keys or clear pictures and sound, and so go into a suite unless the sheet says otherwise.
_SECURITY_TYPES = {"SM", "PR", "SPB", "LD", "LE", "DEC", "MDI", "MDA", "MDS", "FMI", "FMA"}


def equipped(
    facility: Facility,
    auditoriums: Mapping[str, Auditorium],
    rows: Sequence[tuple[Row, str | None]],
    report: Report,
) -> Facility:
    """The facility with these auditoriums, and with the device of each row, which comes with its screen."""
    before = list(facility.placed_devices())
    entries = list(_entries(rows, report))
    report.findings += match_entries(entries, before)
    work = _Work(facility, auditoriums, report)
    staying: dict[int, Placed] = dict(enumerate(before))
    arriving: list[tuple[Entry, Placed]] = []
    for entry in entries:
        earlier = None if entry.match is None else before[entry.match]
        device = work.changed(entry, earlier[1]) if earlier else work.added(entry)
        place = work.place_of(entry, device, earlier)
        became_sm = earlier and device.is_security_manager and not earlier[1].is_security_manager
        if entry.match is not None and earlier and earlier[0] == place and not became_sm:
            staying[entry.match] = place, device
            continue
        if entry.match is not None:
            del staying[entry.match]
        arriving.append((entry, (place, device)))
    _make_room(staying, arriving, {entry.match: entry for entry in entries}, report)
    result = furnished(
        facility, auditoriums.values(), [*staying.values(), *(placed for _, placed in arriving)]
    )
    _note_missing_sms(result, [(entry, place) for entry, (place, _) in arriving], report)
    return result


def _entries(rows: Sequence[tuple[Row, str | None]], report: Report) -> Iterator[Entry]:
    for row, screen in rows:
        if not (row[columns.DEVICE_ID] or any(c.level is Level.DEVICE and row[c] for c in row.cells)):
            continue
        column = columns.TYPE
        try:
            kind = columns.device_type(row[column]) if row[column] else None
            column = columns.SUITE
            yield Entry(row, screen, kind, stated_place(row, screen))
        except BadCell as bad:
            report.findings.append(row.fault(column, bad))


class _Work:
    def __init__(self, facility: Facility, auditoriums: Mapping[str, Auditorium], report: Report) -> None:
        self._identifiers, self._auditoriums, self._report = Identifiers(facility), auditoriums, report

    def added(self, entry: Entry) -> Device:
        row, report = entry.row, self._report
        device = filled(Device(), Level.DEVICE, [row], report)
        given = row[columns.DEVICE_ID]
        identifier = uuid_urn(given) or given
        if not (device.type or given) and columns.TYPE not in row.titles and row[columns.SERIAL]:
            complaint = (
                "is of a new device, and no column says of what type. Add the column Device type, "
                "or name or map this one as Server serial or Projector serial."
            )
            report.refuse(row, columns.SERIAL, complaint)
        elif not (device.type or given):
            report.refuse(row, columns.TYPE, "is no type, and a new device needs one, such as SM or PR.")
        elif given and not (uuid_urn(given) or is_thumbprint(given)):
            report.refuse(
                row, columns.DEVICE_ID, "is neither a UUID nor a thumbprint. Clear it, and one is made."
            )
        if device.type_scope == FREE_TYPE_SCOPE and not columns.device_named(device.type):
            message = f"{quoted(device.type)} is no standard type, such as SM or PR. It is kept as typed."
            report.warn(row, columns.TYPE, "device-type-not-standard", message)
        # A row that was copied to make a new one still has the identifier of its original.
        if not given or identifier in self._identifiers.taken:
            return replace(device, identifier=self._new_identifier(entry, device))
        self._identifiers.taken.add(identifier)
        kind = "CertThumbprint" if is_thumbprint(identifier) else "DeviceUID"
        return replace(device, identifier=identifier, identifier_type=kind)

    def changed(self, entry: Entry, earlier: Device) -> Device:
        device = filled(earlier, Level.DEVICE, [entry.row], self._report)
        old, new, named = serial_key(earlier.serial), serial_key(device.serial), named_serials(earlier)
        has_key = earlier.key_infos or earlier.known_thumbprint or is_thumbprint(earlier.identifier)
        if not has_key or not new or new == old or new in named:
            return device
        if not old:
            if named:
                message = (
                    f"The certificate of {device.label} names another serial. Check that it is this unit's."
                )
                self._report.warn(entry.row, columns.SERIAL, "serial-not-in-certificate", message)
            return device
        message = (
            f"{device.label} takes the place of {earlier.label}, which is retired with its key. "
            "The new unit needs its own certificate."
        )
        self._report.warn(entry.row, columns.SERIAL, "device-replaced", message)
        # It has nothing that would draw the old one's keys.
        blank = Device(identifier=self._new_identifier(entry, device))
        return carry(blank, device, "identifier", "identifier_type", "forensic_marks", *KEY_FIELDS)

    def _new_identifier(self, entry: Entry, device: Device) -> str:
        return self._identifiers.new(device.type, serial_key(device.serial) or f"in {entry.screen}")

    def place_of(self, entry: Entry, device: Device, earlier: Placed | None) -> Place:
        if entry.place:
            return entry.place
        if earlier and entry.screen in (None, earlier[0].auditorium) and earlier[1].type == device.type:
            return earlier[0]
        in_suite = device.type in _SECURITY_TYPES and device.type_scope is None
        if earlier and earlier[0].suite is not None:
            in_suite = True
            if entry.screen == earlier[0].auditorium:
                return earlier[0]
        if entry.screen is None:
            if in_suite and not earlier:
                complaint = f"names no screen for {device.label}. For a spare, write unassigned under Suite."
                self._report.refuse(entry.row, columns.SCREEN, complaint)
            return earlier[0] if earlier else Place()
        if in_suite and len(self._auditoriums[entry.screen].suites) > 1:
            self._report.refuse(entry.row, columns.SUITE, "names no suite, and the screen has several.")
        return Place(auditorium=entry.screen, suite=0 if in_suite else None)


def _make_room(
    staying: dict[int, Placed],
    arriving: Sequence[tuple[Entry, Placed]],
    listed: Mapping[int | None, Entry],
    report: Report,
) -> None:
    """A suite has one SM. One that the sheet does not list gives way, and waits for another place."""
    holders = {place: index for index, (place, device) in staying.items() if device.is_security_manager}
    rivals: defaultdict[Place, list[Entry]] = defaultdict(list)
    for entry, (place, device) in arriving:
        if place.suite is None or not device.is_security_manager:
            continue
        index = holders.pop(place, None)
        if index is not None and index in listed:
            rivals[place].append(listed[index])
        elif index is not None:
            displaced = staying[index][1]
            staying[index] = Place(unassigned=True), displaced
            message = f"{device.label} takes the place of {displaced.label}, which is now unassigned."
            report.warn(entry.row, columns.SERIAL, "device-displaced", message)
        if rivals[place]:
            complaint = f"is a second SM beside that of row {rivals[place][0].row.number}. Give each a Suite."
            report.refuse(entry.row, columns.TYPE, complaint, "suite-with-several-sms")
        rivals[place].append(entry)


def _note_missing_sms(facility: Facility, arrivals: Sequence[tuple[Entry, Place]], report: Report) -> None:
    entries = {place.auditorium: entry for entry, place in reversed(arrivals)}
    for auditorium in facility.auditoriums:
        entry = entries.get(auditorium.name)
        if entry and not any(suite.security_manager for suite in auditorium.suites):
            message = (
                "The screen has no SM, so no key can be made. Give the type SM to what holds the media block."
            )
            report.warn(entry.row, columns.TYPE, "suite-without-sm", message)
