"""Sorting a spreadsheet's rows by cinema, and what they make of each. They add and change, and remove nothing."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from flm_export.formats.document import Auditorium, Facility
from flm_export.formats.lists import read_moment
from flm_export.formats.sheets import cells, columns
from flm_export.formats.sheets.cells import BadCell
from flm_export.formats.sheets.columns import CINEMA, EXPORTED, FACILITY_ID, Level
from flm_export.formats.sheets.table import Row, Sheet
from flm_export.formats.st430_16.places import MOST_FINDINGS
from flm_export.merging.matching.places import Cinemas, match_screen, name_key
from flm_export.merging.proposals import Leftover, Part
from flm_export.merging.records import Merged
from flm_export.merging.sheets.equipment import equipped
from flm_export.merging.sheets.filling import Report, filled
from flm_export.merging.sheets.servers import with_servers_typed
from flmcore.findings import Finding, Refused, Severity, error

_NO_CINEMA = "The row names no cinema. Fill in every row, or remove this one."


def sheet_parts(sheet: Sheet, file: str, cinemas: Cinemas) -> Iterator[Part | Leftover]:
    """A part for each cinema. Left over are the rows whose cinema cannot be told."""
    identifiers: defaultdict[str, set[str]] = defaultdict(set)
    for row in sheet.rows:
        if row[CINEMA] and row[FACILITY_ID]:
            identifiers[name_key(row[CINEMA])].add(row[FACILITY_ID])
    rows_of: defaultdict[str, list[Row]] = defaultdict(list)
    strays: list[Finding] = []
    above = None
    for row in sheet.rows:
        try:
            above = _identifier(row, identifiers[name_key(row[CINEMA])], cinemas)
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
        yield _part(file, identifier, rows, sheet.findings)
    if strays:
        yield Leftover(file, (*strays[:MOST_FINDINGS], *sheet.findings))


def _identifier(row: Row, of_namesakes: set[str], cinemas: Cinemas) -> str:
    if row[FACILITY_ID]:
        return cinemas.identifier_for(row[FACILITY_ID], row[CINEMA], row.where(FACILITY_ID))
    if not row[CINEMA]:
        raise Refused(error("facility-unidentified", _NO_CINEMA, row.where(CINEMA)))
    if len(of_namesakes) > 1:
        bad = BadCell(
            "is the name of several cinemas in this sheet. Give the Facility ID.", "facility-ambiguous"
        )
        raise Refused(row.fault(CINEMA, bad))
    return cinemas.identifier_for(next(iter(of_namesakes), None), row[CINEMA], row.where(CINEMA))


def _with_date_checked(row: Row) -> Row:
    if row[EXPORTED] and read_moment(row[EXPORTED]) is None:
        fault = row.fault(EXPORTED, BadCell("is not as the export wrote it. Clear it, or export again."))
        return replace(row, faults=(*row.faults, fault))
    return row


def _part(file: str, identifier: str, rows: Sequence[Row], findings: Sequence[Finding]) -> Part:
    name = next((row[CINEMA] for row in rows if row[CINEMA]), "")
    exported = min(filter(None, (read_moment(row[EXPORTED]) for row in rows)), default=None)
    return Part(
        file, identifier, lambda facility, _keys: merge_rows(facility, rows), findings, name, exported
    )


def merge_rows(facility: Facility, rows: Sequence[Row]) -> Merged:
    """Raises Refused, with every bad cell."""
    report = Report([fault for row in rows for fault in (*row.faults, *row.notes)])
    # A row with a lost cell cannot be trusted to say which device it is about.
    rows = [row for row in rows if not row.faults]
    facility = _with_cinema_cells(facility, rows, report)

    screens = _screens_of(facility, rows, report)
    rows_of: defaultdict[str | None, list[Row]] = defaultdict(list)
    for row, screen in zip(rows, screens, strict=True):
        rows_of[screen].append(row)
    auditoriums = {auditorium.name: auditorium for auditorium in facility.auditoriums}
    for name, its_rows in rows_of.items():
        if name is not None:
            auditoriums[name] = filled(
                auditoriums.get(name, Auditorium(name=name)), Level.SCREEN, its_rows, report
            )
    placed = with_servers_typed(list(zip(rows, screens, strict=True)), facility)
    facility = equipped(facility, auditoriums, placed, report)
    if rows and not auditoriums:
        message = "The cinema has no screen, and so no FLM. If this row is only a remark, remove it."
        report.warn(rows[0], CINEMA, "facility-without-screen", message)

    if errors := [finding for finding in report.findings if finding.severity is Severity.ERROR]:
        raise Refused(*list(dict.fromkeys(errors))[:MOST_FINDINGS])
    return facility, report.findings[:MOST_FINDINGS]


def _with_cinema_cells(facility: Facility, rows: Sequence[Row], report: Report) -> Facility:
    # A name by which the cinema was found is no new name, however it is spelt.
    saying = [row if row[FACILITY_ID] else row.without(CINEMA) for row in rows]
    changed = filled(facility, Level.CINEMA, saying, report)
    if all(address.country for address in changed.addresses):
        return changed
    message = "An address needs a country, so this one was not read. Give the country."
    report.warn(rows[0], columns.COUNTRY, "address-without-country", message)
    return replace(changed, addresses=facility.addresses)


def _screens_of(facility: Facility, rows: Sequence[Row], report: Report) -> list[str | None]:
    """The name of each row's auditorium, whether on file or new."""
    names = {auditorium.name for auditorium in facility.auditoriums}
    new_names: dict[str, str] = {}

    def screen_of(row: Row) -> str | None:
        text = row.cells.get(columns.SCREEN, "")
        if text in names and text:
            return text
        if text := cells.key(text.strip()):
            return match_screen(text, names).one or new_names.setdefault(name_key(text), text)
        has_details = any(column.level is Level.SCREEN and row[column] for column in row.cells)
        if "" in names and (
            has_details or row[columns.SUITE] not in ("", columns.WHOLE_CINEMA, columns.UNASSIGNED)
        ):
            return ""  # an FLM may leave an auditorium's name empty
        if has_details:
            raise BadCell("names no screen, yet the row describes one.")
        return None

    screens: list[str | None] = []
    for row in rows:
        try:
            screens.append(screen_of(row))
        except BadCell as bad:
            report.findings.append(row.fault(columns.SCREEN, bad))
            screens.append(None)
    return screens
