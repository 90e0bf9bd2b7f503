"""What ST 430-16 accepts as a value. Models and file readers both ask here, so they cannot disagree."""

import difflib
import re
from functools import cache
from importlib.resources import files
from typing import Literal

from lxml import etree

XSDType = Literal["anyURI", "base64Binary", "date", "decimal", "language"]

DEVICE_TYPE_SCOPE = "http://www.smpte-ra.org/schemas/433/2008/dcmlTypes/#device-type-tokens"
AUDIO_FORMAT_SCOPE = "http://www.smpte-ra.org/ns/430-16/2017/FLM#AudioFormat"

_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_UUID_URN = re.compile(r"urn:uuid:[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}")
_ATOM = r"[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+"
_LABEL = r"(?!-)[A-Za-z0-9-]++(?<!-)"
_EMAIL = re.compile(rf"{_ATOM}(\.{_ATOM})*@({_LABEL}\.)+{_LABEL}")
_EMPTY_ID = re.compile(r"(urn:([a-z-]+:)?|urn:uuid|https?:)?[:/0 -]*", re.IGNORECASE)
_BASE64_LETTERS = re.compile(r"[A-Za-z0-9+/=\s]*", re.ASCII)


def forbidden_character(text: str) -> str | None:
    """The first character that XML 1.0 cannot carry."""
    match = _NOT_XML.search(text)
    return match[0] if match else None


def collapse(text: str) -> str:
    """A token or URI as XML Schema reads it: runs of white space are one space."""
    return re.sub(r"[ \t\r\n]+", " ", text).strip(" ")


def conforms(text: str, xsd_type: XSDType) -> bool:
    """Whether the validator that checks each FLM takes this for the given built-in type."""
    # libxml2 passes over letters that base64 does not have; other validators do not.
    if forbidden_character(text) or (xsd_type == "base64Binary" and not _BASE64_LETTERS.fullmatch(text)):
        return False
    element = etree.Element("value")
    element.text = text
    return _schema_of(xsd_type).validate(element)


@cache
def _schema_of(xsd_type: XSDType) -> etree.XMLSchema:
    source = (
        f'<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="value" type="{xsd_type}"/></schema>'
    )
    return etree.XMLSchema(etree.fromstring(source))


def is_uuid_urn(text: str) -> bool:
    return _UUID_URN.fullmatch(text) is not None


def is_email_address(text: str) -> bool:
    return _EMAIL.fullmatch(text) is not None


def names_something(uri: str) -> bool:
    """False for an ID such as "urn:" or the nil UUID, which any number of cinemas may send."""
    return _EMPTY_ID.fullmatch(uri) is None


@cache
def time_zones() -> frozenset[str]:
    """IANA names, from the tzdata package so that every machine knows the same ones."""
    return frozenset(files("tzdata").joinpath("zones").read_text().split()) - {"Factory"}


def nearest_time_zones(name: str) -> list[str]:
    by_spelling = {zone.lower(): zone for zone in time_zones()}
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
