from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor
from accounts.ids import new_id
from accounts.models import Organisation
from accounts.walls import NOBODY, Own, WalledModel, managers
from facilities.models.facility import Facility


class Transfer(WalledModel):
    """An offer of a cinema to another exhibitor. `facilities.transfers` writes these."""

    class Status(models.TextChoices):
        OFFERED = "offered", _("Offered")
        ACCEPTED = "accepted", _("Accepted")
        DECLINED = "declined", _("Declined")
        WITHDRAWN = "withdrawn", _("Withdrawn")

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    facility = models.ForeignKey(Facility, models.CASCADE, related_name="+")
    seller = models.ForeignKey(Organisation, models.CASCADE, related_name="+")
    buyer = models.ForeignKey(Organisation, models.CASCADE, related_name="+")
    # As they were when offered. One of the two parties cannot see the cinema itself.
    name = models.TextField()
    identifier = models.TextField()
    status = models.CharField(max_length=10, choices=Status, default=Status.OFFERED)
    offered_at = models.DateTimeField(default=timezone.now)
    ended_at = models.DateTimeField(null=True)

    changed_by = NOBODY

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["facility"], condition=Q(status="offered"), name="one_offer_at_a_time"
            )
        ]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def seen_by(cls, actor: Actor) -> Q:
        return Own("seller", managers)(actor) | Own("buyer", managers)(actor)
