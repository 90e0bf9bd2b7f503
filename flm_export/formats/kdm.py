"""The public part of a KDM (ST 430-1, or Interop): whom it is for, and when. Its keys are never touched."""

import hashlib
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta

from lxml import etree

from devices.pki.names import recipient_digest
from flm_export.formats import envelope
from flm_export.formats.kdm_signer import check_signer
from flm_export.formats.st430_16.places import quoted
from flm_export.formats.xml_kinds import INTEROP_KDM_NAMESPACE, wrong_kind
from flmcore.files import require_size
from flmcore.findings import Finding, Refused, error, warning
from flmcore.limits import MIB
from flmcore.values import canonical_decimal, collapse, is_uuid_urn
from flmcore.xml import Element, drop_comments, local_name, namespace_of, own_text, parse_xml

# In place of a device list: the thumbprint of nothing, which lets the SM trust whatever is attached.
ASSUME_TRUST = "2jmj7l5rSw0yVb/vlWAYkK/YBwk="
# One with 256 keys has a fifth of this.
KDM_BYTES = MIB

_SERIAL_DIGITS = 400
_THUMBPRINT = re.compile(r"[A-Za-z0-9+/]{27}=")
_ASK_AGAIN = "Ask the distributor for a new KDM."


@dataclass(frozen=True, kw_only=True)
class Kdm:
    digest: str  # the same however the file was saved or mailed
    message_id: str  # both IDs are a urn:uuid in lower case, or empty
    cpl_id: str
    title: str
    issuer: str
    serial_number: str
    subject: str
    recipient: str  # the `recipient_digest` of those three
    not_before: datetime
    not_after: datetime
    device_thumbprints: tuple[str, ...] | None  # None for Interop, and for a list that cannot be used
    findings: tuple[Finding, ...]  # no date or inventory affects these


def read_kdm(data: bytes) -> Kdm:
    """Raises Refused. A broken signature is only a finding, since the rest still tells whom the KDM is for."""
    root, findings = parse_xml(data, keep_comments=True)
    is_interop = namespace_of(root) == INTEROP_KDM_NAMESPACE
    path = "RequiredExtensions"
    if not is_interop or root.find(f"*/{_anywhere(path)}/{{*}}KDMRequiredExtensions") is not None:
        path += "/KDMRequiredExtensions"
    if not envelope.is_envelope(root) or root.find(f"*/{_anywhere(path)}") is None:
        raise wrong_kind(root, "a key delivery message (KDM)")
    require_size(len(data), KDM_BYTES)
    public = envelope.public_part(root)
    digest = hashlib.sha256(etree.tostring(root)).hexdigest()
    signature = _signature(root, is_interop)
    findings += signature.findings
    drop_comments(public)
    body = _one(public, path)
    issuer, serial = _text(_one(body, "Recipient/X509IssuerSerial/X509IssuerName")), _serial(body)
    subject = collapse(body.findtext(_anywhere("Recipient/X509SubjectName"), ""))
    not_before, not_after = (
        _moment(_one(body, f"ContentKeysNotValid{edge}"), findings) for edge in ("Before", "After")
    )
    findings += _lacking_keys(root, body)
    if signature.signer:
        findings += check_signer(signature.signer, not_before, not_after, _issue_date(public))
    return Kdm(
        digest=digest,
        message_id=_id(public, "MessageId", findings),
        cpl_id=_id(body, "CompositionPlaylistId", findings),
        title=collapse(body.findtext("{*}ContentTitleText", "")),
        issuer=issuer,
        serial_number=serial,
        subject=subject,
        recipient=recipient_digest(issuer, serial, subject),
        not_before=not_before,
        not_after=not_after,
        device_thumbprints=None if is_interop else _device_list(body, findings),
        findings=tuple(findings),
    )


