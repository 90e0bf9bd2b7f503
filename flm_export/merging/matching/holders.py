"""Which of an organisation's devices a certificate is for: by its key, or by the whole serial in its name."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field

from devices.pki.certificates import Certificate
from devices.pki.names import DeviceHints, describe_device
from devices.pki.serials import serial_key, serials_in
from devices.pki.units import are_two_units, is_surely_of, may_be_of, possible_serials
from flm_export.formats import document as doc
from flm_export.formats.st430_16.places import quoted
from flm_export.merging.matching import Clue, Match, match
from flm_export.merging.matching.units import holds, key_marks, leaves_of
from flm_export.merging.wording import some_of
from flmcore.findings import Finding, Refused, error
from flmcore.values import DEVICE_TYPES

_EXAMPLES = 5


@dataclass(frozen=True)
class Holder:
    """A device, and where it will be once the batch's lists are in."""

    facility: str
    place: doc.Place
    device: doc.Device
    cinema: str = field(compare=False)

    def __str__(self) -> str:
        screen = "" if self.place.auditorium is None else f", auditorium {self.place.auditorium}"
        return f"{self.device.label} in {self.cinema}{screen}"


class Holders:
    """Those of the organisation's devices that any of these leaves could be for."""

    def __init__(self, leaves: Collection[Certificate], facilities: Iterable[doc.Facility]) -> None:
        marks = {mark for leaf in leaves for mark in leaf.thumbprints}
        serials = {serial for leaf in leaves for serial in possible_serials(leaf)}
        self._by_mark: defaultdict[str, list[Holder]] = defaultdict(list)
        self._by_serial: defaultdict[str, list[Holder]] = defaultdict(list)
        for facility in facilities:
            for place, device in facility.placed_devices():
                holder = Holder(facility.identifier, place, device, facility.name)
                for mark in key_marks(device) & marks:
                    self._by_mark[mark].append(holder)
                if (serial := serial_key(device.serial)) in serials:
                    self._by_serial[serial].append(holder)

    def find(self, leaf: Certificate) -> Holder:
        """Raises Refused rather than guess."""
        keyed = list(
            dict.fromkeys(holder for mark in sorted(leaf.thumbprints) for holder in self._by_mark[mark])
        )
        numbered = [holder for key in sorted(possible_serials(leaf)) for holder in self._by_serial[key]]
        kinds = ["SM"] * leaf.is_audio_processor + types_for(leaf)
        by_type = ([h for h in numbered if _fits(leaf, kind, h.device)] for kind in kinds)
        named = next(filter(None, by_type), [])
        both = (holder for holder in keyed if holder in named)
        # A key and a serial that point to different devices settle nothing.
        found = match((Clue.KEY, both), (Clue.KEY if keyed else Clue.SERIAL, [*keyed, *named]))
        if found.is_several:
            fitting = some_of(found.candidates, _EXAMPLES)
            message = f"It fits {fitting}. Correct their serials, or upload it on the device's page."
            raise Refused(error("certificate-ambiguous", message, subject_of(leaf)))
        if found.one is None:
            raise Refused(_unmatched(leaf, numbered))
        return found.one


def match_trusted(
    leaf: Certificate, types: Collection[str], devices: Sequence[doc.Device]
) -> Match[doc.Device]:
    """Among one suite's devices. A serial counts only for a device that has no certificate yet."""
    bare = (device for device in devices if device.type in types and not device.key_infos)
    return match(
        (Clue.KEY, (device for device in devices if holds(device, leaf))),
        (Clue.SERIAL, (device for device in bare if serial_key(device.serial) in serials_in(leaf))),
    )


def subject_of(leaf: Certificate) -> str:
    return f"Certificate {quoted(leaf.common_name)}"


def types_for(leaf: Certificate) -> list[str]:
    """The types of device that hold a certificate with these roles, the likeliest first."""
    if {"SM", "LS"} & set(leaf.roles):
        return ["SM"]
    types = sorted(
        DEVICE_TYPES.intersection(leaf.roles), key=lambda role: (role != "PR", role != "SPB", role)
    )
    # A projector's link decryptor is seldom listed apart from it.
    return [*types, "PR"] if "LD" in types and "PR" not in types else types


def _fits(leaf: Certificate, kind: str, device: doc.Device) -> bool:
    """A serial alone is not enough: the make must agree, with the device and with the key that it has."""
    label = DeviceHints(device.manufacturer or "", device.model or "", device.serial or "")
    held = [other for other in leaves_of(device) if may_be_of(other, label)]
    return (
        (device.type, device.type_scope) == (kind, None)
        and is_surely_of(leaf, label)
        and not any(are_two_units(leaf, other) for other in held)
    )


def _unmatched(leaf: Certificate, numbered: Sequence[Holder]) -> Finding:
    serial = describe_device(leaf).serial
    if numbered:
        namesakes = some_of(numbered, _EXAMPLES)
        cause = f"Its serial is that of {namesakes}, but roles, maker or model do not agree."
    elif serial:
        cause = f"No device has its key, or the serial {quoted(serial)}."
    else:
        cause = "No device has its key, and its name holds no serial."
    return error(
        "certificate-unmatched",
        f"{cause} Add the device, or upload it on the device's page.",
        subject_of(leaf),
    )
