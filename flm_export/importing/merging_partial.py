"""A partial FLM adds, changes and moves. It removes nothing."""

from collections.abc import Iterator
from dataclasses import replace

from flm_export.formats.document import ADDRESS_KINDS, Auditorium, Device, Facility, Place, Suite
from flm_export.formats.matching import pair_devices
from flm_export.importing.merging import map_devices, overlay, value_fields
from flmcore.findings import Finding, warning

_LISTS = {"alternate_ids": "identifier", "contacts": "name", "addresses": "kind"}
_FACILITY_VALUES = value_fields(
    Facility, but=(*_LISTS, "delivery_methods", "devices", "unassigned_devices", "auditoriums", "annotation")
)
_AUDITORIUM_VALUES = value_fields(Auditorium, but=("suites", "non_security_devices"))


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
            overlay(rooms.get(room.name, bare), room, *_AUDITORIUM_VALUES),
            [(place, device) for place, device in arrivals if place.auditorium == room.name],
            homes,
        )
    return replace(
        _with_lists(overlay(staying, incoming, *_FACILITY_VALUES), incoming),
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
    merged = overlay(earlier, device, *value_fields(Device))
    if device.is_security_manager:
        merged = replace(merged, type_scope=None)
    if not device.key_infos:
        return merged
    return replace(merged, chosen_recipient=device.chosen_recipient, known_thumbprint=device.known_thumbprint)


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


def _with_lists(facility: Facility, incoming: Facility) -> Facility:
    lists = {}
    for field, key in _LISTS.items():
        records = list(getattr(facility, field))
        keys = [getattr(record, key) for record in records]
        for record in getattr(incoming, field):
            if getattr(record, key) not in keys:
                records.append(record)
            elif record not in records:
                index = keys.index(getattr(record, key))
                records[index] = overlay(records[index], record, *value_fields(record))
        lists[field] = tuple(records)
    lists["addresses"] = tuple(sorted(lists["addresses"], key=lambda each: ADDRESS_KINDS.index(each.kind)))
    fresh = (method for method in incoming.delivery_methods if method not in facility.delivery_methods)
    methods = sorted((*facility.delivery_methods, *fresh), key=lambda method: method.purpose != "kdm")
    return replace(facility, delivery_methods=tuple(methods), **lists)  # type: ignore[arg-type]
