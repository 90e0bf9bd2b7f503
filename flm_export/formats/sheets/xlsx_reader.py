"""Excel workbooks: every visible worksheet that has a header, with each cell as Excel shows it."""

import io
import re
import warnings
from collections.abc import Iterable, Iterator
from datetime import date, datetime
from decimal import Decimal
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from flm_export.formats.sheets.cells import Cell, Unreadable
from flm_export.formats.sheets.table import NO_HEADER, Line, Row, Sheet, read_table, require_few_rows
from flm_export.formats.st430_16.places import quoted
from flmcore import limits
from flmcore.files import Archive
from flmcore.findings import Finding, Refused, error, warning

UNPACKED_BYTES = 128 * limits.MIB
_MOST_WORKSHEETS = 100
_LAST_ROW = 2**20  # Excel's
_MOST_CELLS = 5_000_000  # empty ones between others included
# openpyxl reads cells and their texts one by one, but builds a tree of any other part.
_STREAMED = re.compile(rb"<(?:\w+:)?(?:worksheet|sst)\b")
_MOST_ELEMENTS = 4_000_000
_MOST_ELEMENTS_AT_ONCE = 300_000
_END_OF_RECORD = re.compile(rb"[/:](?:row|si)>")
_MERGED = re.compile(rb"mergeCell\s+ref=[\"']([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})[\"']")
_OVERLAP = 64
_PADDED = re.compile(r"0[-0 ]*")
_EXACT_DIGITS = 15

# The last row of each merged range, by its first row and then its column.
_Merged = dict[int, dict[int, int]]


def read_xlsx(data: bytes) -> Sheet:
    """Raises Refused."""
    merged, has_formulas = _survey(Archive(io.BytesIO(data), UNPACKED_BYTES))
    with warnings.catch_warnings(action="ignore"):  # of features that it would lose in saving
        try:
            return _read(data, merged, has_formulas)
        except Refused:
            raise
        except Exception as fault:  # openpyxl passes on whatever a damaged part makes it raise
            message = "The workbook is damaged. Open it, and save it again as XLSX or CSV."
            raise Refused(error("sheet-malformed", message)) from fault


def _survey(archive: Archive) -> tuple[dict[str, _Merged], bool]:
    """Refuse what is unsafe to parse. Gives the merged cells of each part, and whether there may be formulas."""
    merged: dict[str, _Merged] = {}
    has_formulas, elements = False, 0
    for entry in archive.every_entry:
        tail, at_once, is_streamed = b"", 0, False
        for piece in archive.pieces(entry, limits.MIB // 4):
            # Without its zeros, UTF-16 reads as ASCII.
            text = tail + piece.replace(b"\0", b"")
            if b"<!DOCTYPE" in text:
                raise Refused(
                    error("xml-doctype", "The workbook has a DOCTYPE. DTDs and entities are not read.")
                )
            is_streamed = is_streamed or bool(not tail and _STREAMED.search(text))
            count = piece.count(b"<") - piece.count(b"</")
            elements += count
            at_once = count if is_streamed and _END_OF_RECORD.search(text) else at_once + count
            if elements > _MOST_ELEMENTS or at_once > _MOST_ELEMENTS_AT_ONCE:
                raise _too_large()
            has_formulas = has_formulas or bool(re.search(rb"[<:]f[\s/>]", text))
            for span in _MERGED.findall(text):
                column, first, _, last = (bound or 0 for bound in range_boundaries(span.decode()))
                merged.setdefault(entry.filename, {}).setdefault(first, {})[column - 1] = last
            tail = text[-_OVERLAP:]
    return merged, has_formulas


def _too_large() -> Refused:
    return Refused(error("sheet-too-large", "The workbook has too many cells or worksheets. Split it."))


def _read(data: bytes, merged: dict[str, _Merged], has_formulas: bool) -> Sheet:
    worksheets = _worksheets(data, values=True)
    if len(worksheets) > _MOST_WORKSHEETS:
        raise _too_large()
    # openpyxl gives either the formulas or their results, and a missing result looks like an empty cell.
    formulas = _worksheets(data, values=False) if has_formulas else [None] * len(worksheets)
    rows: list[Row] = []
    findings: list[Finding] = []
    passed_over = []
    grid = _Grid()
    for worksheet, formula_sheet in zip(worksheets, formulas, strict=True):
        lines = _unmerged(grid.lines(worksheet, formula_sheet), merged.get(worksheet._worksheet_path, {}))
        name = worksheet.title if len(worksheets) > 1 else ""
        if worksheet.sheet_state == "visible" and (sheet := read_table(lines, name)):
            rows += sheet.rows
            findings += sheet.findings
            require_few_rows(len(rows))
        elif any(line for _, line in grid.lines(worksheet, None)):
            passed_over.append(quoted(worksheet.title))
    if passed_over and not rows:
        raise Refused(error("sheet-without-header", NO_HEADER))
    if passed_over:
        message = (
            f"These worksheets are hidden or have no header, and were not read: {', '.join(passed_over)}."
        )
        findings.append(warning("worksheet-ignored", message))
    return Sheet(rows, findings)


def _worksheets(data: bytes, *, values: bool) -> list[Any]:
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values, keep_links=False)
    worksheets: list[Any] = book.worksheets
    for worksheet in worksheets:
        worksheet.reset_dimensions()  # which some programs state wrongly
    return worksheets


