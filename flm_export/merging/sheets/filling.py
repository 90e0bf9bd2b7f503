"""Writing cells into records, and keeping what there is to say about them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from flm_export.formats.sheets import cells, columns
from flm_export.formats.sheets.cells import BadCell
from flm_export.formats.sheets.columns import Column, Level
from flm_export.formats.sheets.table import Row
from flm_export.formats.st430_16.places import quoted
from flmcore.findings import Finding, warning

R = TypeVar("R")


@dataclass
class Report:
    findings: list[Finding] = field(default_factory=list)

    def refuse(self, row: Row, column: Column, complaint: str, code: str = "cell-invalid") -> None:
        """Reading goes on, so that one attempt shows all that must be corrected."""
        self.findings.append(row.fault(column, BadCell(complaint, code)))

    def warn(self, row: Row, column: Column, code: str, message: str) -> None:
        self.findings.append(warning(code, message, row.where(column)))


def filled(record: R, level: Level, rows: Sequence[Row], report: Report) -> R:
    """The record as its rows have it. Where several give a value, they must agree."""
    for column in dict.fromkeys(column for row in rows for column in row.titles if column.level is level):
        saying: dict[str, Row] = {}
        for row in rows:
            if row[column]:
                saying.setdefault(row[column], row)
        if not saying:
            # An export showed the value, so an empty cell there was emptied. Elsewhere it is just not known.
            emptied = [row for row in rows if row[columns.EXPORTED] and column in row.titles]
            saying = {"": emptied[0]} if emptied else {}
        results = []
        for row in saying.values():
            try:
                results.append((row, _with_cell(record, column, row, report)))
            except BadCell as bad:
                report.findings.append(row.fault(column, bad))
        if results:
            first, record = results[0]
            for row in (row for row, result in results if result != record):
                complaint = (
                    f"disagrees with {quoted(first[column])} in row {first.number}. Make them the same."
                )
                report.refuse(row, column, complaint, "cells-disagree")
    return record


def _with_cell(record: R, column: Column, row: Row, report: Report) -> R:
    """A cell that shows what is stored changes nothing, so nothing that it cannot show is lost."""
    text, shown = row[column], column.show(record)
    if cells.same_text(text, shown):
        return record
    if column in (columns.SERIAL, columns.POSTAL_CODE) and cells.lost_zeros(text, shown):
        message = f"The spreadsheet seems to have dropped the zeros of {quoted(shown)}, which stays as it is."
        report.warn(row, column, "leading-zeros-kept", message)
        return record
    changed: R = column.put(record, text)
    return changed
