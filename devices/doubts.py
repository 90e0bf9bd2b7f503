"""“This is the right unit”: a person settles the doubts about a media block's key."""

import hashlib
from dataclasses import dataclass

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from accounts.actors import Actor
from devices.holders import audio_recipients, in_service, others_holding, suite_recipients
from devices.models import Confirmation, Device, DeviceCertificate, Omb
from devices.pki.names import describe_device
from devices.polling.addresses import audit
from devices.polling.strays import stray_beside
from devices.polling.swaps import excuse_serial
from devices.readiness import assess, current_suites
from facilities.changes import Source, lock, touch
from facilities.models import Facility
from flmcore.findings import Finding

# The others have their own remedy: approving or rejecting a key, or the operator's ruling.
_SETTLED_BY_A_WORD = {
    *("serial-not-in-certificate", "serial-changed", "identifier-mismatch", "key-in-another-suite"),
    *("omb-key-differs", "omb-key-rejected", "omb-serial-differs"),
}
_SETTLED_BY_THE_OPERATOR = {"key-claimed-by-another", "key-overruled"}


@dataclass(frozen=True)
class Evidence:
    """What speaks against a media block's certificate, as far as the actor may know and settle it."""

    held: DeviceCertificate
    doubts: list[Finding]
    others: list[Device]  # with the same key
    shown_key: str  # at its address, if that is polled, or else by a device beside it
    shown_by: Device
    shown_serial: str  # at its address, if it is not the one on file

    @property
    def named_serial(self) -> str:
        leaf = self.held.chain.leaf
        return (leaf and describe_device(leaf).serial) or ""

    @property
    def confirmation(self) -> Confirmation | None:
        """The one that holds now."""
        return None if self.doubts else self.held.confirmation

    @property
    def digest(self) -> str:
        """Changes with the evidence, so that nobody confirms what they have not seen."""
        facts = (
            self.held.pk,
            self.held.label,
            [each.pk for each in self.others],
            self.shown_key,
            self.shown_serial,
        )
        return hashlib.sha256(repr((facts, [doubt.code for doubt in self.doubts])).encode()).hexdigest()[:16]


def evidence_of(device: Device, actor: Actor) -> Evidence | None:
    """None unless the device is a suite's recipient, of picture or of sound."""
    recipients = suite_recipients() | audio_recipients()
    held = recipients.filter(device=device).select_related("certificate", "confirmation").first()
    suites = list(current_suites(actor).filter(pk=device.suite_id)) if held and device.suite_id else []
    if not (held and suites):
        return None
    [readiness] = assess(suites, actor)
    own = [problem for problem in readiness.problems if problem.device == device]
    doubts = [each.finding for each in own if each.is_doubt and each.finding.code in _SETTLED_BY_A_WORD]
    if actor.is_operator:
        doubts += [each.finding for each in own if each.finding.code in _SETTLED_BY_THE_OPERATOR]
    others = [other.device for other in others_holding([held], actor)[held.pk]]
    omb = Omb.objects.filter(device=device).first() or Omb()
    key, shown_by = omb.shown_key, device
    is_settled = key in ("", held.certificate.public_key_thumbprint, held.excused_key)
    if is_settled and (stray := stray_beside(device, held.excused_key)):
        key, shown_by = stray.shown_key, stray.device
    return Evidence(held, doubts, others, key, shown_by, omb.shown_serial if omb.serial_differs else "")


@transaction.atomic
def confirm(device: Device, actor: Actor, digest: str | None = None) -> Confirmation:
    """It holds until the evidence changes. The operator's word also overrules other organisations."""
    if not (
        actor.is_operator or (actor.can_edit and actor.organisation_id == device.facility.organisation_id)
    ):
        raise PermissionDenied(_("You may not change this facility."))
    lock(
        device.facility, actor, Source.FEED
    )  # no part of the FLM changes, so a mirrored cinema is open to this
    evidence = evidence_of(device, actor)
    if evidence is None or not evidence.doubts:
        raise ValidationError(_("Nothing about this unit is in a doubt that a confirmation would settle."))
    if digest not in (None, evidence.digest):
        raise ValidationError(
            _("The evidence has changed since you saw it, so nothing was confirmed. Look again.")
        )

    held, codes = evidence.held, [doubt.code for doubt in evidence.doubts]
    held.confirmation = Confirmation.objects.create(held=held, author=str(actor), codes=codes)
    held.doubts, held.claimed_at = None, held.confirmation.at
    if any(code.startswith("omb-key-") for code in codes):
        held.excused_key = evidence.shown_key
    if "omb-serial-differs" in codes:
        excuse_serial(held)
    if actor.is_operator:
        held.is_overruled = False
        _overrule_others(evidence, actor)
    held.save()
    audit(
        actor, device, f"Confirmed that {held.certificate.certificate_thumbprint} is this unit’s certificate"
    )
    return held.confirmation


def _overrule_others(evidence: Evidence, actor: Actor) -> None:
    owner, thumbprint = (
        evidence.held.device.facility.organisation_id,
        evidence.held.certificate.public_key_thumbprint,
    )
    losers = [other for other in evidence.others if other.facility.organisation_id != owner]
    in_service().filter(device__in=losers).update(is_overruled=True)
    touch(Facility.objects.filter(pk__in=[loser.facility_id for loser in losers]))
    for loser in losers:
        audit(actor, loser, f"Found that the key {thumbprint} is not this unit’s")
