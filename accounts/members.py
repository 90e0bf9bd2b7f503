"""What an owner or the operator does to a member, with a trail."""

from uuid import UUID

from allauth.account.forms import default_token_generator
from allauth.account.utils import user_pk_to_url_str
from allauth.mfa.models import Authenticator
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.actors import Actor
from accounts.invitations import revoke
from accounts.joining import standing
from accounts.locks import lock_people
from accounts.models import AuditEntry, Invitation, User
from accounts.models.membership import Membership
from plumbing.mail import public_link, send_mail


@transaction.atomic
def change_membership(membership: Membership, actor: Actor) -> None:
    """Save a new role, limit or suspension."""
    lock_people(membership.organisation_id, actor)
    member = _locked(membership.user)
    membership.clean()
    membership.save(update_fields=["role", "cinemas", "is_active"])
    if not membership.can_manage:  # an inviter may have kept a link, to come back by
        revoke(membership.organisation.invitations.filter(invited_by=member), actor)
    _follow_memberships(member)
    state = standing(membership) + ("" if membership.is_active else ", suspended")
    AuditEntry.record(actor, membership.organisation_id, f"Changed the member {member} ({state})")


@transaction.atomic
def remove_member(membership: Membership, actor: Actor) -> None:
    """With its last membership goes the login. Revisions and the audit log name their authors in words."""
    lock_people(membership.organisation_id, actor)
    membership.require_successor()
    member = _locked(membership.user)
    revoke(membership.organisation.invitations.filter(invited_by=member), actor)
    member.memberships.filter(pk=membership.pk).delete()
    AuditEntry.record(actor, membership.organisation_id, f"Removed the member {member}")
    if member.memberships.exists():
        _follow_memberships(member)
    else:
        member.delete()


@transaction.atomic
def remove_operator(operator: User, actor: Actor) -> None:
    lock_people(None, actor)
    operator.require_successor()
    revoke(Invitation.objects.filter(invited_by=operator), actor)
    if User.objects.filter(pk=operator.pk).delete()[0]:
        AuditEntry.record(actor, None, f"Removed the member {operator}")


@transaction.atomic
def change_operator(operator: User, actor: Actor) -> None:
    """Save a suspension, or its end."""
    lock_people(None, actor)
    operator.clean()
    operator.save(update_fields=["is_active"])
    if not operator.is_active:
        revoke(Invitation.objects.filter(invited_by=operator), actor)
        operator.end_sessions()
    AuditEntry.record(actor, None, f"Changed the operator {operator} (may sign in: {operator.is_active})")


def _locked(member: User) -> User:
    """Owners of two organisations hold different locks."""
    if found := User.objects.select_for_update(no_key=True).filter(pk=member.pk).first():
        return found
    raise ValidationError(_("This member was removed a moment ago."))


def _follow_memberships(member: User) -> None:
    member.is_active = member.memberships.filter(is_active=True).exists()
    member.save(update_fields=["is_active"])
    if not member.is_active:
        member.end_sessions()


def record_everywhere(actor: Actor, member: User, action: str) -> None:
    """What happens to a login concerns every organisation that it opens."""
    organisations: list[UUID | None] = [*member.memberships.values_list("organisation", flat=True)]
    for organisation in organisations or [None]:
        AuditEntry.record(actor, organisation, action)


def require_sole_say(member: User, actor: Actor) -> None:
    if not User.objects.editable_by(actor).filter(pk=member.pk).exists():
        raise PermissionDenied(
            _(
                "This login is not your organisation’s alone. Only its holder or the hub’s operator can do this."
            )
        )


def has_authenticator(member: User) -> bool:
    return bool(Authenticator.objects.filter(user=member, type=Authenticator.Type.TOTP).exists())


@transaction.atomic
def reset_authenticator(member: User, actor: Actor) -> None:
    """For a lost phone, which may itself be signed in."""
    require_sole_say(_locked(member), actor)
    if not has_authenticator(member):
        raise ValidationError(_("%(member)s has no authenticator app."), params={"member": member})
    Authenticator.objects.filter(user=member).delete()
    member.end_sessions()
    record_everywhere(actor, member, f"Reset the authenticator of {member}")


def reset_path(member: User) -> str:
    """Where the member can set a password, once. It stops working when they next sign in."""
    key = {"uidb36": user_pk_to_url_str(member), "key": default_token_generator.make_token(member)}
    return reverse("account_reset_password_from_key", kwargs=key)


def mail_reset_link(member: User) -> None:
    context = {"link": public_link(reset_path(member))}
    send_mail(member.email, _("Set a new password"), "password_reset", context)
