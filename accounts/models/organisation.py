from ipaddress import ip_network
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.ids import new_id
from accounts.walls import Own, WalledModel, managers


def validate_networks(text: str) -> None:
    for network in text.split():
        try:
            ip_network(network)
        except ValueError:
            message = _("“%(network)s” is not a network. Write it as 10.20.0.0/16, with no host bits set.")
            raise ValidationError(message, params={"network": network}) from None


class Organisation(WalledModel):
    class Kind(models.TextChoices):
        EXHIBITOR = "exhibitor", _("Exhibitor")
        DISTRIBUTOR = "distributor", _("Distributor")

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    name = models.CharField(_("name"), max_length=200)
    slug = models.SlugField(
        _("short name"), unique=True, help_text=_("What commands and other organisations call it.")
    )
    kind = models.CharField(_("kind"), max_length=20, choices=Kind)
    omb_networks = models.TextField(
        _("networks that polling may reach"),
        blank=True,
        validators=[validate_networks],
        help_text=_("One to a line, such as 10.20.0.0/16. With none, the hub contacts no media block."),
    )
    feed_networks = models.TextField(
        _("private networks that subscriptions and webhooks may reach"),
        blank=True,
        validators=[validate_networks],
        help_text=_("One to a line. Public addresses need no entry."),
    )
    approves_trusted_keys = models.BooleanField(
        _("approve keys under a trusted root automatically"),
        default=False,
        help_text=_(
            "When a media block shows a new key whose chain ends in a root that the operator trusts, take it "
            "without asking. Anyone who can put such a device at that address then gets the screen’s keys."
        ),
    )
    requires_totp = models.BooleanField(
        _("require an authenticator app"),
        default=False,
        help_text=_("Every member must give a one-time code to sign in."),
    )
    is_listed = models.BooleanField(
        _("listed"),
        default=False,
        help_text=_(
            "Exhibitors can pick you from a list when they share. They see your name and short name."
        ),
    )

    seen_by = Own("pk", despite_limit=True)
    changed_by = Own("pk", managers)

    class Meta:
        verbose_name = _("organisation")
        verbose_name_plural = _("organisations")
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.full_clean()
        super().save(*args, **kwargs)

    @property
    def is_distributor(self) -> bool:
        return self.kind == self.Kind.DISTRIBUTOR

    def clean(self) -> None:
        if Organisation.objects.filter(pk=self.pk).exclude(kind=self.kind).exists():
            raise ValidationError({"kind": _("An organisation cannot change its kind.")})
