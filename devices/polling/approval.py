"""A person's word on a certificate that waits. Each names the thumbprint that the person saw."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor
from devices.certificates import current_certificates
from devices.models import Device, Omb
from devices.models.omb import NO_OFFER
from devices.polling.addresses import audit
from devices.polling.inventory import take_certificates, take_versions
from devices.polling.offers import Offer, barring, examine
from devices.trust import Trust
from facilities.changes import Source, changing, lock
from flmcore.findings import Refused

_REJECTIONS_KEPT = 100


def approve(device: Device, thumbprint: str, actor: Actor, source: Source) -> None:
    with changing(device.facility, actor, source, f"New certificate approved for {device}"):
        omb, offer = _shown(device, thumbprint, pending=True)
        trust = Trust.load()
        if bars := barring(examine(offer.chain, offer.role, trust)):
            raise Refused(*bars)
        if offer.role == "LS":
            take_certificates(omb.device, None, offer.chain)
        else:
            is_fit = offer.log_signer is not None and not barring(examine(offer.log_signer, "LS", trust))
            take_certificates(omb.device, offer.chain, offer.log_signer if is_fit else None)
            take_versions({omb: offer.version})
        Omb.objects.filter(pk=omb.pk).update(**NO_OFFER)
        audit(actor, device, f"Approved the certificate {thumbprint}")


@transaction.atomic
def reject(device: Device, thumbprint: str, actor: Actor, source: Source) -> None:
    """Its key is not asked about again, in any certificate. Of a key on file, only this certificate is meant."""
    lock(device.facility, actor, source)
    omb, offer = _shown(device, thumbprint, pending=True)
    key = offer.leaf.public_key_thumbprint
    is_held = any(row.certificate.public_key_thumbprint == key for row in current_certificates(device))
    omb.rejected_thumbprints = [*omb.rejected_thumbprints, thumbprint if is_held else key][-_REJECTIONS_KEPT:]
    omb.pending_thumbprint, omb.pending_since = "", None
    omb.save()
    audit(actor, device, f"Rejected the certificate {thumbprint}")


@transaction.atomic
def reconsider(device: Device, thumbprint: str, actor: Actor, source: Source) -> None:
    """Take a rejection back, so that the certificate waits again."""
    lock(device.facility, actor, source)
    omb, offer = _shown(device, thumbprint, pending=False)
    omb.rejected_thumbprints = [
        each for each in omb.rejected_thumbprints if each not in offer.leaf.thumbprints
    ]
    omb.pending_thumbprint, omb.pending_since = thumbprint, timezone.now()
    omb.save()
    audit(actor, device, f"Took back the rejection of the certificate {thumbprint}")


def _shown(device: Device, thumbprint: str, *, pending: bool) -> tuple[Omb, Offer]:
    omb = Omb.objects.select_for_update(of=["self"]).select_related("device").filter(device=device).first()
    offer = Offer.of(omb) if omb else None
    if (
        omb
        and offer
        and offer.leaf.certificate_thumbprint == thumbprint
        and bool(omb.pending_thumbprint) == pending
    ):
        return omb, offer
    message = _("That certificate is not the one that waits now, so nothing was changed. Look again.")
    raise ValidationError({"certificate_thumbprint": message})
