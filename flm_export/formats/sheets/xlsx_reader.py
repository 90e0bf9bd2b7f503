"""Excel workbooks: every visible worksheet that has a header, with each cell as Excel shows it."""

import io
import re
import warnings
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from flm_export.formats.sheets import grid
from flm_export.formats.sheets.cells import Cell
from flm_export.formats.sheets.grid import Line, Worksheet
from flm_export.formats.sheets.packages import UNPACKED_BYTES, checked_pieces
from flm_export.formats.sheets.table import Sheet
from flm_export.formats.sheets.titles import ColumnMapping, Titles
from flm_export.formats.sheets.worksheets import read_worksheets
from flmcore.files import Archive

_MERGED = re.compile(rb"mergeCell\s+ref=[\"']([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})[\"']")
_HIDDEN_ROW = re.compile(
    rb"row(?=[^<>]{0,400}?\shidden=[\"'](?:1|true))[^<>]{0,400}?\sr=[\"']([0-9]{1,7})[\"']"
)
_FORMULA = re.compile(rb"f(?<=[<:]f)[\s/>]")


@dataclass
class _Part:
    """What openpyxl does not tell when it reads row by row."""

    merged: dict[int, dict[int, int]] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    has_formulas: bool = False


def read_xlsx(data: bytes, mapping: ColumnMapping | None = None) -> Sheet:
    """Raises Refused."""
    parts = _survey(Archive(io.BytesIO(data), UNPACKED_BYTES))
    # openpyxl warns of features that it would lose in saving.
    with warnings.catch_warnings(action="ignore"), grid.refusing_damage():
        sheets = _sheets(data, values=True)
        if len(sheets) > grid.MOST_WORKSHEETS:
            raise grid.too_large()
        # openpyxl gives either the formulas or their results, and a missing result looks like an empty cell.
        has_formulas = any(part.has_formulas for part in parts.values())
        formulas = _sheets(data, values=False) if has_formulas else [None] * len(sheets)
        allowance, worksheets = grid.Allowance(), []
        for sheet, formula_sheet in zip(sheets, formulas, strict=True):
            part = parts[sheet._worksheet_path]
            lines = grid.unmerged(_lines(sheet, formula_sheet, allowance, part.hidden_rows), part.merged)
            worksheets.append(Worksheet(sheet.title, lines, sheet.sheet_state == "visible", part.hidden_rows))
        return read_worksheets(worksheets, Titles(mapping), are_several=len(sheets) > 1)


def _survey(archive: Archive) -> defaultdict[str, _Part]:
    parts: defaultdict[str, _Part] = defaultdict(_Part)
    for name, text in checked_pieces(archive, archive.every_entry):
        part = parts[name]
        part.has_formulas = part.has_formulas or bool(_FORMULA.search(text))
        if b"hidden=" in text:
            part.hidden_rows.update(map(int, _HIDDEN_ROW.findall(text)))
        for span in _MERGED.findall(text):
            column, first, _, last = (bound or 0 for bound in range_boundaries(span.decode()))
            part.merged.setdefault(first, {})[column - 1] = last
    return parts


def _sheets(data: bytes, *, values: bool) -> list[Any]:
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values, keep_links=False)
    sheets: list[Any] = book.worksheets
    for sheet in sheets:
        sheet.reset_dimensions()  # which some programs state wrongly
    return sheets


def _lines(sheet: Any, formula_sheet: Any, allowance: grid.Allowance, hidden: set[int]) -> Iterator[Line]:
    formula_rows = iter(formula_sheet.rows if formula_sheet else ())
    for number, row in enumerate(sheet.rows, 1):
        allowance.spend(number, len(row))
        line = [_cell(cell) for cell in row]
        for index, cell in enumerate(next(formula_rows, ())):
            if cell.data_type == "f" and row[index].value is None and row[index].data_type != "str":
                line[index] = grid.NO_RESULT
        if any(line) and all(cell.font.strike for cell in row if cell.value is not None):
            hidden.add(number)
        yield number, grid.trimmed(line)


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str):
        return value.replace("_x000D_", "\r")
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return grid.number_cell(value, cell.number_format)
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    return grid.MADE_A_TIME
