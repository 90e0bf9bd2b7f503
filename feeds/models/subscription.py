"""Another system's ST 430-15 feed, mirrored here. `feeds.subscriptions` moves these along."""

from datetime import timedelta

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.actors import Service
from accounts.ids import new_id
from accounts.models import Organisation
from accounts.walls import NOBODY, Own, WalledModel, managers
from facilities.models import Facility


class Subscription(WalledModel):
    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    organisation = models.ForeignKey(
        Organisation,
        models.CASCADE,
        related_name="+",
        verbose_name=_("exhibitor"),
        limit_choices_to={"kind": Organisation.Kind.EXHIBITOR},
    )
    name = models.CharField(_("name"), max_length=200, help_text=_("The system that the cinemas come from."))
    url = models.CharField(
        _("address of the list"), max_length=2000, help_text=_("Such as https://flm.example.com/flm/")
    )
    sealed_credentials = models.TextField(blank=True, editable=False)
    interval_minutes = models.PositiveIntegerField(
        _("minutes between checks"),
        default=15,
        validators=[MinValueValidator(2), MaxValueValidator(7 * 24 * 60)],  # ST 430-15 §8: 120 s or more
    )
    is_active = models.BooleanField(_("check automatically"), default=True)

    etag = models.TextField(blank=True, editable=False)
    base_url = models.TextField(blank=True, editable=False)  # the list's after redirects, for its links
    list_due_at = models.DateTimeField(_("next check"), default=timezone.now, editable=False)
    list_failures = models.PositiveIntegerField(default=0, editable=False)  # in a row
    # Whether a person asked for a run, which is then finished even if the subscription is not active.
    is_requested = models.BooleanField(default=False, editable=False)
    # The source is busy or silent, and is left alone until then.
    paused_until = models.DateTimeField(default=timezone.now, editable=False)
    claim = models.UUIDField(null=True, editable=False)  # of the run that is under way
    claimed_until = models.DateTimeField(default=timezone.now, editable=False)

    seen_by = changed_by = Own(right=managers)

    class Meta:
        verbose_name = _("subscription")
        verbose_name_plural = _("subscriptions")
        ordering = ["name", "id"]
        constraints = [
            models.UniqueConstraint(
                fields=["organisation", "url"],
                name="list_subscribed_once",
                violation_error_message=_("There is a subscription to this list already."),
            )
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def source(self) -> str:
        """The address as others may read it. Some systems take a key in the query."""
        return self.url.partition("?")[0]

    @property
    def actor(self) -> Service:
        return Service(f"subscription “{self.name}”", self.organisation_id)

    @property
    def interval(self) -> timedelta:
        return timedelta(minutes=self.interval_minutes)

    @property
    def is_running(self) -> bool:
        return self.claim is not None and self.claimed_until > timezone.now()


class OfSubscription(WalledModel):
    seen_by = Own("subscription__organisation", managers)
    changed_by = NOBODY

    class Meta:
        abstract = True


class Mirror(OfSubscription):
    """One facility of a subscription's list, and how far the hub has followed it."""

    class State(models.TextChoices):
        LISTED = "listed"
        HELD = "held"  # vanished with many others, and kept until a person confirms
        LEAVING = "leaving"  # vanished, and about to be archived
        GONE = "gone"
        DETACHED = "detached"  # for good, whatever the list says

    subscription = models.ForeignKey(Subscription, models.CASCADE, related_name="mirrors", db_index=False)
    identifier = models.TextField()
    facility = models.OneToOneField(Facility, models.CASCADE, related_name="+", null=True)  # once imported
    state = models.CharField(max_length=20, choices=State, default=State.LISTED)
    href = models.TextField()
    modified = models.DateTimeField()  # as listed
    fetch_at = models.DateTimeField(null=True)  # null while the copy is up to date
    agreed_at = models.DateTimeField(null=True)  # when the copy was last known to be what the source has
    failures = models.PositiveIntegerField(default=0)  # in a row
    findings = models.JSONField(default=list)  # of the last failure

    class Meta:
        constraints = [models.UniqueConstraint(fields=["subscription", "identifier"], name="listed_once")]
        indexes = [
            models.Index(fields=["subscription", "state", "fetch_at"], name="mirrors_to_work_on"),
        ]

    def __str__(self) -> str:
        return self.identifier


class SubscriptionRun(OfSubscription):
    class Result(models.TextChoices):
        RUNNING = "running", _("Running")
        DONE = "done", _("Done")
        PROBLEMS = "problems", _("Done, with problems")
        FAILED = "failed", _("Failed")
        INTERRUPTED = "interrupted", _("Interrupted")

    KEPT = 100  # for each subscription

    subscription = models.ForeignKey(Subscription, models.CASCADE, related_name="runs")
    started_at = models.DateTimeField(default=timezone.now)
    result = models.CharField(max_length=20, choices=Result, default=Result.RUNNING)
    # Facilities: created, updated, unchanged, archived and failed in this run; held and waiting after it.
    counts = models.JSONField(default=dict)
    findings = models.JSONField(default=list)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.get_result_display()
