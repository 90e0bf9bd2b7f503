import secrets
from datetime import datetime, timedelta

from django.db import models
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.ids import new_id
from accounts.models.limits import Limitable
from accounts.models.membership import ROLE_HELP, Role
from accounts.models.organisation import Organisation
from accounts.models.token import Token, digest_of
from accounts.models.user import User
from accounts.walls import Own, managers

LIFETIME = timedelta(days=7)


def end_of_lifetime() -> datetime:
    return timezone.now() + LIFETIME


class Invitation(Limitable):
    """A link that makes one member. Only a hash of its secret is kept. `accounts.invitations` writes these."""

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    organisation = models.ForeignKey(
        Organisation, models.CASCADE, related_name="invitations", verbose_name=_("organisation")
    )
    email = models.EmailField(_("e-mail address"))
    role = models.CharField(
        _("role"),
        max_length=20,
        choices=Role,
        default=Role.VIEWER,
        help_text=ROLE_HELP,
    )
    invited_by = models.ForeignKey(
        User, models.SET_NULL, related_name="+", verbose_name=_("invited by"), null=True, editable=False
    )
    token = models.ForeignKey(
        Token, models.SET_NULL, related_name="+", null=True, editable=False
    )  # that invited
    digest = models.CharField(max_length=64, unique=True, editable=False)
    expires_at = models.DateTimeField(_("expires"), default=end_of_lifetime, editable=False)
    accepted_at = models.DateTimeField(null=True, editable=False)
    revoked_at = models.DateTimeField(null=True, editable=False)

    seen_by = changed_by = Own(right=managers)

    class Meta:
        verbose_name = _("invitation")
        verbose_name_plural = _("invitations")
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.email

    @classmethod
    def still_open(cls) -> QuerySet["Invitation"]:
        return cls.objects.filter(accepted_at=None, revoked_at=None, expires_at__gt=timezone.now())

    @classmethod
    def for_secret(cls, secret: str) -> "Invitation | None":
        return cls.still_open().select_related("organisation").filter(digest=digest_of(secret)).first()

    def make_secret(self) -> str:
        secret = secrets.token_hex(32)
        self.digest = digest_of(secret)
        return secret

    def clean(self) -> None:
        self.email = self.email.lower()
        self.check_limit(manages=self.role == Role.OWNER)
