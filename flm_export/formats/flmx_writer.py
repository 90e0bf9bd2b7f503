"""Writing FLM-x 0.22, as its strictest client takes it. The same document gives the same bytes.

Nothing is refused, since one FLM that fails ends that client's run. A comment at the top says what did not fit.
"""

import base64
import re
import uuid
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from datetime import UTC
from typing import TypeVar

from lxml import etree

from devices.pki.certificates import readable
from devices.pki.chains import Chain
from devices.pki.holding import is_log_signer
from flm_export.formats import document as doc
from flm_export.formats.flmx import CANDELAS_TO_A_FOOT_LAMBERT
from flm_export.formats.flmx_stand_ins import NO_ADDRESS, NO_COUNTRY, dressed
from flm_export.formats.xml_kinds import FLMX_NAMESPACE
from flmcore.values import collapse, conforms, countries, forbidden_character
from flmcore.xml import DSIG_NAMESPACE, Element, local_name, own_text, parse_fragments

R = TypeVar("R")

_MASKS = {"Top": "Top", "Side": "Side", "SideTop": "Both", "Fixed": "None"}
_RATIOS = ("1.85", "2.39", "1.66", "1.37")
_UNLISTED_COUNTRY = "XK"
_NUMBER = re.compile(r"[1-9][0-9]{0,8}")  # clients take 0 for no number
_DAY = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
_WORD, _LABEL = r"[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+", r"[A-Za-z0-9]([A-Za-z0-9-]*[A-Za-z0-9])?"
_EMAIL = re.compile(rf"{_WORD}(\.{_WORD})*@({_LABEL}\.)+{_LABEL}")

# The fields for which FLM-x has no element, by what the comment calls them.
_NO_PLACE = {
    "extensions": ("extensions", "capability_extensions", "message_extensions"),
    "devices outside the auditoriums": ("devices", "unassigned_devices"),
    "a UTC offset": ("utc_offset",),
    "screen widths and seating": ("screen_width", "seating_capacity"),
    "accessibility systems": ("has_closed_captions", "has_narration", "has_hearing_assistance"),
    "delivery by satellite or TKR": ("satellites", "tkr"),
    "forensic mark IDs": ("forensic_marks",),
    "thumbprints of devices with no certificate": ("known_thumbprint",),
}


def write_flmx(document: doc.Document) -> bytes:
    """For a document that is valid as ST 430-16."""
    assert document.message_id and document.issue_date
    writer, facility = _Writer(), document.facility
    root = etree.Element(_tag("FacilityListMessage"), nsmap={None: FLMX_NAMESPACE, "ds": DSIG_NAMESPACE})
    _add(root, "MessageId", uuid.uuid5(uuid.NAMESPACE_URL, f"{FLMX_NAMESPACE}#{document.message_id}").urn)
    _add(root, "IssueDate", document.issue_date.astimezone(UTC).isoformat(timespec="seconds"))
    _add(root, "AnnotationText", facility.annotation, language=facility.annotation_language)
    writer.facility(_new(root, "FacilityInfo"), facility)
    writer.auditoriums(_new(root, "AuditoriumList"), facility.auditoriums)
    etree.indent(root)
    head = f'<?xml version="1.0" encoding="UTF-8"?>\n{writer.comment()}'
    return head.encode() + etree.tostring(root, encoding="utf-8") + b"\n"


