import hashlib
import secrets
from contextlib import suppress
from datetime import timedelta

from django.db import OperationalError, models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.ids import new_id
from accounts.models.limits import Limitable
from accounts.models.organisation import Organisation
from accounts.walls import Own, managers
from plumbing.prepared import prepared

PREFIX = "flm_"
# Noting every use would make each read a write.
LAST_USE_PRECISION = timedelta(minutes=1)


def digest_of(secret: str) -> str:
    # A secret is 256 random bits, so a fast hash is safe.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


class Token(Limitable):
    """A program's way in. Only a hash of the secret is kept."""

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    organisation = models.ForeignKey(
        Organisation, models.CASCADE, related_name="tokens", verbose_name=_("organisation")
    )
    name = models.CharField(_("name"), max_length=200, help_text=_("The program that uses it."))
    can_write = models.BooleanField(_("may change cinemas"), default=False)
    can_manage = models.BooleanField(
        _("may manage people and sharing"), default=False, help_text=_("As an owner does.")
    )
    digest = models.CharField(max_length=64, unique=True, editable=False)
    hint = models.CharField(_("begins with"), max_length=10, editable=False)
    created_at = models.DateTimeField(_("created"), default=timezone.now, editable=False)
    expires_at = models.DateTimeField(
        _("expires"),
        null=True,
        blank=True,
        help_text=_("In UTC. Leave this empty and it lasts until it is revoked."),
    )
    last_used_at = models.DateTimeField(_("last used"), null=True, blank=True, editable=False)
    revoked_at = models.DateTimeField(_("revoked"), null=True, blank=True, editable=False)

    secret: str | None = None  # known only to the instance that made it

    is_authenticated = True
    is_operator = False

    seen_by = changed_by = Own(right=managers)

    class Meta:
        verbose_name = _("API token")
        verbose_name_plural = _("API tokens")
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return f"token “{self.name}” ({self.hint}…)"

    @classmethod
    def for_secret(cls, secret: str) -> "Token | None":
        return next(iter(_with_digest(digest=digest_of(secret))), None)

    @property
    def is_distributor(self) -> bool:
        return self.organisation.is_distributor

    @property
    def can_edit(self) -> bool:
        return self.can_write and not self.is_distributor

    @property
    def is_valid(self) -> bool:
        return self.revoked_at is None and (self.expires_at is None or self.expires_at > timezone.now())

    def make_secret(self) -> str:
        """Give the token a secret, which cannot be learnt again."""
        secret = PREFIX + secrets.token_hex(32)
        self.secret, self.digest, self.hint = secret, digest_of(secret), secret[:10]
        return secret

    def clean(self) -> None:
        self.check_limit(manages=self.can_manage)

    def note_use(self) -> None:
        now = timezone.now()
        if self.last_used_at is None or now - self.last_used_at > LAST_USE_PRECISION:
            with suppress(OperationalError):  # a full disk must not keep keys from a cinema
                Token.objects.filter(pk=self.pk).update(last_used_at=now)


@prepared
def _with_digest(*, digest: str) -> models.QuerySet[Token]:
    return Token.objects.filter(digest=digest).select_related("organisation").order_by()
