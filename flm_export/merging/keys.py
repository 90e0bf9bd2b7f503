"""Putting a document's certificates into the form in which they are stored, by the rules of an upload."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from devices.pki.chains import Chain, arrange
from devices.pki.checks import check_chain, check_role, check_validity
from devices.pki.files import is_private_key
from devices.pki.holding import after_upload, candidates, recipient_among
from flm_export.formats.document import Device, Facility, KeyInfo, Place, map_devices
from flm_export.merging.matching.units import chains_of
from flm_export.merging.records import Merged
from flm_export.merging.wording import device_name
from flmcore.findings import Finding, Refused, info, warning

Keyed = tuple[Device, list[Finding]]


def fullness(chain: Chain) -> tuple[bool, int]:
    return chain.is_complete, len(chain.path)


def map_keys(facility: Facility, change: Callable[[Place, Device], Keyed]) -> Merged:
    findings: list[Finding] = []

    def each(place: Place, device: Device) -> Device:
        device, found = change(place, device)
        findings.extend(found)
        return device

    return map_devices(facility, each), findings


@dataclass(frozen=True)
class Keys:
    """With the two things that this needs from outside."""

    complete: Callable[[Chain], Chain]  # from the issuers on file
    now: datetime

    def with_upload(self, place: Place, device: Device, uploaded: Sequence[Chain]) -> Keyed:
        held = {chain.ders[0]: chain for chain in chains_of(device)}
        # A leaf that comes again alone keeps the issuers that it has.
        fuller = [max(held.get(chain.ders[0], chain), chain, key=fullness) for chain in uploaded]
        return self.with_chains(place, device, after_upload(list(held.values()), fuller))

    def with_chains(self, place: Place, device: Device, chains: Sequence[Chain]) -> Keyed:
        """As `devices.certificates.set_certificates` does for a row."""
        held = chains_of(device)
        if set(chains) == set(held):
            return device, []
        details = {key_info.certificates[0]: key_info.details for key_info in device.key_infos}
        key_infos = tuple(KeyInfo(certificates=c.ders, details=details.get(c.ders[0], "")) for c in chains)
        chosen = device.chosen_recipient if candidates(held) == candidates(chains) else None
        device, findings = self.settled(place, replace(device, key_infos=key_infos, chosen_recipient=chosen))
        recipient = recipient_among(chains_of(device), chosen, self.now)
        if recipient and recipient.leaf:
            device = replace(device, known_thumbprint=None)
            if device.identifier_type == "CertThumbprint":
                device = replace(device, identifier=recipient.leaf.public_key_thumbprint)
        return device, findings

    def settled(self, place: Place, device: Device) -> Keyed:
        """A chain to each KeyInfo, leaf first and complete, and what is wrong with the recipient."""
        where = device_name(place, device)
        groups = [[der for der in key.certificates if not is_private_key(der)] for key in device.key_infos]
        findings = []
        if sum(map(len, groups)) < sum(len(key.certificates) for key in device.key_infos):
            message = "A private key stands where a certificate should. It was left out; treat it as exposed."
            findings.append(warning("private-key-ignored", message))
        try:
            arranged = arrange(groups)
            chains = [self.complete(chain) for chain in arranged]
        except Refused as refusal:
            raise refusal.within(where) from None
        if chains != arranged:
            findings.append(
                info("chain-completed", "Issuers that the file lacks were added from those on file.")
            )

        details: dict[Chain, list[str]] = {chain: [] for chain in chains}
        for key, group in zip(device.key_infos, groups, strict=True):
            if key.details and group:
                led = (chain for chain in chains if chain.ders[0] in group)
                details[next(led, None) or next(c for c in chains if group[0] in c.ders)].append(key.details)
        key_infos = tuple(KeyInfo(certificates=c.ders, details="\n".join(details[c])) for c in chains)

        if recipient := recipient_among(chains, device.chosen_recipient, self.now):
            findings += [*check_validity(recipient.links, self.now), *check_chain(recipient)]
            if device.is_security_manager and recipient.leaf:
                findings += check_role(recipient.leaf.roles)
        return replace(device, key_infos=key_infos), [finding.within(where) for finding in findings]
