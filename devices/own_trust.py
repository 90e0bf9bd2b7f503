"""What a distributor does with its own roots and its policy, each with a trail."""

from uuid import UUID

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
    organisation = _organisation_of(actor)
    store_certificates([root.der])
    row, is_new = DistributorRoot.objects.get_or_create(
        organisation_id=organisation, certificate_id=root.fingerprint, defaults={"note": note}
    )
    if not is_new:
        raise ValidationError(_("This root is trusted already."))
    AuditEntry.record(actor, row.organisation_id, f"Trusted the root {row} ({root.certificate_thumbprint})")
    return row


@transaction.atomic
def remove_root(actor: Actor, row: DistributorRoot) -> None:
    if DistributorRoot.objects.filter(organisation=_organisation_of(actor), pk=row.pk).delete()[0]:
        thumbprint = row.certificate.certificate_thumbprint
        AuditEntry.record(actor, row.organisation_id, f"Stopped trusting the root {row} ({thumbprint})")


def policy_of(actor: Actor) -> TrustPolicy:
    return TrustPolicy.objects.filter(pk=actor.organisation_id).first() or TrustPolicy(
        pk=actor.organisation_id
    )


@transaction.atomic
def set_policy(actor: Actor, **choices: bool) -> TrustPolicy:
    organisation, policy = _organisation_of(actor), policy_of(actor)
    if all(getattr(policy, name) == value for name, value in choices.items()):
        return policy
    policy, _is_new = TrustPolicy.objects.update_or_create(pk=organisation, defaults=choices)
    said = "; ".join(f"{name}: {getattr(policy, name)}" for name in CHOICES)
    AuditEntry.record(actor, policy.organisation_id, f"Set the trust policy ({said})")
    return policy


def _organisation_of(actor: Actor) -> UUID:
    if not (sets_trust(actor) and actor.organisation_id):
        raise PermissionDenied(
            _("Only a distributor’s owner, or its write token, can change what it trusts.")
        )
    return actor.organisation_id