def _signature(root: Element, is_interop: bool) -> envelope.Signature:
    try:
        signature = envelope.verify(root)
    except Refused as refusal:
        return envelope.Signature(None, refusal.findings)
    if signature.signer is None:
        message = f"The KDM is not signed, so no server takes it. {_ASK_AGAIN}"
        return replace(signature, findings=(error("signature-missing", message),))
    # Interop knows no other hash than SHA-1.
    kept = (each for each in signature.findings if not (is_interop and each.code == "signature-weak"))
    return replace(signature, findings=tuple(kept))


def _serial(body: Element) -> str:
    element = _one(body, "Recipient/X509IssuerSerial/X509SerialNumber")
    number = canonical_decimal(_text(element))
    if number is None or "." in number or len(number) > _SERIAL_DIGITS:
        raise Refused(_invalid(element, f"{quoted(_text(element))} is not a serial number in decimal."))
    return number


def _id(parent: Element, name: str, findings: list[Finding]) -> str:
    found = [_text(each).lower() for each in parent.findall(_anywhere(name))]
    if len(found) == 1 and is_uuid_urn(found[0]):
        return found[0]
    findings.append(_invalid(parent, f"A KDM has one {name}, which is a urn:uuid, and this has not."))
    return ""


def _device_list(body: Element, findings: list[Finding]) -> tuple[str, ...] | None:
    lists = body.findall(_anywhere("AuthorizedDeviceInfo/DeviceList"))
    entries = [entry for each in lists for entry in each.iterchildren("*")]
    thumbprints = [_text(entry).replace(" ", "") for entry in entries]
    if not lists:
        code, cause = "kdm-device-list-missing", "is missing"
    elif len(lists) > 1:
        code, cause = "kdm-device-list-malformed", "is malformed: it is given twice"
    elif _text(lists[0]) or any(local_name(entry) != "CertificateThumbprint" for entry in entries):
        code, cause = "kdm-device-list-malformed", "is malformed: each entry must be a CertificateThumbprint"
    elif not entries:
        code, cause = "kdm-device-list-empty", "is empty"
    elif bad := [each for each in thumbprints if not _THUMBPRINT.fullmatch(each)]:
        code, cause = "kdm-device-list-malformed", f"is malformed: {quoted(bad[0])} is no thumbprint"
    else:
        return tuple(dict.fromkeys(thumbprints))
    message = f"The device list {cause}. Servers refuse that. Ask for a KDM that lists the devices, or assumes trust."
    findings.append(error(code, message, "DeviceList", line=(*lists, body)[0].sourceline))
    return None


def _lacking_keys(root: Element, body: Element) -> Iterator[Finding]:
    """The keys are only counted."""
    if (key_list := body.find("{*}KeyIdList")) is not None:
        listed = len(key_list.findall(".//{*}KeyId"))
        carried = len(root.findall(_anywhere("AuthenticatedPrivate/EncryptedKey")))
        if not listed:
            yield _invalid(key_list, "The KDM lists no keys.")
        elif carried < listed:
            yield _invalid(key_list, f"The KDM carries {carried} of the {listed} keys that it lists.")


def _issue_date(public: Element) -> datetime | None:
    with suppress(Refused):
        return _moment(_one(public, "IssueDate"), [])
    return None


def _anywhere(path: str) -> str:
    """In any namespace."""
    return "{*}" + path.replace("/", "/{*}")


def _one(parent: Element, path: str) -> Element:
    found = parent.findall(_anywhere(path))
    if len(found) != 1:
        raise Refused(_invalid(parent, f"A KDM has one {path}, and this has {len(found)}."))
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
        return _storable(moment if moment.tzinfo else moment.replace(tzinfo=UTC))
    raise Refused(_invalid(element, f"{quoted(text)} is not a date and time."))


def _storable(moment: datetime) -> datetime:
    """“Never”, written in a zone west of Greenwich, lies beyond the last moment that a database holds."""
    return min(max(moment, datetime.min.replace(tzinfo=UTC)), datetime.max.replace(tzinfo=UTC, microsecond=0))


def _invalid(element: Element, cause: str) -> Finding:
    return error("kdm-invalid", f"{cause} {_ASK_AGAIN}", local_name(element), line=element.sourceline)
