"""Joining a file's content with what is on file. A format never erases what it cannot express."""

from dataclasses import fields, replace
from typing import Any, TypeVar

from flm_export.formats.document import Device, Facility, map_devices
from flm_export.formats.matching import pair_devices
from flm_export.importing.kept_keys import is_another_unit
from flmcore.xml import Element, content_of, local_name, parse_fragments, write_fragments

R = TypeVar("R")

# The fields that qualify another, and so go with it.
_QUALIFIERS = ("_scope", "_language", "_units", "_actual")


def overlay(earlier: R, incoming: R, *names: str) -> R:
    """The earlier record, with each of these values that the incoming one gives and that differs."""
    new: Any = incoming
    own = {field.name for field in fields(new)}
    changes: dict[str, Any] = {}
    for name in names:
        if getattr(new, name) not in (None, "", (), getattr(earlier, name)):
            changes |= {each: getattr(new, each) for each in own & {name + end for end in ("", *_QUALIFIERS)}}
    return replace(earlier, **changes)  # type: ignore[type-var]


def value_fields(record: Any, *, but: tuple[str, ...] = ()) -> list[str]:
    """The names that `overlay` takes."""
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


def keep_our_extension(current: Facility, incoming: Facility) -> Facility:
    """Carry over what only our extension can say, for an FLM from a system that does not know it."""
    old = list(current.placed_devices())
    pairs = pair_devices(old, list(incoming.placed_devices()))
    earlier = (
        old[pairs[index]][1] if index in pairs else None for index, _ in enumerate(incoming.placed_devices())
    )
    merged = map_devices(incoming, lambda _place, device: _with_own_fields(device, next(earlier)))
    paired = set(pairs.values())
    waiting = [
        device for index, (place, device) in enumerate(old) if place.unassigned and index not in paired
    ]
    legacy = {auditorium.name: auditorium.legacy_fields for auditorium in current.auditoriums}
    return replace(
        merged,
        auditoriums=tuple(
            replace(auditorium, legacy_fields=auditorium.legacy_fields or legacy.get(auditorium.name, ""))
            for auditorium in merged.auditoriums
        ),
        unassigned_devices=(*merged.unassigned_devices, *waiting),
        utc_offset=merged.utc_offset or current.utc_offset,
        legacy_fields=merged.legacy_fields or current.legacy_fields,
    )


def _with_own_fields(device: Device, earlier: Device | None) -> Device:
    if earlier is None:
        return device
    same_leaves = {key.certificates[0] for key in device.key_infos} == {
        key.certificates[0] for key in earlier.key_infos
    }
    is_rekeyed = device.key_infos or is_another_unit(earlier, device)
    return replace(
        device,
        chosen_recipient=device.chosen_recipient or (earlier.chosen_recipient if same_leaves else None),
        known_thumbprint=device.known_thumbprint or (None if is_rekeyed else earlier.known_thumbprint),
        forensic_marks=device.forensic_marks or earlier.forensic_marks,
        legacy_fields=device.legacy_fields or earlier.legacy_fields,
    )
