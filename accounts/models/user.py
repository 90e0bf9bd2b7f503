from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import F
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext_lazy as _

from accounts.ids import new_id
from accounts.models.organisation import Organisation
from accounts.walls import Own, WalledManager, WalledModel, managers


class Role(models.TextChoices):
    OWNER = "owner", _("Owner")
    EDITOR = "editor", _("Editor")
    VIEWER = "viewer", _("Viewer")


class UserManager(WalledManager["User"], BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email=(username or "").lower())

    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(email=email, **fields)
        user.set_password(password)
        user.full_clean()
        user.save()
        return user

    def create_superuser(self, email: str, password: str | None = None) -> "User":
        return self.create_user(email, password, is_operator=True)


class User(AbstractBaseUser, WalledModel):
    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    email = models.EmailField(_("e-mail address"), unique=True)
    name = models.CharField(_("name"), max_length=200, blank=True)
    organisation = models.ForeignKey(
        Organisation,
        models.PROTECT,
        related_name="members",
        verbose_name=_("organisation"),
        null=True,
        blank=True,
    )
    role = models.CharField(
        _("role"),
        max_length=20,
        choices=Role,
        default=Role.VIEWER,
        help_text=_(
            "A viewer reads. An editor also changes cinemas. An owner also manages people and sharing."
        ),
    )
    is_active = models.BooleanField(_("may sign in"), default=True)
    is_operator = models.BooleanField(
        _("operator"), default=False, help_text=_("Runs the hub, and sees every organisation.")
    )
    wants_email = models.BooleanField(
        _("send me e-mail"),
        default=True,
        help_text=_("About expiring certificates, changed keys and the like."),
    )
    session_epoch = models.PositiveIntegerField(default=0, editable=False)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"

    seen_by = changed_by = Own(right=managers)

    class Meta:
        verbose_name = _("member")
        verbose_name_plural = _("members")
        ordering = ["email"]

    def __str__(self) -> str:
        return self.email

    @property
    def is_distributor(self) -> bool:
        return self.organisation is not None and self.organisation.is_distributor

    @property
    def can_edit(self) -> bool:
        return self.is_operator or (self.role != Role.VIEWER and not self.is_distributor)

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
        """Refuse to let the last owner or the last operator go. `accounts.locks.lock_people` makes it safe."""
        if self.is_operator:
            peers = User.objects.filter(is_operator=True)
            message = _("This is the only operator. Make another with `flmhub create_user` first.")
        else:
            peers = User.objects.filter(organisation=self.organisation_id, role=Role.OWNER)
            message = _("This is the only owner. Make somebody else an owner first.")
        if list(peers.filter(is_active=True).values_list("pk", flat=True)[:2]) == [self.pk]:
            raise ValidationError(message)

    def clean(self) -> None:
        self.email = self.email.lower()
        if self.is_operator and self.organisation_id:
            raise ValidationError(_("An operator belongs to no organisation."))
        if not self.is_operator and not self.organisation_id:
            raise ValidationError(_("Everybody but an operator needs an organisation."))
        if not (self.is_active and self.can_manage):
            self.require_successor()
