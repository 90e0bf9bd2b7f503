"""What an FLM of any format makes of a facility. A format never erases what it cannot express."""

from dataclasses import replace
from datetime import datetime
from typing import TypeVar

from flm_export.formats.document import Auditorium, Device, Facility, Format, Place, Reading
from flm_export.formats.flmx import DRAFT_LACKS
from flm_export.formats.st430_16.layout import OUR_FIELDS
from flm_export.merging.flms.flmx import keep_what_flmx_lacks
from flm_export.merging.flms.partial import add_partial
from flm_export.merging.flms.st430_7 import add_st430_7
from flm_export.merging.matching.devices import Placed
from flm_export.merging.matching.units import chains_of, is_another_unit, is_same_unit, leaf_ders, leaf_marks
from flm_export.merging.records import KEY_FIELDS, NOT_GIVEN, Merged, carry, map_pairs
from flm_export.merging.wording import device_name
from flmcore.findings import Finding, info

R = TypeVar("R", Facility, Auditorium, Device)


def merge_flm(current: Facility | None, reading: Reading, now: datetime, *, keeps_keys: bool) -> Merged:
    incoming = reading.document.facility
    incoming, kept = _keep_keys(current, incoming) if current and keeps_keys else (incoming, [])
    found: list[Finding] = []
    if reading.format is Format.ST430_7:
        incoming, found = add_st430_7(current, incoming, now, is_partial=reading.is_partial)
    elif current:
        if reading.format is Format.FLMX:
            incoming = keep_what_flmx_lacks(current, incoming)
        if reading.format is Format.DRAFT:
            incoming = carry(current, incoming, *DRAFT_LACKS)
        if not reading.knows_extension:
            incoming = _keep_our_extension(current, incoming)
        if any(finding.code == "time-zone-unknown" for finding in reading.findings):
            incoming = replace(incoming, time_zone=current.time_zone)
        if reading.is_partial:
            incoming, found = add_partial(current, incoming)
    return incoming, [*kept, *found]


def _keep_keys(current: Facility, incoming: Facility) -> Merged:
    """The file's content, with the certificates on file for each unit that it lists without a leaf."""
    given = {mark for _, device in incoming.placed_devices() for mark in leaf_marks(device)}
    findings = []

    def keep(place: Place, device: Device, former: Placed) -> Device:
        earlier = former[1]
        if _has_leaf(device) or not (
            earlier.key_infos and is_same_unit(earlier, replace(device, key_infos=()))
        ):
            return device
        if device.key_infos and not _has_leaf(earlier):
            return device
        if leaf_marks(earlier) & given:  # The file says that the key is another device's.
            return device
        message = "The file has no certificate for this unit, so the one on file stays."
        findings.append(info("certificate-kept", message, device_name(place, device)))
        return carry(earlier, device, *KEY_FIELDS)

    return map_pairs(current, incoming, keep)[0], findings


def _has_leaf(device: Device) -> bool:
    """Anything but issuers' certificates. A damaged one may be a leaf."""
    return any(not (chain.leaf and chain.leaf.is_ca) for chain in chains_of(device))


def _keep_our_extension(current: Facility, incoming: Facility) -> Facility:
    """For an FLM from a system that does not know it."""

    def keep(_place: Place, device: Device, former: Placed) -> Device:
        earlier = former[1]
        if device.key_infos or is_another_unit(earlier, device):
            earlier = replace(earlier, known_thumbprint=None)
        if leaf_ders(device) != leaf_ders(earlier):
            earlier = replace(earlier, chosen_recipient=None)
        return _with_ours(earlier, device)

    merged, unlisted = map_pairs(current, incoming, keep)
    stored = {room.name: room for room in current.auditoriums}
    return replace(
        _with_ours(current, merged),
        auditoriums=tuple(_with_ours(stored.get(room.name, room), room) for room in merged.auditoriums),
        unassigned_devices=(
            *merged.unassigned_devices,
            *(each for place, each in unlisted if place.unassigned),
        ),
    )


def _with_ours(earlier: R, record: R) -> R:
    return carry(
        earlier, record, *(name for name in OUR_FIELDS[type(record)] if getattr(record, name) in NOT_GIVEN)
    )
