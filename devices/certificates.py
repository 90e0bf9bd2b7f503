"""Changing one device's certificates. But for the upload, call these inside `changing`."""

from collections.abc import Sequence

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor
from devices.keyring import Holding, StoredIssuers, hold
from devices.models import Device, DeviceCertificate, Omb
from devices.models.certificate import with_chains
from devices.models.omb import NO_OFFER
from devices.pki.certificates import Certificate
from devices.pki.chains import Chain
from devices.pki.files import CertificateFile
from devices.pki.holding import after_upload, candidates, recipient_among
from devices.uploads import select_unit
from facilities.changes import Source, changing
from flmcore.findings import Finding, Refused, error, info


def current_certificates(device: Device) -> list[DeviceCertificate]:
    return list(with_chains(device.certificates.filter(retired_at=None)))


def recipient_certificate(device: Device) -> DeviceCertificate | None:
    return with_chains(device.certificates.filter(retired_at=None, is_recipient=True)).first()


def recipient_leaf(device: Device) -> Certificate | None:
    held = recipient_certificate(device)
    return held.chain.leaf if held else None


def upload_certificates(
    device: Device, file: CertificateFile, actor: Actor, source: Source, reason: str = ""
) -> list[Finding]:
    """Give the device the certificates of a maker's file, as one change."""
    with changing(device.facility, actor, source, reason or f"Certificate uploaded for {device}"):
        device.refresh_from_db()
        return replace_certificates(device, file.chains)


def replace_certificates(device: Device, uploaded: Sequence[Chain]) -> list[Finding]:
    """Give the device its own unit's part of a file, and say what else that did.

    What it replaces stays in the device's history.
    """
    issuers, selection, identifier = StoredIssuers(), select_unit(device, uploaded), device.identifier
    held = [issuers.complete(row.chain) for row in current_certificates(device)]
    chains = after_upload(held, [issuers.complete(chain) for chain in selection.chains])
    if selection.leaf is None:
        _require_use(uploaded, chains if held else [])
    set_certificates(device, [issuers.complete(chain) for chain in chains])
    if device.identifier == identifier:
        return selection.findings
    message = _("The DeviceIdentifier is the key’s thumbprint, so it changed from %(old)s to %(new)s.")
    rewritten = info("identifier-rewritten", message % {"old": identifier, "new": device.identifier})
    return [*selection.findings, rewritten]


def _require_use(issuers: Sequence[Chain], chains: Sequence[Chain]) -> None:
    if any(chain.leaf is None for chain in issuers):
        message = _("The device’s certificate in the file is cut short or damaged. Fetch it again.")
        raise Refused(error("certificate-unreadable", message))
    offered = {member for chain in issuers for member in chain.certificates}
    if not any(offered.intersection(chain.certificates) for chain in chains):
        message = _(
            "The file holds only issuers’ certificates (%(names)s), and no chain of this device goes on with "
            "them. Upload the device’s own certificate, or all of its issuers in one file."
        )
        names = ", ".join(sorted(member.common_name for member in offered)[:5])
        raise Refused(error("issuers-only", message % {"names": names}))


def set_certificates(device: Device, chains: Sequence[Chain]) -> None:
    """Make these the device's chains, and keep its identifier and the choice of recipient true to them."""
    require_in_use(device)
    rows = current_certificates(device)
    if candidates([row.chain for row in rows]) != candidates(chains):
        device.chosen_recipient = None
    _hold(device, chains, rows)


def require_in_use(device: Device) -> None:
    if device.retired_at:
        raise ValidationError(_("This device is retired. Reinstate it before changing its certificates."))


def choose_recipient(device: Device, certificate_thumbprint: str) -> None:
    """Have KDMs made for another of the leaves that the device holds."""
    rows = current_certificates(device)
    if not any(row.certificate.certificate_thumbprint == certificate_thumbprint != "" for row in rows):
        raise ValidationError({"certificate_thumbprint": _("The device does not hold this certificate.")})
    device.chosen_recipient = certificate_thumbprint
    _hold(device, [row.chain for row in rows], rows)


def _hold(device: Device, chains: Sequence[Chain], rows: Sequence[DeviceCertificate]) -> None:
    recipient = recipient_among(chains, device.chosen_recipient, timezone.now())
    if recipient and recipient.leaf:
        device.known_thumbprint = None
        if device.identifier_type == Device.IdentifierType.THUMBPRINT:
            device.identifier = recipient.leaf.public_key_thumbprint
        # Uploading the very certificate that waits for approval is as good as approving it.
        waiting = Omb.objects.filter(device=device, pending_thumbprint=recipient.leaf.certificate_thumbprint)
        waiting.update(**NO_OFFER)
    device.save()
    details = {bytes(row.certificate.der): row.key_info_details for row in rows}
    hold([Holding(device, chains, {chain: details.get(chain.ders[0], "") for chain in chains})])
