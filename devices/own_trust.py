"""What a distributor does with its own roots and its policy, each with a trail."""

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from accounts.actors import Actor
from accounts.models import AuditEntry
from devices.keyring import store_certificates
from devices.models.trust import DistributorRoot, TrustPolicy, sets_trust
from devices.pki.certificates import Certificate
from devices.pki.files import CertificateFile

CHOICES = ("requires_complete_chain", "requires_trusted_root")


def root_in(file: CertificateFile) -> Certificate:
    members = {member for chain in file.chains for member in chain.certificates}
    roots = [member for member in members if member.is_ca and member.is_self_signed]
    if len(roots) != 1:
        raise ValidationError(_("The file holds %(count)d roots. Give exactly one.") % {"count": len(roots)})
    return roots[0]


@transaction.atomic
def add_root(actor: Actor, root: Certificate, note: str) -> DistributorRoot:
    _require_right(actor)
    store_certificates([root.der])
    row, is_new = DistributorRoot.objects.get_or_create(
        organisation_id=actor.organisation_id, certificate_id=root.fingerprint, defaults={"note": note}
    )
    if not is_new:
        raise ValidationError(_("This root is trusted already."))
    AuditEntry.record(actor, row.organisation_id, f"Trusted the root {row} ({root.certificate_thumbprint})")
    return row


@transaction.atomic
def remove_root(actor: Actor, row: DistributorRoot) -> None:
    _require_right(actor)
    if DistributorRoot.objects.editable_by(actor).filter(pk=row.pk).delete()[0]:
        thumbprint = row.certificate.certificate_thumbprint
        AuditEntry.record(actor, row.organisation_id, f"Stopped trusting the root {row} ({thumbprint})")


def policy_of(actor: Actor) -> TrustPolicy:
    return TrustPolicy.objects.filter(pk=actor.organisation_id).first() or TrustPolicy(
        pk=actor.organisation_id
    )


@transaction.atomic
def set_policy(actor: Actor, **choices: bool) -> TrustPolicy:
    _require_right(actor)
    policy, _is_new = TrustPolicy.objects.update_or_create(pk=actor.organisation_id, defaults=choices)
    said = "; ".join(f"{name}: {getattr(policy, name)}" for name in CHOICES)
    AuditEntry.record(actor, policy.organisation_id, f"Set the trust policy ({said})")
    return policy


def _require_right(actor: Actor) -> None:
    if not sets_trust(actor):
        raise PermissionDenied(
            _("Only a distributor’s owner, or its write token, can change what it trusts.")
        )
