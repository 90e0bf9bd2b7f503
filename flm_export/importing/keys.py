"""Giving a device of a document its certificates, by the rules of an upload."""

from collections.abc import Sequence
from dataclasses import replace

from django.utils import timezone

from devices.certificates import after_upload, is_log_signer
from devices.keyring import recipient_among
from devices.pki.certificates import Certificate
from devices.pki.chains import Chain
from flm_export.formats.document import Device, Facility, KeyInfo, Place
from flm_export.importing.chains import settle_chains
from flmcore.findings import Finding
from flmcore.values import DEVICE_TYPES


def chains_of(device: Device) -> list[Chain]:
    return [Chain(key_info.certificates) for key_info in device.key_infos]


def key_marks(device: Device) -> set[str]:
    """Every thumbprint, of either kind, by which the device is known."""
    marks = {mark for chain in chains_of(device) if chain.leaf for mark in chain.leaf.thumbprints}
    return marks | {device.identifier, device.known_thumbprint or device.identifier}


def types_for(leaf: Certificate) -> list[str]:
    """The types of device that hold a certificate with these roles, the likeliest first."""
    if {"SM", "LS"} & set(leaf.roles):
        return ["SM"]
    types = sorted(
        DEVICE_TYPES.intersection(leaf.roles), key=lambda role: (role != "PR", role != "SPB", role)
    )
    # A projector's link decryptor is seldom listed apart from it.
    return [*types, "PR"] if "LD" in types and "PR" not in types else types


def with_upload(place: Place, device: Device, uploaded: Sequence[Chain]) -> tuple[Device, list[Finding]]:
    held = {chain.ders[0]: chain for chain in chains_of(device)}
    # A leaf that comes again alone keeps the issuers that it has.
    fuller = (max(held.get(chain.ders[0], chain), chain, key=fullness) for chain in uploaded)
    return with_chains(place, device, after_upload(list(held.values()), list(fuller)))


def fullness(chain: Chain) -> tuple[bool, int]:
    return chain.is_complete, len(chain.path)


def with_chains(place: Place, device: Device, chains: Sequence[Chain]) -> tuple[Device, list[Finding]]:
    """As `devices.certificates.set_certificates` does for a row."""
    held = chains_of(device)
    if set(chains) == set(held):
        return device, []
    details = {key_info.certificates[0]: key_info.details for key_info in device.key_infos}
    key_infos = tuple(KeyInfo(certificates=c.ders, details=details.get(c.ders[0], "")) for c in chains)
    old, new = ({chain.ders[0] for chain in each if not is_log_signer(chain)} for each in (held, chains))
    device = replace(
        device, key_infos=key_infos, chosen_recipient=device.chosen_recipient if old == new else None
    )
    settled, findings = settle_chains(Facility(identifier="", devices=(device,)))
    [device] = settled.devices
    recipient = recipient_among(chains_of(device), device.chosen_recipient, timezone.now())
    if recipient and recipient.leaf:
        device = replace(device, known_thumbprint=None)
        if device.identifier_type == "CertThumbprint":
            device = replace(device, identifier=recipient.leaf.public_key_thumbprint)
    where = "" if place.auditorium is None else f"Auditorium {place.auditorium}"
    return device, [finding.within(where) for finding in findings]
