"""What a unit is known by. A device on file may be corrected or swapped, but a key goes only with its unit."""

from devices.pki.certificates import Certificate
from devices.pki.chains import Chain
from devices.pki.serials import serial_key, serials_in
from flm_export.formats.document import Device
from flmcore.names import name_key
from flmcore.values import is_thumbprint, is_uuid_urn, names_something

_TELLING_LENGTH = 4


def identifier_key(identifier: str) -> str:
    return identifier.lower() if is_uuid_urn(identifier.lower()) else identifier


def chains_of(device: Device) -> list[Chain]:
    return [Chain(key_info.certificates) for key_info in device.key_infos]


def leaves_of(device: Device) -> list[Certificate]:
    return [chain.leaf for chain in chains_of(device) if chain.leaf]


def leaf_ders(device: Device) -> set[bytes]:
    """Readable or not."""
    return {key_info.certificates[0] for key_info in device.key_infos}


def leaf_marks(device: Device) -> set[str]:
    return {mark for leaf in leaves_of(device) for mark in leaf.thumbprints}


def key_marks(device: Device) -> set[str]:
    """Every thumbprint, of either kind, by which the device is known."""
    return leaf_marks(device) | {device.identifier, device.known_thumbprint or device.identifier}


def unit_marks(device: Device) -> set[str]:
    """Its serial and its keys. Two records that share one are of the same unit."""
    return {*_serials(device), *leaf_marks(device)}


def telling_serial(serial: str | None) -> str:
    """As a key, if it is long enough to tell one cinema's unit from another's."""
    key = serial_key(serial)
    return key if len(key) >= _TELLING_LENGTH else ""


def holds(device: Device, leaf: Certificate) -> bool:
    return bool(key_marks(device) & leaf.thumbprints)


def named_serials(device: Device) -> set[str]:
    """The serials that the device's certificates give it, as keys."""
    return {key for leaf in leaves_of(device) for key in serials_in(leaf)}


def is_another_unit(earlier: Device, device: Device) -> bool:
    """Whether a serial or a thumbprint shows that the key on file is not that of the device in its stead."""
    serial, serials = serial_key(device.serial), _serials(earlier)
    named, keys = _stated_marks(device), leaf_marks(earlier) or _stated_marks(earlier)
    return bool(serial and serials and serial not in serials) or bool(named and keys and not named & keys)


def is_same_unit(earlier: Device, device: Device) -> bool:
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


def _stated_marks(device: Device) -> set[str]:
    marks = (device.identifier, device.known_thumbprint or "")
    return {mark.replace(" ", "") for mark in marks if is_thumbprint(mark)}
