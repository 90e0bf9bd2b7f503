"""A partial FLM adds, changes and moves. It removes nothing."""

from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import replace
from operator import attrgetter
from typing import Any, TypeVar

from flm_export.formats.document import ADDRESS_KINDS, Auditorium, DeliveryMethod, Device, Facility, Place
from flm_export.merging.matching.devices import pair_devices
from flm_export.merging.matching.units import is_another_unit
from flm_export.merging.records import KEY_FIELDS, Merged, carry, furnished, overlay, value_fields
from flmcore.findings import warning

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
# A swapped media block looks the same, and keys would still be made for the old one.
_ADDS_SUITE = "The partial FLM adds a suite. If its media block replaces another, retire that one."
_PLACES = ("auditoriums", "suites", "devices", "non_security_devices", "unassigned_devices")


def add_partial(current: Facility, incoming: Facility) -> Merged:
    old, new = list(current.placed_devices()), list(incoming.placed_devices())
    pairs = pair_devices(old, new)
    staying = dict(enumerate(old))
    homes: dict[Place, int] = {}  # for a suite of the file, the one on file that its devices stand in
    arrivals: defaultdict[Place, list[Device]] = defaultdict(list)
    for index, (place, device) in enumerate(new):
        if index in pairs:
            former, earlier = old[pairs[index]]
            device = _device(earlier, device)
            is_here = replace(former, suite=None) == replace(place, suite=None)
            if is_here and former.suite is not None:
                homes.setdefault(place, former.suite)
            if is_here and (earlier.is_security_manager or not device.is_security_manager):
                staying[pairs[index]] = former, device
                continue
            del staying[pairs[index]]
        arrivals[place].append(device)

    rooms = {room.name: room for room in current.auditoriums}
    for room in incoming.auditoriums:
        rooms[room.name] = _joined(rooms.get(room.name) or replace(room, suites=()), room)
    counts = Counter[str | None]({room.name: len(room.suites) for room in current.auditoriums})
    added = Counter[str | None]()
    placed = list(staying.values())
    for place, devices in arrivals.items():
        if place.suite is not None:
            name = place.auditorium
            place = replace(place, suite=homes.get(place, 0 if counts[name] == 1 else None))
            is_managed = any(at == place and device.is_security_manager for at, device in placed)
            if place.suite is None or (is_managed and any(device.is_security_manager for device in devices)):
                place = replace(place, suite=counts[name] + added[name])
                added[name] += 1
        placed += ((place, device) for device in devices)

    merged = furnished(_joined(current, incoming), rooms.values(), placed)
    addresses = tuple(sorted(merged.addresses, key=lambda address: ADDRESS_KINDS.index(address.kind)))
    methods = tuple(sorted(merged.delivery_methods, key=lambda method: method.purpose != "kdm"))
    grown = (f"Auditorium {name}" for name in rooms if counts[name] and added[name])
    findings = [warning("partial-adds-suite", _ADDS_SUITE, where) for where in grown]
    return replace(merged, addresses=addresses, delivery_methods=methods), findings


def _device(earlier: Device, device: Device) -> Device:
    merged = _joined(earlier, device)
    if device.is_security_manager:
        merged = replace(merged, type_scope=None)
    return (
        carry(device, merged, *KEY_FIELDS) if device.key_infos or is_another_unit(earlier, device) else merged
    )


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
