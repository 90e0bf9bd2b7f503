"""Distinguished names, read from DER and written as a KDM writes them."""

import re
from functools import lru_cache
from typing import NamedTuple

from devices.pki.der import Element, Tag
from flmcore import limits

KEYWORDS = {
    "2.5.4.3": "CN",
    "2.5.4.5": "serialNumber",
    "2.5.4.6": "C",
    "2.5.4.7": "L",
    "2.5.4.8": "ST",
    "2.5.4.9": "STREET",
    "2.5.4.10": "O",
    "2.5.4.11": "OU",
    "2.5.4.46": "dnQualifier",
    "0.9.2342.19200300.100.1.1": "UID",
    "0.9.2342.19200300.100.1.25": "DC",
    "1.2.840.113549.1.9.1": "emailAddress",
}
PRINTABLE_STRING = re.compile(r"[A-Za-z0-9 '()+,\-./:=?]*")

_ENCODINGS: dict[int, str] = {
    Tag.PRINTABLE_STRING: "latin-1",
    Tag.T61_STRING: "latin-1",
    Tag.IA5_STRING: "latin-1",
    Tag.UTF8_STRING: "utf-8",
    Tag.BMP_STRING: "utf-16-be",
    Tag.UNIVERSAL_STRING: "utf-32-be",
}
_SPECIAL = re.compile(r'[,+"\\<>;]|\A[ #]| \Z')


class Attribute(NamedTuple):
    keyword: str
    value: str
    tag: int
    written: str


class Name(NamedTuple):
    text: str
    attributes: tuple[Attribute, ...]

    def value(self, keyword: str) -> str:
        return next((a.value for a in self.attributes if a.keyword == keyword), "")


@lru_cache(maxsize=256)
def read_name(name: Element) -> Name:
    parts = [[_read_attribute(pair) for pair in part.children(Tag.SET)] for part in name.children()]
    text = ",".join("+".join(attribute.written for attribute in part) for part in reversed(parts))
    if len(text) > limits.KEY_CHARACTERS:
        raise ValueError(f"a name of more than {limits.KEY_CHARACTERS} characters")
    return Name(text, tuple(attribute for part in parts for attribute in part))


def text_of(value: Element) -> str | None:
    """The text of any of ASN.1's strings; None for other types."""
    encoding = _ENCODINGS.get(value.tag)
    return value.contents.decode(encoding, "replace") if encoding else None


# An issuer's leaves share their organisation and unit.
@lru_cache(maxsize=256)
def _read_attribute(pair: Element) -> Attribute:
    kind, value = pair.children()
    oid = kind.oid()
    keyword = KEYWORDS.get(oid, oid)
    text = text_of(value)
    if text is None:
        text = written = f"#{value.encoded.hex()}"
    else:
        written = _SPECIAL.sub(lambda special: "\\" + special[0], text)
    return Attribute(keyword, _storable(text), value.tag, f"{keyword}={_storable(written)}")


def _storable(text: str) -> str:
    """Escape what a database, an XML file or a terminal cannot take."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else "".join(f"\\{byte:02X}" for byte in c.encode()) for c in text)
