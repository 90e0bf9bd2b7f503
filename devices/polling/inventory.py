"""Putting what an OMB said into its device. Call these inside `changing`."""

from devices.certificates import (
    choose_recipient,
    current_certificates,
    set_certificates,
)
from devices.models import Component, Device, DeviceCertificate, Omb
from devices.pki.certificates import Certificate
from devices.pki.chains import Chain
from devices.pki.holding import is_log_signer
from devices.pki.names import describe_device
from devices.pki.serials import names_another_serial, serial_key, serials_in
from devices.polling.offers import leaf_of
from devices.polling.verdicts import OnFile

# The component is known by its description, which survives an export and an import.
SOFTWARE = "OMB software (ST 430-17)"
SERVER_SOFTWARE = "Server software (as polled)"


def software_of(protocol: str) -> str:
    return SOFTWARE if protocol == "st430-17" else SERVER_SOFTWARE


def take_version(omb: Omb, version: str) -> None:
    device, software = omb.device, software_of(omb.protocol)
    component = device.components.filter(description=software).first()
    if version and (component is None or component.version != version):
        component = component or Component(
            device=device, description=software, kind=Component.Kind.SOFTWARE.value
        )
        component.version = version
        component.save()


def take_certificates(device: Device, recipient: Chain | None, log_signer: Chain | None) -> None:
    """The recipient is the one given, or else the one that it was: never a log signer or a sibling by chance."""
    if not (recipient or log_signer):
        return
    rows = current_certificates(device)
    present = OnFile.of(rows).playing("SM")
    chains = (
        [recipient, *_kept_beside(recipient, rows, present)] if recipient else [row.chain for row in rows]
    )
    if log_signer:
        chains = [*(chain for chain in chains if chain is recipient or not is_log_signer(chain)), log_signer]
    if recipient and present and present.chain.leaf:
        _follow_the_unit(device, present.chain.leaf, leaf_of(recipient))
    set_certificates(device, chains)

    wanted = recipient.leaf if recipient else present and present.chain.leaf
    if (
        wanted
        and not device.certificates.filter(
            certificate=wanted.fingerprint, is_recipient=True, retired_at=None
        ).exists()
    ):
        choose_recipient(device, wanted.certificate_thumbprint)


def _follow_the_unit(device: Device, old: Certificate, new: Certificate) -> None:
    """What described the old certificate's unit now describes the new one's. Anything else was typed, and stays."""
    if serial_key(device.serial) in serials_in(old) and names_another_serial(new, device.serial):
        was, now = describe_device(old), describe_device(new)
        device.serial = now.serial
        for name in ("manufacturer", "model"):
            if getattr(device, name) == getattr(was, name):
                setattr(device, name, getattr(now, name) or None)


def _kept_beside(
    recipient: Chain, rows: list[DeviceCertificate], present: DeviceCertificate | None
) -> list[Chain]:
    """The same unit keeps its other leaves. Another unit has none of them."""
    leaf = leaf_of(recipient)
    same_key = [row for row in rows if row.certificate.public_key_thumbprint == leaf.public_key_thumbprint]
    if present and not same_key:
        return []
    renewed = present if present in same_key else None
    return [row.chain for row in rows if row is not renewed and row.certificate_id != leaf.fingerprint]
