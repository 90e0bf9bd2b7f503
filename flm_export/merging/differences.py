"""What changed between two states of a facility, field by field."""

from collections import Counter, defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, Literal

from devices.pki.certificates import readable
from flm_export.formats.document import Auditorium, Device, Facility, KeyInfo, Place, Suite
from flm_export.merging.matching.devices import pair_devices
from flm_export.merging.matching.screens import renamed_screens, screens_of
from flm_export.merging.records import with_screens_renamed
from flm_export.merging.wording import (
    auditorium_summary,
    briefly,
    certificate_name,
    facility_summary,
    field_name,
    make_of,
    place_name,
    record_name,
    shown,
    summary,
    unit_name,
)
from flmcore.text import MASK, mask_passwords

Kind = Literal["added", "removed", "changed", "moved"]

# For a device in a suite, these decide whom a KDM is made for and which devices it trusts.
_KEY_FIELDS = {"type", "type_scope", "is_active", "key_infos", "chosen_recipient", "known_thumbprint"}
_SENTENCE_VALUE = 200
_SENTENCE_SUMMARY = 1000


@dataclass(frozen=True, slots=True)
class Difference:
    kind: Kind
    where: str
    what: str
    old: str | None = None
    new: str | None = None
    path: tuple[str, ...] = ()
    affects_keys: bool = False

    def __str__(self) -> str:
        if self.kind in ("added", "removed"):
            value = self.new or self.old
            detail = f" ({_in_sentence(value, _SENTENCE_SUMMARY)})" if value else ""
        elif self.old == self.new:
            detail = ""
        else:
            detail = f" from {_in_sentence(self.old)} to {_in_sentence(self.new)}"
        return f"{self.where}: {self.what} {self.kind}{detail}"

    def as_json(self) -> dict[str, Any]:
        values = {field.name: getattr(self, field.name) for field in fields(self) if field.name != "path"}
        return values | {"text": str(self)}


def _in_sentence(value: str | None, longest: int = _SENTENCE_VALUE) -> str:
    if not value:
        return "not given" if value is None else "empty"
    line = briefly(" ".join(value.split())[: 2 * longest])
    return line if len(line) <= longest else f"{line[:longest]}…"


def overlaps(one: Difference | tuple[str, ...], other: Difference | tuple[str, ...]) -> bool:
    """Whether two differences, or two paths, touch the same thing: one path is a prefix of the other."""
    first, second = (each.path if isinstance(each, Difference) else each for each in (one, other))
    return first[: len(second)] == second[: len(first)]


def differences(old: Facility | None, new: Facility) -> list[Difference]:
    """Empty exactly when the two are equal. Paths use the new side's names wherever it has the thing."""
    if old is None:
        added = [_presence("added", _FACILITY, "auditoriums", auditorium) for auditorium in new.auditoriums]
        has_keys = any(difference.affects_keys for difference in added)
        name = shown(new.name or new.identifier) or ""
        return [
            Difference("added", "Facility", name, new=facility_summary(new), affects_keys=has_keys),
            *added,
        ]
    if old == new:
        return []
    return [*_record(_FACILITY, old, new), *_devices(old, new)]


def story(old: Facility | None, new: Facility) -> list[Difference]:
    """The differences as a person would tell them: a renamed screen has not gone, nor have its devices moved."""
    if old is None:
        return differences(old, new)
    names = renamed_screens(screens_of(old), screens_of(new))
    renamings = (
        _FACILITY.inside(record_name(room), "auditoriums", room.name).difference(
            "changed", "name", shown(was), shown(room.name), "name"
        )
        for was, now in names.items()
        for room in new.auditoriums
        if room.name == now
    )
    return [*renamings, *differences(with_screens_renamed(old, names), new)]


