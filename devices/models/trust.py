"""The operator's two lists, a distributor's own, and what is known of chains that are cut short."""

from typing import Any

from django.db import models, transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor
from accounts.ids import new_id
from accounts.models import Organisation, Token
from accounts.walls import Own, WalledModel
from devices.models.certificate import Certificate
from devices.models.device import validate_thumbprint


class TrustedRoot(WalledModel):
    """Once any root is listed, a chain that ends in another gets a warning."""

    certificate = models.OneToOneField(Certificate, models.PROTECT, related_name="+", verbose_name=_("root"))
    note = models.TextField(
        _("note"), blank=True, help_text=_("Where this root came from, and how you checked it.")
    )
    added_at = models.DateTimeField(_("added"), default=timezone.now, editable=False)

    class Meta:
        verbose_name = _("trusted root")
        verbose_name_plural = _("trusted roots")
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.certificate)


class BlockedCertificate(WalledModel):
    """A suite whose chain holds a blocked certificate is not ready."""

    thumbprint = models.CharField(
        _("thumbprint"),
        max_length=28,
        unique=True,
        validators=[validate_thumbprint],
        help_text=_(
            "A certificate thumbprint blocks that certificate; a public-key thumbprint, all for that key."
        ),
    )
    reason = models.TextField(_("reason"), help_text=_("Shown to everybody who sees a screen that it stops."))
    added_at = models.DateTimeField(_("added"), default=timezone.now, editable=False)

    earlier_thumbprints: frozenset[str]  # while it is saved; see `devices.blocks`

    class Meta:
        verbose_name = _("blocked certificate")
        verbose_name_plural = _("blocked certificates")
        ordering = ["id"]

    def __str__(self) -> str:
        return self.thumbprint

    def save(self, *args: Any, **kwargs: Any) -> None:
        # With what its receivers write, so that no block is in force untold.
        with transaction.atomic():
            super().save(*args, **kwargs)


class Ancestor(WalledModel):
    """One thumbprint of an authority above a leaf that came without its whole chain: see `devices.lineage`."""

    leaf = models.ForeignKey(Certificate, models.CASCADE, related_name="+", db_index=False)
    thumbprint = models.CharField(max_length=28, blank=True)
    name = models.TextField(blank=True)
    fingerprint = models.CharField(max_length=64, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["leaf", "thumbprint", "fingerprint"], name="ancestor_noted_once")
        ]
        indexes = [models.Index(fields=["thumbprint"], name="ancestors_by_thumbprint")]

    def __str__(self) -> str:
        return self.name


def sets_trust(actor: Actor) -> bool:
    """A distributor's owner, or its write token."""
    return actor.is_distributor and (actor.can_manage or (isinstance(actor, Token) and actor.can_write))


class OfDistributor(WalledModel):
    seen_by = Own(right=lambda actor: actor.is_distributor)
    changed_by = Own(right=sets_trust)

    class Meta:
        abstract = True


class DistributorRoot(OfDistributor):
    """Once a distributor lists any, they stand for it in place of the operator's."""

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="own_roots", db_index=False)
    certificate = models.ForeignKey(Certificate, models.PROTECT, related_name="+", verbose_name=_("root"))
    note = models.TextField(
        _("note"), blank=True, help_text=_("Where this root came from, and how you checked it.")
    )
    added_at = models.DateTimeField(_("added"), default=timezone.now, editable=False)

    class Meta:
        verbose_name = _("trusted root")
        verbose_name_plural = _("trusted roots")
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["organisation", "certificate"], name="root_trusted_once")
        ]

    def __str__(self) -> str:
        return str(self.certificate)


class TrustPolicy(OfDistributor):
    """Which chains a distributor will not make keys for. With no row, it is only warned."""

    organisation = models.OneToOneField(
        Organisation, models.CASCADE, primary_key=True, related_name="trust_policy"
    )
    requires_complete_chain = models.BooleanField(
        _("a screen whose chain is incomplete is not ready"),
        default=False,
        help_text=_("The exhibitor must have every certificate from the media block’s up to the root."),
    )
    requires_trusted_root = models.BooleanField(
        _("a screen whose chain leads to no trusted root is not ready"),
        default=False,
        help_text=_("Your own roots count, or the operator’s while you list none."),
    )

    class Meta:
        verbose_name = _("trust policy")
        verbose_name_plural = _("trust policies")

    def __str__(self) -> str:
        return str(self.organisation)
