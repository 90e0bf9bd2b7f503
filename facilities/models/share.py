from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor, limit_of
from accounts.models import Organisation
from accounts.walls import Own, WalledModel, managers


class Share(WalledModel):
    """An exhibitor's grant to a distributor. Change these through `facilities.sharing`."""

    exhibitor = models.ForeignKey(
        Organisation,
        models.CASCADE,
        related_name="shares_given",
        verbose_name=_("exhibitor"),
        limit_choices_to={"kind": Organisation.Kind.EXHIBITOR},
    )
    distributor = models.ForeignKey(
        Organisation,
        models.CASCADE,
        related_name="shares_received",
        verbose_name=_("distributor"),
        limit_choices_to={"kind": Organisation.Kind.DISTRIBUTOR},
    )
    facility = models.ForeignKey(
        "facilities.Facility",
        models.CASCADE,
        related_name="shares",
        verbose_name=_("cinema"),
        null=True,
        blank=True,
        help_text=_("Leave this empty to share all cinemas, present and future."),
    )
    created_at = models.DateTimeField(_("since"), default=timezone.now, editable=False)

    changed_by = Own("exhibitor", managers)

    class Meta:
        verbose_name = _("share")
        verbose_name_plural = _("sharing")
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["distributor", "facility"], name="facility_shared_once"),
            models.UniqueConstraint(
                fields=["distributor", "exhibitor"], condition=Q(facility=None), name="everything_shared_once"
            ),
        ]

    def __str__(self) -> str:
        return _("%(what)s with %(distributor)s") % {
            "what": self.facility or _("all cinemas"),
            "distributor": self.distributor,
        }

    @classmethod
    def seen_by(cls, actor: Actor) -> Q:
        own, limit = Own("exhibitor", despite_limit=True)(actor), limit_of(actor)
        return own if limit is None else own & (Q(facility=None) | Q(facility__in=limit))

    def clean(self) -> None:
        if self.facility and self.exhibitor_id and self.facility.organisation_id != self.exhibitor_id:
            raise ValidationError({"facility": _("This cinema belongs to another exhibitor.")})
