"""What FLM-x cannot express, and so must leave as it is on file."""

from dataclasses import fields, replace
from datetime import UTC, datetime
from typing import Any, TypeVar

from flm_export.formats.document import (
    AudioFormat,
    Auditorium,
    Component,
    Device,
    Document,
    Facility,
    Place,
    Suite,
)
from flm_export.formats.flmx import CANDELAS_TO_A_FOOT_LAMBERT, EXPRESSES, MASKINGS, read_flmx
from flm_export.formats.flmx_writer import write_flmx
from flm_export.formats.st430_16.layout import OUR_FIELDS
from flm_export.merging.matching.devices import Placed
from flm_export.merging.records import carry, join_legacy, map_pairs, value_fields
from flmcore.findings import Refused
from flmcore.xml import parse_xml

R = TypeVar("R", Facility, Auditorium, Device)

# What only our extension can say has rules of its own.
_LACKS = {
    record: value_fields(record, but=(*names, *OUR_FIELDS[record], "unassigned_devices"))
    for record, names in EXPRESSES.items()
}
# What FLM-x expresses, but not always exactly.
_BLURRED: dict[type, tuple[str, ...]] = {
    Facility: ("alternate_ids", "contacts", "addresses", "delivery_methods", "legacy_fields"),
    Auditorium: ("suites", "supports_35mm", "aspect_ratio", "install_date"),
}


def keep_what_flmx_lacks(current: Facility, incoming: Facility) -> Facility:
    """What a file says just as our own FLM-x would is no news, however much of it was lost on the way."""
    echo = _echo(current)
    if incoming == echo:
        return current
    merged = _merged(current, incoming)
    if echo is None:
        return merged
    stored, echoed, given = ({r.name: r for r in each.auditoriums} for each in (current, echo, incoming))

    def restored(room: Auditorium) -> Auditorium:
        if room.name not in stored or room.name not in echoed:
            return room
        if given[room.name] == echoed[room.name] and len(room.non_security_devices) == len(
            stored[room.name].non_security_devices
        ):
            return stored[room.name]
        return _unless_news(stored[room.name], echoed[room.name], given[room.name], room)

    rooms = tuple(map(restored, merged.auditoriums))
    return replace(_unless_news(current, echo, incoming, merged), auditoriums=rooms)


def _echo(facility: Facility) -> Facility | None:
    written = write_flmx(Document(facility=facility, message_id="echo", issue_date=datetime.now(UTC)))
    try:
        return read_flmx(parse_xml(written)[0]).document.facility
    except Refused:  # as for a facility with no auditorium
        return None


def _unless_news(earlier: R, echo: R, given: R, merged: R) -> R:
    names = _BLURRED[type(merged)]
    return carry(earlier, merged, *(name for name in names if carry(given, echo, name) == echo))


def _merged(current: Facility, incoming: Facility) -> Facility:
    # Each device on file that the file lists, and what it becomes outside the suites. None: it stands elsewhere.
    outside: dict[Device, Device | None] = {}

    def merge(place: Place, device: Device, former: Placed) -> Device | None:
        merged = _device(former[1], device)
        if place.suite is not None and former[0] == Place(auditorium=place.auditorium):
            outside[former[1]] = merged
            return None
        outside.setdefault(former[1], None)
        return merged

    merged, unlisted = map_pairs(current, incoming, merge)
    if not incoming.devices:  # its schema has no list of the facility's own
        merged = replace(merged, devices=tuple(device for place, device in unlisted if place == Place()))
    stored = {auditorium.name: auditorium for auditorium in current.auditoriums}
    auditoriums = tuple(
        _auditorium(stored[room.name], _regrouped(room, given, stored[room.name], outside))
        if room.name in stored
        else room
        for room, given in zip(merged.auditoriums, incoming.auditoriums, strict=True)
    )
    return _carry(current, replace(merged, auditoriums=auditoriums))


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
    kept = []
    if room.large_format == earlier.large_format:
        kept.append("large_format_install_date")
    if earlier.masking not in MASKINGS and room.masking != "Fixed":
        kept.append("masking")
    if room.digital_3d_active is not None and _is_same_light(earlier, room):
        kept.append("screen_luminance")
    return _carry(earlier, replace(room, audio_formats=_sounds(earlier, room)), *kept)


def _is_same_light(earlier: Auditorium, room: Auditorium) -> bool:
    if earlier.screen_luminance is None or earlier.screen_luminance_units == "foot-lambert":
        return False
    foot_lamberts = float(earlier.screen_luminance) / CANDELAS_TO_A_FOOT_LAMBERT
    return room.screen_luminance is None or abs(float(room.screen_luminance) - foot_lamberts) <= 0.5


def _sounds(earlier: Auditorium, room: Auditorium) -> tuple[AudioFormat, ...]:
    """FLM-x names one format, which says nothing against the others of a list."""
    known = {sound.name for sound in earlier.audio_formats}
    fresh = tuple(sound for sound in room.audio_formats if sound.name not in known)
    return fresh if fresh and len(known) == 1 else (*earlier.audio_formats, *fresh)


def _device(earlier: Device, device: Device) -> Device:
    kept = []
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
    """These fields, those that FLM-x lacks, extensions where it has none, and the scope of each value that stays."""
    record = carry(earlier, record, *names, *_LACKS[type(record)])
    changes = {}
    for field in fields(record):
        value = field.name.removesuffix("_scope")
        is_unscoped = value != field.name and getattr(record, field.name) is None
        # A scope on a type would undo the role that makes a device the SM.
        if is_unscoped and getattr(record, value) == getattr(earlier, value) != "SM":
            changes[field.name] = getattr(earlier, field.name)
    changes["extensions"] = record.extensions or earlier.extensions
    changes["legacy_fields"] = join_legacy(earlier.legacy_fields, record.legacy_fields)
    return replace(record, **changes)