class _Writer:
    def __init__(self) -> None:
        # Only our own words, so the comment needs no escaping.
        self.left_out: set[str] = set()
        self.stand_ins: set[str] = set()

    def comment(self) -> str:
        lines = [f"  Left out: {what}.\n" for what in sorted(self.left_out)]
        lines += (f"  Stands in: {what}.\n" for what in sorted(self.stand_ins))
        lead = "FLM-x cannot say all of this cinema. Its ST 430-16 FLM does."
        return f"<!-- {lead}\n{''.join(lines)}-->\n" if lines else ""

    def facility(self, info: Element, facility: doc.Facility) -> None:
        self._note_unplaced(facility)
        _add(info, "FacilityID", self._id(facility.identifier))
        if alternates := [self._id(each.identifier) for each in facility.alternate_ids if each.identifier]:
            listed = _new(info, "AlternateFacilityIDList")
            for alternate in alternates:
                _add(listed, "AlternateFacilityID", alternate)
        _add_kept_id(info, "BookingPartnerFacilityID", facility.legacy_fields)
        _add(info, "FacilityName", facility.name, language=facility.name_language)
        _add(info, "FacilityTimeZone", facility.time_zone)
        _add(info, "Circuit", facility.circuit, language=facility.circuit_language)
        for element, contact in _listed(info, "Contact", facility.contacts):
            _add(element, "Name", contact.name, language=contact.name_language)
            _add(element, "CountryCode", self._country(contact.country))
            _add(element, "Phone1", contact.phone1)
            _add(element, "Phone2", contact.phone2)
            _add(element, "Email", self._email(contact.email))
            _add(element, "Type", contact.type)
        addresses = [each for each in facility.addresses if self._country(each.country)]
        for element, address in _listed(info, "Address", addresses or [self._no_address(facility)]):
            _address(_new(element, address.kind.title()), address)
        for purpose in ("kdm", "dcp"):
            listed = _new(info, f"{purpose.upper()}DeliveryMethodList")
            for method in facility.delivery_methods:
                if method.purpose == purpose:
                    self._delivery(listed, method)
            if not len(listed):
                info.remove(listed)

    def _no_address(self, facility: doc.Facility) -> doc.Address:
        self.stand_ins.add(f"the address, and its country {NO_COUNTRY}")
        known = next(iter(facility.addresses), doc.Address(kind="physical", country=NO_COUNTRY))
        return replace(known, addressee=NO_ADDRESS, country=NO_COUNTRY)

    def _delivery(self, listed: Element, method: doc.DeliveryMethod) -> None:
        """An FLM-x method has one route."""

        def route(kind: str, **values: str | None) -> None:
            element = _new(_new(listed, "DeliveryMethod"), kind)
            for name, text in values.items():
                _add(element, name, text)

        self._note_unplaced(method)
        for email in method.emails:
            if self._email(email.address):
                route("Email", EmailName=email.name, EmailAddress=email.address)
        for modem in method.modems:
            route("Modem", PhoneNumber=modem.phone_number)
        for network in method.networks:
            route("Network", URL=network.url)
        for medium in method.physical_media:
            route("Physical", MediaType=medium.media_type, Detail=medium.detail)

    def auditoriums(self, listed: Element, rooms: Sequence[doc.Auditorium]) -> None:
        names = [_kept(room.legacy_fields, "AuditoriumName") for room in rooms]
        uses = Counter([*names, *(room.name for room in rooms)])
        for room, name in zip(rooms, names, strict=True):
            element = _new(listed, "Auditorium")
            if _NUMBER.fullmatch(room.name):
                _add(element, "AuditoriumNumber", room.name)
                _add(element, "AuditoriumName", name if uses[name] == 1 else None)
            else:
                _add(element, "AuditoriumName", room.name)
            self._capabilities(element, room)
            groups = _new(element, "DeviceGroupList")
            for devices in self._groups(room):
                group = _new(groups, "DeviceGroup")
                for device in devices:
                    self._device(_new(group, "Device"), device)

    def _capabilities(self, element: Element, room: doc.Auditorium) -> None:
        self._note_unplaced(room)
        if room.supports_35mm is None:
            self.stand_ins.add("Supports35MM, as false where it is not known")
        _add(element, "Supports35MM", _boolean(room.supports_35mm))
        _add(element, "ScreenAspectRatio", _or_other(room.aspect_ratio, _RATIOS))
        _add(
            element, "AdjustableScreenMask", _MASKS.get(self._one_of(room.masking, _MASKS, "maskings") or "")
        )
        _add(element, "AudioFormat", next((each.name for each in room.audio_formats), None))
        if len(room.audio_formats) > 1:
            self.left_out.add("audio formats after the first")
        _add(element, "AuditoriumInstallDate", self._midnight(room.install_date))
        _add(element, "LargeFormatType", room.large_format)
        if room.digital_3d_active is not None:
            system = _new(element, "Digital3DSystem")
            _add(system, "IsActive", _boolean(room.digital_3d_active))
            _add(system, "Digital3DConfiguration", room.digital_3d_configuration)
            _add(system, "InstallDate", self._midnight(room.digital_3d_install_date))
            _add(system, "ScreenColor", _or_other(room.screen_type, ("Silver", "White")))
            _add(system, "ScreenLuminance", self._luminance(room))

    def _luminance(self, room: doc.Auditorium) -> str | None:
        if room.screen_luminance is None:
            return None
        in_candelas = room.screen_luminance_units != "foot-lambert"
        exact = float(room.screen_luminance) / (CANDELAS_TO_A_FOOT_LAMBERT if in_candelas else 1)
        if not 0.5 < exact < 29.5:
            self.left_out.add("luminance outside 1 to 29 foot-lamberts")
            return None
        if exact != round(exact):
            self.stand_ins.add("luminance, in whole foot-lamberts")
        return str(round(exact))

    def _groups(self, room: doc.Auditorium) -> list[tuple[doc.Device, ...]]:
        """Every device is in a group. An outsider joins the first, unless KDMs would then come to name it."""
        groups = [suite.devices for suite in room.suites if suite.devices]
        for device in room.non_security_devices:
            if groups and not (device.key_infos or device.type == "SM"):
                groups[0] += (device,)
            else:
                self.left_out.add("devices outside the suites that would pass for part of one")
        return groups

    def _device(self, element: Element, device: doc.Device) -> None:
        self._note_unplaced(device)
        _add(element, "DeviceTypeID", device.type, scope=device.type_scope)
        _add(element, "DeviceIdentifier", device.identifier, idtype=device.identifier_type)
        _add(element, "DeviceSerial", device.serial)
        _add_kept_id(element, "ManufacturerID", device.legacy_fields)
        _add(element, "ManufacturerName", device.manufacturer)
        _add(element, "ModelNumber", device.model)
        _add(element, "InstallDate", self._midnight(device.install_date))
        _add(element, "Resolution", self._one_of(device.resolution, ("2K", "4K"), "resolutions"))
        _add(element, "IsActive", _boolean(device.is_active))
        _add(element, "Integrator", device.integrator)
        _add(element, "VPFFinanceEntity", device.vpf_finance_entity)
        _add(element, "VPFStartDate", self._day(device.vpf_start_date))
        for software, part in _listed(element, "Software", device.components):
            kind = self._one_of(part.kind, ("Firmware", "Software", "Hardware"), "kinds of component")
            _add(software, "SoftwareKind", kind)
            _add(software, "SoftwareProducer", part.manufacturer)
            _add(software, "Description", part.description)
            _add(software, "Version", part.version)
        if chains := self._chains(device):
            _key_infos(_new(element, "KeyInfoList"), chains)
        for marking, mark in _listed(element, "Watermarking", device.watermarks):
            _add(marking, "WatermarkManufacturer", mark.manufacturer)
            _add(
                marking, "WatermarkKind", self._one_of(mark.kind, ("Picture", "Audio"), "kinds of watermark")
            )
            _add(marking, "WatermarkModel", mark.model)
            _add(marking, "WatermarkVersion", mark.version)

    def _chains(self, device: doc.Device) -> list[Chain]:
        """FLM-x cannot say which leaf a person chose, so that one has no rival."""
        chains = [Chain(key.certificates) for key in device.key_infos]
        chosen = [c for c in chains if c.leaf and c.leaf.certificate_thumbprint == device.chosen_recipient]
        if not chosen:
            return chains
        kept = [*chosen, *(each for each in chains if is_log_signer(each) and each not in chosen)]
        if len(kept) < len(chains):
            self.left_out.add("certificates other than the chosen recipient")
        return kept

    def _id(self, identifier: str) -> str:
        if dressed(identifier) != identifier:
            self.stand_ins.add("a prefix, on each ID that has nothing after a second colon")
        return dressed(identifier)

    def _country(self, code: str | None) -> str | None:
        if code is not None and (code == _UNLISTED_COUNTRY or code not in countries()):
            self.left_out.add("countries that FLM-x does not list, and addresses there")
            return None
        return code

    def _email(self, address: str | None) -> str | None:
        if address is not None and not _EMAIL.fullmatch(address):
            self.left_out.add("e-mail addresses of an unusual form")
            return None
        return address

    def _day(self, date: str | None) -> str | None:
        match = _DAY.match(date or "")
        if date and not match:
            self.left_out.add("dates outside the years 1 to 9999")
        return match[0] if match else None

    def _midnight(self, date: str | None) -> str | None:
        return (day := self._day(date)) and f"{day}T00:00:00+00:00"

    def _one_of(self, value: str | None, known: Collection[str], what: str) -> str | None:
        if value is not None and value not in known:
            self.left_out.add(f"{what} that FLM-x has no word for")
            return None
        return value

    def _note_unplaced(self, record: object) -> None:
        self.left_out.update(
            what for what, names in _NO_PLACE.items() if any(getattr(record, name, None) for name in names)
        )


