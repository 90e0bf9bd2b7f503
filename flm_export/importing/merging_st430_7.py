"""ST 430-7 knows certificates and little else. Devices on file keep their place, and new ones wait for one."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from django.utils import timezone

from devices.pki.chains import Chain
from devices.pki.names import describe_device
from flm_export.formats.document import Component, Contact, Device, Facility, KeyInfo, Place, map_devices
from flm_export.formats.matching import Placed, pair_devices
from flm_export.formats.st430_7.contacts import same_number
from flm_export.formats.st430_7.writer import listed_chain
from flm_export.importing.kept_keys import is_another_unit
from flm_export.importing.merging import join_legacy, overlay
from flmcore.findings import Finding, warning


def add_st430_7(current: Facility | None, incoming: Facility, *, is_partial: bool) -> Facility:
    if current is None:
        return replace(incoming, unassigned_devices=tuple(map(_described, incoming.unassigned_devices)))
    old, new = list(current.placed_devices()), list(incoming.placed_devices())
    pairs = _pair(old, new)
    listed = {earlier: new[index][1] for index, earlier in pairs.items()}
    numbers, now = iter(range(len(old))), timezone.now()

    def update(place: Place, device: Device) -> Device | None:
        if update := listed.get(next(numbers)):
            return _device(device, update)
        # Silence means that a device is gone only where the sender would have had to list it.
        is_gone = not is_partial and place.suite is not None and listed_chain(device, now)
        return None if is_gone else device

    merged = overlay(map_devices(current, update), incoming, "name")
    arrivals = (_described(device) for index, (_, device) in enumerate(new) if index not in pairs)
    has_zone = current.time_zone is not None  # It says all that an offset does.
    return replace(
        merged,
        unassigned_devices=(*merged.unassigned_devices, *arrivals),
        contacts=_contacts(current.contacts, incoming.contacts),
        utc_offset=current.utc_offset if has_zone else incoming.utc_offset or current.utc_offset,
        legacy_fields=join_legacy(
            current.legacy_fields, incoming.legacy_fields, without="DSTException" if has_zone else ""
        ),
    )


def unplaced_devices(before: Facility | None, after: Facility) -> Iterator[Finding]:
    for device in after.unassigned_devices[len(before.unassigned_devices) if before else 0 :]:
        message = "ST 430-7 does not say where a device stands. Place it, or no key is made for it."
        yield warning("device-unplaced", message, device.label)


def _pair(old: list[Placed], new: list[Placed]) -> dict[int, int]:
    """The certificate comes first, since it is all that a message must say of a device."""
    holders = defaultdict(list)
    for index, (_, device) in enumerate(old):
        for leaf in _leaves(device):
            holders[leaf].append(index)
    pairs: dict[int, int] = {}
    single = dict(enumerate(old))
    for index, (_, device) in enumerate(new):
        if found := [n for leaf in _leaves(device) for n in holders[leaf] if n in single]:
            pairs[index] = min(found, key=lambda n: _distance(old[n], device))
            del single[pairs[index]]
    rest, waiting = [index for index in range(len(new)) if index not in pairs], list(single)
    others = pair_devices(list(single.values()), [new[index] for index in rest])
    return pairs | {rest[index]: waiting[earlier] for index, earlier in others.items()}


def _distance(placed: Placed, device: Device) -> tuple[bool, ...]:
    """Among the holders of one certificate: by identifier, and then those that a message would list."""
    place, holder = placed
    return holder.identifier != device.identifier, not holder.is_active, place.unassigned


def _leaves(device: Device) -> list[bytes]:
    return [key.certificates[0] for key in device.key_infos]


def _device(earlier: Device, device: Device) -> Device:
    """The type stays too: it decides whom keys are made for, and a suite has room for one SM."""
    merged = replace(
        overlay(earlier, device, "serial", "manufacturer", "model", "forensic_marks"),
        components=_components(earlier.components, device.components),
        legacy_fields=join_legacy(earlier.legacy_fields, device.legacy_fields, without="DeviceTypeID"),
    )
    is_rekeyed = not device.key_infos and is_another_unit(earlier, device)
    if set(_leaves(device)) <= set(_leaves(earlier)) and not is_rekeyed:
        return replace(merged, key_infos=tuple(_fuller(key, device) for key in earlier.key_infos))
    return replace(
        merged,
        key_infos=device.key_infos,
        identifier=device.identifier,
        identifier_type=device.identifier_type,
        chosen_recipient=None,
        known_thumbprint=None,
    )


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
    leaf = Chain(device.key_infos[0].certificates).leaf if device.key_infos else None
    if leaf is None or device.serial or device.manufacturer or device.model:
        return device
    hints = describe_device(leaf)
    return replace(device, manufacturer=hints.manufacturer, model=hints.model, serial=hints.serial or None)
