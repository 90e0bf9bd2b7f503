"""Reading `cinemas.xml`, and the `config.xml` in which cinemas stood before DCP-o-matic 2.6.23."""

import re
from dataclasses import replace

from flm_export.formats.dcpomatic.records import Cinema, Screen, offset_minutes, split_addresses
from flmcore.findings import Finding, Refused
from flmcore.xml import Element, own_text, parse_xml

# The roots of the files in its preferences. The last has no cinemas.
_ROOT = re.compile(
    r"(?:[\s\ufeff]+|<\?.*?\?>|<!--.*?-->)*+<(?:Cinemas|Config|DKDMRecipients)[\s/>]", re.DOTALL
)


def is_dcpomatic_xml(opening: str) -> bool:
    return _ROOT.match(opening) is not None


def read_xml_list(data: bytes) -> tuple[list[Cinema], list[Finding]]:
    """Raises Refused."""
    try:
        root, findings = parse_xml(data)
    except Refused as refusal:
        raise Refused(*map(_without_quotation, refusal.findings)) from None
    return [_cinema(element) for element in root.iterfind("Cinema")], findings


def _without_quotation(finding: Finding) -> Finding:
    """The parser quotes the text at a fault, and that may be a private key or a password."""
    if finding.code != "xml-malformed":
        return finding
    return replace(finding, message="This is not well-formed XML. Copy the file again.")


def _cinema(element: Element) -> Cinema:
    whole_hours = _text(element, "UTCOffset")
    parts = (_text(element, "UTCOffsetHour"), _text(element, "UTCOffsetMinute"))
    return Cinema(
        name=_text(element, "Name"),
        emails=split_addresses(" ".join(_texts(element, "Email"))),
        notes=_text(element, "Notes"),
        utc_offset=offset_minutes(whole_hours, "") if whole_hours else offset_minutes(*parts),
        screens=tuple(
            Screen(
                name=_text(screen, "Name"),
                notes=_text(screen, "Notes"),
                recipient=_text(screen, "Recipient") or _text(screen, "Certificate"),
                trusted_devices=_texts(screen, "TrustedDevice"),
            )
            for screen in element.iterfind("Screen")
        ),
    )


def _texts(parent: Element, name: str) -> tuple[str, ...]:
    return tuple(filter(None, (own_text(child).strip() for child in parent.iterfind(name))))


def _text(parent: Element, name: str) -> str:
    return next(iter(_texts(parent, name)), "")
