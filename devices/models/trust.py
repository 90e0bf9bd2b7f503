"""The operator's two lists."""

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.walls import WalledModel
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

    class Meta:
        verbose_name = _("blocked certificate")
        verbose_name_plural = _("blocked certificates")
        ordering = ["id"]

    def __str__(self) -> str:
        return self.thumbprint