@dataclass(frozen=True, slots=True)
class _Spot:
    where: str
    path: tuple[str, ...] = ()
    in_suite: bool = False

    def inside(self, name: str, *steps: str) -> "_Spot":
        where = f"{self.where}, {name}" if self.path else name[:1].upper() + name[1:]
        return _Spot(where, (*self.path, *steps))

    def difference(self, kind: Kind, what: str, old: str | None, new: str | None, *steps: str) -> Difference:
        affects_keys = self.in_suite and (not steps or steps[0] in (*_KEY_FIELDS, "place"))
        where, what = mask_passwords(self.where), mask_passwords(what)
        return Difference(kind, where, what, old, new, (*self.path, *steps), affects_keys)


_FACILITY = _Spot("Facility")


def _record(spot: _Spot, old: Any, new: Any) -> Iterator[Difference]:
    for field in fields(new):
        before, after = getattr(old, field.name), getattr(new, field.name)
        if before == after:
            continue
        if not isinstance(after, tuple):
            yield _changed(spot, field.name, shown(before), shown(after))
            continue
        member = (after or before)[0]
        if isinstance(member, KeyInfo):
            yield from _certificates(spot, before, after)
        elif isinstance(member, Suite):
            yield from _suites(spot, before, after)
        elif not isinstance(member, Device):  # Devices can move, so they are compared all together.
            yield from _records(spot, field.name, before, after)


def _changed(spot: _Spot, field: str, old: str | None, new: str | None) -> Difference:
    what = field_name(field)
    if old == new and MASK in (new or ""):
        what = f"password in {what}"
    return spot.difference("changed", what, old, new, field)


def _records(spot: _Spot, field: str, old: Sequence[Any], new: Sequence[Any]) -> Iterator[Difference]:
    pairs = _pair_records(old, new)
    kept = set(pairs.values())
    yield from (_presence("removed", spot, field, record) for n, record in enumerate(old) if n not in kept)
    for index, record in enumerate(new):
        if index not in pairs:
            yield _presence("added", spot, field, record)
        elif old[pairs[index]] != record:
            yield from _record(
                spot.inside(record_name(record), field, _step(record)), old[pairs[index]], record
            )
    order = [pairs[index] for index in sorted(pairs)]
    if order != sorted(order):
        before, after = (", ".join(record_name(old[n]) for n in each) for each in (sorted(order), order))
        yield spot.difference("changed", f"order of {field_name(field)}", before, after, f"{field} order")


def _pair_records(old: Sequence[Any], new: Sequence[Any]) -> dict[int, int]:
    """Equal records first, then those of one name."""
    pairs: dict[int, int] = {}
    for key in (lambda record: record, _step):
        taken = set(pairs.values())
        waiting: defaultdict[object, deque[int]] = defaultdict(deque)
        for index, record in enumerate(old):
            if index not in taken:
                waiting[key(record)].append(index)
        for index, record in enumerate(new):
            if index not in pairs and (queue := waiting[key(record)]):
                pairs[index] = queue.popleft()
    return pairs


def _step(record: Any) -> str:
    return record.name if isinstance(record, Auditorium) else record_name(record)


def _presence(kind: Kind, spot: _Spot, field: str, record: Any) -> Difference:
    is_auditorium = isinstance(record, Auditorium)
    detail = auditorium_summary(record) if is_auditorium else summary(record)
    old, new = (None, detail) if kind == "added" else (detail, None)
    difference = spot.difference(kind, record_name(record), old, new, field, _step(record))
    return replace(difference, affects_keys=is_auditorium and any(suite.devices for suite in record.suites))


def _suites(spot: _Spot, old: Sequence[Suite], new: Sequence[Suite]) -> Iterator[Difference]:
    for index in range(max(len(old), len(new))):
        name, steps = f"suite {index + 1}", ("suites", str(index + 1))
        if index < min(len(old), len(new)):
            yield from _record(spot.inside(name, *steps), old[index], new[index])
        else:
            yield spot.difference("added" if index < len(new) else "removed", name, None, None, *steps)


