"""The steps that every format's merging is made of."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields, replace
from typing import Any, TypeVar

from devices.pki.certificates import Certificate
from devices.pki.names import describe_device
from flm_export.formats.document import AlternateID, Auditorium, Device, Facility, Place, Suite, map_devices
from flm_export.merging.matching.devices import Placed, pair_devices
from flmcore.findings import Finding
from flmcore.values import derived_urn
from flmcore.xml import Element, content_of, local_name, parse_fragments, write_fragments

R = TypeVar("R")
# A facility with a file in it, and what merging found.
Merged = tuple[Facility, list[Finding]]

NOT_GIVEN = (None, "", ())
KEY_FIELDS = ("key_infos", "chosen_recipient", "known_thumbprint")
# The fields that qualify another, and so go with it.
_QUALIFIERS = ("_scope", "_language", "_units", "_actual")


def carry(source: R, record: R, *names: str) -> R:
    """The record, with these values of the source."""
    qualified = (name + end for name in names for end in ("", *_QUALIFIERS))
    changes = {name: getattr(source, name) for name in qualified if hasattr(source, name)}
    return replace(record, **changes)  # type: ignore[type-var]


def overlay(earlier: R, incoming: R, *names: str) -> R:
    """The earlier record, with each of these values that the incoming one gives and that differs."""
    news = (name for name in names if getattr(incoming, name) not in (*NOT_GIVEN, getattr(earlier, name)))
    return carry(incoming, earlier, *news)


def value_fields(record: Any, *, but: tuple[str, ...] = ()) -> list[str]:
    """The names that `carry` and `overlay` take."""
    names = (field.name for field in fields(record))
    return [name for name in names if not name.endswith(_QUALIFIERS) and name not in but]


def join_legacy(earlier: str, incoming: str, *, without: str = "") -> str:
    """Legacy fields may come from several formats, so a file replaces only those that it has too."""
    if not incoming:
        return earlier

    def kind(element: Element) -> tuple[str, str | None]:
        return local_name(element), element.get("of")

    old = parse_fragments(earlier)
    new = [element for element in parse_fragments(incoming) if local_name(element) != without]
    kinds = set(map(kind, new))
    if {repr(content_of(element)) for element in old} >= {repr(content_of(element)) for element in new}:
        return earlier
    return write_fragments([*(element for element in old if kind(element) not in kinds), *new])


def map_pairs(
    current: Facility, incoming: Facility, change: Callable[[Place, Device, Placed], Device | None]
) -> tuple[Facility, list[Placed]]:
    """`map_devices` over those of the incoming devices that are on file. Also those on file that it lacks."""
    old = dict(enumerate(current.placed_devices()))
    new = list(incoming.placed_devices())
    pairs = pair_devices(list(old.values()), new)
    formers = iter([old.pop(pairs[index]) if index in pairs else None for index in range(len(new))])
    merged = map_devices(
        incoming, lambda place, device: change(place, device, former) if (former := next(formers)) else device
    )
    return merged, list(old.values())


def furnished(facility: Facility, auditoriums: Iterable[Auditorium], placed: Iterable[Placed]) -> Facility:
    """The facility with these auditoriums and devices. Suites are added where a device needs one."""
    devices: defaultdict[Place, list[Device]] = defaultdict(list)
    suite_counts: defaultdict[str | None, int] = defaultdict(int)
    for place, device in placed:
        devices[place].append(device)
        if place.suite is not None:
            suite_counts[place.auditorium] = max(suite_counts[place.auditorium], place.suite + 1)

    def at(**place: Any) -> tuple[Device, ...]:
        return tuple(devices[Place(**place)])

    def furnish(room: Auditorium) -> Auditorium:
        count = max(len(room.suites), suite_counts[room.name])
        suites = tuple(Suite(devices=at(auditorium=room.name, suite=index)) for index in range(count))
        return replace(room, suites=suites, non_security_devices=at(auditorium=room.name))

    rooms = tuple(map(furnish, auditoriums))
    return replace(facility, auditoriums=rooms, devices=at(), unassigned_devices=at(unassigned=True))


def with_screens_renamed(facility: Facility, names: Mapping[str, str]) -> Facility:
    rooms = (replace(room, name=names.get(room.name, room.name)) for room in facility.auditoriums)
    return replace(facility, auditoriums=tuple(rooms)) if names else facility


def with_alternates(facility: Facility, identifiers: Iterable[str]) -> Facility:
    own = {facility.identifier, *(each.identifier for each in facility.alternate_ids)}
    added = (AlternateID(identifier=each) for each in dict.fromkeys(identifiers) if each not in own)
    return replace(facility, alternate_ids=(*facility.alternate_ids, *added))


def described(device: Device, leaf: Certificate) -> Device:
    """For a device that came as a bare certificate: what its name tells of it."""
    hints = describe_device(leaf)
    return replace(device, manufacturer=hints.manufacturer, model=hints.model, serial=hints.serial or None)


class Identifiers:
    """For the devices that a list adds. They are the same in a preview as in the import that follows."""

    def __init__(self, facility: Facility) -> None:
        self._facility = facility.identifier
        self.taken = {device.identifier for _, device in facility.placed_devices()}

    def new(self, *facts: str | None) -> str:
        identifier = derived_urn("listed device", self._facility, *facts)
        while identifier in self.taken:
            identifier = derived_urn(identifier)
        self.taken.add(identifier)
        return identifier
