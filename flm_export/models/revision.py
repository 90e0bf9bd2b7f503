import gzip
from typing import Any, ClassVar, NoReturn

from django.db import models
from django.db.models import Q
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from accounts.walls import NOBODY, WalledManager, WalledModel
from facilities.changes import Source
from facilities.models import Facility
from facilities.walls import FacilityReaders
from flm_export.formats import document
from flm_export.formats.st430_16.reader import read_flm
from flm_export.revisions import events


class Published(WalledModel):
    """Seen with its facility, and written only by `flm_export.revisions.publishing`."""

    seen_by = FacilityReaders("facility")
    changed_by = NOBODY

    class Meta:
        abstract = True


class UnsealedRevisions(WalledManager["Revision"]):
    def get_queryset(self) -> "models.QuerySet[Revision]":
        return super().get_queryset().filter(is_sealed=False)


class Revision(Published):
    """One FLM as it was issued. A MessageId always means the same bytes (ST 430-16 §5.2.2)."""

    facility = models.ForeignKey(Facility, models.PROTECT, related_name="revisions", db_index=False)
    number = models.PositiveIntegerField(_("revision"))
    message_id = models.UUIDField(unique=True)
    issued_at = models.DateTimeField(_("issued"))
    author = models.TextField(_("who"))
    source = models.CharField(_("how"), max_length=20, choices=Source)
    reason = models.TextField(_("why"), blank=True)
    # The auditoriums whose recipients or trusted devices differ from the revision before: their KDMs are stale.
    rekeyed_auditoriums = models.JSONField(default=list)
    recipients_changed = models.BooleanField()
    happened = models.JSONField(null=True)  # to its auditoriums; null in the revisions of 1.0.0
    content_digest = models.CharField(max_length=64)  # of all but the MessageId and IssueDate
    gzipped = models.BinaryField()
    # From before the cinema was sold. It is kept, but no list, page or route reaches it.
    is_sealed = models.BooleanField(default=False, db_default=False)

    objects: ClassVar[UnsealedRevisions] = UnsealedRevisions()

    class Meta:
        verbose_name = _("revision")
        verbose_name_plural = _("revisions")
        indexes = [
            models.Index(
                fields=["id"], condition=Q(recipients_changed=True, number__gt=1), name="later_key_changes"
            )
        ]
        constraints = [
            models.UniqueConstraint(fields=["facility", "number"], name="one_revision_to_a_number")
        ]

    def __str__(self) -> str:
        return _("Revision %(number)d") % {"number": self.number}

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("A revision never changes.")
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise TypeError("A revision is never deleted.")

    @property
    def xml(self) -> bytes:
        return gzip.decompress(self.gzipped)

    @property
    def auditorium_events(self) -> list[events.Happening]:
        if self.happened is not None:
            return list(self.happened)
        event = events.Event.NEW if self.number == 1 else events.Event.KEYS_CHANGED
        return [events.happening(name, event) for name in self.rekeyed_auditoriums]

    @property
    def news(self) -> list[str]:
        """Such as "keys changed in auditorium 1, 2" and "auditorium 3 closed"."""
        keys, other = _("%(event)s in auditorium %(names)s"), _("auditorium %(names)s %(event)s")
        return [
            (keys if event is events.Event.KEYS_CHANGED else other)
            % {"event": event.label, "names": Truncator(", ".join(names)).chars(40)}
            for event, names in events.by_event(self.auditorium_events).items()
        ]

    def content(self) -> document.Facility:
        return read_flm(self.xml).document.facility


class Publication(Published):
    """Where a facility stands with distributors."""

    facility = models.OneToOneField(Facility, models.CASCADE, primary_key=True, related_name="publication")
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="+", null=True)  # the latest
    # False while the facility is archived or has no auditorium.
    is_current = models.BooleanField(default=False)
    # In whole seconds, as HTTP has them, and later with every change (ST 430-15 §8).
    modified = models.DateTimeField(null=True)
    key_digests = models.JSONField(default=dict)  # by auditorium, as of the latest revision
    rekeyed_in = models.JSONField(default=dict)  # by auditorium, the last revision that changed its keys
    screens = models.JSONField(default=dict)  # `events.Screens`, as of the latest revision
    happened = models.JSONField(
        default=list
    )  # to its auditoriums, each thing with the revision that it is `at`
    last_import_issued_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return str(self.facility)

    @property
    def current_revision(self) -> Revision:
        assert self.is_current and self.revision, "ask only those that current_publications gives"
        return self.revision
