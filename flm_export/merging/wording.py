"""A document's fields and records in a projectionist's words."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import fields
from typing import Any

from devices.pki.certificates import fingerprint, readable
from flm_export.formats import document as doc
from flmcore.text import mask_passwords

# Any other field is called by its own name, with spaces for underscores.
_FIELDS = {
    "alternate_ids": "alternate IDs",
    "digital_3d_active": "3D system in use",
    "digital_3d_configuration": "3D system",
    "digital_3d_install_date": "3D install date",
    "has_closed_captions": "closed captions",
    "has_hearing_assistance": "hearing assistance",
    "has_narration": "audio description",
    "install_date_actual": "install date confirmed",
    "is_active": "in service",
    "mark_id": "mark ID",
    "narration_kind": "audio description kind",
    "phone1": "phone",
    "phone2": "second phone",
    "street2": "second address line",
    "supports_35mm": "35 mm film",
    "tkr": "Theatre Key Retrieval",
    "url": "URL",
    "utc_offset": "UTC offset",
    "vpf_finance_entity": "VPF finance entity",
    "vpf_start_date": "VPF start date",
}
_RECORDS = {
    doc.Address: "{kind} address",
    doc.AlternateID: "alternate ID {identifier}",
    doc.AudioFormat: "audio format {name}",
    doc.Auditorium: "auditorium {name}",
    doc.Component: "component {description}",
    doc.Contact: "contact {name}",
    doc.EmailDelivery: "e-mail address {address}",
    doc.ForensicMark: "forensic mark {algorithm}",
    doc.ModemDelivery: "modem {phone_number}",
    doc.NetworkDelivery: "URL {url}",
    doc.PhysicalDelivery: "medium {media_type}",
    doc.SatelliteDelivery: "satellite provider {provider}",
    doc.Watermark: "watermarking by {manufacturer}",
}
_NOT_FOR_PEOPLE = ("_scope", "_language", "extensions", "legacy_fields")
_THUMBPRINT = re.compile(r"(?<![\w+/])([A-Za-z0-9+/]{6})[A-Za-z0-9+/]{21}=")
_CERTIFICATE = re.compile(r", certificate [^()]{1,200} \(thumbprint (\S+), expires ([0-9-]+)\)")


def field_name(field: str) -> str:
    stem, _, suffix = field.rpartition("_")
    if stem in _FIELDS and suffix in ("scope", "language"):
        return f"{_FIELDS[stem]} {suffix}"
    return _FIELDS.get(field, field.replace("_", " "))


def record_name(record: Any) -> str:
    if isinstance(record, doc.DeliveryMethod):
        return f"{record.purpose.upper()} delivery method"
    values = {field.name: getattr(record, field.name) for field in fields(record)}
    return mask_passwords(_RECORDS.get(type(record), type(record).__name__).format_map(values)).strip()


def summary(record: Any) -> str | None:
    """What an added or removed record says, beyond its name."""
    name = record_name(record)
    parts: list[str] = []
    for field in fields(record):
        value = getattr(record, field.name)
        if value == field.default or field.name == "purpose" or field.name.endswith(("_scope", "_language")):
            continue
        if isinstance(value, tuple):
            parts += map(record_name, value)
        elif isinstance(value, bool):
            parts.append(f"{field_name(field.name)}: {shown(value)}")
        elif (text := shown(value)) and text not in name:
            parts.append(text)
    return ", ".join(parts) or None


def shown(value: object) -> str | None:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return None if value is None else mask_passwords(str(value))


def place_name(place: doc.Place, suite_counts: dict[str, int]) -> str:
    if place.auditorium is None:
        return "Unassigned devices" if place.unassigned else "Facility"
    name = f"Auditorium {place.auditorium}"
    if place.suite is None:
        return f"{name}, non-security devices"
    return f"{name}, suite {place.suite + 1}" if suite_counts[place.auditorium] > 1 else name


def make_of(device: doc.Device) -> str:
    return f"{device.manufacturer} {device.model}".strip()


def unit_name(device: doc.Device) -> str:
    """Its type and serial, with the maker and model that are on its front."""
    make = make_of(device) if device.serial else device.manufacturer
    return mask_passwords(f"{device.label} ({make})" if make else device.label)


def facility_summary(facility: doc.Facility) -> str | None:
    """What a new cinema has, but for its auditoriums."""
    parts = _values(facility, "identifier", "name", "auditoriums")
    return mask_passwords("; ".join(parts)) or None


def auditorium_summary(auditorium: doc.Auditorium) -> str | None:
    units = [unit_name(device) for suite in auditorium.suites for device in suite.devices]
    return mask_passwords("; ".join([*units, *_values(auditorium, "name", "suites")])) or None


def _values(record: Any, *but: str) -> Iterator[str]:
    for field in fields(record):
        name, value = field.name, getattr(record, field.name)
        if name in but or value == field.default or name.endswith(_NOT_FOR_PEOPLE):
            continue
        if not isinstance(value, tuple):
            yield f"{field_name(name)}: {shown(value)}"
            continue
        for member in value:
            if isinstance(member, doc.Device):
                yield unit_name(member)
            else:
                yield ": ".join(filter(None, (record_name(member), summary(member))))


def briefly(text: str) -> str:
    """With only as much of each thumbprint as tells two apart, and no certificate's name after its unit's."""
    return _THUMBPRINT.sub(r"\1…", _CERTIFICATE.sub(r", certificate \1 until \2", text))


def device_name(place: doc.Place, device: doc.Device) -> str:
    return device.label if place.auditorium is None else f"Auditorium {place.auditorium}, {device.label}"


def some_of(things: Sequence[object], most: int) -> str:
    more = f"; and {len(things) - most} more" if len(things) > most else ""
    return "; ".join(map(str, things[:most])) + more


def certificate_name(der: bytes) -> str:
    certificate = readable(der)
    if certificate is None:
        return f"unreadable (SHA-256 {fingerprint(der)[:16]})"
    facts = f"thumbprint {certificate.certificate_thumbprint}, expires {certificate.not_after:%Y-%m-%d}"
    return mask_passwords(f"{certificate.common_name} ({facts})")
