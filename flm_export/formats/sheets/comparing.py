"""What a cell means that only other cells can tell. An export's rows are exact, and are left as they are."""

import re
from collections.abc import Iterable, Iterator, Sequence

from flm_export.formats.sheets import cells, columns, vocabulary
from flm_export.formats.sheets.table import Row
from flmcore.zones import is_region

_PLACE_NAMES = [columns.BY_TITLE[title] for title in ("Circuit", "Street", "City", "Province")]
_FIVE_DIGIT_CODES = {"DE", "ES", "FI", "FR", "IT", "KR", "MX", "MY", "PR", "TR", "US"}
_ZIP_CODE = re.compile(r"[0-9]{4,5}(?:-[0-9]{4})?")
_POSTAL_CODES = {
    "BR": re.compile(r"[0-9]{5}-[0-9]{3}"),
    "CA": re.compile(r"[A-Z][0-9][A-Z] ?[0-9][A-Z][0-9]"),
    "GB": re.compile(r"(?!GX|GY|IM|JE)[A-Z]{1,2}[0-9][0-9A-Z]? ?[0-9][A-Z]{2}"),
    "JP": re.compile(r"〒?[0-9]{3}-[0-9]{4}"),
}


def compared(rows: Sequence[Row]) -> list[Row]:
    typed = [row for row in rows if not row[columns.EXPORTED]]
    mended = _with_one_spelling(_with_postal_codes_read(list(_with_dates_read(typed))))
    return [row if row[columns.EXPORTED] else next(mended) for row in rows]


def _with_dates_read(rows: Sequence[Row]) -> Iterator[Row]:
    """31/03/2024 shows that 01/02/2024 is in February, as long as no 03/31/2024 shows otherwise."""
    readings = {text: cells.date_readings(text) for text in {row[columns.INSTALLED] for row in rows}}
    certain = (next(iter(each.items())) for each in readings.values() if len(each) == 1)
    orders = {first for day, first in certain if first and day[5:7] != day[8:]}
    for row in rows:
        either = readings[row[columns.INSTALLED]]
        days = [day for day, first in either.items() if len(either) == 2 and orders == {first}]
        yield row.having({columns.INSTALLED: days[0]}) if days else row


def _with_postal_codes_read(rows: Sequence[Row]) -> Iterator[Row]:
    countries = {_cinema(row): row[columns.COUNTRY] for row in rows if row[columns.COUNTRY]}
    for row in rows:
        code, country = row[columns.POSTAL_CODE], row[columns.COUNTRY] or countries.get(_cinema(row), "")
        if code and not country and (country := _country_of(row)):
            countries[_cinema(row)] = country
            remark = f"is a postal code of {country}, which was taken for the country."
            row = row.noting(columns.POSTAL_CODE, "country-assumed", remark)
            row = row.having({columns.COUNTRY: country})
        if code.isdecimal() and len(code) in (3, 4) and vocabulary.country_code(country) in _FIVE_DIGIT_CODES:
            remark = f"has lost its leading zero, and was read as {code.zfill(5)}."
            row = row.noting(columns.POSTAL_CODE, "leading-zeros-restored", remark)
            row = row.having({columns.POSTAL_CODE: code.zfill(5)})
        yield row


def _country_of(row: Row) -> str:
    """A national circuit's sheet has no column for it. Only these codes have a form that no other country's has."""
    code = row[columns.POSTAL_CODE]
    if "zip" in row.titles[columns.POSTAL_CODE].lower() and _ZIP_CODE.fullmatch(code):
        return "US" if is_region("US", row[columns.PROVINCE]) else ""
    return next((country for country, form in _POSTAL_CODES.items() if form.fullmatch(code)), "")


def _with_one_spelling(rows: Iterable[Row]) -> Iterator[Row]:
    """Rows of one cinema that say Lyon and LYON do not disagree."""
    first: dict[object, str] = {}
    for row in rows:
        given = {column: row[column] for column in _PLACE_NAMES if row[column]}
        spelt = {
            c: first.setdefault((_cinema(row), c, vocabulary.key(text)), text) for c, text in given.items()
        }
        yield row if spelt == given else row.having(spelt)


def _cinema(row: Row) -> tuple[str, str]:
    return row[columns.CINEMA], row[columns.FACILITY_ID]
