"""Naming each screen whose KDMs are made for another certificate after a change than before it."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from itertools import zip_longest

from devices.pki.certificates import Certificate
from devices.pki.holding import recipient_among
from flm_export.formats.document import Device, Facility
from flm_export.merging.matching.units import chains_of
from flm_export.merging.wording import certificate_name, unit_name
from flmcore.findings import Finding, info, warning

CODES = frozenset({"recipient-changed", "recipient-removed", "recipient-added"})


@dataclass(frozen=True)
class _Recipient:
    leaf: Certificate
    device: Device = field(compare=False)

    def __str__(self) -> str:
        return f"{unit_name(self.device)}, certificate {certificate_name(self.leaf.der)}"


def recipient_changes(
    before: Facility, after: Facility, standing: Collection[str], now: datetime
) -> Iterator[Finding]:
    """`standing` has the fingerprints of today's recipients, which were picked when their keys last changed."""
    untouched = {(device.key_infos, device.chosen_recipient) for _, device in before.placed_devices()}

    def recipients(facility: Facility) -> dict[str | None, list[_Recipient]]:
        found = defaultdict(list)
        for place, device in facility.placed_devices():
            if place.suite is not None and device.is_active:
                chains = chains_of(device)
                if (device.key_infos, device.chosen_recipient) in untouched:
                    chains = [each for each in chains if each.leaf and each.leaf.fingerprint in standing]
                chain = recipient_among(chains, device.chosen_recipient, now)
                if chain and chain.leaf and (device.is_security_manager or chain.leaf.is_audio_processor):
                    found[place.auditorium].append(_Recipient(chain.leaf, device))
        return found

    old, new = recipients(before), recipients(after)
    for name in dict.fromkeys(room.name for room in (*before.auditoriums, *after.auditoriums)):
        gone = [each for each in old[name] if each not in new[name]]
        come = [each for each in new[name] if each not in old[name]]
        for is_manager in (True, False):  # An audio processor does not take a media block's place.
            alike = ([r for r in each if r.device.is_security_manager is is_manager] for each in (gone, come))
            for was, becomes in zip_longest(*alike):
                yield _change(was, becomes).within(f"Auditorium {name}")


def _change(old: _Recipient | None, new: _Recipient | None) -> Finding:
    if old is None:
        return info("recipient-added", f"KDMs can now be made for {new}.")
    if new is None:
        return warning("recipient-removed", f"KDMs are no longer made for {old}.")
    message = f"The recipient changes from {old} to {new}. "
    if old.leaf.public_key_thumbprint == new.leaf.public_key_thumbprint:
        message += "The key is the same."
    else:
        message += "KDMs for the old key must be made again."
    if new.device.identifier_type == "CertThumbprint" and new.device.identifier != old.device.identifier:
        message += f" The DeviceIdentifier changes from {old.device.identifier} to {new.device.identifier}."
    return warning("recipient-changed", message)
