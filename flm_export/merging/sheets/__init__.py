"""Sorting a spreadsheet's rows by cinema, and what they make of each. They add and change, and remove nothing."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from devices.pki.serials import serial_key
from flm_export.formats.document import Auditorium, Facility
from flm_export.formats.lists import read_moment
from flm_export.formats.sheets import cells, columns
from flm_export.formats.sheets.cells import BadCell
from flm_export.formats.sheets.columns import CINEMA, EXPORTED, FACILITY_ID, Level
from flm_export.formats.sheets.table import Row, Sheet
from flm_export.formats.st430_16.places import MOST_FINDINGS, quoted
from flm_export.merging.keys import Keys
from flm_export.merging.matching.cinemas import Cinemas, site_id
from flm_export.merging.matching.screens import match_screen, renamed_screens, screens_of
from flm_export.merging.proposals import Doubt, Leftover, Part
from flm_export.merging.records import Merged, with_alternates, with_screens_renamed
from flm_export.merging.sheets.equipment import equipped
from flm_export.merging.sheets.filling import Report, filled
from flm_export.merging.sheets.servers import with_servers_typed
from flm_export.merging.sheets.sites import sites_of
from flmcore.findings import Refused, Severity
from flmcore.names import screen_key

_SEVERAL_SCREENS = re.compile(r"\D{0,12}[0-9]{1,2}(?: ?(?:[-\u2013,&+~]|to|and) ?[0-9]{1,2})+")


def sheet_parts(sheet: Sheet, file: str, cinemas: Cinemas) -> Iterator[Part | Doubt | Leftover]:
    """A part for each cinema. Left over are the rows whose cinema cannot be told."""
    sites, strays = sites_of(sheet.rows, cinemas.organisation)
    for site, found in zip(sites, cinemas.find([site.sketch for site in sites]), strict=True):
        findings = (*found.findings, *sheet.findings)
        if found.question:
            yield Doubt(file, site.sketch.name, found.question, findings)
            continue
        rows = [_with_date_checked(row) for row in site.rows]
        exported = min(filter(None, (read_moment(row[EXPORTED]) for row in rows)), default=None)
        # Release 1.0.0 made a site number the FacilityID, which then needs no alternate.
        numbers = sorted(site.sketch.site_numbers - {site_id(cinemas.organisation, found.identifier)})
        merge = partial(_merge, rows, numbers)
        yield Part(file, found.identifier, merge, findings, site.sketch.name, exported, alias=found.alias)
    if strays:
        yield Leftover(file, (*strays[:MOST_FINDINGS], *sheet.findings))


def _with_date_checked(row: Row) -> Row:
    if row[EXPORTED] and read_moment(row[EXPORTED]) is None:
        fault = row.fault(EXPORTED, BadCell("is not as the export wrote it. Clear it, or export again."))
        return replace(row, faults=(*row.faults, fault))
    return row


def _merge(rows: Sequence[Row], site_numbers: Sequence[str], facility: Facility, _keys: Keys) -> Merged:
    return merge_rows(with_alternates(facility, site_numbers), rows)


def merge_rows(facility: Facility, rows: Sequence[Row]) -> Merged:
    """Raises Refused, with every bad cell."""
    report = Report([fault for row in rows for fault in (*row.faults, *row.notes)])
    # A row with a lost cell cannot be trusted to say which device it is about.
    rows = [row for row in rows if not row.faults]
    facility = _with_cinema_cells(facility, rows, report)

    screens = _screens_of(facility, rows, report)
    facility = _with_new_names(facility, rows, screens, report)
    rows_of: defaultdict[str | None, list[Row]] = defaultdict(list)
    for row, screen in zip(rows, screens, strict=True):
        rows_of[screen].append(row)
    auditoriums = {auditorium.name: auditorium for auditorium in facility.auditoriums}
    for name, its_rows in rows_of.items():
        if name is not None:
            auditoriums[name] = filled(
                auditoriums.get(name, Auditorium(name=name)), Level.SCREEN, its_rows, report
            )
    # A row whose screen was refused would be refused again for having none.
    pairs = zip(rows, screens, strict=True)
    placed = with_servers_typed(
        [(row, screen) for row, screen in pairs if screen is not None or not row[columns.SCREEN]], facility
    )
    facility = equipped(facility, auditoriums, placed, report)
    if rows and not auditoriums:
        message = "The cinema has no screen, and so no FLM. If this row is only a remark, remove it."
        report.warn(rows[0], CINEMA, "facility-without-screen", message)

    if errors := [finding for finding in report.findings if finding.severity is Severity.ERROR]:
        raise Refused(*list(dict.fromkeys(errors))[:MOST_FINDINGS])
    return facility, report.findings[:MOST_FINDINGS]


def _with_cinema_cells(facility: Facility, rows: Sequence[Row], report: Report) -> Facility:
    # A name by which the cinema was found is no new name, however it is spelt.
    saying = [row if row[FACILITY_ID] or row[columns.SITE_NUMBER] else row.without(CINEMA) for row in rows]
    changed = filled(facility, Level.CINEMA, saying, report)
    if all(address.country for address in changed.addresses):
        return changed
    message = (
        "An address needs a country, so this one was not read. "
        'Add a column Country, or a line such as "Country: France" above the header.'
    )
    report.warn(rows[0], columns.COUNTRY, "address-without-country", message)
    return replace(changed, addresses=facility.addresses)


def _with_new_names(
    facility: Facility, rows: Sequence[Row], screens: Sequence[str | None], report: Report
) -> Facility:
    """A screen that the sheet lacks, and whose media block it has in a new one, is that one renamed."""
    listed: defaultdict[str, set[str]] = defaultdict(set)
    for row, screen in zip(rows, screens, strict=True):
        if screen is not None:
            is_block = columns.device_named(row[columns.TYPE]) in (None, "SM", columns.SERVER)
            listed[screen].update(filter(None, [serial_key(row[columns.SERIAL] if is_block else None)]))
    names = renamed_screens(screens_of(facility), listed)
    for old, new in names.items():
        message = f"{quoted(new)} has the media block of {quoted(old)}, and is taken for its new name."
        report.warn(rows[screens.index(new)], columns.SCREEN, "auditorium-renamed", message)
    return with_screens_renamed(facility, names)


def _screens_of(facility: Facility, rows: Sequence[Row], report: Report) -> list[str | None]:
    """The name of each row's auditorium, whether on file or new."""
    names = {auditorium.name for auditorium in facility.auditoriums}
    new_names: dict[str, str] = {}

    def screen_of(row: Row) -> str | None:
        text = row.cells.get(columns.SCREEN, "")
        if text in names and text:
            return text
        if text := cells.key(text.strip()):
            if (found := match_screen(text, names)).is_several:
                raise BadCell("may be any of several screens on file. Spell it as one of them is spelt.")
            if not (found.one or row[EXPORTED]) and _SEVERAL_SCREENS.fullmatch(text):
                raise BadCell(
                    "looks like several screens. Give each a row, or first add a screen of this name."
                )
            # An export spells each screen in one way, so two spellings in it were two screens.
            return found.one or (text if row[EXPORTED] else new_names.setdefault(screen_key(text), text))
        has_details = any(column.level is Level.SCREEN and row[column] for column in row.cells)
        if "" in names and (
            has_details or row[columns.SUITE] not in ("", columns.WHOLE_CINEMA, columns.UNASSIGNED)
        ):
            return ""  # an FLM may leave an auditorium's name empty
        if has_details and columns.SCREEN not in row.titles:
            raise BadCell("names no screen: no column is known as Screen. Name or map one so.")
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
