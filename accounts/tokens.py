"""Issuing and revoking API tokens, with a trail."""

from django.db import transaction
from django.utils import timezone

from accounts.actors import Actor
from accounts.invitations import revoke
from accounts.locks import lock_people
from accounts.models import AuditEntry, Invitation, Token


@transaction.atomic
def issue_token(token: Token, actor: Actor) -> str:
    """Save a new token and return its secret."""
    secret = token.make_secret()
    token.full_clean()
    token.save()
    reach = "" if token.cinemas is None else f" for {token.reach}"
    AuditEntry.record(actor, token.organisation_id, f"Created {token}{reach}")
    return secret


@transaction.atomic
def revoke_token(token: Token, actor: Actor) -> None:
    """And its open invitations, since whoever stole it may have kept a link to come back by."""
    lock_people(token.organisation_id, actor)
    revoke(Invitation.objects.filter(token=token), actor)
    if Token.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now()):
        AuditEntry.record(actor, token.organisation_id, f"Revoked {token}")
