"""What `flmhub.notices` remembers from one run to the next."""

from typing import Any

from django.db import models
from django.db.models.signals import post_save
from django.dispatch import receiver
from django.utils import timezone

from accounts.models import User
from accounts.models.membership import Membership
from accounts.walls import WalledModel
from flm_export.models import Revision


class NoticeRun(WalledModel):
    """One row, held by the one run that may send."""

    number = models.PositiveBigIntegerField(default=0)
    held_until = models.DateTimeField(null=True)
    surveyed_at = models.DateTimeField(null=True)  # when a run last looked over every exhibitor

    def __str__(self) -> str:
        return f"run {self.number}"


class Notice(WalledModel):
    """An event that a user has been told of."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+", db_index=False)
    membership = models.ForeignKey(
        Membership, models.CASCADE, related_name="+", null=True
    )  # none for an operator
    event = models.CharField(max_length=200)
    sent_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "event"], name="each_event_told_once")]

    def __str__(self) -> str:
        return self.event


class KeyChange(WalledModel):
    """A revision that changed recipients, waiting for the digests.

    Neither its id nor its time tells when it was committed, so it takes the number of the first run that sees it.
    """

    revision = models.OneToOneField(Revision, models.CASCADE, primary_key=True, related_name="+")
    run = models.PositiveBigIntegerField(null=True, db_index=True)
    seen_at = models.DateTimeField(null=True, db_index=True)

    def __str__(self) -> str:
        return str(self.revision)


class Digest(WalledModel):
    """How far a distributor's member has been told."""

    membership = models.OneToOneField(Membership, models.CASCADE, primary_key=True, related_name="+")
    told_through_run = models.PositiveBigIntegerField()
    sent_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return str(self.membership)


@receiver(post_save, sender=Revision)
def note_key_change(instance: Revision, created: bool, raw: bool, **kwargs: Any) -> None:
    if created and not raw and instance.recipients_changed:
        KeyChange.objects.create(revision=instance)
