"""ST 430-15's SiteList and Error. The older FLM-x list has the same shape in another namespace."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import UTC, datetime

from flm_export.formats.flmx_stand_ins import undressed
from flm_export.formats.xml_kinds import xml_kind
from flmcore import limits, values
from flmcore.findings import Finding, Refused, error
from flmcore.xml import Element, escape, local_name, namespace_of, parse_xml, write_attributes

NAMESPACE = "http://www.smpte-ra.org/ns/430-15/2017/SiteList"
FLMX_NAMESPACE = "http://isdcf.com/2010/04/SiteList"
XLINK_NAMESPACE = "http://www.w3.org/1999/xlink"

_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_CLAUSE = "ST 430-15 §6.1"


@dataclass(frozen=True, slots=True)
class Site:
    identifier: str
    modified: datetime
    href: str


@dataclass(frozen=True)
class SiteList:
    sites: dict[str, Site]  # by FacilityID
    # Facilities that are listed, and so have not vanished, but cannot be fetched.
    unusable: dict[str, Finding]


def write_site_list(
    originator: str, created: datetime, batches: Iterable[Iterable[Site]], namespace: str = NAMESPACE
) -> Iterator[bytes]:
    """A piece for each batch, so that a list of any length can be streamed."""
    yield (
        f'{_DECLARATION}<SiteList xmlns="{namespace}" xmlns:xlink="{XLINK_NAMESPACE}">\n'
        f"  <Originator>{escape(originator)}</Originator>\n"
        "  <SystemName>flmhub</SystemName>\n"
        f"  <DateTimeCreated>{created.isoformat(timespec='seconds')}</DateTimeCreated>\n"
        "  <FacilityList>\n"
    ).encode()
    for batch in batches:
        yield "".join(map(_write_site, batch)).encode()
    yield b"  </FacilityList>\n</SiteList>\n"


def _write_site(site: Site) -> str:
    # FLM-x clients read three decimals or none: they take more for an offset.
    precision = "milliseconds" if site.modified.microsecond else "seconds"
    attributes = {
        "id": site.identifier,
        "modified": site.modified.isoformat(timespec=precision),
        "xlink:href": site.href,
        "xlink:type": "simple",
    }
    return f"    <Facility{write_attributes(attributes.items())}/>\n"


def write_error(token: str, message: str) -> bytes:
    while character := values.forbidden_character(message):
        message = message.replace(character, "\ufffd")
    return (
        f'{_DECLARATION}<Error xmlns="{NAMESPACE}">\n'
        f"  <Token>{token}</Token>\n  <Message>{escape(message)}</Message>\n</Error>\n"
    ).encode()


def read_site_list(data: bytes) -> SiteList:
    """What a list lacks is taken as deleted, so one that leaves doubt about what it holds is refused whole."""
    root, _ = parse_xml(data)
    namespace = namespace_of(root)
    if local_name(root) != "SiteList":
        raise Refused(error("wrong-kind-of-file", f"This is {xml_kind(root)}, not a SiteList."))
    if namespace not in (NAMESPACE, FLMX_NAMESPACE):
        raise _invalid(root, f"The SiteList is in the namespace “{namespace}”, not in {NAMESPACE}.")
    lists = root.findall(f"{{{namespace}}}FacilityList")
    if len(lists) != 1:
        raise _invalid(root, "A SiteList holds exactly one FacilityList.")

    found = SiteList({}, {})
    for element in lists[0]:
        if element.tag != f"{{{namespace}}}Facility" or element.get("id") is None or len(element):
            raise _invalid(element, "A FacilityList holds only empty Facility elements, each with an id.")
        identifier = values.collapse(element.get("id", ""))
        identifier = undressed(identifier) if namespace == FLMX_NAMESPACE else identifier
        if values.names_something(identifier) and (identifier in found.sites or identifier in found.unusable):
            raise _invalid(element, f"The id {identifier} is listed twice.")
        try:
            found.sites[identifier] = _read_site(identifier, element)
        except ValueError as fault:
            place = identifier[: limits.KEY_CHARACTERS]
            found.unusable[identifier] = error(
                "feed-entry-unusable", str(fault), place, line=element.sourceline, clause=_CLAUSE
            )
    return found


def _read_site(identifier: str, element: Element) -> Site:
    if not values.names_something(identifier):
        raise ValueError("This id does not tell one cinema from another. The source must give it a real one.")
    if len(identifier) > limits.KEY_CHARACTERS or not values.conforms(identifier, "anyURI"):
        raise ValueError(f"The id is not a URI of at most {limits.KEY_CHARACTERS} characters.")
    href = values.collapse(element.get(f"{{{XLINK_NAMESPACE}}}href", ""))
    if not href:
        raise ValueError("There is no xlink:href to fetch the FLM from.")
    text = values.collapse(element.get("modified", ""))
    try:
        modified = datetime.fromisoformat(text)
        return Site(identifier, modified.replace(tzinfo=modified.tzinfo or UTC).astimezone(UTC), href)
    except (ValueError, OverflowError):
        raise ValueError(f"modified is “{text[:50]}”, not a time such as 2026-03-05T09:30:00Z.") from None


def _invalid(element: Element, message: str) -> Refused:
    return Refused(error("feed-list-invalid", message, line=element.sourceline, clause=_CLAUSE))
