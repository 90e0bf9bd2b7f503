"""Values as people type them into cells. What could mean two things is refused."""

import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from flm_export.formats.sheets import vocabulary
from flmcore import limits, values
from flmcore.text import fold
from flmcore.zones import zone_hint

# Excel holds no more in a cell.
LONGEST = 32_767


class BadCell(Exception):
    """Its text completes a sentence that begins with the cell's value, quoted."""

    def __init__(self, complaint: str, code: str = "cell-invalid") -> None:
        super().__init__(complaint)
        self.code = code


@dataclass(frozen=True)
class Unreadable:
    """A cell of a workbook that has lost its value."""

    message: str


@dataclass(frozen=True)
class Number:
    """A workbook's number whose format adds to it: 100 may be shown as 0100, and 2.1 as 2.10."""

    plain: str
    shown: str


Cell = str | date | Number | Unreadable

# A spreadsheet that expects another separator begins a cell after any of these characters.
_FORMULA = re.compile(r"(?:^|(?<=[;\t\r\n]))(?='*+[=+\-@])|^(?='*+[\t\r])")
_ESCAPED = re.compile(r"(?:^|(?<=[;\t\r\n]))'(?='*+[=+\-@])|^'(?='*+[\t\r])")
_WHOLE = re.compile(
    r"([0-9]{1,19}|[1-9][0-9]{0,2}(?:[ ,.'’][0-9]{3}){1,6})(?:[.,]00?)?(?: ?[^\W\d]{3,12}|席|座|个)?"
)
_LENGTH = re.compile(r"([0-9]{1,19})(?:[.,]([0-9]{1,6}))? ?([^\W\d]*)\.?")
_ROUNDED = re.compile(r"[0-9](?:[.,][0-9]+)?E\+[0-9]+", re.IGNORECASE)
_WITH_POINT = re.compile(r"[0-9]+[.,]00?")
_TIME = re.compile(r"[T ][0-9]{1,2}:[0-9:.]+ ?(?:[ap]m|z|[+-][0-9:]+)?$", re.IGNORECASE)
_DATE_PARTS = re.compile(r"([0-9]+)(?:st|nd|rd|th|er)?|\b(?:de|of)\b|([a-z]+)")
# The first spelling is the one that is written.
_UNITS = {
    "meter": ("m", "meter", "meters", "metre", "metres", "metro", "metros", "metri", "米"),
    "centimeter": ("cm", "centimeter", "centimeters", "centimetre", "centimetres"),
    "foot": ("ft", "foot", "feet"),
    "inch": ("in", "inch", "inches"),
}
_SMALLER_UNITS = {"meter": (100, "centimeter"), "foot": (12, "inch")}


def escape(text: str) -> str:
    """Text that no spreadsheet takes for a formula."""
    return _FORMULA.sub("'", text)


def unescape(text: str) -> str:
    return _ESCAPED.sub("", text)


def same_text(one: str, other: str) -> bool:
    """Whether they differ in no more than a spreadsheet changes by itself."""
    first, second = (re.sub("\r\n?", "\n", text[:LONGEST]).strip() for text in (one, other))
    return first == second


def lost_zeros(cell: str, stored: str | None) -> bool:
    """Whether the cell is what a spreadsheet makes of the stored digits."""
    return cell.isdecimal() and stored is not None and stored.startswith("0") and stored.lstrip("0") == cell


def lost_letters(cell: str, stored: str) -> bool:
    """Whether the cell is what a code page that lacks some of its letters makes of the stored text."""
    pairs = zip(cell, stored, strict=False)
    return len(cell) == len(stored) and all(
        new == old or (new == "?" and not old.isascii()) for new, old in pairs
    )


def code(text: str) -> str:
    """A serial or a postal code: digits that are no number."""
    if _ROUNDED.fullmatch(text):
        raise BadCell("was rounded by the spreadsheet. Format the column as text, and type it again.")
    return key(text)


def without_point(text: str) -> str:
    """Some programs write every number with a decimal: screen 1 is "1.0"."""
    return text.rstrip("0")[:-1] if _WITH_POINT.fullmatch(text) else text


def key(text: str) -> str:
    if len(text) > limits.KEY_CHARACTERS:
        raise BadCell(f"has more than {limits.KEY_CHARACTERS} characters.")
    return text


