"""Undoing what saving, typing and formulas do to a row's cells. What cannot be undone is left out, and reported."""

import re
from contextlib import suppress
from functools import lru_cache

from flm_export.formats.sheets import cells, columns, vocabulary
from flm_export.formats.sheets.cells import BadCell
from flm_export.formats.sheets.columns import Column
from flm_export.formats.sheets.serial_cells import is_no_serial, plain_serial
from flm_export.formats.sheets.table import Row
from flmcore.values import is_placeholder_serial

# As Excel and LibreOffice show them, in the languages of `words/`.
_ERROR = re.compile(r"#(?:N/?[ADV]|[¡¿]?[A-ZÑÚ/0]{3,10}[!?]|##+)|Err:[0-9]{3}")
_LOST_LETTERS = re.compile(r"\?\?|\?\w|\ufffd|^[0-9]+\?$")
_SCRAMBLED = re.compile("[Â-ï][^\x00-\x7f]")
_UNSEEN = re.compile("[\u00ad\u200b\u200e\u200f\u2060\ufeff]")
_DASHES = re.compile(r"[-\u2010-\u2015_./\\?\uff0d\uff0f]")
_IDENTIFIERS = {columns.FACILITY_ID, columns.DEVICE_ID}
_NUMBERED = {columns.SCREEN, columns.SUITE, columns.SITE_NUMBER, columns.POSTAL_CODE}
# NA is Namibia and Naples, and ND is North Dakota.
_WITH_CODES = {columns.COUNTRY, columns.PROVINCE}
_SAVE_AS_UTF_8 = "has lost letters in saving{}. Save the original as XLSX, or as CSV in UTF-8."


def unscrambled(text: str) -> str:
    """UTF-8 that was once opened as Windows-1252 has Ã© for é."""
    if _SCRAMBLED.search(text):
        with suppress(UnicodeError):
            return text.encode("cp1252").decode()
    return text


def says_nothing(text: str, column: Column) -> bool:
    if column is columns.CINEMA or (column in _WITH_CODES and text.isalpha() and len(text) == 2):
        return False
    return vocabulary.means(text, "unknown") or (
        len(text) < 4 and "??" not in text and not _DASHES.sub("", text)
    )


@lru_cache(maxsize=4096)
def _is_plain(text: str) -> bool:
    """True of most cells, which can then be passed over quickly."""
    is_simple = text.isascii() and text.isalnum() and not is_placeholder_serial(text.lower())
    return is_simple and (
        text.isdecimal() or not (vocabulary.means(text, "unknown") or vocabulary.means(text, "no"))
    )


def repaired(row: Row) -> Row:
    for column, text in row.cells.items():
        if text and not _is_plain(text):
            row = _with_cell_repaired(row, column)
    return _with_zone_checked(row if row[columns.EXPORTED] else _with_site_number(row))


def _with_cell_repaired(row: Row, column: Column) -> Row:
    text, is_export = row[column], bool(row[columns.EXPORTED])
    # Without these, the row would be about another cinema, screen or device.
    is_vital = column in (columns.SCREEN, columns.TYPE, *_IDENTIFIERS) or (
        column is columns.CINEMA and not row[columns.FACILITY_ID]
    )
    if _ERROR.fullmatch(text):
        if is_vital:
            return row.refused(column, BadCell("is a spreadsheet's error. Type the value."))
        return row.noting(column, "value-left-out", "is a spreadsheet's error, and was not read.").without(
            column
        )
    if column is columns.SERIAL:
        return _with_serial_repaired(row)
    if column in _IDENTIFIERS:
        return row
    if _LOST_LETTERS.search(text):
        if is_vital:
            return row.refused(column, BadCell(_SAVE_AS_UTF_8.format(""), "text-damaged"))
        return row.noting(column, "text-damaged", _SAVE_AS_UTF_8.format(", and was not read")).without(column)
    if (mended := unscrambled(text)) != text:
        remark = f'was once opened in the wrong encoding, and was read as "{mended[:80]}".'
        return row.noting(column, "text-damaged", remark).having({column: mended})
    if is_export:
        return row
    mended = "" if says_nothing(text, column) else _UNSEEN.sub("", text)
    if column in _NUMBERED:
        mended = cells.without_point(mended)
    return row if mended == text else row.having({column: mended})


def _with_serial_repaired(row: Row) -> Row:
    text = row[columns.SERIAL]
    serial = plain_serial(text)
    if text and (is_no_serial(serial) or _LOST_LETTERS.search(serial)):
        # An export shows what is on file, and a dash needs no remark.
        if not row[columns.EXPORTED] and ("?" in text or _DASHES.sub("", text)):
            row = row.noting(columns.SERIAL, "value-left-out", "is no serial, and was not read.")
        return row.without(columns.SERIAL)
    return row if serial == text else row.having({columns.SERIAL: serial})


def _with_site_number(row: Row) -> Row:
    """A FacilityID is a URI. 101 is the circuit's own number, and every other circuit has a 101 as well."""
    given = row[columns.FACILITY_ID]
    if not given or ":" in given or not row[columns.CINEMA]:
        return row
    return row.without(columns.FACILITY_ID).having(
        {columns.SITE_NUMBER: row[columns.SITE_NUMBER] or cells.without_point(given)}
    )


def _with_zone_checked(row: Row) -> Row:
    """Here, where the address is at hand to say which zone is meant."""
    if text := row[columns.TIME_ZONE]:
        try:
            country = vocabulary.country_code(row[columns.COUNTRY])
            cells.time_zone(text, country, row[columns.PROVINCE], row[columns.CITY])
        except BadCell as bad:
            return row.refused(columns.TIME_ZONE, bad)
    return row
