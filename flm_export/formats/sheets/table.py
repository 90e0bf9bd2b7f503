"""From a grid of cells to rows under known columns, whatever stands above the header."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import islice

from openpyxl.utils import get_column_letter

from flm_export.formats.lists import MOST_ROWS
from flm_export.formats.sheets import cells, columns
from flm_export.formats.sheets.cells import BadCell, Cell, Unreadable
from flm_export.formats.sheets.columns import Column, column_titled
from flm_export.formats.st430_16.places import quoted
from flmcore.findings import Finding, Refused, error, warning
from flmcore.values import country_code, forbidden_character
from flmcore.xml import WHITE_SPACE

# A row's number, as a spreadsheet shows it, and its cells.
Line = tuple[int, Sequence[Cell]]

MOST_COLUMNS = 256
LINES_TO_HEADER = 30
_NAMES_LISTED = 20
_FOOTER = re.compile(r"(?:(?:grand |sub-?)?totals?|sum)\W*|[-=_*`~]+", re.IGNORECASE)
_NUMBERED = {columns.SCREEN, columns.SUITE, columns.SERIAL, columns.POSTAL_CODE}

NO_HEADER = (
    "No row names the columns: Cinema or Facility ID, and such others as Screen, Device type and Serial."
)


@dataclass(frozen=True)
class Row:
    number: int
    worksheet: str
    titles: Mapping[Column, str]  # each column that the sheet has, as a finding names it
    cells: Mapping[Column, str]  # those that are not empty
    faults: tuple[Finding, ...] = ()

    def __getitem__(self, column: Column) -> str:
        return self.cells.get(column, "").strip()

    def without(self, column: Column) -> "Row":
        titles = {other: title for other, title in self.titles.items() if other is not column}
        return replace(self, titles=titles, cells={**self.cells, column: ""})

    def where(self, column: Column | None = None) -> str:
        place = f"Worksheet {quoted(self.worksheet)}, row" if self.worksheet else "Row"
        title = column and self.titles.get(column, column.title)
        return f"{place} {self.number}" + (f", column {title}" if title else "")

    def fault(self, column: Column, bad: BadCell) -> Finding:
        return error(bad.code, f"{quoted(self[column])} {bad}", self.where(column))


@dataclass(frozen=True)
class Sheet:
    rows: Sequence[Row]
    findings: Sequence[Finding]


def header_merit(line: Sequence[Cell]) -> int:
    """How many columns the line names, if one of them tells cinemas apart."""
    known = {column_titled(cell) for cell in line[:MOST_COLUMNS] if isinstance(cell, str)} - {None}
    return len(known) if known & {columns.CINEMA, columns.FACILITY_ID} else 0


def read_table(lines: Iterable[Line], worksheet: str = "") -> Sheet | None:
    """None if there is no header. Raises Refused for a fault that spoils every row."""
    filled = (line for line in lines if any(map(_is_filled, line[1])))
    top = list(islice(filled, LINES_TO_HEADER))
    header = max(top, key=lambda line: header_merit(line[1]), default=None)
    if header is None or not header_merit(header[1]):
        return None
    reader = _Reader(header, worksheet)
    rows = []
    for part in (top[top.index(header) + 1 :], filled):
        for number, line in part:
            # A printed list repeats its header on each page.
            if line != header[1] and (row := reader.row(number, line)):
                rows.append(row)
            require_few_rows(len(rows))
    return Sheet(rows, list(reader.findings()))


def require_few_rows(count: int) -> None:
    if count > MOST_ROWS:
        raise Refused(error("sheet-too-large", f"The sheet has more than {MOST_ROWS:,} rows. Split it."))


def _is_filled(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(cell.strip())


class _Reader:
    def __init__(self, header: Line, worksheet: str) -> None:
        number, self._header = header
        self._worksheet = worksheet
        self._columns: dict[int, Column] = {}
        self._titles: dict[Column, str] = {}
        self._ignored: set[int] = set()
        self._footers: list[int] = []
        self._place = Row(number, worksheet, {}, {}).where()
        if len(self._header) > MOST_COLUMNS:
            raise Refused(error("sheet-too-large", f"The sheet has more than {MOST_COLUMNS} columns."))
        for index, title in enumerate(self._header):
            if column := column_titled(title) if isinstance(title, str) else None:
                if column in self._titles:
                    message = (
                        f"Columns {self._titles[column]} and {self._name(index)} mean the same. Keep one."
                    )
                    raise Refused(error("column-repeated", message, self._place))
                self._columns[index], self._titles[column] = column, self._name(index)
            elif _is_filled(title):
                self._ignored.add(index)

    def _name(self, index: int) -> str:
        title = self._header[index]
        letter = get_column_letter(index + 1)
        return f"{letter} {quoted(title)}" if isinstance(title, str) and title.strip() else letter

    def row(self, number: int, line: Sequence[Cell]) -> Row | None:
        texts: dict[Column, str] = {}
        complaints: dict[Column | None, str] = {}
        for index, cell in enumerate(line):
            if cell == "":
                continue
            column = self._columns.get(index)
            if column is not None:
                texts[column], complaint = _text(cell, column)
                if complaint:
                    complaints[column] = complaint
            elif _is_filled(cell) and index < len(self._header):
                self._ignored.add(index)
            elif _is_filled(cell):
                complaints[None] = "The row has more cells than the header. Look for a stray separator."
        if not (complaints or any(map(_is_filled, texts.values()))):
            return None
        if not texts.get(columns.FACILITY_ID) and _FOOTER.fullmatch(texts.get(columns.CINEMA, "")):
            self._footers.append(number)
            return None
        if not texts.get(columns.EXPORTED):
            texts |= {column: cells.without_point(texts[column]) for column in _NUMBERED & texts.keys()}
        where = Row(number, self._worksheet, self._titles, {}).where
        faults = tuple(
            error("cell-invalid", complaint, where(column)) for column, complaint in complaints.items()
        )
        return _with_zone_checked(Row(number, self._worksheet, self._titles, texts, faults))

    def findings(self) -> Iterator[Finding]:
        for number in self._footers[:_NAMES_LISTED]:
            where = Row(number, self._worksheet, {}, {}).where()
            yield warning("row-ignored", "This looks like a total or a rule, and was not read.", where)
        if names := [self._name(index) for index in sorted(self._ignored)]:
            listed = ", ".join(names[:_NAMES_LISTED]) + (" and more" if len(names) > _NAMES_LISTED else "")
            message = (
                f"These columns are not known, and were not read: {listed}. The template has those that are."
            )
            yield warning("column-unknown", message, self._place)


def _with_zone_checked(row: Row) -> Row:
    """Here, where the address is at hand to say which zone is meant."""
    if text := row[columns.TIME_ZONE]:
        try:
            cells.time_zone(
                text, country_code(row[columns.COUNTRY]), row[columns.PROVINCE], row[columns.CITY]
            )
        except BadCell as bad:
            return replace(row, faults=(*row.faults, row.fault(columns.TIME_ZONE, bad)))
    return row


def _text(cell: Cell, column: Column) -> tuple[str, str | None]:
    """The cell's text, or else what is wrong with it."""
    if isinstance(cell, Unreadable):
        return "", cell.message
    if isinstance(cell, date):
        if column.takes_dates:
            return cell.isoformat(), None
        return (
            "",
            f"The spreadsheet made the date {cell} of this. Format the column as text, and type it again.",
        )
    if character := forbidden_character(cell):
        return "", f"This holds the invisible character U+{ord(character):04X}. Type it again."
    return cells.unescape(cell).strip(WHITE_SPACE), None