def _address(element: Element, address: doc.Address) -> None:
    _add(element, "Addressee", address.addressee)
    _add(element, "StreetAddress", address.street, language=address.street_language)
    _add(element, "StreetAddress2", address.street2, language=address.street2_language)
    _add(element, "City", address.city)
    _add(element, "Province", address.province)
    _add(element, "PostalCode", address.postal_code)
    _add(element, "Country", address.country)


def _key_infos(listed: Element, chains: Iterable[Chain]) -> None:
    """Clients read only the first certificate of an X509Data, and tell the leaf from its issuers by the name there."""
    ds = f"{{{DSIG_NAMESPACE}}}"
    for chain in chains:
        key_info = etree.SubElement(listed, f"{ds}KeyInfo")
        for der in chain.ders:
            data = etree.SubElement(key_info, f"{ds}X509Data")
            if (certificate := readable(der)) and not forbidden_character(certificate.subject):
                etree.SubElement(data, f"{ds}X509SubjectName").text = certificate.subject
            etree.SubElement(data, f"{ds}X509Certificate").text = base64.b64encode(der).decode()


def _kept(legacy_fields: str, name: str) -> str | None:
    """The text of an element that an import kept aside."""
    found = (collapse(own_text(each)) for each in parse_fragments(legacy_fields) if local_name(each) == name)
    return next(found, None) or None


def _add_kept_id(parent: Element, name: str, legacy_fields: str) -> None:
    if (text := _kept(legacy_fields, name)) and text.count(":") >= 2 and conforms(text, "anyURI"):
        _add(parent, name, text)


def _or_other(value: str | None, known: Collection[str]) -> str | None:
    return value if value is None or value in known else "Other"


def _boolean(value: bool | None) -> str:
    return "true" if value else "false"


def _tag(name: str) -> str:
    return f"{{{FLMX_NAMESPACE}}}{name}"


def _new(parent: Element, name: str) -> Element:
    return etree.SubElement(parent, _tag(name))


def _add(parent: Element, name: str, text: str | None, **attributes: str | None) -> None:
    """Nothing for None."""
    if text is not None:
        given = {key: value for key, value in attributes.items() if value is not None}
        etree.SubElement(parent, _tag(name), given).text = text or None


def _listed(parent: Element, name: str, records: Sequence[R]) -> list[tuple[Element, R]]:
    """An element for each record, in a list that is there only if it holds any."""
    listed = _new(parent, f"{name}List") if records else parent
    return [(_new(listed, name), record) for record in records]
