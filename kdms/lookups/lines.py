"""A booking list, pasted or uploaded, as lines."""

import csv
import io
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from django.utils.translation import gettext as _

from flm_export.formats.file_kinds import SHEET_READERS, Kind, kind_of
from flm_export.formats.sheets import columns
from flm_export.formats.sheets.headers import LINES_TO_HEADER, is_header
from flm_export.formats.sheets.table import NotUnderstood, Row, Sheet
from flm_export.formats.sheets.titles import Titles
from flmcore.findings import Finding, Refused, error
from flmcore.text import decode_plain, opening_text, printable

MOST_LINES = 10_000
LONGEST = 500

_OWN_TITLES = dict.fromkeys(("Code", "Our code", "Own code", "Our ID", "Ref"), columns.SITE_NUMBER.title)
_MOST_FAULTS = 20
_SEPARATORS = "\t;|\N{FULLWIDTH SEMICOLON},\N{FULLWIDTH COMMA}"


@dataclass(frozen=True)
class Line:
    cinema: str = ""
    city: str = ""
    screen: str = ""
    code: str = ""  # the distributor's own for the cinema, or one of the cinema's IDs

    @property
    def cells(self) -> tuple[str, ...]:
        return self.cinema, self.city, self.screen, self.code

    def __str__(self) -> str:
        return ", ".join(filter(None, self.cells))


def read_list(data: bytes) -> tuple[list[Line], list[Finding]]:
    """With what was assumed or passed over. Raises Refused, so that no list is booked in part."""
    kind = kind_of(data, _OWN_TITLES)
    if kind is Kind.OTHER or (kind is Kind.CSV and not _has_header(opening_text(data))):
        text, findings = decode_plain(data)
        lines = _in_order(text)
    elif kind in SHEET_READERS:
        sheet = _sheet(kind, data)
        _refuse([fault for row in sheet.rows for fault in row.faults])
        # What an inventory passes over as a remark may be a cinema with one screen, or a screen with a name.
        lines = [
            *map(_line, sheet.rows),
            *(Line(*(c[:LONGEST] for c in _line(row).cells)) for row in sheet.remarks),
        ]
        kept = {row.where() for row in sheet.remarks}
        findings = [each for each in sheet.findings if each.code != "row-ignored" or each.where not in kept]
    else:
        message = _("This is no booking list. Send a spreadsheet with Cinema, City, Screen and Site code.")
        raise Refused(error("wrong-kind-of-file", message))
    if not lines:
        raise Refused(error("file-empty", _("The list has no lines.")))
    if len(lines) > MOST_LINES:
        raise Refused(error("sheet-too-large", _("A list has at most %d lines. Split it.") % MOST_LINES))
    too_long = (line for line in lines if max(map(len, line.cells)) > LONGEST)
    _refuse([error("cell-invalid", _("A cell is too long for a name."), str(line)[:40]) for line in too_long])
    return lines, findings


def _has_header(text: str) -> bool:
    """Stricter than for an inventory, since a list may have none, and a cinema may be called Kino."""
    titles = Titles(_OWN_TITLES)
    top = [line.split(_separator(text)) for line in text.splitlines()[:LINES_TO_HEADER]]
    return "\ufffd" in text or all(map(titles, top[0])) or any(is_header(line, titles) for line in top)


def _separator(text: str) -> str:
    """The one in most lines. A comma yields, since names and places have those of their own."""
    lines = text.splitlines()
    return max(_SEPARATORS, key=lambda mark: sum(mark in line for line in lines))


def _in_order(text: str) -> list[Line]:
    """Without a header, the cells are cinema, city, screen and code."""
    reader = csv.reader(
        io.StringIO(text, newline=""), delimiter=_separator(text), skipinitialspace=True, strict=True
    )
    lines, faults = [], []
    try:
        for record in islice((each for each in reader if "".join(each).strip()), MOST_LINES + 1):
            cells = [printable(" ".join(cell.split())) for cell in record]
            if any(cells[4:]):
                message = _(
                    "This has more than cinema, city, screen and code. Name the columns in a first row."
                )
                faults.append(error("cell-invalid", message, f"Row {reader.line_num}"))
            lines.append(Line(*cells[:4]))
    except csv.Error:
        message = _("The row cannot be split into cells. Look for a quotation mark that has no partner.")
        faults.append(error("sheet-malformed", message, f"Row {reader.line_num}"))
    _refuse(faults)
    return lines


def _sheet(kind: Kind, data: bytes) -> Sheet:
    try:
        return SHEET_READERS[kind](data, _OWN_TITLES)
    except NotUnderstood as refusal:
        # A booking list may have codes and no names, which an inventory may not.
        headings = (heading for header in refusal.headers for heading in header.headings)
        codes = [each.title for each in headings if each.read_as == columns.SITE_NUMBER.title]
        if not codes:
            raise
        return SHEET_READERS[kind](data, dict.fromkeys(codes, columns.FACILITY_ID.title))


def _line(row: Row) -> Line:
    place = (row[columns.CITY], row[columns.PROVINCE], row[columns.COUNTRY])
    city = place[0] and ", ".join(filter(None, place))
    code = row[columns.FACILITY_ID] or row[columns.SITE_NUMBER]
    return Line(row[columns.CINEMA], city, row[columns.SCREEN], code)


def _refuse(faults: Sequence[Finding]) -> None:
    if faults:
        raise Refused(*faults[:_MOST_FAULTS])
