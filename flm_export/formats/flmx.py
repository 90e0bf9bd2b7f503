"""ISDCF's FLM-x and SMPTE's draft of 2015, the two forerunners of ST 430-16."""

import base64
import copy
import re
from contextlib import suppress

from devices.pki.certificates import load_certificate
from flm_export.formats.document import ADDRESS_KINDS, Auditorium, Device, Facility, Format, Reading
from flm_export.formats.flmx_stand_ins import NO_ADDRESS, undressed
from flm_export.formats.reshaping import Reshaping, add, drop, is_named, rename, text_in, wrap
from flm_export.formats.st430_16.reader import is_message_in
from flm_export.formats.xml_kinds import FLMX_NAMESPACE
from flmcore.findings import Severity
from flmcore.xml import Element, local_name, namespace_of

# The fields that FLM-x can express, and the maskings. An import leaves any other as it is on file.
EXPRESSES: dict[type, tuple[str, ...]] = {
    Facility: (
        *("identifier", "alternate_ids", "name", "time_zone", "circuit", "contacts", "addresses", "devices"),
        *("delivery_methods", "auditoriums", "annotation", "extensions"),
    ),
    Auditorium: (
        *(
            "name",
            "install_date",
            "suites",
            "non_security_devices",
            "supports_35mm",
            "aspect_ratio",
            "masking",
        ),
        *("audio_formats", "large_format", "large_format_install_date", "screen_type", "screen_luminance"),
        *("digital_3d_active", "digital_3d_configuration", "digital_3d_install_date", "extensions"),
    ),
    Device: (
        *(
            "type",
            "identifier",
            "identifier_type",
            "serial",
            "manufacturer",
            "model",
            "install_date",
            "is_active",
        ),
        *("integrator", "vpf_finance_entity", "vpf_start_date", "components", "key_infos", "resolution"),
        *("watermarks", "extensions"),
    ),
}
MASKINGS = (None, "Top", "Side", "SideTop", "Fixed")
CANDELAS_TO_A_FOOT_LAMBERT = 3.426
DRAFT_LACKS = ("message_extensions", "schema_location")

# FLM-x's other two words are ST 430-16's too.
_MASKING = {"both": "SideTop", "none": "Fixed"}
_IP_ADDRESS = re.compile(r"ip(v[46])?[_-]?add?r", re.IGNORECASE)
_MIDNIGHT = re.compile(r"(\d{4}-\d\d-\d\d)T00:00:00(\.0+)?(Z|[+-]\d\d:\d\d)?")
# FLM-x names no unit, and allows less than 30: a range that only foot-lamberts fit.
_FOOT_LAMBERTS = re.compile(r"\+?0*[12]?\d([.,]\d*)?")
_FILE_FACTS = ("FileName", "FileSize", "FileDateTime")


def is_flmx(root: Element) -> bool:
    if is_message_in(root, ""):
        return any(is_named(inner, "DeviceGroupList", "AuditoriumNumber") for inner in root.iterfind("*/*/*"))
    return is_message_in(root, FLMX_NAMESPACE)


def read_draft(root: Element) -> Reading:
    tree = Reshaping(root, namespace_of(root))
    _drop_ip_addresses(tree)
    for suite in tree.find(root, "AuditoriumList/Auditorium/SuiteList/Suite"):
        tree.name_manager(tree.find(suite, "Device"))
    return tree.read(Format.DRAFT)


def read_flmx(root: Element) -> Reading:
    tree = Reshaping(root, namespace_of(root))
    _drop_ip_addresses(tree)
    for facility in tree.find(root, "FacilityInfo"):
        _facility(tree, facility)
    for auditorium in tree.find(root, "AuditoriumList/Auditorium"):
        _auditorium(tree, auditorium)
    tree.keep_strangers(root)
    return tree.read(Format.FLMX)


def _drop_ip_addresses(tree: Reshaping) -> None:
    """First of all, since whatever is kept aside reaches distributors."""
    found = [element for element in tree.root.iter("*") if _IP_ADDRESS.match(local_name(element))]
    if given := [element for element in found if text_in(element)]:
        message = (
            "The file's IP addresses are private and were left out. To poll a device, enter its address."
        )
        tree.report(given[0], "ip-addresses-dropped", message, Severity.INFO)
    for element in found:
        drop(element)


def _facility(tree: Reshaping, facility: Element) -> None:
    tree.read_partial(facility)
    _undo_stand_ins(tree, facility)
    _keep(tree, facility, "BookingPartnerFacilityID")
    for addresses in tree.find(facility, "AddressList"):
        _addresses(tree, addresses)
    for device in tree.find(facility, "DeviceList/Device"):
        _device(tree, device)
    _gather_capabilities(tree, facility, "KDMDeliveryMethodList", "DCPDeliveryMethodList")
    _extensions(tree, facility, "NonCriticalFacilityExtensions")


def _undo_stand_ins(tree: Reshaping, facility: Element) -> None:
    for path in ("FacilityID", "AlternateFacilityIDList/AlternateFacilityID"):
        for element in tree.find(facility, path):
            if (identifier := undressed(text_in(element))) != text_in(element):
                element.text = identifier
    for wrapper in tree.find(facility, "AddressList/Address"):
        if any(text_in(each) == NO_ADDRESS for each in wrapper.iterfind("*/{*}Addressee")):
            drop(wrapper)


