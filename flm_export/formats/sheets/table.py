"""What reading a sheet gives: a row for each device, under our columns, however the sheet was laid out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from flm_export.formats.lists import MOST_ROWS
from flm_export.formats.sheets.cells import BadCell
from flm_export.formats.sheets.columns import Column
from flm_export.formats.st430_16.places import quoted
from flmcore.findings import Finding, Refused, error, warning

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
    notes: tuple[
        Finding, ...
    ] = ()  # what was mended or left out; unlike faults, they keep nothing from going in

    def __getitem__(self, column: Column) -> str:
        return self.cells.get(column, "").strip()

    def without(self, column: Column) -> "Row":
        titles = {other: title for other, title in self.titles.items() if other is not column}
        return replace(self, titles=titles, cells={**self.cells, column: ""})

    def having(self, cells: Mapping[Column, str]) -> "Row":
        """With cells that it may have no column for."""
        titles = {column: column.title for column in cells if column not in self.titles}
        return replace(
            self, titles={**self.titles, **titles} if titles else self.titles, cells={**self.cells, **cells}
        )

    def where(self, column: Column | None = None) -> str:
        title = column and self.titles.get(column, column.title)
        return place_of(self.worksheet, self.number) + (f", column {title}" if title else "")

    def fault(self, column: Column, bad: BadCell) -> Finding:
        return error(bad.code, f"{quoted(self[column])} {bad}", self.where(column))

    def refused(self, column: Column, bad: BadCell) -> "Row":
        return replace(self, faults=(*self.faults, self.fault(column, bad)))

    def noting(self, column: Column, code: str, remark: str) -> "Row":
        note = warning(code, f"{quoted(self[column])} {remark}", self.where(column))
        return replace(self, notes=(*self.notes, note))


@dataclass(frozen=True, kw_only=True)
class Heading:
    """One of a sheet's columns, as a person needs to see it in order to map it."""

    title: str  # as a mapping names it: no other in its header has the same
    samples: tuple[str, ...]
    read_as: str | None  # our title; "" if the mapping leaves it out, and None if it is not understood
    guess: str | None = None  # our title, for one that is not understood


@dataclass(frozen=True, kw_only=True)
class Header:
    where: str
    signature: str  # the same for every header with these titles, whatever their order, case and spacing
    headings: tuple[Heading, ...]

    @property
    def unknown(self) -> list[Heading]:
        return [heading for heading in self.headings if heading.read_as is None]


@dataclass(frozen=True)
class Sheet:
    rows: Sequence[Row]
    findings: Sequence[Finding]
    headers: Sequence[Header] = ()  # one for each signature
    remarks: Sequence[Row] = ()  # lines that were taken for headings or footnotes, under Cinema or Screen


class NotUnderstood(Refused):
    """A sheet that a mapping of its columns may make readable."""

    headers: Sequence[Header] = ()


def place_of(worksheet: str, number: int) -> str:
    return f"Worksheet {quoted(worksheet)}, row {number}" if worksheet else f"Row {number}"


def require_few_rows(count: int) -> None:
    if count > MOST_ROWS:
        raise Refused(error("sheet-too-large", f"The sheet has more than {MOST_ROWS:,} rows. Split it."))
