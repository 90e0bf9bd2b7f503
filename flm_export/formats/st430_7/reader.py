"""Reading an ST 430-7 message: its signature first, and then the signed part under ST 430-16's names."""

import re
from dataclasses import replace

from flm_export.formats import envelope
from flm_export.formats.document import Device, Facility, Format, Reading
from flm_export.formats.reshaping import (
    Reshaping,
    add,
    certificates_in,
    drop,
    is_named,
    leaves_in,
    new_element,
    rename,
    text_in,
)
from flm_export.formats.schema import DCML_2008_NAMESPACE, DCML_NAMESPACE, ETM_NAMESPACE, ST430_7_NAMESPACE
from flm_export.formats.st430_7.contacts import dialling_code
from flm_export.formats.st430_16.layout import MESSAGE
from flm_export.formats.st430_16.places import quoted
from flm_export.formats.st430_16.repairs import KEPT
from flmcore.findings import Refused, Severity, error
from flmcore.values import DEVICE_TYPES
from flmcore.xml import Element, drop_comments

# The fields that ST 430-7 can change, besides certificates, versions, the contact and the UTC offset.
EXPRESSES = {Facility: ("name",), Device: ("serial", "manufacturer", "model", "forensic_marks")}

_BODY = "{*}RequiredExtensions/{*}FLMRequiredExtensions"
_KEPT_OF_A_DEVICE = ("AdditionalID", "DeviceSubsystemTypeID", "ManufacturerID", "DeviceName", "DeviceComment")


def is_st430_7(root: Element) -> bool:
    return envelope.is_envelope(root) and root.find(f"*/{_BODY}") is not None


def read_st430_7(root: Element) -> Reading:
    """Takes the tree with its comments. Every device is unassigned, since the format has no auditoriums."""
    signature = envelope.verify(root)
    public = envelope.public_part(root)
    drop_comments(public)
    bodies = public.findall(_BODY)
    if len(bodies) != 1:
        message = "The message must hold one FLMRequiredExtensions. Ask the sender for a new file."
        raise Refused(error("envelope-invalid", message, line=public.sourceline, clause="ST 430-7 §6.2"))
    tree = Reshaping(
        new_element(MESSAGE.name, public),
        ETM_NAMESPACE,
        ST430_7_NAMESPACE,
        DCML_NAMESPACE,
        DCML_2008_NAMESPACE,
    )
    _message(tree, public, bodies[0])
    # Only so that the tree is a whole FLM.
    add(add(add(tree.root, "AuditoriumList"), "Auditorium"), "AuditoriumNumberOrName")
    reading = tree.read(Format.ST430_7)
    facility = replace(reading.document.facility, auditoriums=())
    return replace(
        reading,
        document=replace(reading.document, facility=facility),
        findings=(*signature.findings, *reading.findings),
        signer=signature.signer.ders if signature.signer else (),
    )


def _message(tree: Reshaping, public: Element, body: Element) -> None:
    tree.read_partial(body)
    _move(tree, public, tree.root, "MessageId", "IssueDate")
    purposes = [element for element in tree.find(public, "AnnotationText") if text_in(element)]
    if not tree.is_partial:
        tree.root.extend(purposes)
    elif purposes:
        message = f"The sender says of this partial FLM: {quoted(text_in(purposes[0]))}."
        tree.report(purposes[0], "partial-purpose", message, Severity.INFO)
    else:
        tree.report(public, "annotation-missing", "A partial FLM must state its purpose, and this does not.")

    info = new_element("FacilityInfo", (*tree.find(body, "FacilityInfo"), body)[0])
    tree.root.append(info)
    given = _gathered(tree, body, "FacilityInfo")
    _move(tree, given, info, "FacilityID")
    _move(tree, given, info, "FacilityName", or_empty=True)
    add(info, "Circuit")
    for contact in tree.find(given, "ContactInfo"):
        _contact(tree, contact, info)
    add(info, "AddressList")
    listed = _gathered(tree, body, "SecurityDeviceList")
    if entries := [
        entry for entry in listed if is_named(entry, "SecurityDevice", "SecurityDeviceCertificate")
    ]:
        waiting = add(info, "hub:UnassignedDeviceList")
        for entry in entries:
            _device(tree, entry, waiting)
    else:
        message = (
            "The message lists no device, and ST 430-7 needs at least one. Ask the sender for a new file."
        )
        raise Refused(error("no-security-device", message, line=body.sourceline, clause="ST 430-7 §6.2.3"))
    for offset in tree.find(given, "UTCOffset"):
        _offset(tree, offset, info)
    _keep(tree, given, info, "AnnotationText")
    _keep_the_rest(tree, info, given, listed, body)


