"""Putting what an OMB said into its device. Call these inside `changing`."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from django.utils import timezone

from devices.certificates import (
    choose_recipient,
    current_certificates,
    set_certificates,
)
from devices.keyring import Holding, hold
from devices.models import Component, Device, DeviceCertificate, Omb
from devices.pki.certificates import Certificate
from devices.pki.chains import Chain
from devices.pki.holding import is_log_signer, recipient_among
from devices.pki.names import describe_device
from devices.pki.serials import names_another_serial, serial_key, serials_in
from devices.polling.offers import leaf_of
from devices.polling.verdicts import Case, OnFile, Verdict
from plumbing.rows import write_rows

# The component is known by its description, which survives an export and an import.
SOFTWARE = "OMB software (ST 430-17)"
SERVER_SOFTWARE = "Server software (as polled)"


def software_of(protocol: str) -> str:
    return SOFTWARE if protocol == "st430-17" else SERVER_SOFTWARE


def take_versions(versions: Mapping[Omb, str]) -> None:
    """An empty one is passed over."""
    parts = defaultdict(list)
    for component in Component.objects.filter(device__in=[omb.pk for omb in versions]):
        parts[component.device_id].append(component)
    rows = []
    for omb, version in versions.items():
        software, own = software_of(omb.protocol), parts[omb.pk]
        component = next((each for each in own if each.description == software), None) or Component(
            device=omb.device,
            description=software,
            kind=Component.Kind.SOFTWARE.value,
            position=max((each.position for each in own), default=0) + 1,
        )
        if version and component.version != version:
            component.version = version
            component.clean_fields(exclude=["device"])
            rows.append(component)
    write_rows(Component, rows)


def take_verdicts(verdicts: Sequence[tuple[Case, Verdict]]) -> None:
    """First certificates that leave the devices' own rows as they are, as in a new circuit, are stored together."""
    firsts = []
    for case, verdict in verdicts:
        chains = list(filter(None, (verdict.recipient, verdict.log_signer)))
        if (
            verdict.recipient
            and _is_blank(case)
            and recipient_among(chains, None, timezone.now()) == chains[0]
        ):
            firsts.append(Holding(case.omb.device, chains))
        else:
            take_certificates(case.omb.device, verdict.recipient, verdict.log_signer)
    hold(firsts)


def _is_blank(case: Case) -> bool:
    device = case.omb.device
    names_a_key = device.known_thumbprint or device.identifier_type == Device.IdentifierType.THUMBPRINT
    return not (case.on_file.current or names_a_key or device.chosen_recipient)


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
