"""Sorting a spreadsheet's rows by cinema."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from flm_export.formats.lists import name_key, read_moment
from flm_export.formats.sheets.cells import BadCell
from flm_export.formats.sheets.columns import CINEMA, EXPORTED, FACILITY_ID
from flm_export.formats.sheets.merging import merge_rows
from flm_export.formats.sheets.table import Row, Sheet
from flm_export.formats.st430_16.places import MOST_FINDINGS
from flm_export.importing.outcome import Outcome, Status
from flm_export.importing.plan import Part, Plan, given_identifier
from flmcore.findings import Finding, Refused, error

_NO_CINEMA = "The row names no cinema. Fill in every row, or remove this one."


def plan_sheet(sheet: Sheet, file: str, plan: Plan) -> Iterator[Outcome]:
    """Adds a part for each cinema, and gives a refusal for the rows whose cinema cannot be told."""
    identifiers: defaultdict[str, set[str]] = defaultdict(set)
    for row in sheet.rows:
        if row[CINEMA] and row[FACILITY_ID]:
            identifiers[name_key(row[CINEMA])].add(row[FACILITY_ID])
    rows_of: defaultdict[str, list[Row]] = defaultdict(list)
    strays: list[Finding] = []
    above = None
    for row in sheet.rows:
        try:
            above = _identifier(row, identifiers[name_key(row[CINEMA])], plan)
        except Refused as refusal:
            # It may well be meant for the cinema above, which then must not go in without it.
            if above and not (row[CINEMA] or row[FACILITY_ID]):
                rows_of[above].append(replace(row, faults=row.faults or refusal.findings))
            else:
                above = None
                strays += row.faults or refusal.findings
        else:
            rows_of[above].append(_with_date_checked(row))
    for identifier, rows in rows_of.items():
        plan.lists[identifier].append(_part(file, rows, sheet.findings))
    if strays:
        yield Outcome(file=file, status=Status.REFUSED, findings=(*strays[:MOST_FINDINGS], *sheet.findings))


def _identifier(row: Row, of_namesakes: set[str], plan: Plan) -> str:
    if row[FACILITY_ID]:
        return given_identifier(row[FACILITY_ID], row.where(FACILITY_ID))
    if not row[CINEMA]:
        raise Refused(error("facility-unidentified", _NO_CINEMA, row.where(CINEMA)))
    if len(of_namesakes) > 1:
        bad = BadCell(
            "is the name of several cinemas in this sheet. Give the Facility ID.", "facility-ambiguous"
        )
        raise Refused(row.fault(CINEMA, bad))
    if of_namesakes:
        return given_identifier(next(iter(of_namesakes)), row.where(CINEMA))
    return plan.identifier_for(row[CINEMA], row.where(CINEMA))


def _with_date_checked(row: Row) -> Row:
    if row[EXPORTED] and read_moment(row[EXPORTED]) is None:
        fault = row.fault(EXPORTED, BadCell("is not as the export wrote it. Clear it, or export again."))
        return replace(row, faults=(*row.faults, fault))
    return row


def _part(file: str, rows: Sequence[Row], findings: Sequence[Finding]) -> Part:
    return Part(
        file=file,
        merge=partial(merge_rows, rows=rows),
        name=next((row[CINEMA] for row in rows if row[CINEMA]), ""),
        exported=min(filter(None, (read_moment(row[EXPORTED]) for row in rows)), default=None),
        findings=tuple(findings),
    )
