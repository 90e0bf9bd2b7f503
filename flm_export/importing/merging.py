"""Joining a file's content with what is on file. A format never erases what it cannot express."""

from collections.abc import Callable
from dataclasses import replace

from flm_export.formats.document import Device, Facility, Place, Suite
from flm_export.formats.matching import pair_devices


def map_devices(facility: Facility, change: Callable[[Place, Device], Device]) -> Facility:
    """The facility with `change` applied to every device, in the order of `placed_devices`."""

    def each(devices: tuple[Device, ...], place: Place) -> tuple[Device, ...]:
        return tuple(change(place, device) for device in devices)

    return replace(
        facility,
        devices=each(facility.devices, Place()),
        auditoriums=tuple(
            replace(
                auditorium,
                suites=tuple(
                    Suite(devices=each(suite.devices, Place(auditorium=auditorium.name, suite=index)))
                    for index, suite in enumerate(auditorium.suites)
                ),
                non_security_devices=each(auditorium.non_security_devices, Place(auditorium=auditorium.name)),
            )
            for auditorium in facility.auditoriums
        ),
        unassigned_devices=each(facility.unassigned_devices, Place(unassigned=True)),
    )


def keep_our_extension(current: Facility, incoming: Facility) -> Facility:
    """Carry over what only our extension can say, for an FLM from a system that does not know it."""
    old = list(current.placed_devices())
    pairs = pair_devices(old, list(incoming.placed_devices()))
    earlier = (
        old[pairs[index]][1] if index in pairs else None for index, _ in enumerate(incoming.placed_devices())
    )
    merged = map_devices(incoming, lambda _place, device: _with_own_fields(device, next(earlier)))
    paired = set(pairs.values())
    waiting = [
        device for index, (place, device) in enumerate(old) if place.unassigned and index not in paired
    ]
    legacy = {auditorium.name: auditorium.legacy_fields for auditorium in current.auditoriums}
    return replace(
        merged,
        auditoriums=tuple(
            replace(auditorium, legacy_fields=auditorium.legacy_fields or legacy.get(auditorium.name, ""))
            for auditorium in merged.auditoriums
        ),
        unassigned_devices=(*merged.unassigned_devices, *waiting),
        utc_offset=merged.utc_offset or current.utc_offset,
        legacy_fields=merged.legacy_fields or current.legacy_fields,
    )


def _with_own_fields(device: Device, earlier: Device | None) -> Device:
    if earlier is None:
        return device
    same_leaves = {key.certificates[0] for key in device.key_infos} == {
        key.certificates[0] for key in earlier.key_infos
    }
    return replace(
        device,
        chosen_recipient=device.chosen_recipient or (earlier.chosen_recipient if same_leaves else None),
        known_thumbprint=device.known_thumbprint or (None if device.key_infos else earlier.known_thumbprint),
        forensic_marks=device.forensic_marks or earlier.forensic_marks,
        legacy_fields=device.legacy_fields or earlier.legacy_fields,
    )
