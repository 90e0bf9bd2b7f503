from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from accounts.ids import new_id
from accounts.walls import WalledModel
from facilities.models.auditorium import Auditorium
from facilities.models.facility import Facility
from facilities.walls import FacilityEditors, FacilityReaders


class Closure(WalledModel):
    """Whole days on the cinema's own clock. It is in no FLM. `facilities.closures` writes these."""

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    facility = models.ForeignKey(Facility, models.CASCADE, related_name="closures", verbose_name=_("cinema"))
    auditorium = models.ForeignKey(
        Auditorium,
        models.CASCADE,
        related_name="closures",
        verbose_name=_("screen"),
        null=True,
        blank=True,
        help_text=_("None for the whole cinema."),
    )
    first_day = models.DateField(_("first day closed"))
    last_day = models.DateField(_("last day closed"), db_index=True)

    seen_by = FacilityReaders("facility")
    changed_by = FacilityEditors("facility")

    class Meta:
        ordering = ["first_day", "id"]
        constraints = [
            models.CheckConstraint(condition=Q(first_day__lte=F("last_day")), name="closure_ends_later")
        ]

    def __str__(self) -> str:
        return _("%(what)s is closed from %(first)s to %(last)s") % {
            "what": self.auditorium or _("The cinema"),
            "first": self.first_day,
            "last": self.last_day,
        }

    def clean(self) -> None:
        if self.auditorium and self.auditorium.facility_id != self.facility_id:
            raise ValidationError({"auditorium": _("The auditorium is in another cinema.")})
        if self.first_day and self.last_day and self.last_day < self.first_day:
            raise ValidationError({"last_day": _("The last day cannot come before the first.")})
