from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.ids import new_id
from accounts.models import Organisation
from accounts.walls import Own, WalledModel
from facilities.models import Auditorium, Facility
from kdms.models.booking import books


class Alias(WalledModel):
    """A distributor's own code or name for a cinema or a screen. `kdms.lookups.memory` writes these."""

    class Kind(models.TextChoices):
        CODE = "code", _("Site code")
        CINEMA = "cinema", _("Cinema’s name")
        SCREEN = "screen", _("Screen’s name")

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="+", db_index=False)
    kind = models.CharField(_("kind"), max_length=6, choices=Kind)
    key = models.CharField(max_length=32)  # a digest, equal for texts that are one name
    text = models.TextField(_("your list says"))
    facility = models.ForeignKey(Facility, models.CASCADE, related_name="+")
    auditorium = models.ForeignKey(Auditorium, models.CASCADE, related_name="+", null=True)

    seen_by = Own(right=lambda actor: actor.is_distributor)
    changed_by = Own(right=books)

    class Meta:
        verbose_name = _("remembered name")
        verbose_name_plural = _("remembered names and codes")
        ordering = ["text", "id"]
        constraints = [
            models.UniqueConstraint(fields=["organisation", "key"], name="one_meaning_to_an_alias")
        ]

    def __str__(self) -> str:
        return self.text
