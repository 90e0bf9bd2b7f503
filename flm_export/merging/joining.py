"""Making one cinema of two records of it. Where they differ the first is right, and the second fills its gaps."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TypeVar

from flm_export.formats.document import Auditorium, Device, Facility
from flm_export.formats.lists import kdm_emails, with_kdm_emails
from flm_export.formats.st430_16.places import quoted
from flm_export.merging.matching.devices import Placed, pair_devices
from flm_export.merging.matching.screens import renamed_screens, screens_of
from flm_export.merging.matching.units import is_same_unit, leaf_marks, unit_marks
from flm_export.merging.records import KEY_FIELDS, NOT_GIVEN, Merged, carry, furnished, with_screens_renamed
from flmcore.findings import info

R = TypeVar("R", Facility, Auditorium, Device)

# What a person keeps in a list, and a TMS may know nothing of. Fields that only stand together share a line.
_GAPS = {
    Facility: ["name", "time_zone", "circuit", "contacts", "addresses"],
    Auditorium: [
        "seating_capacity",
        "screen_width",
        "aspect_ratio",
        "audio_formats",
        "large_format large_format_install_date",
        "digital_3d_active digital_3d_configuration digital_3d_install_date screen_type screen_luminance",
    ],
    Device: ["serial", "manufacturer", "model", "install_date", "integrator", "resolution", "components"],
}


def joined(first: Facility, second: Facility, *, keeps_units: bool) -> Merged:
    """Without `keeps_units`, screens and keyed devices that only the second has are left out."""
    second = with_screens_renamed(second, renamed_screens(screens_of(second), screens_of(first)))
    others = {room.name: room for room in second.auditoriums}
    rooms = [_filled(room, others.pop(room.name, room)) for room in first.auditoriums]
    findings = []
    if keeps_units:
        rooms += others.values()
        message = "Only one of the two records has this screen. If it is closed, retire it."
        findings = [info("auditorium-kept", message, f"Auditorium {name}") for name in others]
    placed = _devices(first, second, {room.name for room in rooms}, keeps_units=keeps_units)
    facility = _filled(first, second)
    purposes = {method.purpose for method in first.delivery_methods}
    methods = (*first.delivery_methods, *(m for m in second.delivery_methods if m.purpose not in purposes))
    facility = replace(facility, delivery_methods=tuple(sorted(methods, key=lambda m: m.purpose != "kdm")))
    if kdm_emails(second) and not kdm_emails(facility):
        facility = with_kdm_emails(facility, kdm_emails(second))
    return furnished(facility, rooms, placed), findings


def left_behind(before: Facility, after: Facility, *, only_blocks: bool) -> Iterator[str]:
    """Each unit that stood in a screen, and is gone or has lost its key."""
    devices = [device for place, device in after.placed_devices() if not place.unassigned]
    marks = {mark for device in devices for mark in unit_marks(device)}
    for place, device in before.placed_devices():
        own = leaf_marks(device) or unit_marks(device)
        counts = device.is_security_manager or not only_blocks
        if counts and place.auditorium is not None and own and not own & marks:
            yield f"{device.label} in auditorium {quoted(place.auditorium)}"


def _devices(first: Facility, second: Facility, rooms: set[str], *, keeps_units: bool) -> list[Placed]:
    placed, others = list(first.placed_devices()), list(second.placed_devices())
    pairs = pair_devices(others, placed)
    keys = {mark for _, device in placed for mark in leaf_marks(device)}
    for index, other_index in pairs.items():
        (place, device), other = placed[index], others[other_index][1]
        if is_same_unit(other, device):
            if keeps_units and not device.key_infos and not leaf_marks(other) & keys:
                device = carry(other, device, *KEY_FIELDS)
            placed[index] = place, _filled(device, other)
    holders = {(place.auditorium, device.type): n for n, (place, device) in enumerate(placed)}
    paired = set(pairs.values())
    for index, (place, device) in enumerate(others):
        if (
            index in paired
            or place.auditorium not in (None, *rooms)
            or (device.key_infos and not keeps_units)
        ):
            continue
        holder = holders.get((place.auditorium, device.type))
        if holder is None or place.unassigned:
            placed.append((place, device))
        elif keeps_units and unit_marks(device) and not unit_marks(placed[holder][1]):
            placed[holder] = placed[holder][0], device
    return placed


def _filled(record: R, other: R) -> R:
    lines = (line.split() for line in _GAPS[type(record)])
    return carry(other, record, *(n for line in lines if _is_gap(record, other, line[0]) for n in line))


def _is_gap(record: R, other: R, name: str) -> bool:
    return getattr(record, name) in NOT_GIVEN and getattr(other, name) not in NOT_GIVEN