def _devices(old: Facility, new: Facility) -> Iterator[Difference]:
    before, after = list(old.placed_devices()), list(new.placed_devices())
    pairs = pair_devices(before, after)
    suite_counts: Counter[str] = Counter()
    for auditorium in (*old.auditoriums, *new.auditoriums):
        suite_counts[auditorium.name] = max(suite_counts[auditorium.name], len(auditorium.suites))

    def spot_of(place: Place, device: Device) -> _Spot:
        # The path leaves the place out, so that it is the same before and after a move.
        path = ("devices", device.type, device.serial or device.identifier)
        return _Spot(place_name(place, suite_counts), path, place.suite is not None)

    kept = set(pairs.values())
    for index, (place, device) in enumerate(before):
        if index not in kept:
            yield spot_of(place, device).difference("removed", device.label, _device_summary(device), None)

    stayed: defaultdict[Place, list[int]] = defaultdict(list)
    for index, (place, device) in enumerate(after):
        spot = spot_of(place, device)
        if index not in pairs:
            yield spot.difference("added", device.label, None, _device_summary(device))
            continue
        old_place, old_device = before[pairs[index]]
        spot = replace(spot, in_suite=spot.in_suite or old_place.suite is not None)
        if old_place == place:
            stayed[place].append(pairs[index])
        else:
            origin = shown(place_name(old_place, suite_counts))
            yield spot.difference("moved", unit_name(device), origin, shown(spot.where), "place")
        if old_device != device:
            yield from _record(replace(spot, where=f"{spot.where}, {unit_name(device)}"), old_device, device)

    for place, order in stayed.items():
        if order != sorted(order):
            was, now = (shown(", ".join(before[n][1].label for n in each)) for each in (sorted(order), order))
            path = () if place.auditorium is None else ("auditoriums", place.auditorium)
            spot = _Spot(place_name(place, suite_counts), path)
            yield spot.difference("changed", "order of devices", was, now, "devices order")


def _device_summary(device: Device) -> str | None:
    leaves, _ = _leaves_and_others(device.key_infos)
    parts = (make_of(device), *(f"certificate {certificate_name(der)}" for der in leaves))
    return shown(", ".join(filter(None, parts))) or None


def _leaves_and_others(key_infos: Sequence[KeyInfo]) -> tuple[dict[bytes, str], list[bytes]]:
    """Each leaf with the thumbprint of its key; then the issuers, and whatever cannot be read."""
    certificates = {der: readable(der) for key_info in key_infos for der in key_info.certificates}
    leaves = {der: c.public_key_thumbprint for der, c in certificates.items() if c and not c.is_ca}
    return leaves, [der for der in certificates if der not in leaves]


def _certificates(spot: _Spot, old: Sequence[KeyInfo], new: Sequence[KeyInfo]) -> list[Difference]:
    (old_leaves, old_others), (new_leaves, new_others) = _leaves_and_others(old), _leaves_and_others(new)
    gone = [der for der in old_leaves if der not in new_leaves]
    come = [der for der in new_leaves if der not in old_leaves]

    def report(kind: Kind, what: str, before: bytes | None, after: bytes | None) -> Difference:
        was, now = (None if der is None else certificate_name(der) for der in (before, after))
        return spot.difference(kind, what, was, now, "key_infos")

    if len(gone) == len(come) == 1:
        same_key = old_leaves[gone[0]] == new_leaves[come[0]]
        found = [
            report(
                "changed", "certificate for the same key" if same_key else "key and certificate", *gone, *come
            )
        ]
    else:
        found = [report("removed", "certificate", der, None) for der in gone]
        for der in come:
            is_new_key = new_leaves[der] not in old_leaves.values()
            found.append(
                report("added", "certificate for a new key" if is_new_key else "certificate", None, der)
            )
    if found:
        return found  # A new leaf brings its own issuers, which need no lines of their own.
    found = [
        report("removed", "chain certificate", der, None) for der in sorted({*old_others} - {*new_others})
    ]
    found += [
        report("added", "chain certificate", None, der) for der in sorted({*new_others} - {*old_others})
    ]
    rearranged = report("changed", "order or details of the certificates", None, None)
    return found or [replace(rearranged, affects_keys=False)]
