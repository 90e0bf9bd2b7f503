"""A partial FLM adds, changes and moves. It removes nothing."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from operator import attrgetter
from typing import Any, TypeVar

from flm_export.formats.document import (
    ADDRESS_KINDS,
    Auditorium,
    DeliveryMethod,
    Device,
    Facility,
    Place,
    Suite,
    map_devices,
)
from flm_export.formats.matching import pair_devices
from flm_export.importing.kept_keys import is_another_unit, with_key_of
from flm_export.importing.merging import overlay, value_fields
from flmcore.findings import Finding, warning

R = TypeVar("R", Facility, Auditorium, Device)

# Each list of small records, with the fields by which a record of the file is known among those on file.
_LISTS = {
    "addresses": ("kind",),
    "alternate_ids": ("identifier",),
    "audio_formats": ("name",),
    "components": ("description",),
    "contacts": ("name",),
    "delivery_methods": tuple(value_fields(DeliveryMethod)),
    "forensic_marks": ("algorithm",),
    "watermarks": ("manufacturer", "kind"),
}
_PLACES = ("auditoriums", "suites", "devices", "non_security_devices", "unassigned_devices")


def add_partial(current: Facility, incoming: Facility) -> Facility:
    old, new = list(current.placed_devices()), list(incoming.placed_devices())
    pairs = pair_devices(old, new)
    updates: dict[int, Device | None] = {}
    homes: dict[Place, int] = {}  # for a suite of the file, the one on file that its devices stand in
    arrivals: list[tuple[Place, Device]] = []
    for index, (place, device) in enumerate(new):
        if index in pairs:
            former, earlier = old[pairs[index]]
            device = _device(earlier, device)
            becomes_manager = device.is_security_manager and not earlier.is_security_manager
            if _room(former) == _room(place) and not becomes_manager:
                updates[pairs[index]] = device
                if former.suite is not None:
                    homes.setdefault(place, former.suite)
                continue
            updates[pairs[index]] = None
            if _room(former) == _room(place) and former.suite is not None:
                homes.setdefault(place, former.suite)
        arrivals.append((place, device))

    numbers = iter(range(len(old)))
    staying = map_devices(current, lambda _place, device: updates.get(next(numbers), device))
    rooms = {room.name: room for room in staying.auditoriums}
    for room in incoming.auditoriums:
        bare = replace(room, suites=(), non_security_devices=())
        rooms[room.name] = _with_arrivals(
            _joined(rooms.get(room.name, bare), room),
            [(place, device) for place, device in arrivals if place.auditorium == room.name],
            homes,
        )
    merged = _joined(staying, incoming)
    return replace(
        merged,
        addresses=tuple(sorted(merged.addresses, key=lambda address: ADDRESS_KINDS.index(address.kind))),
        delivery_methods=tuple(sorted(merged.delivery_methods, key=lambda method: method.purpose != "kdm")),
        auditoriums=tuple(rooms.values()),
        devices=(*staying.devices, *_at(Place(), arrivals)),
        unassigned_devices=(*staying.unassigned_devices, *_at(Place(unassigned=True), arrivals)),
    )


def added_suites(before: Facility | None, after: Facility) -> Iterator[Finding]:
    """A swapped media block looks the same, and keys would still be made for the old one."""
    counts = {room.name: len(room.suites) for room in before.auditoriums} if before else {}
    for room in after.auditoriums:
        if 0 < counts.get(room.name, 0) < len(room.suites):
            message = "The partial FLM adds a suite. If its media block replaces another, retire that one."
            yield warning("partial-adds-suite", message, f"Auditorium {room.name}")


def _room(place: Place) -> Place:
    return replace(place, suite=None)


def _at(wanted: Place, arrivals: list[tuple[Place, Device]]) -> list[Device]:
    return [device for place, device in arrivals if place == wanted]


def _device(earlier: Device, device: Device) -> Device:
    merged = _joined(earlier, device)
    if device.is_security_manager:
        merged = replace(merged, type_scope=None)
    return with_key_of(device, merged) if device.key_infos or is_another_unit(earlier, device) else merged


def _with_arrivals(
    room: Auditorium, arrivals: list[tuple[Place, Device]], homes: dict[Place, int]
) -> Auditorium:
    suites = list(room.suites)
    for place in dict.fromkeys(place for place, _ in arrivals if place.suite is not None):
        group = Suite(devices=tuple(_at(place, arrivals)))
        home = homes.get(place, 0 if len(room.suites) == 1 else None)
        if home is None or (group.security_manager and suites[home].security_manager):
            suites.append(group)
        else:
            suites[home] = Suite(devices=(*suites[home].devices, *group.devices))
    others = _at(Place(auditorium=room.name), arrivals)
    return replace(room, suites=tuple(suites), non_security_devices=(*room.non_security_devices, *others))


def _joined(earlier: R, incoming: R) -> R:
    """All but the devices, and the annotation, which tells the purpose of this one message."""
    merged = overlay(earlier, incoming, *value_fields(earlier, but=(*_LISTS, *_PLACES, "annotation")))
    lists: dict[str, Any] = {
        name: _united(getattr(earlier, name), getattr(incoming, name), attrgetter(*key))
        for name, key in _LISTS.items()
        if hasattr(earlier, name)
    }
    return replace(merged, **lists)


def _united(
    earlier: tuple[Any, ...], incoming: tuple[Any, ...], key: Callable[[Any], object]
) -> tuple[Any, ...]:
    records = list(earlier)
    unclaimed = {key(record): index for index, record in enumerate(earlier) if record not in incoming}
    for record in incoming:
        if record in earlier:
            continue
        if (index := unclaimed.pop(key(record), None)) is None:
            records.append(record)
        else:
            records[index] = overlay(records[index], record, *value_fields(record))
    return tuple(records)
