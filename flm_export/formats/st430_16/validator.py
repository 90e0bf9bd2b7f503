"""Judging an FLM strictly: an error for each breach of the schema or of a "shall", and no repairs."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime
from itertools import chain, islice

from devices.pki.chains import Chain, arrange
from devices.pki.checks import check_chain, check_role, check_validity
from flm_export.formats.schema import schema_errors
from flm_export.formats.st430_16.breaches import explain
from flm_export.formats.st430_16.key_info import decode_certificate
from flm_export.formats.st430_16.layout import MESSAGE
from flm_export.formats.st430_16.places import MOST_FINDINGS, finding_at, quoted, where
from flm_export.formats.st430_16.reader import not_an_flm
from flm_export.formats.st430_16.rows import tag_of
from flm_export.formats.st430_16.spellings import NO_MESSAGE_ID
from flmcore import values
from flmcore.findings import Finding, Refused, Severity, error, warning
from flmcore.values import is_international_phone
from flmcore.xml import DSIG_NAMESPACE, FLM_NAMESPACE, Element, own_text, parse_xml
from flmcore.zones import zone_findings, zone_hint

_PREFIXES = {"": FLM_NAMESPACE, "ds": DSIG_NAMESPACE}
_AUDITORIUMS = "AuditoriumList/Auditorium"
_SUITES = f"{_AUDITORIUMS}/SuiteList/Suite"
_NON_SECURITY_DEVICES = f"{_AUDITORIUMS}/NonSecurityDeviceList/Device"
_CONTACTS = "FacilityInfo/ContactList/Contact"
_MODEMS = "FacilityInfo/Capabilities/*/DeliveryMethod/Modem"
_ENDS_IN_OFFSET = re.compile(r"(?:Z|[+-]\d\d:\d\d)$")
# A hub can do without a whole chain, but §5.9.13 demands one.
_INCOMPLETE = ("chain-incomplete", "chain-unreadable-issuer")


def validate_flm(data: bytes) -> list[Finding]:
    """All that is wrong with the file, in the order of its lines. Never raises."""
    try:
        root, mended = parse_xml(data)
        if root.tag != tag_of(MESSAGE.name):
            return [not_an_flm(root)]
        breaches = schema_errors(root)
    except Refused as refusal:
        return [replace(finding, clause="ST 430-16 §4.3") for finding in refusal.findings]
    findings = [replace(finding, severity=Severity.ERROR, clause="ST 430-16 §4.3") for finding in mended]
    findings += explain(root, breaches)

    # What the schema rejects needs no second complaint.
    rejected = {(finding.where, finding.line) for finding in findings if finding.code != "element-missing"}
    prose = chain(_message(root), _facility(root), _contacts(root), _auditoriums(root), _devices(root))
    errors: list[Finding] = []
    warnings: list[Finding] = []
    for finding in prose:
        if (finding.where, finding.line) not in rejected:
            (errors if finding.severity is Severity.ERROR else warnings).append(finding)
        if len(errors) > MOST_FINDINGS:
            break
    listed = list(islice(chain(findings, errors, warnings), MOST_FINDINGS + 1))
    findings = sorted(listed[:MOST_FINDINGS], key=lambda finding: finding.line or 0)
    if len(listed) > MOST_FINDINGS:
        findings.append(warning("too-many-findings", f"Only {MOST_FINDINGS:,} findings are listed."))
    return findings


def _shall(element: Element, clause: str, code: str, message: str) -> Finding:
    return finding_at(element, Severity.ERROR, code, message, _cited(clause))


def _should(element: Element, clause: str, code: str, message: str) -> Finding:
    return finding_at(element, Severity.WARNING, code, message, _cited(clause))


def _cited(clause: str) -> str:
    return clause if clause.startswith("ST") else f"ST 430-16 §{clause}"


def _all(parent: Element, path: str) -> list[Element]:
    return parent.findall(path, _PREFIXES)


def _values(parent: Element, path: str) -> list[tuple[Element, str]]:
    return [(element, values.collapse(own_text(element))) for element in _all(parent, path)]


def _message(root: Element) -> Iterator[Finding]:
    for element, text in _values(root, "MessageId"):
        if text == NO_MESSAGE_ID:
            yield _shall(element, "5.2.2", "message-id-unknown", "The nil UUID identifies no message.")
    for element, text in _values(root, "IssueDate"):
        if not _ENDS_IN_OFFSET.search(text):
            message = "The time has no offset, so readers must guess its zone. Add one, or Z for UTC."
            yield _should(element, "5.2.3", "issue-date-without-offset", message)


def _facility(root: Element) -> Iterator[Finding]:
    for path, clause in (("FacilityID", "5.3.2"), ("AlternateFacilityIDList/AlternateFacilityID", "5.3.3")):
        for element, text in _values(root, f"FacilityInfo/{path}"):
            if not values.names_something(text):
                message = f"{quoted(text)} names no cinema. Give it an ID that no other has."
                yield _shall(element, clause, "facility-id-invalid", message)
    for info in _all(root, "FacilityInfo")[:1]:
        zones = _values(info, "FacilityTimeZone")
        if not zones:
            message = "There is no FacilityTimeZone, so a KDM's window cannot be set accurately."
            yield _should(info, "5.3.5", "time-zone-missing", message)
        address = [
            next((text for _, text in _values(info, f"AddressList/Physical/{name}")), "")
            for name in ("Country", "Province", "City")
        ]
        for element, text in zones[:1]:
            for doubt in zone_findings(text, *address):
                yield _should(element, "5.3.5", doubt.code, doubt.message)
            if text not in values.time_zones():
                message = f"{quoted(text)} is not an IANA time zone ({zone_hint(text, *address)})."
                yield _shall(element, "5.3.5", "time-zone-unknown", message)
        for element, text in _values(info, "FacilityName"):
            if not text:
                yield _should(element, "5.3.4", "element-empty", "The facility has no name.")
    for modem in _all(root, _MODEMS):
        yield _should(modem, "5.14.3", "modem-deprecated", "Delivery by modem is deprecated.")


def _contacts(root: Element) -> Iterator[Finding]:
    countries = {f"{_CONTACTS}/CountryCode": "5.12.3", "FacilityInfo/AddressList/*/Country": "5.15.8"}
    for path, clause in countries.items():
        for element, text in _values(root, path):
            if text not in values.countries():
                advice = f" Write {code}." if (code := values.country_code(text)) else ""
                message = f"{quoted(text)} is not an ISO 3166 country code.{advice}"
                yield _shall(element, clause, "country-unknown", message)
    phones = {
        f"{_CONTACTS}/Phone1": "5.12.4",
        f"{_CONTACTS}/Phone2": "5.12.5",
        f"{_MODEMS}/PhoneNumber": "5.18",
    }
    for path, clause in phones.items():
        for element, text in _values(root, path):
            if not is_international_phone(text):
                message = f"{quoted(text)} is not in international notation, as +44 20 7946 0000 is."
                yield _shall(element, clause, "phone-not-international", message)


def _auditoriums(root: Element) -> Iterator[Finding]:
    spellings: dict[str, str] = {}
    for element, name in _values(root, f"{_AUDITORIUMS}/AuditoriumNumberOrName"):
        spelling = own_text(element)
        if not name:
            yield _shall(element, "5.5.2", "element-empty", "The auditorium has no number or name.")
        elif spellings.setdefault(name, spelling) != spelling:
            message = "Only white space tells this name from another auditorium's. Give each its own."
            yield _shall(element, "5.5.2", "auditorium-name-repeated", message)
    for suite in _all(root, _SUITES):
        managers = [device for device in _all(suite, "Device") if _is_security_manager(device)]
        if not managers:
            yield _shall(suite, "5.7", "suite-without-sm", "The suite has no SM, and needs exactly one.")
        elif len(managers) > 1:
            message = f"The suite has {len(managers)} SMs, and needs exactly one."
            yield _shall(suite, "5.7", "suite-with-several-sms", message)
        elif not _all(managers[0], "KeyInfoList"):
            message = "The SM has no certificate, so no KDM can be made for it."
            yield _should(managers[0], "5.7", "sm-without-certificate", message)
    for device in filter(_is_security_manager, _all(root, _NON_SECURITY_DEVICES)):
        yield _should(device, "5.8", "sm-outside-suite", "An SM is a security device. Put it in a suite.")


def _standard_types(device: Element) -> list[tuple[Element, str]]:
    """The device's type, if it claims to be from ST 433's table."""
    return [
        (element, text)
        for element, text in _values(device, "DeviceTypeID")
        if values.collapse(element.get("scope", values.DEVICE_TYPE_SCOPE)) == values.DEVICE_TYPE_SCOPE
    ]


def _is_security_manager(device: Element) -> bool:
    return any(text == "SM" for _, text in _standard_types(device))


def _devices(root: Element) -> Iterator[Finding]:
    paths = ("FacilityInfo/DeviceList/Device", f"{_SUITES}/Device", _NON_SECURITY_DEVICES)
    devices = sorted((d for path in paths for d in _all(root, path)), key=lambda d: d.sourceline or 0)
    first_use: dict[str, Element] = {}
    for device in devices:
        for element, text in _standard_types(device):
            if text not in values.DEVICE_TYPES:
                message = f"{quoted(text)} is not one of ST 433's device types. Use one, or give a scope."
                yield _shall(element, "ST 433 §5.11", "device-type-unknown", message)
        for element, text in _values(device, "Manufacturer"):
            if not text:
                yield _should(element, "5.9.5", "element-empty", "The device has no manufacturer.")
        yield from _key_info_layout(device)
        try:
            chains = arrange([_certificates(info) for info in _all(device, "KeyInfoList/ds:KeyInfo")])
        except Refused as refusal:
            chains = []
            yield from (_shall(device, "5.9.13", each.code, each.message) for each in refusal.findings)
        yield from _chains(device, chains)
        for element, text in _values(device, "DeviceIdentifier"):
            yield from _identifier(element, text, chains)
            first = first_use.setdefault(text.lower() if values.is_uuid_urn(text) else text, element)
            if first is not element:
                message = f"The device at line {first.sourceline} has the same identifier. Give each its own."
                yield _shall(element, "5.9.3", "device-identifier-repeated", message)


def _identifier(element: Element, text: str, chains: list[Chain]) -> Iterator[Finding]:
    kind = values.collapse(element.get("idtype", ""))
    keys = {each.leaf.public_key_thumbprint for each in chains if each.leaf}
    if kind == "DeviceUID" and not values.is_uuid_urn(text):
        message = f"The idtype is DeviceUID, but {quoted(text)} is not a urn:uuid."
        yield _shall(element, "ST 433 §5.10.1.1", "device-identifier-invalid", message)
    elif kind == "DeviceUID" and not values.names_something(text):
        yield _shall(element, "5.9.3", "device-identifier-invalid", "The nil UUID identifies no device.")
    elif kind == "CertThumbprint" and not values.is_thumbprint(text):
        message = f"The idtype is CertThumbprint, but {quoted(text)} is not 20 bytes in base64."
        yield _shall(element, "ST 433 §5.10.1.2", "device-identifier-invalid", message)
    elif kind == "CertThumbprint" and keys and text.replace(" ", "") not in keys:
        message = f"This is not the public-key thumbprint of the device's certificate, which is {min(keys)}."
        yield _shall(element, "ST 433 §5.10.1.2", "device-identifier-mismatch", message)


def _key_info_layout(device: Element) -> Iterator[Finding]:
    for key_info in _all(device, "KeyInfoList/ds:KeyInfo"):
        if not any(text for _, text in _values(key_info, "ds:X509Data/ds:X509Certificate")):
            yield _shall(key_info, "5.9.13", "key-info-without-certificate", "This holds no certificate.")
        for data in _all(key_info, "ds:X509Data"):
            if (count := len(_all(data, "ds:X509Certificate"))) > 1:
                message = f"This holds {count} certificates. Give each its own X509Data."
                yield _shall(data, "5.9.13", "certificates-share-x509-data", message)
    # libxml2 passes over letters that base64 does not have.
    for element, text in _values(device, "KeyInfoList/ds:KeyInfo/ds:X509Data/ds:X509Certificate"):
        if not values.conforms(text, "base64Binary"):
            yield _shall(element, "5.9.13", "value-invalid", "This certificate is not base64.")


def _certificates(key_info: Element) -> list[bytes]:
    texts = (text for _, text in _values(key_info, "ds:X509Data/ds:X509Certificate"))
    return [decode_certificate(text) for text in texts if text and values.conforms(text, "base64Binary")]


def _chains(device: Element, chains: list[Chain]) -> Iterator[Finding]:
    findings = []
    for each in chains:
        findings += [
            error(f.code, f.message, clause=_cited("5.9.13")) if f.code in _INCOMPLETE else f
            for f in check_chain(each)
        ]
        # A file does not become invalid as its certificates age.
        findings += map(_as_warning, check_validity(each.certificates, datetime.now(UTC)))
    leaves = [each.leaf for each in chains if each.leaf]
    if leaves and _is_security_manager(device) and not any("SM" in leaf.roles for leaf in leaves):
        findings += map(_as_warning, check_role(leaves[0].roles))
    for finding in dict.fromkeys(findings):
        key_infos = _all(device, "KeyInfoList")[0]
        yield replace(finding, where=where(key_infos), line=key_infos.sourceline)


def _as_warning(finding: Finding) -> Finding:
    return replace(finding, severity=Severity.WARNING)
