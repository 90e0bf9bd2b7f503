"""Which servers hold their screen's media block. People call both an IMS and a bare player a server."""

from collections import defaultdict
from collections.abc import Sequence

from devices.pki.serials import serial_key
from flm_export.formats.document import Device, Facility
from flm_export.formats.sheets import columns, vocabulary
from flm_export.formats.sheets.table import Row

_BLOCKS = {"SM", columns.SERVER}


def with_servers_typed(
    rows: Sequence[tuple[Row, str | None]], facility: Facility
) -> list[tuple[Row, str | None]]:
    """Each row comes with its screen. A server is the SM unless the sheet or the hub knows another one there."""
    on_file: defaultdict[str | None, list[Device]] = defaultdict(list)
    for place, device in facility.placed_devices():
        on_file[place.auditorium].append(device)
    everywhere = [device for devices in on_file.values() for device in devices]
    blocks = {serial_key(device.serial) for device in everywhere if device.is_security_manager} - {""}
    listed: defaultdict[tuple[str | None, str], list[str | None]] = defaultdict(list)
    for row, screen in rows:
        if not vocabulary.means(row[columns.IN_SERVICE], "no"):
            listed[screen, _suite(row)].append(columns.device_named(row[columns.TYPE]))

    def typed(row: Row, screen: str | None) -> Row:
        if columns.device_named(row[columns.TYPE]) != columns.SERVER:
            return row
        serial, beside = serial_key(row[columns.SERIAL]), listed[screen, _suite(row)]
        if "SM" in beside or vocabulary.means(row[columns.IN_SERVICE], "no"):
            return row
        if serial in blocks:
            return row.having({columns.TYPE: "SM"})
        if screen is None or beside.count(columns.SERVER) > 1 or row[columns.SUITE].isalpha():
            return row
        players = [device for device in on_file[screen] if device.type == "PLY"]
        if players and any(device.is_security_manager for device in on_file[screen]):
            return row
        # One that is on file as a player becomes the SM, and is not added a second time.
        same = [device.identifier for device in players if serial_key(device.serial) == serial]
        return row.having(
            {columns.TYPE: "SM", columns.DEVICE_ID: row[columns.DEVICE_ID] or "".join(same[:1])}
        )

    def is_superseded(row: Row, screen: str | None) -> bool:
        """A register keeps the row of a block that was taken out, beside that of its successor."""
        kind, beside = columns.device_named(row[columns.TYPE]), listed[screen, _suite(row)]
        is_out = vocabulary.means(row[columns.IN_SERVICE], "no") and not row[columns.SUITE]
        return bool(screen) and is_out and kind in _BLOCKS and not _BLOCKS.isdisjoint(beside)

    return [
        (row.having({columns.SUITE: columns.UNASSIGNED}), None)
        if is_superseded(row, screen)
        else (typed(row, screen), screen)
        for row, screen in rows
    ]


def _suite(row: Row) -> str:
    return row[columns.SUITE] or "1"
