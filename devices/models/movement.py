from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor
from accounts.models import Organisation
from accounts.walls import NOBODY, Own, WalledModel
from devices.models.device import Device
from facilities.walls import within_limit


class Movement(WalledModel):
    """Where a unit went, and on whose word. It stays with the exhibitor if the cinema is sold."""

    class To(models.TextChoices):
        SERVICE = "service", _("Put in service")
        SHELF = "shelf", _("Put on the shelf")
        REPAIR = "repair", _("Sent for repair")
        RETIRED = "retired", _("Retired")

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="+")
    device = models.ForeignKey(Device, models.CASCADE, related_name="+")
    unit = models.UUIDField(db_index=True)
    to = models.CharField(max_length=10, choices=To)
    place = models.TextField()  # as it was called then
    at = models.DateTimeField(default=timezone.now)
    author = models.TextField()
    reason = models.TextField(blank=True)

    changed_by = NOBODY

    def __str__(self) -> str:
        return f"{self.get_to_display()}: {self.place}"

    @classmethod
    def seen_by(cls, actor: Actor) -> Q:
        return Own(despite_limit=True)(actor) & within_limit(actor, "device__facility")
