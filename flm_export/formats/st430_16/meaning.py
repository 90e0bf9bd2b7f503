"""The rules that span several values, applied to each record once its elements are read."""

from collections import Counter
from typing import Any

from flm_export.formats.document import Auditorium, Device, Suite
from flm_export.formats.st430_16.places import child_named, quoted, text_of
from flm_export.formats.st430_16.repairs import Repairs
from flm_export.formats.st430_16.spellings import uuid_urn
from flmcore.values import DEVICE_TYPES, conforms, derived_urn, is_thumbprint, names_something
from flmcore.xml import Element, local_name

Fields = dict[str, Any]


class Meaning:
    def __init__(self, root: Element, repairs: Repairs) -> None:
        self._root = root
        self._repairs = repairs
        self._names: set[str] = set()
        self._identifiers: set[str] = set()
        self._derived: Counter[str] = Counter()
        self._spare_devices: list[Device] = []
        self._rules = {Device: self._device, Suite: self._suite, Auditorium: self._auditorium}

    def settle(self, record: type, fields: Fields, element: Element) -> None:
        if rule := self._rules.get(record):
            rule(fields, element)

    def settle_facility(self, fields: Fields) -> None:
        info = child_named(self._root, "FacilityInfo")
        self._facility_id(fields, child_named(info, "FacilityID"))
        fields["unassigned_devices"] = (*fields.get("unassigned_devices", ()), *self._spare_devices)
        devices = child_named(info, "DeviceList")
        if devices is not info and len(devices) > 1:
            message = "The schema allows one device here. The others travel in flmhub's extension."
            self._repairs.warn(devices, "several-facility-devices", message)
        if not fields.get("auditoriums"):
            message = "The file lists no auditorium, and an FLM needs at least one."
            self._repairs.refuse(child_named(self._root, "AuditoriumList"), "no-auditorium", message)

    def _facility_id(self, fields: Fields, element: Element) -> None:
        found = fields.get("identifier", "")
        if names_something(found) and conforms(found, "anyURI"):
            return
        facts = [found]
        if not names_something(found):
            facts = [fields.get("name"), fields.get("circuit")]
            for address in fields.get("addresses", ())[:1]:
                facts += [address.street, address.city, address.country]
        if not any(facts[:4]):
            message = "No ID, name or address tells which cinema this is. Give it a FacilityID."
            self._repairs.refuse(element, "facility-unidentified", message, "ST 430-16 §5.3.2")
            return
        fields["identifier"] = derived_urn("facility", *facts)
        fault = "is not a URI" if names_something(found) else "names no cinema"
        message = f"{quoted(found)} {fault}, so the facility was given the ID {fields['identifier']}."
        self._repairs.warn(element, "facility-id-replaced", message, "ST 430-16 §5.3.2")
        if found:
            self._repairs.keep(element)

    def _auditorium(self, fields: Fields, element: Element) -> None:
        if fields["name"] in self._names:
            message = "Another auditorium has the same name. Give each its own."
            name = child_named(element, "AuditoriumNumberOrName")
            self._repairs.refuse(name, "auditorium-name-repeated", message, "ST 430-16 §5.5.2")
        self._names.add(fields["name"])

    def _suite(self, fields: Fields, element: Element) -> None:
        devices = fields.get("devices", ())
        managers = [device for device in devices if device.is_security_manager]
        if not managers and local_name(element).lower() == "suite":
            message = "The suite has no SM, so no KDM can be made for it. It is kept until it gets one."
            self._repairs.warn(element, "suite-without-sm", message)
        if len(managers) < 2:
            return
        spares = [manager for manager in managers if not manager.is_active]
        if len(managers) - len(spares) != 1:
            message = f"The suite has {len(managers)} SMs. Leave one active, or give each its own suite."
            self._repairs.refuse(element, "suite-with-several-sms", message)
            return
        fields["devices"] = tuple(d for d in devices if d.is_active or not d.is_security_manager)
        self._spare_devices += spares
        for spare in spares:
            message = f"A suite has one SM, so the inactive {quoted(spare.label)} is now unassigned."
            self._repairs.warn(element, "inactive-sm-unassigned", message)

    def _device(self, fields: Fields, element: Element) -> None:
        token = fields["type"].upper()
        if token != fields["type"] and token in DEVICE_TYPES and fields.get("type_scope") is None:
            message = f'{quoted(fields["type"])} was read as "{token}".'
            self._repairs.warn(child_named(element, "DeviceTypeID"), "value-mended", message)
            fields["type"] = token
        fields["identifier"], fields["identifier_type"] = self._device_identifier(fields, element)
        if fields["identifier"] in self._identifiers:
            message = f"Another device has the identifier {quoted(fields['identifier'])} too."
            self._warn_of_identifier(element, "device-identifier-repeated", message)
        self._identifiers.add(fields["identifier"])

    def _device_identifier(self, fields: Fields, element: Element) -> tuple[str, str]:
        found, claimed = fields["identifier"], fields.get("identifier_type", "")
        if urn := uuid_urn(found):
            identifier, kind = urn, "DeviceUID"
        elif is_thumbprint(found):
            identifier, kind = found, "CertThumbprint"
        elif found and claimed.lower() == "certthumbprint" and conforms(found, "base64Binary"):
            identifier, kind = found, "CertThumbprint"
            message = f"{quoted(found)} is no thumbprint, which has 20 bytes. It is kept as it is."
            self._warn_of_identifier(element, "device-identifier-invalid", message)
        else:
            return self._derive_identifier(fields, element), "DeviceUID"
        if (identifier, kind) != (found, claimed):
            self._warn_of_identifier(
                element, "value-mended", f"This was read as the {kind} {quoted(identifier)}."
            )
        return identifier, kind

    def _derive_identifier(self, fields: Fields, element: Element) -> str:
        found = fields["identifier"]
        auditoriums = (
            above for above in element.iterancestors() if local_name(above).lower() == "auditorium"
        )
        place = next((text_of(auditorium, "AuditoriumNumberOrName") for auditorium in auditoriums), "")
        info = child_named(self._root, "FacilityInfo")
        if not names_something(facility := text_of(info, "FacilityID")):
            facility = text_of(info, "FacilityName")
        # A serial stays with a device that moves. Without one, only its place tells it from its like.
        likeness = derived_urn(
            facility, found, fields["type"], fields["manufacturer"], fields.get("serial") or place
        )
        self._derived[likeness] += 1
        identifier = derived_urn(likeness, str(self._derived[likeness]))
        message = f"{quoted(found)} is neither a UUID nor a thumbprint, so the device was given {identifier}."
        self._warn_of_identifier(element, "device-identifier-replaced", message)
        if found:
            self._repairs.keep(child_named(element, "DeviceIdentifier"))
        return identifier

    def _warn_of_identifier(self, device: Element, code: str, message: str) -> None:
        self._repairs.warn(child_named(device, "DeviceIdentifier"), code, message, "ST 430-16 §5.9.3")
