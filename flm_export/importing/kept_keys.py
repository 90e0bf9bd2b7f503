"""An FLM that gives a device no certificate says nothing of its key, which stays for as long as the unit does."""

from dataclasses import replace

from devices.pki.serials import serial_key
from flm_export.formats.document import Device, Facility, Place, map_devices
from flm_export.formats.lists import name_key, named_serials
from flm_export.formats.matching import pair_devices
from flm_export.importing.keys import chains_of
from flmcore.findings import Finding, info
from flmcore.values import is_thumbprint, names_something


def keep_keys(current: Facility, incoming: Facility) -> tuple[Facility, list[Finding]]:
    """The file's content, with the certificates on file for each unit that it lists without any."""
    old, new = list(current.placed_devices()), list(incoming.placed_devices())
    pairs = pair_devices(old, new)
    earlier_ones = iter([old[pairs[index]][1] if index in pairs else None for index in range(len(new))])
    given = {mark for _, device in new for mark in _leaf_marks(device)}
    findings = []

    def keep(place: Place, device: Device) -> Device:
        earlier = next(earlier_ones)
        if device.key_infos or not (earlier and earlier.key_infos and _is_same_unit(earlier, device)):
            return device
        if _leaf_marks(earlier) & given:  # The file says that the key is another device's.
            return device
        where = device.label if place.auditorium is None else f"Auditorium {place.auditorium}, {device.label}"
        message = "The file has no certificate for this unit, so the one on file stays."
        findings.append(info("certificate-kept", message, where))
        return with_key_of(earlier, device)

    return map_devices(incoming, keep), findings


def with_key_of(holder: Device, device: Device) -> Device:
    return replace(
        device,
        key_infos=holder.key_infos,
        chosen_recipient=holder.chosen_recipient,
        known_thumbprint=holder.known_thumbprint,
    )


def is_another_unit(earlier: Device, device: Device) -> bool:
    """Whether a serial or a thumbprint shows that the key on file is not that of the device in its stead."""
    serial, serials = serial_key(device.serial), _serials(earlier)
    named, keys = _stated_marks(device), _leaf_marks(earlier) or _stated_marks(earlier)
    return bool(serial and serials and serial not in serials) or bool(named and keys and not named & keys)


def _is_same_unit(earlier: Device, device: Device) -> bool:
    """Standing in the same place is not enough: a replacement does that too."""
    if is_another_unit(earlier, device):
        return False
    if serial_key(device.serial) in _serials(earlier) or _stated_marks(device):
        return True
    models = {name_key(each.model) for each in (earlier, device) if each.model}
    is_named = names_something(device.identifier) and device.identifier.lower() == earlier.identifier.lower()
    return is_named and len(models) < 2


def _serials(device: Device) -> set[str]:
    return {serial_key(device.serial)} - {""} or named_serials(device)


def _leaf_marks(device: Device) -> set[str]:
    return {mark for chain in chains_of(device) if chain.leaf for mark in chain.leaf.thumbprints}


def _stated_marks(device: Device) -> set[str]:
    marks = (device.identifier, device.known_thumbprint or "")
    return {mark.replace(" ", "") for mark in marks if is_thumbprint(mark)}
