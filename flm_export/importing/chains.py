"""Putting a document's certificates into the form in which they are stored, and saying what is wrong with them."""

from dataclasses import replace

from django.utils import timezone

from devices.keyring import StoredIssuers, recipient_among
from devices.pki.chains import Chain, arrange
from devices.pki.checks import check_chain, check_role, check_validity
from devices.pki.files import is_private_key
from flm_export.formats.document import Device, Facility, KeyInfo, Place, map_devices
from flmcore.findings import Finding, Refused, info, warning


def settle_chains(facility: Facility) -> tuple[Facility, list[Finding]]:
    """A chain to each KeyInfo, leaf first, completed from the issuers on file."""
    issuers = StoredIssuers()
    findings: list[Finding] = []

    def settle(place: Place, device: Device) -> Device:
        where = device.label if place.auditorium is None else f"Auditorium {place.auditorium}, {device.label}"
        try:
            settled, found = _settle(device, issuers)
        except Refused as refusal:
            raise refusal.within(where) from None
        findings.extend(finding.within(where) for finding in found)
        return settled

    return map_devices(facility, settle), findings


def _settle(device: Device, issuers: StoredIssuers) -> tuple[Device, list[Finding]]:
    groups = [[der for der in key.certificates if not is_private_key(der)] for key in device.key_infos]
    findings = []
    if sum(map(len, groups)) < sum(len(key.certificates) for key in device.key_infos):
        message = "A private key stands where a certificate should. It was left out; treat it as exposed."
        findings.append(warning("private-key-ignored", message))
    arranged = arrange(groups)
    chains = [issuers.complete(chain) for chain in arranged]
    if chains != arranged:
        findings.append(info("chain-completed", "Issuers that the file lacks were added from those on file."))

    details: dict[Chain, list[str]] = {chain: [] for chain in chains}
    for key, group in zip(device.key_infos, groups, strict=True):
        if key.details and group:
            led = (chain for chain in chains if chain.ders[0] in group)
            details[next(led, None) or next(c for c in chains if group[0] in c.ders)].append(key.details)
    key_infos = tuple(KeyInfo(certificates=chain.ders, details="\n".join(details[chain])) for chain in chains)

    now = timezone.now()
    if recipient := recipient_among(chains, device.chosen_recipient, now):
        findings += [*check_validity(recipient.links, now), *check_chain(recipient)]
        if device.is_security_manager and recipient.leaf:
            findings += check_role(recipient.leaf.roles)
    return replace(device, key_infos=key_infos), findings
