"""DER, one level at a time.

asn1crypto's typed structures take milliseconds to decode a certificate, so reading uses only its parser.
Everything here raises ValueError for damaged input, and quotes none of it.
"""

from collections.abc import Iterator
from datetime import UTC, datetime
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from asn1crypto import core, parser

# A day inside datetime's range, so that "never expires" can be shown in any time zone.
_EARLIEST = datetime(1, 1, 3, tzinfo=UTC)
_LATEST = datetime(9999, 12, 30, tzinfo=UTC)
_OID_BYTES = 64


class Tag(IntEnum):
    BOOLEAN = 0x01
    INTEGER = 0x02
    BIT_STRING = 0x03
    OCTET_STRING = 0x04
    OID = 0x06
    UTF8_STRING = 0x0C
    PRINTABLE_STRING = 0x13
    T61_STRING = 0x14
    IA5_STRING = 0x16
    UTC_TIME = 0x17
    GENERALIZED_TIME = 0x18
    UNIVERSAL_STRING = 0x1C
    BMP_STRING = 0x1E
    SEQUENCE = 0x30
    SET = 0x31
    IMPLICIT_0 = 0x80
    EXPLICIT_0 = 0xA0
    EXPLICIT_3 = 0xA3


class Element(NamedTuple):
    tag: int
    contents: bytes
    encoded: bytes

    def expect(self, tag: Tag) -> bytes:
        if self.tag != tag:
            raise ValueError(f"expected {tag.name}")
        return self.contents

    def children(self, tag: Tag = Tag.SEQUENCE) -> list["Element"]:
        return list(elements(self.expect(tag)))

    def integer(self) -> int:
        return int.from_bytes(self.expect(Tag.INTEGER), signed=True)

    def bits(self) -> bytes:
        """A bit string without its count of unused bits."""
        return self.expect(Tag.BIT_STRING)[1:]

    def oid(self) -> str:
        if not 0 < len(self.expect(Tag.OID)) <= _OID_BYTES:
            raise ValueError("impossible object identifier")
        return _dotted(self.contents)

    def time(self) -> datetime:
        kind = core.UTCTime if self.tag == Tag.UTC_TIME else core.GeneralizedTime
        try:
            moment = kind.load(self.encoded).native
        except (ValueError, OverflowError):
            moment = None
        if not isinstance(moment, datetime) or moment.tzinfo is None:
            raise ValueError("impossible date")
        return min(max(moment, _EARLIEST), _LATEST).astimezone(UTC)


def first(data: bytes) -> Element:
    """The element at the start of the data, whatever follows it."""
    try:
        _, _, _, header, contents, trailer = parser.parse(data)
    except ValueError:
        raise ValueError("cut short") from None
    return Element(data[0], contents, data[: len(header) + len(contents) + len(trailer)])


def only(data: bytes) -> Element:
    element = first(data)
    if len(element.encoded) != len(data):
        raise ValueError("bytes after the end")
    return element


def elements(data: bytes) -> Iterator[Element]:
    while data:
        element = first(data)
        yield element
        data = data[len(element.encoded) :]


@lru_cache(maxsize=256)
def _dotted(contents: bytes) -> str:
    return str(core.ObjectIdentifier(contents=contents).dotted)