def _addresses(tree: Reshaping, addresses: Element) -> None:
    for wrapper in tree.find(addresses, "Address"):
        addresses.extend(list(wrapper))
        if text_in(wrapper):
            tree.keep(wrapper)
        else:
            drop(wrapper)
    for kind in ADDRESS_KINDS:
        found = sorted(tree.find(addresses, kind), key=lambda address: not text_in(address))
        addresses.extend(found)
        for further in found[1:]:
            tree.report(further, "value-not-carried", f"Only one {kind} address fits. This is kept aside.")
            tree.keep(further)


def _auditorium(tree: Reshaping, auditorium: Element) -> None:
    _name(tree, auditorium)
    for groups in tree.find(auditorium, "DeviceGroupList"):
        for group in tree.find(rename(groups, "SuiteList"), "DeviceGroup"):
            devices = tree.find(rename(group, "Suite"), "Device")
            tree.name_manager(devices)
            for device in devices:
                _device(tree, device)
    _trim_midnights(tree, auditorium, "AuditoriumInstallDate", "Digital3DSystem/InstallDate")
    for mask in tree.find(auditorium, "AdjustableScreenMask"):
        mask.text = _MASKING.get(text_in(mask).lower(), mask.text)
    if sounds := _filled(tree, auditorium, "AudioFormat"):
        wrap(sounds[0], "AudioFormatList").extend(sounds[1:])
    for kind in _filled(tree, auditorium, "LargeFormatType"):
        wrap(rename(kind, "Kind"), "LargeFormat")
    for system in tree.find(auditorium, "Digital3DSystem"):
        _rename(tree, system, ScreenColor="ScreenType")
        _keep(tree, system, "Ghostbusting", "GhostbustingConfiguration")
        for luminance in tree.find(system, "ScreenLuminance"):
            if not luminance.attrib and _FOOT_LAMBERTS.fullmatch(text_in(luminance)):
                luminance.set("units", "foot-lambert")
    _gather_capabilities(
        tree,
        auditorium,
        *("Supports35MM", "ScreenAspectRatio", "AdjustableScreenMask"),
        *("AudioFormatList", "LargeFormat", "Digital3DSystem"),
    )
    _extensions(tree, auditorium, "NonCriticalAuditoriumExtensions")


def _name(tree: Reshaping, auditorium: Element) -> None:
    """The number, where there is one, outlasts the name."""
    numbers, names = (_filled(tree, auditorium, name) for name in ("AuditoriumNumber", "AuditoriumName"))
    for element in numbers or names:
        auditorium.insert(0, rename(element, "AuditoriumNumberOrName"))
    for name in names if numbers else ():
        if text_in(name) == text_in(numbers[0]):
            drop(name)
        else:
            tree.keep(name)


def _device(tree: Reshaping, device: Element) -> None:
    _rename(tree, device, ManufacturerName="Manufacturer", SoftwareList="ComponentList")
    _keep(tree, device, "ManufacturerID", "KDMDeliveryMethodList", "DCPDeliveryMethodList")
    _trim_midnights(tree, device, "InstallDate", "VPFStartDate")
    _drop_repeated_subjects(device)
    for software in tree.find(device, "ComponentList/Software"):
        facts = [fact for name in _FILE_FACTS for fact in tree.find(software, name)]
        if any(map(text_in, facts)):
            tree.keep(copy.deepcopy(software), device)  # whole, to show which program the file belongs to
        for fact in facts:
            drop(fact)
        rename(software, "Component")
        _rename(tree, software, SoftwareKind="ComponentKind", SoftwareProducer="ComponentManufacturer")
    _gather_capabilities(tree, device, "Resolution", "WatermarkingList")
    _extensions(tree, device, "NonCriticalDeviceExtensions")


def _drop_repeated_subjects(device: Element) -> None:
    """As our own FLM-x has them: nothing beside a certificate but the very name that it holds."""
    for data in list(device.iterfind(".//{*}X509Data")):
        if [local_name(each) for each in data.iterchildren("*")] == ["X509SubjectName", "X509Certificate"]:
            name, encoded = data.iterchildren("*")
            with suppress(ValueError):
                if load_certificate(base64.b64decode(encoded.text or "")).subject == name.text:
                    drop(name)


def _rename(tree: Reshaping, parent: Element, **names: str) -> None:
    for old, new in names.items():
        for element in tree.find(parent, old):
            rename(element, new)


def _filled(tree: Reshaping, parent: Element, name: str) -> list[Element]:
    for element in tree.find(parent, name):
        if not text_in(element):
            tree.report(element, "element-empty", "This is empty, and was left out.")
            drop(element)
    return tree.find(parent, name)


def _keep(tree: Reshaping, parent: Element, *names: str) -> None:
    for name in names:
        for element in _filled(tree, parent, name):
            tree.keep(element)


def _trim_midnights(tree: Reshaping, parent: Element, *paths: str) -> None:
    """FLM-x demands a time with each date, so midnight is no fault to report."""
    for path in paths:
        for element in tree.find(parent, path):
            if match := _MIDNIGHT.fullmatch(text_in(element)):
                element.text = match[1]


def _gather_capabilities(tree: Reshaping, parent: Element, *names: str) -> None:
    found = [element for name in names for element in tree.find(parent, name)]
    (tree.find(parent, "Capabilities") or [add(parent, "Capabilities")])[0].extend(found)


def _extensions(tree: Reshaping, parent: Element, name: str) -> None:
    for holder in tree.find(parent, name):
        parent.extend([element for element in holder if not tree.is_own(element)])
        # What remains has no namespace of its own, and must not pass for a field.
        if len(holder) or text_in(holder):
            tree.keep(holder)
        else:
            drop(holder)
