"""Writing a signed ST 430-7 message. The same content gives the same bytes, and no other has its MessageId."""

import copy
import hashlib
import re
import uuid
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime

from lxml import etree

from devices.pki.chains import Chain, arrange, pick_recipient
from devices.pki.issuing import Identity
from flm_export.formats import envelope
from flm_export.formats.document import Device, Facility
from flm_export.formats.schema import DCML_2008_NAMESPACE, ETM_NAMESPACE, ST430_7_NAMESPACE, envelope_errors
from flm_export.formats.st430_7.contacts import split_phones
from flm_export.formats.st430_7.offsets import hours_and_minutes, offsets_of
from flmcore.findings import Refused, error
from flmcore.text import printable
from flmcore.values import collapse, conforms, forbidden_character
from flmcore.xml import DSIG_NAMESPACE, Element, local_name, own_text, parse_fragments

_OF_SUMMER = ("DSTOffset", "DSTStart", "DSTEnd")

_PREFIXES = {
    "etm": ETM_NAMESPACE,
    "flm": ST430_7_NAMESPACE,
    "dcml": DCML_2008_NAMESPACE,
    "ds": DSIG_NAMESPACE,
}


@dataclass(frozen=True, kw_only=True)
class Contents:
    """What a message is to hold."""

    auditoriums: Collection[str] = ()  # none stands for the whole facility
    annotation: str = ""
    certificates_only: bool = False


def write_st430_7(
    facility: Facility, contents: Contents, identity: Identity, *, issued: datetime, now: datetime
) -> bytes:
    """Raises Refused. `now` decides the next daylight saving, and which of a device's leaves is valid."""
    is_partial = _is_partial(facility, contents)
    root = etree.Element(f"{{{ETM_NAMESPACE}}}DCinemaSecurityMessage", nsmap=_PREFIXES)
    public, _ = (_add(root, f"etm:{name}", Id=f"ID_{name}") for name in envelope.PARTS)
    message_id = _add(public, "etm:MessageId")
    _add(public, "etm:MessageType", ST430_7_NAMESPACE)
    if annotation := contents.annotation.strip():
        _add(public, "etm:AnnotationText", annotation)
    elif facility.annotation:
        _add(public, "etm:AnnotationText", facility.annotation, language=facility.annotation_language)
    _add(public, "etm:IssueDate", issued.isoformat())
    envelope.add_issuer_and_serial(_add(public, "etm:Signer"), identity.chain.links[0])
    body = _add(_add(public, "etm:RequiredExtensions"), "flm:FLMRequiredExtensions")
    _add(public, "etm:NonCriticalExtensions")
    _add(body, "flm:FLMPartial", str(is_partial).lower())
    _facility(_add(body, "flm:FacilityInfo"), facility, now)

    listed = _add(body, "flm:SecurityDeviceList")
    for place, device in facility.placed_devices():
        is_wanted = place.auditorium in contents.auditoriums if is_partial else not place.unassigned
        if is_wanted and (chain := listed_chain(device, now)):
            _device(listed, device, chain, contents)
    if not len(listed):
        message = (
            "ST 430-7 lists certificates, and no device in service has one. Upload one, or use ST 430-16."
        )
        raise Refused(error("no-security-device", message, clause="ST 430-7 §6.2.3"))

    etree.indent(root)
    digest = hashlib.sha256(etree.tostring(root) + b"".join(identity.chain.ders)).hexdigest()
    message_id.text = uuid.uuid5(uuid.NAMESPACE_URL, f"{ST430_7_NAMESPACE}#{digest}").urn
    envelope.sign(root, identity)
    if faults := envelope_errors(root):
        raise Refused(*(error("schema-breach", fault) for fault in faults))
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + etree.tostring(root, encoding="utf-8") + b"\n"


def listed_chain(device: Device, now: datetime) -> Chain | None:
    """The one chain that stands for a device. None for a device that the format has no way to list."""
    chains = arrange([key.certificates for key in device.key_infos]) if device.is_active else []
    leaves = {
        chain.leaf.certificate_thumbprint: chain for chain in chains if chain.leaf and not chain.leaf.is_ca
    }
    return leaves.get(device.chosen_recipient or "") or pick_recipient(leaves.values(), now)


def _is_partial(facility: Facility, contents: Contents) -> bool:
    names, chosen = {auditorium.name for auditorium in facility.auditoriums}, set(contents.auditoriums)
    if unknown := sorted(chosen - names):
        message = f"There is no auditorium {', '.join(unknown)}. Choose from {', '.join(sorted(names))}."
        raise Refused(error("auditorium-unknown", printable(message)))
    if character := forbidden_character(contents.annotation):
        message = f"XML cannot carry the character U+{ord(character):04X}. Remove it."
        raise Refused(error("character-forbidden", message, "Annotation"))
    is_partial = bool(chosen) and chosen != names
    if is_partial and not contents.annotation.strip():
        message = "A partial FLM must state its purpose. Give an annotation."
        raise Refused(error("annotation-missing", message, clause="ST 430-7 §6.2.1"))
    return is_partial


