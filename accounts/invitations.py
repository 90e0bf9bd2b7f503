"""Inviting people, which is the only way into an organisation but the command line."""

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor
from accounts.joining import join, standing
from accounts.locks import lock_people
from accounts.models import AuditEntry, Invitation, Token, User
from plumbing.mail import one_line, public_link, send_mail


@transaction.atomic
def invite(invitation: Invitation, inviter: Actor) -> str:
    """Save a new invitation in place of any earlier one, and return the path of its link."""
    lock_people(invitation.organisation_id, inviter)
    invitation.invited_by = inviter if isinstance(inviter, User) else None
    invitation.token = inviter if isinstance(inviter, Token) else None
    secret = invitation.make_secret()
    invitation.full_clean()
    if invitation.organisation.members.filter(email=invitation.email).exists():
        raise ValidationError({"email": _("This person is a member already.")})
    revoke(Invitation.objects.filter(organisation=invitation.organisation, email=invitation.email), inviter)
    invitation.save()
    AuditEntry.record(inviter, invitation.organisation_id, f"Invited {invitation} as {standing(invitation)}")
    return reverse("accept_invitation", args=[secret])


def mail_invitation(invitation: Invitation, path: str) -> None:
    context = {
        "inviter": one_line(invitation.invited_by or invitation.organisation),
        "organisation": one_line(invitation.organisation),
        "role": invitation.get_role_display(),
        "link": public_link(path),
        "expires": f"{invitation.expires_at:%Y-%m-%d %H:%M %Z}",
    }
    send_mail(invitation.email, _("You are invited"), "invitation", context)


@transaction.atomic
def revoke(invitations: QuerySet[Invitation], actor: Actor) -> int:
    """Revoke those that are still open, and tell how many they were."""
    revoked = list(Invitation.still_open().filter(pk__in=invitations).select_for_update())
    for invitation in revoked:
        invitation.revoked_at = timezone.now()
        invitation.save(update_fields=["revoked_at"])
        AuditEntry.record(actor, invitation.organisation_id, f"Revoked the invitation of {invitation}")
    return len(revoked)


def accept(invitation: Invitation, name: str, password: str) -> User:
    """As somebody who has no login yet."""
    member = User(email=invitation.email, name=name)
    member.set_password(password)
    try:
        with transaction.atomic():
            member.save()
            accept_as(invitation, member)
    except IntegrityError:
        raise ValidationError(_("This address got a login a moment ago. Open the link again.")) from None
    return member


@transaction.atomic
def accept_as(invitation: Invitation, user: User) -> None:
    """The caller has seen that it is the user who asks: a link alone may be in the inviter's hands."""
    if not Invitation.still_open().filter(pk=invitation.pk).update(accepted_at=timezone.now()):
        raise ValidationError(_("This invitation was used or revoked a moment ago."))
    join(user, invitation.organisation, invitation.role, invitation.cinemas)
    AuditEntry.record(user, invitation.organisation_id, f"Accepted the invitation as {standing(invitation)}")
