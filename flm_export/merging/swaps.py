"""A list that puts back a unit which another has replaced is most likely an old list."""

from collections.abc import Iterator
from dataclasses import dataclass

from flm_export.formats.document import Device, Facility
from flm_export.merging.matching.units import unit_marks
from flmcore.names import screen_key


@dataclass(frozen=True)
class Swap:
    auditorium: str
    leaving: Device
    coming: Device

    def is_undone_in(self, earlier: Facility) -> bool:
        """Whether, back then, the unit that is coming stood there and the one that is leaving did not."""
        there = _marks(_units(earlier).get((screen_key(self.auditorium), self.coming.type), []))
        return bool(there & unit_marks(self.coming)) and not there & unit_marks(self.leaving)


def swaps(before: Facility, after: Facility) -> Iterator[Swap]:
    old, names = _units(before), {screen_key(room.name): room.name for room in after.auditoriums}
    for spot, devices in _units(after).items():
        earlier = old.get(spot, [])
        were, are = _marks(earlier), _marks(devices)
        if leaving := [device for device in earlier if not unit_marks(device) & are]:
            yield from (
                Swap(names[spot[0]], leaving[0], each) for each in devices if not unit_marks(each) & were
            )


def _units(facility: Facility) -> dict[tuple[str, str], list[Device]]:
    units: dict[tuple[str, str], list[Device]] = {}
    for place, device in facility.placed_devices():
        if place.auditorium is not None and unit_marks(device):
            units.setdefault((screen_key(place.auditorium), device.type), []).append(device)
    return units


def _marks(devices: list[Device]) -> set[str]:
    return {mark for device in devices for mark in unit_marks(device)}
