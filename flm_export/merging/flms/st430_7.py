"""ST 430-7 knows certificates and little else. Devices on file keep their place, and new ones wait for one."""

from dataclasses import replace
from datetime import datetime

from devices.pki.chains import Chain
from flm_export.formats.document import Component, Contact, Device, Facility, KeyInfo
from flm_export.formats.st430_7.contacts import same_number
from flm_export.formats.st430_7.reader import EXPRESSES
from flm_export.formats.st430_7.writer import listed_chain
from flm_export.merging.matching.devices import pair_devices
from flm_export.merging.matching.units import chains_of, is_another_unit, leaf_ders
from flm_export.merging.records import Merged, carry, described, furnished, join_legacy, overlay
from flmcore.findings import warning

_UNPLACED = "ST 430-7 does not say where a device stands. Place it, or no key is made for it."


def add_st430_7(current: Facility | None, incoming: Facility, now: datetime, *, is_partial: bool) -> Merged:
    old, new = list(current.placed_devices() if current else ()), list(incoming.placed_devices())
    # The certificate comes first, since it is all that a message must say of a device.
    pairs = pair_devices(old, new, keys_first=True)
    arrivals = tuple(_described(device) for index, (_, device) in enumerate(new) if index not in pairs)
    findings = [warning("device-unplaced", _UNPLACED, device.label) for device in arrivals]
    if current is None:
        return replace(incoming, unassigned_devices=arrivals), findings
    listed = {earlier: new[index][1] for index, earlier in pairs.items()}
    placed = [
        (place, _device(device, listed[index]) if index in listed else device)
        for index, (place, device) in enumerate(old)
        # Silence means that a device is gone only where the sender would have had to list it.
        if index in listed or is_partial or place.suite is None or not listed_chain(device, now)
    ]
    merged = furnished(overlay(current, incoming, *EXPRESSES[Facility]), current.auditoriums, placed)
    has_zone = current.time_zone is not None  # It says all that an offset does.
    merged = replace(
        merged,
        unassigned_devices=(*merged.unassigned_devices, *arrivals),
        contacts=_contacts(current.contacts, incoming.contacts),
        utc_offset=current.utc_offset if has_zone else incoming.utc_offset or current.utc_offset,
        legacy_fields=join_legacy(
            current.legacy_fields, incoming.legacy_fields, without="DSTException" if has_zone else ""
        ),
    )
    return merged, findings


def _device(earlier: Device, device: Device) -> Device:
    """The type stays too: it decides whom keys are made for, and a suite has room for one SM."""
    merged = replace(
        overlay(earlier, device, *EXPRESSES[Device]),
        components=_components(earlier.components, device.components),
        legacy_fields=join_legacy(earlier.legacy_fields, device.legacy_fields, without="DeviceTypeID"),
    )
    is_rekeyed = not device.key_infos and is_another_unit(earlier, device)
    if leaf_ders(device) <= leaf_ders(earlier) and not is_rekeyed:
        return replace(merged, key_infos=tuple(_fuller(key, device) for key in earlier.key_infos))
    merged = carry(device, merged, "key_infos", "identifier", "identifier_type")
    return replace(merged, chosen_recipient=None, known_thumbprint=None)


def _fuller(key: KeyInfo, device: Device) -> KeyInfo:
    chains = [
        each.certificates for each in (key, *device.key_infos) if each.certificates[0] == key.certificates[0]
    ]
    return replace(key, certificates=max(chains, key=lambda ders: len(Chain(ders).path)))


def _components(earlier: tuple[Component, ...], versions: tuple[Component, ...]) -> tuple[Component, ...]:
    waiting = list(versions)
    merged = []
    for part in earlier:
        if update := next((each for each in waiting if each.description == part.description), None):
            waiting.remove(update)
        merged.append(overlay(part, update or part, "version"))
    return (*merged, *waiting)


def _contacts(earlier: tuple[Contact, ...], incoming: tuple[Contact, ...]) -> tuple[Contact, ...]:
    contacts = list(earlier)
    for contact in incoming:
        index = next((n for n, each in enumerate(contacts) if each.name == contact.name), None)
        if index is None:
            contacts.append(contact)
            continue
        known = contacts[index]
        phones = [n for n in ("phone1", "phone2") if not same_number(getattr(known, n), getattr(contact, n))]
        contacts[index] = overlay(known, contact, "email", *phones)
    return tuple(contacts)


def _described(device: Device) -> Device:
    """A device that came as a bare certificate, with what its name tells the person who must place it."""
    leaf = chains_of(device)[0].leaf if device.key_infos else None
    if leaf is None or device.serial or device.manufacturer or device.model:
        return device
    return described(device, leaf)
