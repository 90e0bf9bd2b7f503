"""Facilities as rows, and rows as files. Neither keeps more than a row in memory."""

import codecs
import csv
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import UTC, datetime
from itertools import chain
from typing import IO, Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from flm_export.formats.document import Device, Facility, Place
from flm_export.formats.lists import write_moment
from flm_export.formats.sheets import cells, columns, template
from flm_export.formats.sheets.columns import COLUMNS, Column, Level

Cell = str | int | datetime

_TEXT_FORMAT = "@"
_TIME_FORMAT = 'yyyy-mm-dd hh:mm "UTC"'
_COLUMN_WIDTH = 21  # a time that does not fit shows as ####
_TITLES = tuple(column.title for column in COLUMNS)


def rows_of(
    facility: Facility, exported: datetime, states: Mapping[str, str] | None = None
) -> Iterator[list[str]]:
    """A row for each device, and one for an auditorium or a facility that has none. `states` is by auditorium."""
    devices: dict[str | None, list[tuple[Place, Device]]] = {}
    for place, device in facility.placed_devices():
        devices.setdefault(place.auditorium, []).append((place, device))
    common = _shown(Level.CINEMA, facility) | {
        columns.FACILITY_ID: facility.identifier,
        columns.EXPORTED: write_moment(exported),
    }
    rows: list[dict[Column, str]] = []
    for auditorium in facility.auditoriums:
        screen = _shown(Level.SCREEN, auditorium) | {columns.SCREEN: auditorium.name}
        screen[columns.READINESS] = (states or {}).get(auditorium.name, "")
        rows += [screen | _device_cells(*each) for each in devices.get(auditorium.name, ())] or [screen]
    rows += [_device_cells(*each) for each in devices.get(None, ())]
    for row in rows or [{}]:
        whole = common | row
        yield [whole.get(column, "") for column in COLUMNS]


def _shown(level: Level, record: object) -> dict[Column, str]:
    return {column: column.show(record) for column in COLUMNS if column.level is level}


def _device_cells(place: Place, device: Device) -> dict[Column, str]:
    if place.auditorium is None:
        suite = columns.UNASSIGNED if place.unassigned else columns.WHOLE_CINEMA
    else:
        suite = columns.NO_SUITE if place.suite is None else str(place.suite + 1)
    return _shown(Level.DEVICE, device) | {columns.SUITE: suite, columns.DEVICE_ID: device.identifier}


def write_template(format: str, stream: IO[bytes]) -> None:
    if format == "csv":
        write_csv(template.EXAMPLE_ROWS, stream, template.TITLES)
        return
    book = _workbook(template.EXAMPLE_ROWS, template.TITLES)
    sheet = book.create_sheet(template.HELP_WORKSHEET)
    sheet.column_dimensions["A"].width, sheet.column_dimensions["B"].width = _COLUMN_WIDTH, 6 * _COLUMN_WIDTH
    for row in template.HELP:
        sheet.append(row)
    book.save(stream)


def write_csv(rows: Iterable[Sequence[Cell]], stream: IO[bytes], titles: Sequence[str] = _TITLES) -> None:
    # Without the byte-order mark, Excel takes the file for its own code page.
    writer = csv.writer(codecs.getwriter("utf-8-sig")(stream))
    for row in chain([titles], rows):
        writer.writerow(map(_as_text, row))


def _as_text(value: Cell) -> str:
    return value.isoformat(timespec="seconds") if isinstance(value, datetime) else cells.escape(str(value))


def write_xlsx(rows: Iterable[Sequence[Cell]], stream: IO[bytes], titles: Sequence[str] = _TITLES) -> None:
    _workbook(rows, titles).save(stream)


def _workbook(rows: Iterable[Sequence[Cell]], titles: Sequence[str]) -> Workbook:
    book = Workbook(write_only=True)
    sheet = book.create_sheet("Devices")
    sheet.freeze_panes = "C2"
    for number in range(1, len(titles) + 1):
        dimension = sheet.column_dimensions[get_column_letter(number)]
        # So that a serial which is typed in later keeps its zeros too.
        dimension.width, dimension.number_format = _COLUMN_WIDTH, _TEXT_FORMAT

    def text_cell(text: str, *, bold: bool = False) -> Any:
        # A typed cell needs no escape, unless its own apostrophe would be taken for one.
        cell = WriteOnlyCell(sheet, text if cells.unescape(text) == text else cells.escape(text))
        cell.data_type, cell.number_format = "s", _TEXT_FORMAT
        if bold:
            cell.font = Font(bold=True)
        return cell

    def typed_cell(value: Cell) -> Any:
        if isinstance(value, str):
            return text_cell(value) if value else None
        if isinstance(value, int):
            return value
        cell = WriteOnlyCell(sheet, value.astimezone(UTC).replace(tzinfo=None))  # Excel knows no zones
        cell.number_format = _TIME_FORMAT
        return cell

    sheet.append([text_cell(title, bold=True) for title in titles])
    for row in rows:
        sheet.append([typed_cell(value) for value in row])
    return book


SHEET_WRITERS = {"csv": write_csv, "xlsx": write_xlsx}
