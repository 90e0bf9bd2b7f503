"""Which device of a new list is which of an old one. It decides the row that an import updates."""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import islice

from devices.pki.certificates import readable
from flm_export.formats.document import Device, Place
from flmcore.text import fold
from flmcore.values import is_placeholder_serial, is_thumbprint, is_uuid_urn, names_something

Placed = tuple[Place, Device]
# What a device is known by in one pass: two devices that share a mark are the same.
Marks = Callable[[Device], Iterable[Hashable]]

_CANDIDATES_TRIED = 8


def pair_devices(old: Sequence[Placed], new: Sequence[Placed]) -> dict[int, int]:
    """Index in `new` to index in `old`. The surest evidence goes first, and earlier entries win ties."""
    pairing = _Pairing(old, new)
    repeated = _repeated_identifiers(old) | _repeated_identifiers(new)

    def own_identifier(device: Device) -> list[str]:
        identifier = _identifier(device)
        is_real = is_thumbprint(device.identifier) or (
            is_uuid_urn(identifier) and names_something(identifier)
        )
        return [identifier] if is_real and identifier not in repeated else []

    pairing.by(lambda device: [device], "place")
    pairing.by(
        lambda device: [(_identifier(device), device.serial or None)], "type", "place", unless=_may_be_twins
    )
    pairing.by(lambda device: [device])
    pairing.by(lambda device: [(_identifier(device), device.serial or None)], "type", unless=_may_be_twins)
    for marks in (_maker_and_serial, own_identifier, _keys):
        pairing.by(marks, "type", "place")
        pairing.by(marks, "type")
        pairing.by(marks)
    pairing.by(_serial, "type", "place")
    pairing.by(lambda device: [(serial, fold(device.model)) for serial in _serial(device)], "type")
    # What is left of the identifiers are placeholders, which count only where nothing speaks against them.
    pairing.by(lambda device: [_identifier(device)], "type", "place", unless=_was_swapped)
    pairing.by(lambda device: [_identifier(device)], "type", unless=lambda a, b: _differ(_serial, a, b))
    return dict(sorted(pairing.pairs.items()))


class _Pairing:
    def __init__(self, old: Sequence[Placed], new: Sequence[Placed]) -> None:
        self.pairs: dict[int, int] = {}
        self._old, self._new = dict(enumerate(old)), dict(enumerate(new))

    def by(self, marks: Marks, *alike: str, unless: Callable[[Device, Device], bool] | None = None) -> None:
        """Pair the devices still single that share a mark, and their "type" or "place" if asked."""
        if not (self._old and self._new):
            return

        def keys(place: Place, device: Device) -> list[Hashable]:
            setting = ("type" in alike and device.type, "place" in alike and place)
            return [(mark, setting) for mark in marks(device)]

        waiting: defaultdict[Hashable, deque[int]] = defaultdict(deque)
        for index, placed in self._old.items():
            for key in keys(*placed):
                waiting[key].append(index)
        for index, (place, device) in list(self._new.items()):
            fitting = [
                candidate
                for key in keys(place, device)
                for candidate in self._first_single(waiting[key])
                if not (unless and unless(self._old[candidate][1], device))
            ]
            if fitting:
                self.pairs[index] = min(fitting)
                del self._new[index], self._old[min(fitting)]

    def _first_single(self, queue: deque[int]) -> list[int]:
        while queue and queue[0] not in self._old:
            queue.popleft()
        return [index for index in islice(queue, _CANDIDATES_TRIED) if index in self._old]


def _identifier(device: Device) -> str:
    return device.identifier.lower() if is_uuid_urn(device.identifier) else device.identifier


def _repeated_identifiers(placed: Sequence[Placed]) -> set[str]:
    counts = Counter(_identifier(device) for _, device in placed)
    return {identifier for identifier, count in counts.items() if count > 1}


def _serial(device: Device) -> list[str]:
    serial = fold(device.serial or "").strip()
    return [] if is_placeholder_serial(serial) else [serial]


def _maker_and_serial(device: Device) -> list[tuple[str, str]]:
    return [(fold(device.manufacturer), serial) for serial in _serial(device)]


def _keys(device: Device) -> list[str]:
    certificates = (readable(der) for key_info in device.key_infos for der in key_info.certificates)
    leaves = [certificate for certificate in certificates if certificate and not certificate.is_ca]
    prints = [each for leaf in leaves for each in leaf.thumbprints]
    return [*prints, device.known_thumbprint] if device.known_thumbprint else prints


def _differ(marks: Marks, one: Device, other: Device) -> bool:
    ours, theirs = set(marks(one)), set(marks(other))
    return bool(ours and theirs) and ours.isdisjoint(theirs)


def _may_be_twins(one: Device, other: Device) -> bool:
    """With no serial, a shared identifier may be a placeholder: let the keys speak first."""
    return not _serial(one) and _differ(_keys, one, other)


def _was_swapped(one: Device, other: Device) -> bool:
    return _differ(_serial, one, other) and _differ(_keys, one, other)
