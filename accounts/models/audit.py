from uuid import UUID

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor
from accounts.models.organisation import Organisation
from accounts.walls import NOBODY, Own, WalledModel, managers
from flmcore.text import mask_passwords, printable


class AuditEntry(WalledModel):
    """Who did what to people, tokens, sharing and trust. What an FLM says has its history in revisions."""

    organisation = models.ForeignKey(
        Organisation, models.CASCADE, related_name="+", verbose_name=_("organisation"), null=True
    )
    at = models.DateTimeField(_("when"), default=timezone.now)
    author = models.TextField(_("who"))
    action = models.TextField(_("what"))

    seen_by = Own(right=managers)
    changed_by = NOBODY

    class Meta:
        verbose_name = _("audit entry")
        verbose_name_plural = _("audit log entries")
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.action

    @classmethod
    def record(cls, actor: Actor, organisation_id: UUID | None, action: str) -> None:
        action = printable(mask_passwords(action))
        cls.objects.create(organisation_id=organisation_id, author=str(actor), action=action)