def boolean(text: str) -> bool:
    if not (vocabulary.means(text, "yes") or vocabulary.means(text, "no")):
        raise BadCell("is neither yes nor no.")
    return vocabulary.means(text, "yes")


def whole_number(text: str) -> int:
    found = _WHOLE.fullmatch(" ".join(text.split()))
    number = int(re.sub(r"\D", "", found[1])) if found else 0
    if not 0 < number <= limits.INTEGER:
        raise BadCell("is not a whole number above 0.")
    return number


def length(text: str, usual_unit: str | None) -> tuple[int, str]:
    """ST 430-16 has whole numbers only, so 12,5 m is 1250 cm."""
    found = _LENGTH.fullmatch(" ".join(fold(text).split()))
    if found is None:
        raise BadCell("is not a length. Write it as 12.5 m or 40 ft.")
    whole, fraction, spelling = found.groups("")
    unit = next((unit for unit in _UNITS if spelling in _UNITS[unit]), None) if spelling else usual_unit
    if unit is None:
        raise BadCell("needs a unit: m, cm, ft or in.")
    if len(fraction) == 3:
        raise BadCell("may have thousands or decimals. Write it as 12.5 m or 1250 cm.")
    amount = Decimal(f"{whole}.{fraction}")
    if amount % 1 and unit in _SMALLER_UNITS:
        factor, unit = _SMALLER_UNITS[unit]
        amount *= factor
    if amount % 1 or not 0 < amount <= limits.INTEGER:
        raise BadCell("is not a whole number of centimetres or inches, above 0.")
    return int(amount), unit


def write_length(amount: int | None, unit: str | None) -> str:
    return f"{amount} {_UNITS[unit][0]}" if amount and unit else ""


def day(text: str, stored: str | None) -> str:
    """A date. One that a spreadsheet has merely respelt is known by the stored one."""
    if values.conforms(text, "date"):
        return text
    readings = set(date_readings(text))
    if stored in readings:
        return stored or ""
    if not readings:
        raise BadCell("is not a date with a year of four digits. Write it as 2025-03-31.")
    if len(readings) > 1:
        raise BadCell(
            f"may be {' or '.join(sorted(readings))}. Write the one that is meant.", "date-ambiguous"
        )
    return readings.pop()


def date_readings(text: str) -> dict[str, str]:
    """Each date that the text may be, with the part that it then begins with: day or month, if that is a number."""
    text = re.sub(
        r"^([0-9]{4})([0-9]{2})([0-9]{2})$", r"\1-\2-\3", _TIME.sub("", " ".join(fold(text).split()))
    )
    parts = list(filter(any, _DATE_PARTS.findall(text)))
    numbers = [number for number, _ in parts if number]
    if len(parts) != 3 or sorted(map(len, numbers))[-1:] != [4]:
        return {}
    if len(numbers) == 3:
        one, two, three = numbers
        either = {(three, one, two): "month", (three, two, one): "day"}
        orders = {(one, two, three): ""} if len(one) == 4 else either
    elif len(numbers) == 2:
        word = next(word for _, word in parts if word)
        dom, year = sorted(numbers, key=len)
        months = (n for name, n in vocabulary.months().items() if len(word) > 2 and name.startswith(word))
        orders = {(year, str(month), dom): "" for month in months}
    else:
        return {}
    spelt = {
        f"{year}-{month:0>2}-{dom:0>2}": first
        for (year, month, dom), first in orders.items()
        if len(year) == 4
    }
    return {each: first for each, first in spelt.items() if values.conforms(each, "date")}


def time_zone(text: str, *address: str | None) -> str:
    zone = values.time_zone_named(text)
    if zone is None:
        raise BadCell(f"is not an IANA time zone ({zone_hint(text, *address)}).", "time-zone-unknown")
    return zone


def country(text: str) -> str:
    if found := vocabulary.country_code(text):
        return found
    raise BadCell("is not a country. Write its ISO 3166 code, such as FR.", "country-unknown")


def email(text: str) -> str:
    if not values.is_email_address(text):
        raise BadCell("is not an e-mail address that an FLM can carry.")
    return text


def emails(text: str) -> list[str]:
    return [email(address) for address in re.split(r"[\s,;]+", text) if address]
