"""What an owner or the operator does to a member, with a trail."""

from allauth.account.forms import default_token_generator
from allauth.account.utils import user_pk_to_url_str
from allauth.mfa.models import Authenticator
from django.core.exceptions import ValidationError
from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.actors import Actor
from accounts.invitations import revoke
from accounts.locks import lock_people
from accounts.models import AuditEntry, Invitation, User
from plumbing.mail import public_link, send_mail


@transaction.atomic
def remove_member(member: User, actor: Actor) -> None:
    """Erase the account, and so its sessions. Revisions and the audit log name their authors in words."""
    lock_people(member.organisation_id, actor)
    member.require_successor()
    revoke(Invitation.objects.filter(invited_by=member), actor)
    erased, _counts = User.objects.filter(pk=member.pk).delete()
    if erased:
        AuditEntry.record(actor, member.organisation_id, f"Removed the member {member}")


def withdraw_lost_rights(member: User, actor: Actor) -> None:
    """After a change of role or a suspension. An inviter may have kept a link, to come back by."""
    if not (member.is_active and member.can_manage):
        revoke(Invitation.objects.filter(invited_by=member), actor)
    if not member.is_active:
        member.end_sessions()


def has_authenticator(member: User) -> bool:
    return bool(Authenticator.objects.filter(user=member, type=Authenticator.Type.TOTP).exists())


@transaction.atomic
def reset_authenticator(member: User, actor: Actor) -> None:
    """For a lost phone, which may itself be signed in."""
    lock_people(member.organisation_id, actor)
    if not has_authenticator(member):
        raise ValidationError(_("%(member)s has no authenticator app."), params={"member": member})
    Authenticator.objects.filter(user=member).delete()
    member.end_sessions()
    AuditEntry.record(actor, member.organisation_id, f"Reset the authenticator of {member}")


def reset_path(member: User) -> str:
    """Where the member can set a password, once. It stops working when they next sign in."""
    key = {"uidb36": user_pk_to_url_str(member), "key": default_token_generator.make_token(member)}
    return reverse("account_reset_password_from_key", kwargs=key)


def mail_reset_link(member: User) -> None:
    context = {"link": public_link(reset_path(member))}
    send_mail(member.email, _("Set a new password"), "password_reset", context)