def _facility(info: Element, facility: Facility, now: datetime) -> None:
    _add(info, "flm:FacilityID", facility.identifier)
    _add_kept(info, "flm:AnnotationText", facility.legacy_fields)
    _add(info, "flm:FacilityName", facility.name, language=facility.name_language)
    if facility.time_zone:
        standard, summer = offsets_of(facility.time_zone, now)
        _add(offset := _add(info, "flm:UTCOffset"), "flm:Offset", hours_and_minutes(standard))
        if summer:
            _add_exception(
                offset, hours_and_minutes(summer.offset), summer.start.isoformat(), summer.end.isoformat()
            )
    elif facility.utc_offset:
        _add(offset := _add(info, "flm:UTCOffset"), "flm:Offset", facility.utc_offset.removeprefix("+"))
        _add_kept_exception(offset, facility.legacy_fields)
    for contact in facility.contacts[:1]:
        element = _add(info, "flm:ContactInfo")
        _add(element, "flm:Name", contact.name, language=contact.name_language)
        for name, text in zip(("CountryCode", "Phone1", "Phone2"), split_phones(contact), strict=True):
            _add(element, f"flm:{name}", text)
        _add(element, "flm:Email", contact.email)


def _add_exception(offset: Element, *texts: str) -> None:
    exception = _add(offset, "flm:DSTException")
    for name, text in zip(_OF_SUMMER, texts, strict=True):
        _add(exception, f"flm:{name}", text)


def _add_kept_exception(offset: Element, legacy_fields: str) -> None:
    """The summer time that came with an imported offset, if it is whole."""
    for kept in (each for each in parse_fragments(legacy_fields) if local_name(each) == "DSTException"):
        given = {local_name(child): collapse(own_text(child)) for child in kept}
        shift, *ends = (given.get(name, "").removeprefix("+") for name in _OF_SUMMER)
        if re.fullmatch(r"-?[0-9]{2}:[0-9]{2}", shift) and all(conforms(end, "dateTime") for end in ends):
            _add_exception(offset, shift, *ends)
            return


def _device(listed: Element, device: Device, chain: Chain, contents: Contents) -> None:
    entry = _add(
        listed, "flm:SecurityDeviceCertificate" if contents.certificates_only else "flm:SecurityDevice"
    )
    envelope.add_key_info(entry, chain)
    for mark in device.forensic_marks:
        element = _add(entry, "flm:ForensicMarkId")
        _add(element, "flm:AlgorithmId", mark.algorithm)
        _add(element, "flm:MarkId", str(mark.mark_id))
    if not contents.certificates_only:
        _description(_add(entry, "flm:DeviceDescription"), device, chain)


def _description(element: Element, device: Device, chain: Chain) -> None:
    """ST 433 §6.1."""
    _add(element, "dcml:DeviceIdentifier", device.identifier, idtype=device.identifier_type)
    _add(element, "dcml:DeviceTypeID", device.type, scope=device.type_scope)
    _add_kept(element, "dcml:AdditionalID", device.legacy_fields)
    _add_kept(element, "dcml:DeviceSubsystemTypeID", device.legacy_fields)
    _add(element, "dcml:DeviceSerial", device.serial)
    _add_kept(element, "dcml:ManufacturerID", device.legacy_fields)
    for issuer in chain.path[1:2]:
        _add(element, "dcml:ManufacturerCertID", issuer.public_key_thumbprint)
    _add(element, "dcml:DeviceCertID", chain.path[0].public_key_thumbprint)
    _add(element, "dcml:ManufacturerName", device.manufacturer)
    _add_kept(element, "dcml:DeviceName", device.legacy_fields)
    _add(element, "dcml:ModelNumber", device.model)
    versions = _add(element, "dcml:VersionInfo")
    # The schema demands one pair, even of a device whose versions nobody knows.
    for name, value in [(part.description, part.version) for part in device.components] or [("", "")]:
        _add(versions, "dcml:Name", name)
        _add(versions, "dcml:Value", value)
    _add_kept(element, "dcml:DeviceComment", device.legacy_fields)


def _add_kept(parent: Element, name: str, legacy_fields: str) -> None:
    """Give back an element that an import kept aside, as far as the schema allows it."""
    wanted = name.partition(":")[2]
    kept = next((each for each in parse_fragments(legacy_fields) if local_name(each) == wanted), None)
    if kept is None:
        return
    text, scope, language = own_text(kept), kept.get("scope"), kept.get("language")
    if wanted == "AdditionalID":
        (element := _add(parent, name, kept.text)).extend(map(copy.deepcopy, kept))
        element.attrib.update((key, value) for key, value in kept.items() if not key.startswith("{"))
    elif wanted == "DeviceSubsystemTypeID":
        _add(parent, name, text, scope=scope if conforms(scope or "", "anyURI") else None)
    elif wanted in ("AnnotationText", "DeviceComment"):
        _add(parent, name, text, language=language if conforms(language or "", "language") else None)
    elif wanted != "ManufacturerID" or conforms(collapse(text), "anyURI"):
        _add(parent, name, text)


def _add(parent: Element, name: str, text: str | None = None, **attributes: str | None) -> Element:
    prefix, _, local = name.partition(":")
    given = {key: value for key, value in attributes.items() if value is not None}
    element = etree.SubElement(parent, f"{{{_PREFIXES[prefix]}}}{local}", given)
    element.text = text or None
    return element
