"""What ST 430-16 accepts as a value. Models and file readers both ask here, so they cannot disagree."""

import difflib
import json
import re
import unicodedata
import uuid
from datetime import datetime, tzinfo
from functools import cache, lru_cache
from importlib.resources import files
from typing import Literal
from zoneinfo import ZoneInfo

from lxml import etree

from flmcore.text import fold

XSDType = Literal["anyURI", "base64Binary", "date", "dateTime", "decimal", "language"]

DEVICE_TYPE_SCOPE = "http://www.smpte-ra.org/schemas/433/2008/dcmlTypes/#device-type-tokens"
# For a type of device that is not in ST 433's table.
FREE_TYPE_SCOPE = "urn:flmhub:extension:1#device-type"
AUDIO_FORMAT_SCOPE = "http://www.smpte-ra.org/ns/430-16/2017/FLM#AudioFormat"
DEVICE_TYPES = frozenset("DEC FMA FMI LD LE MDA MDI MDS NET PLY PR PWR SM SMS SPB TAS TMS".split())  # noqa: SIM905

_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_UUID_URN = re.compile(r"urn:uuid:[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}")
_ATOM = r"[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+"
_LABEL = r"(?!-)[A-Za-z0-9-]++(?<!-)"
_EMAIL = re.compile(rf"{_ATOM}(\.{_ATOM})*@({_LABEL}\.)+{_LABEL}")
_EMPTY_ID = re.compile(r"(urn:([a-z-]+:)?|urn:uuid|https?:)?[:/0 -]*", re.IGNORECASE)
_BASE64_LETTERS = re.compile(r"[A-Za-z0-9+/=\s]*", re.ASCII)
_THUMBPRINT = re.compile(r"[A-Za-z0-9+/]{26}[AEIMQUYcgkosw048]=")
_INTERNATIONAL_NUMBER = re.compile(r"\+[1-9][0-9 ()./~-]{3,30}(?:[A-Za-z#,].*)?")
_DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?")
_NO_SERIAL = re.compile(r"[\W_0x]*|n\W?a|none|null|unknown|tb[acd]")
_WHITE_SPACE = re.compile(r"[ \t\r\n]+")
_DERIVED_IDS = uuid.uuid5(uuid.NAMESPACE_URL, "urn:flmhub:extension:1")
_OTHER_COUNTRY_NAMES = {
    "AE": ("UAE",),
    "CZ": ("Czechia",),
    "GB": ("UK", "Great Britain", "England", "Scotland", "Wales", "Northern Ireland"),
    "KR": ("South Korea", "Republic of Korea"),
    "NL": ("The Netherlands",),
    "RU": ("Russian Federation",),
    "TR": ("Turkey", "Türkiye"),
    "US": ("USA", "United States of America"),
    "VN": ("Viet Nam",),
}


def forbidden_character(text: str) -> str | None:
    """The first character that XML 1.0 cannot carry."""
    match = _NOT_XML.search(text)
    return match[0] if match else None


def collapse(text: str) -> str:
    """A token or URI as XML Schema reads it: runs of white space are one space."""
    return _WHITE_SPACE.sub(" ", text).strip(" ")


def canonical_decimal(text: str) -> str | None:
    """The one spelling that documents use: "+014.50" is "14.5". None for what is no decimal."""
    match = _DECIMAL.fullmatch(text)
    if match is None:
        return None
    sign, whole, fraction = match.groups("")
    number = f"{whole.lstrip('0') or 0}.{fraction.rstrip('0')}".rstrip(".")
    return f"-{number}" if sign == "-" and number != "0" else number


def conforms(text: str, xsd_type: XSDType) -> bool:
    """Whether the validator that checks each FLM takes this for the given built-in type."""
    # Dates and scopes repeat from device to device, but long values must not stay in memory.
    return (_conforms_cached if len(text) < 200 else _conforms)(text, xsd_type)


def _conforms(text: str, xsd_type: XSDType) -> bool:
    # libxml2 passes over letters that base64 does not have; other validators do not.
    if forbidden_character(text) or (xsd_type == "base64Binary" and not _BASE64_LETTERS.fullmatch(text)):
        return False
    element = etree.Element("value")
    element.text = text
    return _schema_of(xsd_type).validate(element)


