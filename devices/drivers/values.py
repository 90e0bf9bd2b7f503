"""Values out of devices' replies. Elements go by their local names, at any depth, since firmwares differ."""

from collections.abc import Iterable, Sized
from datetime import UTC, datetime
from uuid import UUID

from devices.drivers.errors import Malformed
from devices.drivers.reading import MOST_KDMS, MOST_VERSIONS
from devices.omb.labels import label
from flmcore.findings import Refused
from flmcore.xml import Element, parse_xml


def parse(data: bytes, what: str) -> Element:
    try:
        return parse_xml(data)[0]
    except Refused as refusal:
        # The parser's words are for a person with a file, and may quote what a login's reply holds.
        causes = {
            "xml-doctype": "has a DOCTYPE",
            "wrong-kind-of-file": "is a web page, or another kind of file",
        }
        raise Malformed(f"{what} {causes.get(refusal.findings[0].code, 'cannot be read as XML')}.") from None


def every(parent: Element, name: str) -> list[Element]:
    return list(parent.iterdescendants(f"{{*}}{name}"))


def raw_text(parent: Element, *names: str) -> str:
    """Of the first of these elements that has any."""
    texts = ((element.text or "").strip() for name in names for element in every(parent, name))
    return next(filter(None, texts), "")


def text(parent: Element, *names: str) -> str:
    return label(raw_text(parent, *names))


def uuid(written: str) -> UUID:
    try:
        return UUID(written.strip().lower())
    except ValueError:
        raise Malformed(f"The device gave {label(written, 60)!r} as a UUID.") from None


def moment(written: str) -> datetime | None:
    """None without an offset, since the device's zone would be a guess."""
    try:
        found = datetime.fromisoformat(written)
        return found.astimezone(UTC) if found.tzinfo else None
    except (ValueError, OverflowError):
        return None


def versions(pairs: Iterable[tuple[str, str]]) -> tuple[tuple[str, str], ...]:
    named = ((label(name), label(version)) for name, version in pairs)
    return tuple(dict.fromkeys(pair for pair in named if all(pair)))[:MOST_VERSIONS]


def require_few_kdms(listed: Sized) -> None:
    if len(listed) > MOST_KDMS:
        raise Malformed(f"The device lists {len(listed):,} KDMs, and the limit is {MOST_KDMS:,}.")
