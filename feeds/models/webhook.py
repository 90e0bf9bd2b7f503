"""Where an organisation's programs are told of changes. `feeds.webhooks` moves these along."""

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor
from accounts.ids import new_id
from accounts.models import Organisation
from accounts.walls import EVERYTHING, NOBODY, Own, WalledModel
from accounts.writers import writers
from facilities.models import Facility
from facilities.walls import FacilityReaders


class EventType(models.TextChoices):
    FACILITY_UPDATED = "facility.updated", _("A cinema is new to you, or has changed")
    FACILITY_REMOVED = "facility.removed", _("A cinema is archived, or no longer shared")
    KEYS_CHANGED = "keys.changed", _("A screen’s certificates have changed")
    READINESS_CHANGED = "readiness.changed", _("A screen has become ready, in doubt or not ready")
    KDM_STALE = "kdm.stale", _("A filed KDM no longer fits its screen")


def every_event() -> list[str]:
    return list(EventType.values)


class Webhook(WalledModel):
    class Stop(models.TextChoices):
        GONE = "gone", _("The receiver answered 410 Gone.")
        FAILING = "failing", _("The receiver took nothing for five days.")

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    organisation = models.ForeignKey(
        Organisation, models.CASCADE, related_name="+", verbose_name=_("organisation")
    )
    url = models.CharField(
        _("address"), max_length=2000, help_text=_("Such as https://keys.example.com/hooks/flmhub")
    )
    events = models.JSONField(_("events"), default=every_event)
    is_active = models.BooleanField(_("switched on"), default=True)
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    sealed_secret = models.TextField(editable=False)
    # After a rotation the former secret signs too, until then.
    sealed_former_secret = models.TextField(blank=True, editable=False)
    former_secret_until = models.DateTimeField(null=True, editable=False)

    stopped_because = models.CharField(max_length=20, choices=Stop, blank=True, editable=False)  # by the hub
    failing_since = models.DateTimeField(null=True, editable=False)
    # The receiver is busy or silent, and is left alone until then.
    paused_until = models.DateTimeField(default=timezone.now, editable=False)
    claim = models.UUIDField(null=True, editable=False)  # of the one attempt that is under way
    claimed_until = models.DateTimeField(default=timezone.now, editable=False)

    seen_by = Own()
    changed_by = Own(right=writers)

    class Meta:
        verbose_name = _("webhook")
        verbose_name_plural = _("webhooks")
        ordering = ["id"]

    def __str__(self) -> str:
        """The address as others may read it. Some receivers take a key in the query."""
        return self.url.partition("?")[0]

    @property
    def is_rotating(self) -> bool:
        return self.former_secret_until is not None and self.former_secret_until > timezone.now()


class Watch(WalledModel):
    """How one subject stood when a webhook was last told of it."""

    webhook = models.ForeignKey(Webhook, models.CASCADE, related_name="watches", db_index=False)
    subject = models.CharField(max_length=40)
    facts = models.JSONField()
    digest = models.CharField(max_length=64)  # of `facts`, which can be large
    resting_until = models.DateTimeField(default=timezone.now)  # after a costly look

    class Meta:
        constraints = [models.UniqueConstraint(fields=["webhook", "subject"], name="one_watch_to_a_subject")]

    def __str__(self) -> str:
        return self.subject


class Delivery(WalledModel):
    """One event for one webhook. Its ID is the `webhook-id` of every attempt."""

    class State(models.TextChoices):
        WAITING = "waiting", _("Waiting")
        DELIVERED = "delivered", _("Delivered")
        FAILED = "failed", _("Failed")

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    webhook = models.ForeignKey(Webhook, models.CASCADE, related_name="deliveries", db_index=False)
    # Who may not see this cinema may not hear the event. None for a removal and for a test.
    facility = models.ForeignKey(
        Facility, models.DO_NOTHING, null=True, related_name="+", db_constraint=False, db_index=False
    )
    type = models.CharField(max_length=40)
    body = models.TextField()  # the very text that is signed and sent
    created_at = models.DateTimeField(default=timezone.now, db_index=True)

    state = models.CharField(max_length=20, choices=State, default=State.WAITING)
    due_at = models.DateTimeField(default=timezone.now, null=True)  # None unless it is waiting
    failures = models.PositiveSmallIntegerField(default=0)  # since it was last queued
    attempts = models.JSONField(default=list)  # the latest, oldest first

    changed_by = NOBODY

    class Meta:
        verbose_name_plural = "deliveries"
        indexes = [
            models.Index(fields=["webhook", "id"], name="delivery_log"),
            models.Index(
                fields=["webhook", "due_at", "id"], condition=Q(state="waiting"), name="deliveries_due"
            ),
        ]

    def __str__(self) -> str:
        return self.type

    @classmethod
    def seen_by(cls, actor: Actor) -> Q:
        if actor.is_operator:
            return EVERYTHING
        return Own("webhook__organisation")(actor) & (Q(facility=None) | FacilityReaders("facility")(actor))
