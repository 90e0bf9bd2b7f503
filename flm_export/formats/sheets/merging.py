"""What the rows of one cinema make of it. They add and change, and remove nothing."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from flm_export.formats.document import Auditorium, Facility
from flm_export.formats.lists import auditorium_named, name_key
from flm_export.formats.sheets import cells, columns
from flm_export.formats.sheets.cells import BadCell
from flm_export.formats.sheets.columns import Level
from flm_export.formats.sheets.equipment import equipped
from flm_export.formats.sheets.filling import Report, filled
from flm_export.formats.sheets.table import Row
from flm_export.formats.st430_16.places import MOST_FINDINGS
from flmcore.findings import Finding, Refused, Severity


def merge_rows(facility: Facility, rows: Sequence[Row]) -> tuple[Facility, list[Finding]]:
    """Raises Refused, with every bad cell."""
    report = Report([fault for row in rows for fault in row.faults])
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
    facility = equipped(facility, auditoriums, list(zip(rows, screens, strict=True)), report)
    if rows and not auditoriums:
        message = "The cinema has no screen, and so no FLM. If this row is only a remark, remove it."
        report.warn(rows[0], columns.CINEMA, "facility-without-screen", message)

    if errors := [finding for finding in report.findings if finding.severity is Severity.ERROR]:
        raise Refused(*list(dict.fromkeys(errors))[:MOST_FINDINGS])
    return facility, report.findings[:MOST_FINDINGS]


def _with_cinema_cells(facility: Facility, rows: Sequence[Row], report: Report) -> Facility:
    # A name by which the cinema was found is no new name, however it is spelt.
    saying = [row if row[columns.FACILITY_ID] else row.without(columns.CINEMA) for row in rows]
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
            return auditorium_named(text, names) or new_names.setdefault(name_key(text), text)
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
