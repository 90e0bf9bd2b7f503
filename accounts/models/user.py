from copy import copy
from functools import cached_property
from typing import Any, ClassVar, Self
from uuid import UUID

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.db.models import F, Q
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor
from accounts.ids import new_id
from accounts.models.membership import Membership, Role
from accounts.models.organisation import Organisation
from accounts.walls import Own, WalledManager, WalledModel, managers

__all__ = ["Role", "User"]


class UserManager(WalledManager["User"], BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email=(username or "").lower())

    @transaction.atomic
    def create_user(
        self,
        email: str,
        password: str | None = None,
        *,
        organisation: Organisation | None = None,
        role: str = Role.VIEWER,
        cinemas: list[str] | None = None,
        **fields: Any,
    ) -> "User":
        user = self.model(email=email, **fields)
        if user.is_operator == bool(organisation):
            raise ValidationError(_("An operator belongs to no organisation, and everybody else needs one."))
        user.set_password(password)
        user.full_clean()
        user.save()
        if organisation:
            membership = Membership(
                user=user, organisation=organisation, role=role, cinemas=cinemas, is_active=user.is_active
            )
            membership.full_clean()
            membership.save()
        return user

    def create_superuser(self, email: str, password: str | None = None) -> "User":
        return self.create_user(email, password, is_operator=True)


class User(AbstractBaseUser, WalledModel):
    """A login. As an actor it works for one of its organisations at a time, by that `membership`."""

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    email = models.EmailField(_("e-mail address"), unique=True)
    name = models.CharField(_("name"), max_length=200, blank=True)
    organisations = models.ManyToManyField(Organisation, through=Membership, related_name="members")
    # But for an operator, this only says whether any membership is active.
    is_active = models.BooleanField(_("may sign in"), default=True)
    is_operator = models.BooleanField(
        _("operator"), default=False, help_text=_("Runs the hub, and sees every organisation.")
    )
    wants_email = models.BooleanField(
        _("send me e-mail"),
        default=True,
        help_text=_("About expiring certificates, changed keys and the like."),
    )
    wants_digest = models.BooleanField(
        _("gather changed keys into one mail a day"),
        default=False,
        help_text=_("Otherwise you are told within minutes."),
    )
    session_epoch = models.PositiveIntegerField(default=0, editable=False)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"

    seen_by = Own("memberships__organisation", managers)

    class Meta:
        verbose_name = _("member")
        verbose_name_plural = _("members")
        ordering = ["email"]

    def __str__(self) -> str:
        return self.email

    @classmethod
    def changed_by(cls, actor: Actor) -> Q:
        """A password and an authenticator open every organisation of a login, so no one owner may touch them."""
        elsewhere = Membership.objects.exclude(Membership.seen_by(actor))
        return Q() if actor.is_operator else cls.seen_by(actor) & ~Q(pk__in=elsewhere.values("user"))

    @cached_property
    def active_memberships(self) -> list[Membership]:
        return list(self.memberships.filter(is_active=True).select_related("organisation"))

    @cached_property
    def membership(self) -> Membership | None:
        """The oldest, until another is chosen."""
        return next(iter(self.active_memberships), None)

    def membership_of(self, organisation_id: UUID | str | None) -> Membership | None:
        found = (
            each for each in self.active_memberships if str(each.organisation_id) == str(organisation_id)
        )
        return next(found, None)

    def acting_for(self, organisation_id: UUID | None) -> Self:
        """The same login at work for that organisation. Where it is no active member, it may do nothing."""
        actor = copy(self)
        actor.membership = self.membership_of(organisation_id)
        return actor

    def refresh_from_db(self, using: Any = None, fields: Any = None, from_queryset: Any = None) -> None:
        super().refresh_from_db(using, fields, from_queryset)
        for name in () if fields else ("active_memberships", "membership"):
            vars(self).pop(name, None)

    @property
    def organisation(self) -> Organisation | None:
        return self.membership.organisation if self.membership else None

    @property
    def organisation_id(self) -> UUID | None:
        return self.membership.organisation_id if self.membership else None

    @property
    def role(self) -> str | None:
        return self.membership.role if self.membership else None

    @property
    def limit(self) -> frozenset[UUID] | None:
        return self.membership.limit if self.membership else None

    @property
    def is_distributor(self) -> bool:
        return self.organisation is not None and self.organisation.is_distributor

    @property
    def can_edit(self) -> bool:
        return self.is_operator or (self.role in (Role.OWNER, Role.EDITOR) and not self.is_distributor)

    @property
    def can_manage(self) -> bool:
        return self.is_operator or self.role == Role.OWNER

    @property
    def needs_authenticator(self) -> bool:
        return self.organisation is not None and self.organisation.requires_totp

    @property
    def is_staff(self) -> bool:
        """The admin is everybody's way in; the walls decide what it shows."""
        return self.is_active

    def has_perm(self, perm: str, obj: object = None) -> bool:
        """Django's own permissions grant nothing here."""
        return False

    def has_module_perms(self, app_label: str) -> bool:
        return False

    def _get_session_auth_hash(self, secret: str | None = None) -> str:
        value = f"{self.session_epoch}:{self.password}"
        return salted_hmac("flmhub session", value, secret=secret, algorithm="sha256").hexdigest()

    def end_sessions(self) -> None:
        User.objects.filter(pk=self.pk).update(session_epoch=F("session_epoch") + 1)
        self.refresh_from_db(fields=["session_epoch"])

    def require_successor(self) -> None:
        """Refuse to let the last operator go. `accounts.locks.lock_people` makes it safe."""
        operators = User.objects.filter(is_operator=True, is_active=True)
        if list(operators.values_list("pk", flat=True)[:2]) == [self.pk]:
            raise ValidationError(
                _("This is the only operator. Make another with `flmhub create_user` first.")
            )

    def clean(self) -> None:
        self.email = self.email.lower()
        if not self.is_active:
            self.require_successor()
