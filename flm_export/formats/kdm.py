"""The public part of a KDM (ST 430-1, or Interop): whom it is for, and when. Its keys are never touched."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from flm_export.formats import envelope
from flm_export.formats.st430_16.places import quoted
from flm_export.formats.xml_kinds import wrong_kind
from flmcore.findings import Finding, Refused, error, warning
from flmcore.values import canonical_decimal, collapse
from flmcore.xml import Element, drop_comments, local_name, own_text, parse_xml

# In place of a device list: the thumbprint of nothing, which lets the SM trust whatever is attached.
ASSUME_TRUST = "2jmj7l5rSw0yVb/vlWAYkK/YBwk="

_BODY = "{*}RequiredExtensions/{*}KDMRequiredExtensions"
_SERIAL_DIGITS = 400


@dataclass(frozen=True, kw_only=True)
class Kdm:
    title: str
    issuer: str
    serial_number: str
    subject: str
    not_before: datetime
    not_after: datetime
    device_thumbprints: tuple[str, ...]
    findings: tuple[Finding, ...]


def read_kdm(data: bytes) -> Kdm:
    """Raises Refused. A broken signature is only a finding, since the rest still tells whom the KDM is for."""
    root, findings = parse_xml(data, keep_comments=True)
    if not envelope.is_envelope(root) or root.find(f"*/{_BODY}") is None:
        raise wrong_kind(root, "a key delivery message (KDM)")
    public = envelope.public_part(root)
    try:
        findings += envelope.verify(root).findings
    except Refused as refusal:
        findings += refusal.findings
    drop_comments(public)
    body = _one(public, "RequiredExtensions/KDMRequiredExtensions")
    serial = _one(body, "Recipient/X509IssuerSerial/X509SerialNumber")
    number = canonical_decimal(_text(serial))
    if number is None or "." in number or len(number) > _SERIAL_DIGITS:
        raise _invalid(serial, f"{quoted(_text(serial))} is not a serial number in decimal.")
    not_before, not_after = (
        _moment(_one(body, f"ContentKeysNotValid{edge}"), findings) for edge in ("Before", "After")
    )
    thumbprints = body.findall("{*}AuthorizedDeviceInfo/{*}DeviceList/{*}CertificateThumbprint")
    return Kdm(
        title=collapse(body.findtext("{*}ContentTitleText", "")),
        issuer=_text(_one(body, "Recipient/X509IssuerSerial/X509IssuerName")),
        serial_number=number,
        subject=collapse(body.findtext("{*}Recipient/{*}X509SubjectName", "")),
        not_before=not_before,
        not_after=not_after,
        device_thumbprints=tuple(dict.fromkeys(_text(each).replace(" ", "") for each in thumbprints)),
        findings=tuple(findings),
    )


def _one(parent: Element, path: str) -> Element:
    found = parent.findall("{*}" + path.replace("/", "/{*}"))
    if len(found) != 1:
        raise _invalid(parent, f"A KDM has one {path}, and this has {len(found)}.")
    return found[0]


def _text(element: Element) -> str:
    return collapse(own_text(element))


def _moment(element: Element, findings: list[Finding]) -> datetime:
    text = _text(element)
    with suppress(ValueError, OverflowError):
        moment = datetime.fromisoformat(text.replace("T24:00:00", "T00:00:00"))
        moment += timedelta(days="T24:00:00" in text)
        if moment.tzinfo is None:
            message = f"{quoted(text)} has no offset. It was read as UTC, but a server may read it otherwise."
            findings.append(
                warning("kdm-time-without-offset", message, local_name(element), line=element.sourceline)
            )
        return moment if moment.tzinfo else moment.replace(tzinfo=UTC)
    raise _invalid(element, f"{quoted(text)} is not a date and time.")


def _invalid(element: Element, cause: str) -> Refused:
    message = f"{cause} Ask the distributor for a new KDM."
    return Refused(error("kdm-invalid", message, local_name(element), line=element.sourceline))
