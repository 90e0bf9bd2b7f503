"""Another system's ST 430-15 feed, mirrored here. `feeds.subscriptions` moves these along."""

import io
from datetime import timedelta

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor, Service
from accounts.ids import new_id
from accounts.models import Organisation, Token
from accounts.walls import NOBODY, Own, WalledModel
from devices.pki.chains import Chain
from devices.pki.files import read_certificates
from facilities.models import Facility


def subscribers(actor: Actor) -> bool:
    """Those who manage. A distributor's mirrors concern nobody else, so its write token is enough."""
    return actor.can_manage or (isinstance(actor, Token) and actor.is_distributor and actor.can_write)


class Subscription(WalledModel):
    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    organisation = models.ForeignKey(
        Organisation, models.CASCADE, related_name="+", verbose_name=_("organisation")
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

    seen_by = changed_by = Own(right=subscribers)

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
    seen_by = Own("subscription__organisation", subscribers)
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
        DETACHED = "detached"  # whatever the list says, until it is attached again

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
    source_flm = models.BinaryField(null=True)  # gzipped: the cinema without its overrides, while it has any

    class Meta:
        constraints = [models.UniqueConstraint(fields=["subscription", "identifier"], name="listed_once")]
        indexes = [
            models.Index(fields=["subscription", "state", "fetch_at"], name="mirrors_to_work_on"),
        ]

    def __str__(self) -> str:
        return self.identifier


class Override(WalledModel):
    """A value of a mirrored cinema that is known better here than at its source."""

    class Field(models.TextChoices):
        CERTIFICATE = "certificate", _("media block")
        KDM_EMAILS = "kdm_emails", _("e-mail addresses for KDMs")
        TIME_ZONE = "time_zone", _("time zone")
        NAME = "name", _("name")
        CIRCUIT = "circuit", _("circuit")

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    mirror = models.ForeignKey(Mirror, models.CASCADE, related_name="overrides")
    field = models.CharField(max_length=20, choices=Field)
    auditorium = models.TextField(blank=True)  # by the source's name, for a certificate
    suite = models.PositiveSmallIntegerField(default=1)
    value = models.TextField()  # PEM, for a certificate
    source_mark = models.TextField(blank=True)  # stands for what the source had when a person last looked
    is_overtaken = models.BooleanField(default=False)  # the source has changed the unit since, and counts
    reason = models.TextField(blank=True)
    author = models.TextField()
    made_at = models.DateTimeField(default=timezone.now)

    seen_by = Own("mirror__subscription__organisation", subscribers)
    changed_by = NOBODY

    class Meta:
        ordering = ["field", "auditorium", "suite", "id"]

    def __str__(self) -> str:
        what = f"the {self.get_field_display()}"
        what += f" of auditorium {self.auditorium}" if self.auditorium else ""
        return what + (f", suite {self.suite}" if self.suite > 1 else "")

    @property
    def label(self) -> str:
        return f"T{str(self)[1:]}"

    @property
    def chains(self) -> tuple[Chain, ...]:
        is_pem = self.field == self.Field.CERTIFICATE
        return read_certificates(io.BytesIO(self.value.encode())).chains if is_pem else ()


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