_conforms_cached = lru_cache(maxsize=1024)(_conforms)


@cache
def _schema_of(xsd_type: XSDType) -> etree.XMLSchema:
    source = (
        f'<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="value" type="{xsd_type}"/></schema>'
    )
    return etree.XMLSchema(etree.fromstring(source))


def is_uuid_urn(text: str) -> bool:
    return _UUID_URN.fullmatch(text) is not None


def is_thumbprint(text: str) -> bool:
    """Whether this is 20 bytes in base64, as both kinds of thumbprint are."""
    return _THUMBPRINT.fullmatch(text.replace(" ", "")) is not None


def derived_urn(*facts: str | None) -> str:
    """An ID for what came without one. The same facts give the same ID, whatever their case and spacing."""
    # macOS writes accents apart from their letters, and word processors put in no-break spaces.
    plain = [collapse(unicodedata.normalize("NFKC", fact or "")).casefold() for fact in facts]
    return uuid.uuid5(_DERIVED_IDS, json.dumps(plain)).urn


def is_email_address(text: str) -> bool:
    return _EMAIL.fullmatch(text) is not None


def is_international_phone(text: str) -> bool:
    """ITU-T E.123, as far as a pattern can tell."""
    return _INTERNATIONAL_NUMBER.fullmatch(text) is not None


def is_placeholder_serial(folded: str) -> bool:
    """Whether this is what people type for a serial that they do not know."""
    return _NO_SERIAL.fullmatch(folded) is not None


def names_something(uri: str) -> bool:
    """False for an ID such as "urn:" or the nil UUID, which any number of cinemas may send."""
    return _EMPTY_ID.fullmatch(uri) is None


@cache
def time_zones() -> frozenset[str]:
    """IANA names, from the tzdata package so that every machine knows the same ones."""
    return frozenset(files("tzdata").joinpath("zones").read_text().split()) - {"Factory"}


@cache
def zone_of(name: str | None, utc_offset: str | None = None) -> tzinfo | None:
    """A facility's clock: its time zone, or failing that its fixed offset."""
    if name and name in time_zones():
        return ZoneInfo(name)
    # Programs write 0 where nobody has set the offset, and 1.0.0 stored that.
    if not utc_offset or utc_offset[1:] == "00:00":
        return None
    return datetime.strptime(utc_offset, "%z").tzinfo


def time_zone_named(text: str) -> str | None:
    """The IANA name, from one in any case or with spaces."""
    return _zones_by_spelling().get(text.lower().replace(" ", "_"))


@cache
def _zones_by_spelling() -> dict[str, str]:
    return {zone.lower(): zone for zone in time_zones()}


def nearest_time_zones(name: str) -> list[str]:
    """By spelling, and only places: GMT+1 looks like Etc/GMT+1, which is two hours from it."""
    by_spelling = {zone.lower(): zone for zone in time_zones() if "/" in zone and not zone.startswith("Etc/")}
    wanted = name.strip().lower().replace(" ", "_")
    city = wanted.rpartition("/")[2]
    near = sorted(zone for zone in by_spelling if zone.rpartition("/")[2] == city)
    near += difflib.get_close_matches(wanted[:100], by_spelling, cutoff=0.7)
    return [by_spelling[zone] for zone in dict.fromkeys(near)][:3]


@cache
def countries() -> dict[str, str]:
    """ISO 3166-1 codes and English names. Kosovo has cinemas and only the user-assigned code XK."""
    table = files("tzdata").joinpath("zoneinfo/iso3166.tab").read_text(encoding="utf-8")
    rows = (line.split("\t") for line in table.splitlines() if not line.startswith("#"))
    return dict(rows) | {"GB": "United Kingdom", "XK": "Kosovo"}


def country_code(text: str) -> str | None:
    """The ISO code that a code in any case, or a country's English name, stands for."""
    return _codes_by_spelling().get(_country_spelling(text))


@cache
def _codes_by_spelling() -> dict[str, str]:
    return {
        _country_spelling(spelling): code
        for code, name in countries().items()
        for spelling in (code, name, *_OTHER_COUNTRY_NAMES.get(code, ()))
    }


def _country_spelling(text: str) -> str:
    return collapse(fold(text).replace("&", "and").replace(".", ""))