class _Grid:
    """Reads worksheets, within one bound for the whole workbook."""

    def __init__(self) -> None:
        self._cells = 0

    def lines(self, worksheet: Any, formula_sheet: Any) -> Iterator[Line]:
        formula_rows = iter(formula_sheet.rows if formula_sheet else ())
        for number, row in enumerate(worksheet.rows, 1):
            self._cells += len(row) + 1
            if self._cells > _MOST_CELLS or number > _LAST_ROW:
                raise _too_large()
            line = [_cell(cell) for cell in row]
            for index, cell in enumerate(next(formula_rows, ())):
                if cell.data_type == "f" and row[index].value is None and row[index].data_type != "str":
                    line[index] = Unreadable(
                        "The formula has no saved result. Open the workbook, and save it."
                    )
            while line and line[-1] == "":
                line.pop()
            yield number, line


def _unmerged(lines: Iterable[Line], merged: _Merged) -> Iterator[Line]:
    """A cell that spans rows stands in each of them."""
    spanning: dict[int, tuple[int, Cell]] = {}
    for number, line in lines:
        if line and spanning:
            spanning = {index: span for index, span in spanning.items() if span[0] >= number}
            line = [*line, *[""] * (max(spanning, default=0) + 1 - len(line))]
            for index, (_, cell) in spanning.items():
                line[index] = cell
        starting = merged.get(number, {})
        spanning |= {index: (last, line[index]) for index, last in starting.items() if index < len(line)}
        yield number, line


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        return Unreadable(f"The cell shows the error {quoted(str(value))}.")
    if isinstance(value, str):
        return value.replace("_x000D_", "\r")
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return _number(value, cell.number_format)
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    return Unreadable("The spreadsheet made a time of this. Format the column as text, and type it again.")


def _number(value: float, number_format: str) -> Cell:
    if not abs(value) < 10**_EXACT_DIGITS:
        return Unreadable(
            "The spreadsheet rounded this number. Format the column as text, and type it again."
        )
    text = f"{Decimal(f'{value:.{_EXACT_DIGITS}g}'):f}"
    pattern = re.sub(r'[\\"]', "", number_format)
    if text.isdecimal() and _PADDED.fullmatch(pattern) and len(text) <= pattern.count("0"):
        digits = iter(text.zfill(pattern.count("0")))
        return "".join(next(digits) if sign == "0" else sign for sign in pattern)
    return text
