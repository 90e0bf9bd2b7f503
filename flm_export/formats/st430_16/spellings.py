"""Each type of value: the spellings that are read, and the one that is written."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any
from urllib.parse import quote
from uuid import UUID

from flmcore import limits, values
from flmcore.zones import zone_hint

# The schema demands both, so these stand for "not known", and are read as that.
NO_MESSAGE_ID = UUID(int=0).urn
NO_ISSUE_DATE = datetime(1970, 1, 1, tzinfo=UTC)

_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}
_BOOLEAN_WORDS = _BOOLEANS | {"yes": True, "no": False}
_LOOSE_DATE = re.compile(
    r"(\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d))(?:[T ](\d\d?:\d\d[\d:.,]*) ?(?:Z|[+-][\d:]+)?)?",
    re.ASCII | re.IGNORECASE,
)
_DATE_TIME = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?")
_DECIMAL_COMMA = re.compile(r"[+-]?\d+,\d\d?")
_OFFSET = re.compile(r"[+-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00)")
_LOOSE_UUID = re.compile(r"(?:urn:)?(?:uuid:)?\{?([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})\}?")
_DEVICE_TYPE_SCOPES = re.compile(
    r"https?://www\.smpte-ra\.org/schemas/433/2008/dcmlTypes/?#device-?type-?tokens", re.IGNORECASE
)


@dataclass(frozen=True, slots=True)
class Mended:
    """A value that was spelt wrongly but has one clear meaning."""

    value: object
    how: str = ""  # completes a sentence that begins with the text as found
    code: str = "value-mended"
    keep_original: bool = False


class Unusable(Exception):
    """Text that is no value of its type. The reason completes a sentence that begins with the text."""

    def __init__(self, reason: str, code: str = "value-not-carried") -> None:
        super().__init__(reason)
        self.code = code


class PastLimit(Unusable):
    def __init__(self, reason: str) -> None:
        super().__init__(reason, "value-too-large")


@dataclass(frozen=True, slots=True)
class Spelling:
    read: Callable[[str], object]  # takes stripped text; gives the value or a Mended, or raises Unusable
    write: Callable[[Any], str] = str


def _key(text: str) -> str:
    if len(text) > limits.KEY_CHARACTERS:
        raise PastLimit(f"has {len(text):,} characters; the limit is {limits.KEY_CHARACTERS}")
    return text


def _uri(text: str) -> str:
    if not values.conforms(text, "anyURI"):
        raise Unusable("is not a URI")
    return values.collapse(text)


def _scope(text: str) -> str | Mended:
    # A scope only tells vocabularies apart, which it still does when it is escaped.
    return values.collapse(text) if values.conforms(text, "anyURI") else Mended(quote(text, safe=""))


def _device_type_scope(text: str) -> str | Mended | None:
    if text == values.DEVICE_TYPE_SCOPE:
        return None
    if _DEVICE_TYPE_SCOPES.fullmatch(text):
        return Mended(None, "was read as ST 433's table of device types")
    return _scope(text)


def _language(text: str) -> str | Mended:
    tag = text.replace("_", "-")
    if not values.conforms(tag, "language"):
        return Mended("en", 'is no language tag, and was read as "en"', keep_original=bool(text))
    return text if tag == text else Mended(tag)


def _boolean(text: str) -> bool | Mended:
    if text in _BOOLEANS:
        return _BOOLEANS[text]
    if text.lower() in _BOOLEAN_WORDS:
        return Mended(_BOOLEAN_WORDS[text.lower()])
    raise Unusable("is neither true nor false")


def _write_boolean(value: bool) -> str:
    return "true" if value else "false"


def _date(text: str) -> str | Mended:
    if values.conforms(text, "date"):
        return text
    if match := _LOOSE_DATE.fullmatch(text):
        date = f"{match[1]}-{match[2] or match[4]:0>2}-{match[3] or match[5]:0>2}"
        if values.conforms(date, "date"):
            return Mended(date, keep_original=bool((match[6] or "").strip("0:.,")))
    raise Unusable("is not a date written year first, as 2024-12-31")


def _decimal(text: str) -> str | Mended:
    has_comma = _DECIMAL_COMMA.fullmatch(text)
    number = values.canonical_decimal(text.replace(",", ".") if has_comma else text)
    if number is None or not values.conforms(number, "decimal"):
        raise Unusable("is not a number")
    return Mended(number) if has_comma else number


def whole_number(least: int, most: int = limits.INTEGER) -> Spelling:
    def read(text: str) -> int | Mended:
        digits = values.canonical_decimal(text) or ""
        # "1.200" is twelve hundred in half of the world.
        if not digits.isdigit() or len(text.partition(".")[2]) == 3:
            raise Unusable("is not a whole number")
        if len(digits) > len(str(limits.INTEGER)) or int(digits) > limits.INTEGER:
            raise PastLimit(f"is past the limit of {limits.INTEGER:,}")
        number = int(digits)
        if not least <= number <= most:
            raise Unusable(f"is less than {least}" if number < least else f"is more than {most:,}")
        return Mended(number) if "." in text else number

    return Spelling(read)


def one_of(*tokens: str, **other_names: str) -> Spelling:
    def plain(text: str) -> str:
        return re.sub(r"[\s_-]|:1$", "", text).replace(",", ".").lower()

    meanings = {plain(token): token for token in tokens} | other_names

    def read(text: str) -> str | Mended:
        if text in tokens:
            return text
        if plain(text) not in meanings:
            raise Unusable(f"is not one of {', '.join(tokens)}")
        return Mended(meanings[plain(text)])

    return Spelling(read)


def _email(text: str) -> str | Mended:
    address = text.removeprefix("mailto:")
    if not values.is_email_address(address):
        raise Unusable("is not an e-mail address")
    return text if address == text else Mended(address)


def _country(text: str) -> str | Mended:
    code = values.country_code(text)
    if code is None:
        raise Unusable("is not an ISO 3166 country code, such as FR", "country-unknown")
    return text if code == text else Mended(code)


def _time_zone(text: str) -> str | Mended:
    if text in values.time_zones():
        return text
    if zone := values.time_zone_named(text):
        return Mended(zone)
    raise Unusable(f"is not an IANA time zone ({zone_hint(text)})", "time-zone-unknown")


def _utc_offset(text: str) -> str:
    if not _OFFSET.fullmatch(text):
        raise Unusable("is not an offset such as +05:30")
    return text


def _digest(text: str) -> str:
    if not text or not values.conforms(text, "base64Binary"):
        raise Unusable("is not a thumbprint")
    return values.collapse(text)


def uuid_urn(text: str) -> str | None:
    """A UUID in any usual spelling, as a urn:uuid."""
    if values.is_uuid_urn(text):
        return text
    match = _LOOSE_UUID.fullmatch(text.lower())
    return f"urn:uuid:{match[1]}" if match else None


def _message_id(text: str) -> str | Mended:
    urn = uuid_urn(text)
    if urn is None or urn == NO_MESSAGE_ID:
        return Mended(None, "identifies no message, and was left out", "message-id-unknown")
    return text if urn == text else Mended(urn)


def _issue_date(text: str) -> datetime | Mended:
    try:
        moment = datetime.fromisoformat(text.upper().replace("T24:00:00", "T00:00:00"))
        moment += timedelta(days="T24:00:00" in text.upper())
        zoned = moment if moment.tzinfo else moment.replace(tzinfo=UTC)
        known = zoned.astimezone(UTC) != NO_ISSUE_DATE
    except (ValueError, OverflowError):
        known = False
    if not known:
        return Mended(None, "does not tell when the file was issued, and was left out", "issue-date-unknown")
    if moment.tzinfo is None:
        return Mended(zoned, "has no offset, and was read as UTC", "issue-date-without-offset")
    return moment if _DATE_TIME.fullmatch(text) else Mended(moment)


def _write_issue_date(moment: datetime) -> str:
    if moment.tzinfo and not _OFFSET.fullmatch(moment.isoformat()[-6:]):
        moment = moment.astimezone(UTC)
    return moment.isoformat()


TEXT = Spelling(str)
TOKEN = Spelling(values.collapse)
URI = Spelling(_uri)
KEY_TEXT = Spelling(_key)
KEY_TOKEN = Spelling(lambda text: _key(values.collapse(text)))
KEY_URI = Spelling(lambda text: _key(_uri(text)))
SCOPE = Spelling(_scope)
DEVICE_TYPE_SCOPE = Spelling(_device_type_scope)
LANGUAGE = Spelling(_language)
BOOLEAN = Spelling(_boolean, _write_boolean)
TRUE_IF_EMPTY = Spelling(lambda text: _boolean(text) if text else Mended(True), _write_boolean)
DATE = Spelling(_date)
DECIMAL = Spelling(_decimal)
COUNT = whole_number(1)
EMAIL = Spelling(_email)
COUNTRY = Spelling(_country)
TIME_ZONE = Spelling(_time_zone)
UTC_OFFSET = Spelling(_utc_offset)
DIGEST = Spelling(_digest)
MESSAGE_ID = Spelling(_message_id)
ISSUE_DATE = Spelling(_issue_date, _write_issue_date)
LENGTH_UNIT = one_of(
    *("meter", "foot", "inch", "centimeter"),
    **dict.fromkeys(("m", "meters", "metre", "metres"), "meter"),
    **dict.fromkeys(("ft", "feet"), "foot"),
    **dict.fromkeys(("in", "inches"), "inch"),
    **dict.fromkeys(("cm", "centimeters", "centimetre", "centimetres"), "centimeter"),
)
LUMINANCE_UNIT = one_of(
    *("foot-lambert", "candela-per-square-metre"),
    **dict.fromkeys(("fl", "ftl", "footlamberts"), "foot-lambert"),
    **dict.fromkeys(("cd/m2", "nit", "nits", "candelapersquaremeter"), "candela-per-square-metre"),
)
