"""Which device of an FLM is which of those on file. It decides the row that an import updates."""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import islice

from devices.pki.certificates import readable
from devices.pki.serials import serial_key
from flm_export.formats.document import Device, Place
from flm_export.merging.matching import Clue, Pairing
from flm_export.merging.matching.units import identifier_key, leaf_ders
from flmcore.text import fold
from flmcore.values import is_thumbprint, is_uuid_urn, names_something

Placed = tuple[Place, Device]
# What a device is known by in one pass: two devices that share a mark are the same.
Marks = Callable[[Device], Iterable[Hashable]]
Objection = Callable[[Device, Device], bool]

_CANDIDATES_TRIED = 8


def pair_devices(old: Sequence[Placed], new: Sequence[Placed], *, keys_first: bool = False) -> dict[int, int]:
    """Index in `new` to index in `old`. Earlier entries win ties."""
    pairing = _Devices(old, new)
    if keys_first:
        pairing.by_certificate()
    repeated = _repeated(old[n] for n in pairing.free) | _repeated(new[n] for n in pairing.waiting)

    def own_identifier(device: Device) -> list[str]:
        [identifier] = _identifier(device)
        is_real = is_thumbprint(identifier) or (is_uuid_urn(identifier) and names_something(identifier))
        return [identifier] if is_real and identifier not in repeated else []

    for where in (["place"], []):
        pairing.alike(Clue.EVERYTHING, lambda device: [device], *where)
        pairing.alike(Clue.IDENTIFIER, _identifier_and_serial, "type", *where, unless=_may_be_twins)
    for clue, marks in (Clue.SERIAL, _maker_and_serial), (Clue.IDENTIFIER, own_identifier), (Clue.KEY, _keys):
        for setting in (["type", "place"], ["type"], []):
            pairing.alike(clue, marks, *setting)
    pairing.alike(Clue.SERIAL, _serial, "type", "place")
    pairing.alike(
        Clue.SERIAL, lambda device: [(each, fold(device.model)) for each in _serial(device)], "type"
    )
    # What is left of the identifiers are placeholders, which count only where nothing speaks against them.
    pairing.alike(Clue.PLACE, _identifier, "type", "place", unless=_was_swapped)
    pairing.alike(Clue.IDENTIFIER, _identifier, "type", unless=lambda a, b: _differ(_serial, a, b))
    return dict(sorted(pairing.pairs().items()))


class _Devices(Pairing[int]):
    def __init__(self, old: Sequence[Placed], new: Sequence[Placed]) -> None:
        super().__init__(len(old), range(len(new)))
        self._old, self._new = old, new

    def alike(self, clue: Clue, marks: Marks, *setting: str, unless: Objection | None = None) -> None:
        """Pair the devices still single that share a mark, and their "type" or "place" if asked."""
        if not (self.free and self.waiting):
            return

        def keys(place: Place, device: Device) -> list[Hashable]:
            return [
                (mark, "type" in setting and device.type, "place" in setting and place)
                for mark in marks(device)
            ]

        queues: defaultdict[Hashable, deque[int]] = defaultdict(deque)
        for index in self.free:
            for key in keys(*self._old[index]):
                queues[key].append(index)

        def fitting(index: int) -> list[int]:
            place, device = self._new[index]
            found = {n for key in keys(place, device) for n in self._front(queues[key]) if n in self.free}
            return sorted(n for n in found if not (unless and unless(self._old[n][1], device)))

        self.by(clue, fitting)

    def _front(self, queue: deque[int]) -> Iterator[int]:
        while queue and queue[0] not in self.free:
            queue.popleft()
        return islice(queue, _CANDIDATES_TRIED)

    def by_certificate(self) -> None:
        """Among the holders of one certificate: by identifier, and then those in service."""
        holders = defaultdict(list)
        for index, (_, device) in enumerate(self._old):
            for leaf in leaf_ders(device):
                holders[leaf].append(index)

        def fitting(index: int) -> list[int]:
            device = self._new[index][1]

            def distance(n: int) -> tuple[bool, ...]:
                place, holder = self._old[n]
                return holder.identifier != device.identifier, not holder.is_active, place.unassigned

            return sorted((n for key in device.key_infos for n in holders[key.certificates[0]]), key=distance)

        self.by(Clue.KEY, fitting)


def _identifier(device: Device) -> list[str]:
    return [identifier_key(device.identifier)]


def _identifier_and_serial(device: Device) -> list[Hashable]:
    return [(identifier_key(device.identifier), device.serial or None)]


def _repeated(placed: Iterable[Placed]) -> set[str]:
    counts = Counter(identifier_key(device.identifier) for _, device in placed)
    return {identifier for identifier, count in counts.items() if count > 1}


def _serial(device: Device) -> list[str]:
    serial = serial_key(device.serial)
    return [serial] if serial else []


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
