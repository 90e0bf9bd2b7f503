"""Which physical unit a certificate is of. A unit has several leaves, and a file may have several units."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime

from devices.pki.certificates import Certificate
from devices.pki.chains import Chain, pick_recipient
from devices.pki.names import DeviceHints, describe_device
from devices.pki.serials import serial_key, serials_in, short_serial

# Dolby bought Doremi, and its devices go by either name.
_MAKERS = re.compile(
    r"(dolby|doremi)|(qube)|(sony)|(gdc)|(barco)|(christie)|(imax)|\b(nec)\b|\b(usl|qsc)\b", re.IGNORECASE
)
# Lines of one maker's products that are numbered apart.
_LINES = re.compile(
    r"(cat\W?745)|(cat\W?862)|(cp\W?850)|(dsp\W?100)|(qxi)|(qxpd)|(qcpd)|\b(dcp|imb|ims)", re.IGNORECASE
)
# Barco's and Christie's downloads go by such a number, which their names may well hold.
_LONG_NUMBER = re.compile(r"\b[0-9]{10,12}\b")


@dataclass(frozen=True)
class Unit:
    chains: tuple[Chain, ...]

    @property
    def leaves(self) -> list[Certificate]:
        return [chain.leaf for chain in self.chains if chain.leaf and not chain.leaf.is_ca]

    @property
    def leaf(self) -> Certificate:
        """The one that stands for the unit."""
        chain = pick_recipient(self.chains, datetime.now(UTC))
        assert chain and chain.leaf
        return chain.leaf

    def __str__(self) -> str:
        serial = describe_device(self.leaf).serial
        mark = f"serial {serial}" if serial else f"key {self.leaf.public_key_thumbprint}"
        return f"{self.leaf.device_name} ({mark})"


def units_in(chains: Sequence[Chain]) -> list[Unit]:
    """Leaves are of one unit if they share a key or a serial, or else a name that can be one unit's alone."""
    leaves = {chain: chain.leaf for chain in chains if chain.leaf and not chain.leaf.is_ca}
    keys = defaultdict(set)
    for leaf in leaves.values():
        keys[leaf.device_name, leaf.roles, leaf.signature_hash].add(leaf.public_key_thumbprint)
    shared_names = {name for (name, *_), found in keys.items() if len(found) > 1}

    groups: list[tuple[set[object], list[Chain]]] = []
    for chain, leaf in leaves.items():
        marks: set[object] = {leaf.public_key_thumbprint}
        if serials_in(leaf):
            marks.add(_identity(describe_device(leaf)))
        elif leaf.device_name not in shared_names:
            marks.add((leaf.organisation, leaf.device_name))
        joined = [group for group in groups if group[0] & marks]
        groups = [group for group in groups if not group[0] & marks]
        members = [member for _, earlier in joined for member in earlier]
        groups.append((marks.union(*(earlier for earlier, _ in joined)), [*members, chain]))
    return [Unit(tuple(sorted(members, key=chains.index))) for _, members in groups]


def listed(units: Iterable[Unit]) -> str:
    names = sorted(map(str, units))
    return "; ".join(names[:10]) + (f"; and {len(names) - 10} more" if len(names) > 10 else "")


def possible_serials(leaf: Certificate) -> set[str]:
    """As keys. Enough to know a label again, though not to say that one is wrong."""
    if describe_device(leaf).manufacturer in ("Barco", "Christie"):
        return {serial_key(number) for number in _LONG_NUMBER.findall(leaf.device_name)} - {""}
    return serials_in(leaf)


def is_another_make(one: DeviceHints, other: DeviceHints) -> bool:
    """Two makers may well use one number, and so may two lines of one maker. False where it is unknown."""
    makers = {_which(_MAKERS, each.manufacturer) for each in (one, other)} - {None}
    lines = {_which(_LINES, each.model) for each in (one, other)} - {None}
    return len(makers) > 1 or len(lines) > 1


def are_two_units(one: Certificate, other: Certificate) -> bool:
    """Whether their names set them apart, though both may fit one label."""
    first, second = describe_device(one), describe_device(other)
    has_other_serial = (
        first.serial and second.serial and serial_key(first.serial) != serial_key(second.serial)
    )
    has_other_maker = _which(_MAKERS, first.manufacturer) != _which(_MAKERS, second.manufacturer)
    return bool(has_other_serial) or has_other_maker or is_another_make(first, second)


def may_be_of(leaf: Certificate, label: DeviceHints) -> bool:
    """Whether the leaf has the label's serial, and nothing speaks against it."""
    return serial_key(label.serial) in possible_serials(leaf) and not is_another_make(
        describe_device(leaf), label
    )


def fits_by_chance(leaf: Certificate, label: DeviceHints) -> bool:
    """Whether the label's serial is only a short form of the leaf's, and on another make of unit.

    The whole serial under another name is no such sign: projector makers sell others' media blocks as their own.
    """
    named, key = describe_device(leaf), serial_key(label.serial)
    return bool(key) and key == serial_key(short_serial(named)) and is_another_make(named, label)


def is_surely_of(leaf: Certificate, label: DeviceHints) -> bool:
    """For when no person has chosen the device: the weaker the serial, the more of the make must agree."""
    named = describe_device(leaf)
    if not may_be_of(leaf, label):
        return False
    if serial_key(label.serial) == serial_key(short_serial(named)):
        return _which(_LINES, label.model) is not None
    return bool(named.serial) or _which(_MAKERS, label.manufacturer) is not None


def _identity(named: DeviceHints) -> tuple[object, ...]:
    # One GDC unit has leaves for several products, and one DCP2000 has a DCP2000_MPEG leaf too.
    model = "" if named.manufacturer == "GDC" else named.model.partition("_")[0]
    return _which(_MAKERS, named.manufacturer), model, serial_key(named.serial)


def _which(kinds: re.Pattern[str], text: str) -> int | None:
    found = kinds.search(text)
    return found.lastindex if found else None
