"""Workbooks of Excel 97 to 2003."""

import io
from collections.abc import Iterator
from typing import Any

import xlrd

from flm_export.formats.sheets import grid
from flm_export.formats.sheets.cells import Cell
from flm_export.formats.sheets.grid import Line, Worksheet
from flm_export.formats.sheets.table import Sheet, require_few_rows
from flm_export.formats.sheets.titles import ColumnMapping, Titles
from flm_export.formats.sheets.worksheets import read_worksheets
from flmcore.findings import Refused, error

_MAGIC = b"\xd0\xcf\x11\xe0"
_LAST_DAY = 2_900_000  # some time before the year 10000
_STREAMS = tuple(f"{name}\0".encode("utf-16-le") for name in ("Workbook", "Book"))


def is_xls(data: bytes) -> bool:
    """Word and PowerPoint use the same container, with other streams in it."""
    return data.startswith(_MAGIC) and any(name in data for name in _STREAMS)


def read_xls(data: bytes, mapping: ColumnMapping | None = None) -> Sheet:
    """Raises Refused."""
    with grid.refusing_damage():
        try:
            book = xlrd.open_workbook(
                file_contents=data,
                formatting_info=True,
                on_demand=True,
                ragged_rows=True,
                logfile=io.StringIO(),
            )
        except xlrd.XLRDError as fault:
            if "encrypted" in str(fault):
                raise Refused(
                    error("sheet-malformed", "The workbook has a password. Save it without.")
                ) from fault
            raise
        if book.nsheets > grid.MOST_WORKSHEETS:
            raise grid.too_large()
        return read_worksheets(list(_worksheets(book)), Titles(mapping), are_several=book.nsheets > 1)


def _worksheets(book: Any) -> Iterator[Worksheet]:
    allowance, filled = grid.Allowance(), 0
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        for row in range(sheet.nrows):
            allowance.spend(row, sheet.row_len(row))
            filled += any(sheet.row_values(row))
        require_few_rows(filled - book.nsheets)  # each has a header
        merged: dict[int, dict[int, int]] = {}
        for first, end, column, _ in sheet.merged_cells:
            merged.setdefault(first + 1, {})[column] = end
        hidden = {row + 1 for row, facts in sheet.rowinfo_map.items() if facts.hidden}
        yield Worksheet(sheet.name, grid.unmerged(_lines(sheet), merged), not sheet.visibility, hidden)


def _lines(sheet: Any) -> Iterator[Line]:
    for row in range(sheet.nrows):
        yield row + 1, grid.trimmed([_cell(cell, sheet.book) for cell in sheet.row(row)])


def _cell(cell: Any, book: Any) -> Cell:
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return grid.number_cell(cell.value, (number_format and number_format.format_str) or "")
    if cell.ctype == xlrd.XL_CELL_DATE:
        if not 1 <= cell.value < _LAST_DAY:
            return grid.MADE_A_TIME
        day: Cell = xlrd.xldate_as_datetime(cell.value, book.datemode).date()
        return day
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "yes" if cell.value else "no"
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    return str(cell.value)