def _contact(tree: Reshaping, given: Element, info: Element) -> None:
    if text_in(given):
        contact = add((tree.find(info, "ContactList") or [add(info, "ContactList")])[0], "Contact")
        _move(tree, given, contact, "Name", or_empty=True)
        codes = [
            element for name in ("CountryCode", "CountryDialingCode") for element in tree.find(given, name)
        ]
        code = dialling_code(text_in(codes[0])) if codes else None
        for element in _move(tree, given, contact, "Phone1", "Phone2", "Email"):
            element.attrib.pop("language", "")
            if code and not is_named(element, "Email") and not text_in(element).startswith("+"):
                element.text = f"+{code} {text_in(element)}"
        if codes and (code or not text_in(codes[0])):
            drop(codes[0])
        _keep_the_rest(tree, info, given)
    drop(given)


def _offset(tree: Reshaping, given: Element, info: Element) -> None:
    for offset in tree.find(given, "Offset"):
        offset.text = re.sub(r"^(?=\d)", "+", text_in(offset))
        info.append(rename(offset, "hub:UTCOffset"))
    _keep(tree, given, info, "DSTException")
    _keep_the_rest(tree, info, given)
    drop(given)


def _device(tree: Reshaping, entry: Element, waiting: Element) -> None:
    waiting.append(device := new_element("hub:Device", entry))
    description = _gathered(tree, entry, "DeviceDescription")
    leaves = leaves_in(entry)
    if not _move(tree, description, device, "DeviceTypeID"):
        roles = [role for leaf in leaves for role in leaf.roles if role in DEVICE_TYPES]
        add(device, "DeviceTypeID", min(roles, key=lambda role: (role != "SM", role != "PR"), default=""))
    if not _move(tree, description, device, "DeviceIdentifier"):
        key = leaves[0].public_key_thumbprint if leaves else ""
        add(device, "DeviceIdentifier", key).set("idtype", "CertThumbprint")
    _move(tree, description, device, "DeviceSerial")
    for maker in _move(tree, description, device, "ManufacturerName", or_empty=True):
        rename(maker, "Manufacturer")
    _move(tree, description, device, "ModelNumber", or_empty=True)
    add(device, "IsActive", "true")
    _versions(tree, versions := _gathered(tree, description, "VersionInfo"), device)
    if keys := [key for key in entry if is_named(key, "KeyInfo")]:
        add(device, "KeyInfoList").extend(keys)
    add(device, "Capabilities")
    if marks := tree.find(entry, "ForensicMarkId"):
        add(device, "hub:ForensicMarkList").extend(rename(mark, "hub:ForensicMark") for mark in marks)
    for mark in marks:
        for name in ("AlgorithmId", "MarkId"):
            for value in tree.find(mark, name):
                rename(value, f"hub:{name}")
    tree.name_manager([device])
    _check_thumbprints(tree, description, device)
    _keep(tree, description, device, *_KEPT_OF_A_DEVICE)
    _keep_the_rest(tree, device, versions, description, entry)
    drop(entry)


def _versions(tree: Reshaping, versions: Element, device: Element) -> None:
    components = new_element("ComponentList", versions)
    for name in tree.find(versions, "Name"):
        if (value := name.getnext()) is not None and is_named(value, "Value"):
            component = new_element("Component", name)
            component.extend((rename(name, "Description"), rename(value, "Version")))
            if text_in(component):
                components.append(component)
    if len(components):
        device.append(components)


def _check_thumbprints(tree: Reshaping, description: Element, device: Element) -> None:
    """Both follow from the chain, so one that agrees with it need not be kept."""
    thumbprints = {
        thumbprint
        for certificate in certificates_in(device)
        for thumbprint in ("", certificate.public_key_thumbprint, certificate.certificate_thumbprint)
    }
    for name in ("ManufacturerCertID", "DeviceCertID"):
        for element in tree.find(description, name):
            if text_in(element) in thumbprints:
                drop(element)
                continue
            device.append(element)
            message = f"This is the thumbprint of none of the device's certificates. {KEPT}"
            tree.report(element, "device-identifier-mismatch", message)
            tree.keep(element, device)


def _gathered(tree: Reshaping, parent: Element, name: str) -> Element:
    """The children of every element of that name, taken out together. Those that conflict are refused later."""
    found = tree.find(parent, name)
    holder = new_element(name, (*found, parent)[0])
    for element in found:
        holder.extend(list(element))
        drop(element)
    return holder


def _move(
    tree: Reshaping, source: Element, target: Element, *names: str, or_empty: bool = False
) -> list[Element]:
    """ST 430-7 demands many elements, so an empty one means that its value is not known."""
    found = [element for name in names for element in tree.find(source, name)]
    for element in found:
        drop(element)
    filled = [element for element in found if text_in(element)]
    moved = filled or [new_element(name, source) for name in names if or_empty]
    target.extend(moved)
    return moved


def _keep(tree: Reshaping, source: Element, record: Element, *names: str) -> None:
    for element in (element for name in names for element in tree.find(source, name)):
        if text_in(element) or len(element):
            tree.keep(element, record)
        else:
            drop(element)


def _keep_the_rest(tree: Reshaping, record: Element, *sources: Element) -> None:
    for element in (element for source in sources for element in list(source)):
        record.append(element)  # so that the finding names the record
        tree.report(element, "value-not-carried", f"This cannot be read here. {KEPT}")
        tree.keep(element, record)
