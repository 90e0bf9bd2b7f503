"""Which of an organisation's devices a certificate is for: by its key, or by the whole serial in its name."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field

from devices.models import Device, DeviceCertificate
from devices.pki.certificates import Certificate
from devices.pki.names import DeviceHints, describe_device
from devices.pki.serials import serial_key
from devices.pki.units import are_two_units, is_surely_of, may_be_of, possible_serials
from flm_export.formats import document as doc
from flm_export.formats.st430_16.places import quoted
from flm_export.importing.keys import chains_of, key_marks, types_for
from flm_export.importing.plan import Plan
from flmcore.findings import Finding, Refused, error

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

    def __init__(self, leaves: Collection[Certificate], plan: Plan) -> None:
        marks = {mark for leaf in leaves for mark in leaf.thumbprints}
        serials = {serial for leaf in leaves for serial in possible_serials(leaf)}
        self._by_mark: defaultdict[str, list[Holder]] = defaultdict(list)
        self._by_serial: defaultdict[str, list[Holder]] = defaultdict(list)
        for identifier in sorted({*_facilities_with(marks, serials, plan), *plan.lists, *plan.flms}):
            facility = plan.foreseen(identifier)
            for place, device in facility.placed_devices() if facility else ():
                holder = Holder(identifier, place, device, facility.name if facility else "")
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
        found = [holder for holder in keyed if holder in named] or [*keyed, *named]
        if len(found) > 1:
            message = f"It fits {_listed(found)}. Correct their serials, or upload it on the device's page."
            raise Refused(error("certificate-ambiguous", message, subject_of(leaf)))
        if not found:
            raise Refused(_unmatched(leaf, numbered))
        return found[0]


def subject_of(leaf: Certificate) -> str:
    return f"Certificate {quoted(leaf.common_name)}"


def _facilities_with(marks: set[str], serials: set[str], plan: Plan) -> Iterator[str]:
    """One pass over the organisation's devices, since serials are compared without their zeros."""
    devices = Device.objects.filter(
        facility__organisation=plan.options.organisation, facility__archived_at=None, retired_at=None
    ).order_by()
    facts = devices.values_list("facility__identifier", "serial", "identifier", "known_thumbprint")
    for facility, serial, *thumbprints in facts.iterator():
        if serial_key(serial) in serials or marks.intersection(thumbprints):
            yield facility
    held = DeviceCertificate.objects.filter(device__in=devices, retired_at=None).order_by()
    keys = held.values_list("device__facility__identifier", "certificate__public_key_thumbprint")
    yield from (facility for facility, key in keys.iterator() if key in marks)


def _fits(leaf: Certificate, kind: str, device: doc.Device) -> bool:
    """A serial alone is not enough: the make must agree, with the device and with the key that it has."""
    label = DeviceHints(device.manufacturer or "", device.model or "", device.serial or "")
    held = [chain.leaf for chain in chains_of(device) if chain.leaf and may_be_of(chain.leaf, label)]
    return (
        (device.type, device.type_scope) == (kind, None)
        and is_surely_of(leaf, label)
        and not any(are_two_units(leaf, other) for other in held)
    )


def _unmatched(leaf: Certificate, numbered: Sequence[Holder]) -> Finding:
    serial = describe_device(leaf).serial
    if numbered:
        cause = f"Its serial is that of {_listed(numbered)}, but roles, maker or model do not agree."
    elif serial:
        cause = f"No device has its key, or the serial {quoted(serial)}."
    else:
        cause = "No device has its key, and its name holds no serial."
    return error(
        "certificate-unmatched",
        f"{cause} Add the device, or upload it on the device's page.",
        subject_of(leaf),
    )


def _listed(holders: Sequence[Holder]) -> str:
    more = f"; and {len(holders) - _EXAMPLES} more" if len(holders) > _EXAMPLES else ""
    return "; ".join(map(str, holders[:_EXAMPLES])) + more
