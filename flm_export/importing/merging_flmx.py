"""What FLM-x cannot express, and so must leave as it is on file."""

from dataclasses import fields, replace
from typing import Any, TypeVar

from flm_export.formats.document import (
    AudioFormat,
    Auditorium,
    Component,
    Device,
    Facility,
    Place,
    Suite,
    map_devices,
)
from flm_export.formats.matching import pair_devices
from flm_export.importing.merging import join_legacy

R = TypeVar("R", Facility, Auditorium, Device)

_NOT_IN_FACILITY = ("capability_extensions", "message_extensions", "schema_location")
_NOT_IN_AUDITORIUM = (
    *("screen_width", "screen_width_units", "seating_capacity", "capability_extensions"),
    *("has_closed_captions", "closed_caption_kind", "closed_caption_kind_scope"),
    *("has_narration", "narration_kind", "narration_kind_scope"),
    *("has_hearing_assistance", "hearing_assistance_kind", "hearing_assistance_kind_scope"),
)
_MASKINGS = (None, "Top", "Side", "SideTop", "Fixed")
_CANDELAS_TO_A_FOOT_LAMBERT = 3.426


def keep_what_flmx_lacks(current: Facility, incoming: Facility) -> Facility:
    old, new = list(current.placed_devices()), list(incoming.placed_devices())
    pairs = pair_devices(old, new)
    earlier = iter([old[pairs[index]] if index in pairs else None for index in range(len(new))])
    # By auditorium, each device outside the suites and what it becomes. None: the file has it elsewhere.
    outside: dict[Device, Device | None] = {old[index][1]: None for index in pairs.values()}

    def merge(place: Place, device: Device) -> Device | None:
        if (match := next(earlier)) is None:
            return device
        merged = _device(match[1], device)
        if place.suite is not None and match[0] == Place(auditorium=place.auditorium):
            outside[match[1]] = merged
            return None
        return merged

    merged = map_devices(incoming, merge)
    stored = {auditorium.name: auditorium for auditorium in current.auditoriums}
    auditoriums = tuple(
        _auditorium(stored[room.name], _regrouped(room, given, stored[room.name], outside))
        if room.name in stored
        else room
        for room, given in zip(merged.auditoriums, incoming.auditoriums, strict=True)
    )
    return _carry(current, replace(merged, auditoriums=auditoriums), *_NOT_IN_FACILITY)


def _regrouped(
    room: Auditorium, given: Auditorium, earlier: Auditorium, outside: dict[Device, Device | None]
) -> Auditorium:
    """FLM-x puts every device in a group. One that stood outside the suites stays there, listed or not."""
    suites = zip(room.suites, given.suites, strict=True)
    others = (outside.get(device, device) for device in earlier.non_security_devices)
    return replace(
        room,
        suites=tuple(suite for suite, listed in suites if suite.devices or listed == Suite()),
        non_security_devices=(*filter(None, others), *room.non_security_devices),
    )


def _auditorium(earlier: Auditorium, room: Auditorium) -> Auditorium:
    kept = list(_NOT_IN_AUDITORIUM)
    if room.large_format == earlier.large_format:
        kept.append("large_format_install_date")
    if earlier.masking not in _MASKINGS and room.masking != "Fixed":
        kept += ["masking", "masking_scope"]
    if room.digital_3d_active is not None and _is_same_light(earlier, room):
        kept += ["screen_luminance", "screen_luminance_units"]
    return _carry(earlier, replace(room, audio_formats=_sounds(earlier, room)), *kept)


def _is_same_light(earlier: Auditorium, room: Auditorium) -> bool:
    if earlier.screen_luminance is None or earlier.screen_luminance_units == "foot-lambert":
        return False
    foot_lamberts = float(earlier.screen_luminance) / _CANDELAS_TO_A_FOOT_LAMBERT
    return room.screen_luminance is None or abs(float(room.screen_luminance) - foot_lamberts) <= 0.5


def _sounds(earlier: Auditorium, room: Auditorium) -> tuple[AudioFormat, ...]:
    """FLM-x names one format, which says nothing against the others of a list."""
    known = {sound.name for sound in earlier.audio_formats}
    fresh = tuple(sound for sound in room.audio_formats if sound.name not in known)
    return fresh if fresh and len(known) == 1 else (*earlier.audio_formats, *fresh)


def _device(earlier: Device, device: Device) -> Device:
    kept = ["capability_extensions"]
    if device.install_date == earlier.install_date:
        kept.append("install_date_actual")
    if earlier.is_security_manager:  # What an older system calls it is no news.
        device = replace(
            device,
            legacy_fields=join_legacy(earlier.legacy_fields, device.legacy_fields, without="DeviceTypeID"),
        )
    if list(map(_unscoped, device.watermarks)) == list(map(_unscoped, earlier.watermarks)):
        kept.append("watermarks")
    return _carry(earlier, replace(device, components=_components(earlier, device)), *kept)


def _components(earlier: Device, device: Device) -> tuple[Component, ...]:
    """FLM-x lists software alone."""
    listed = {part.description for part in device.components}
    hardware = [
        part for part in earlier.components if part.kind == "Hardware" and part.description not in listed
    ]
    software = [part for part in earlier.components if part not in hardware]
    if list(map(_unscoped, software)) == list(map(_unscoped, device.components)):
        return earlier.components
    return (*hardware, *device.components)


def _unscoped(record: Any) -> list[object]:
    return [getattr(record, field.name) for field in fields(record) if not field.name.endswith("_scope")]


def _carry(earlier: R, record: R, *names: str) -> R:
    """These fields, extensions where the file has none, and the scope of each value that stays the same."""
    changes = {name: getattr(earlier, name) for name in names}
    for field in fields(record):
        value = field.name.removesuffix("_scope")
        is_unscoped = value != field.name and getattr(record, field.name) is None
        # A scope on a type would undo the role that makes a device the SM.
        if is_unscoped and getattr(record, value) == getattr(earlier, value) != "SM":
            changes[field.name] = getattr(earlier, field.name)
    changes["extensions"] = record.extensions or earlier.extensions
    changes["legacy_fields"] = join_legacy(earlier.legacy_fields, record.legacy_fields)
    return replace(record, **changes)
