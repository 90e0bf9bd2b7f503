"""Where and when a distributor's film is to play. Whether it can is never stored."""

from datetime import date, datetime, time, timedelta

from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor
from accounts.ids import new_id
from accounts.models import Organisation
from accounts.walls import Own, WalledModel
from accounts.writers import writers
from facilities.models import Auditorium, Share, Suite
from facilities.walls import FacilityOwner
from kdms.windows import Window

WEEK = timedelta(days=7)
# No cinema's date is further from the hub's.
_A_DAY = timedelta(days=1)


def books(actor: Actor) -> bool:
    """A distributor's owner or editor, or its write token."""
    return actor.is_distributor and writers(actor)


def has_not_ended(prefix: str = "") -> Q:
    return Q((f"{prefix}last_day__gte", timezone.now().date() - _A_DAY))


class Booking(WalledModel):
    class Needs(models.TextChoices):
        ALL = "all", _("Every screen needs a KDM for each CPL")
        ANY = "any", _("A KDM for any one of them will do")

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    organisation = models.ForeignKey(
        Organisation, models.CASCADE, related_name="+", verbose_name=_("distributor")
    )
    title = models.CharField(_("title"), max_length=200)
    cpl_ids = models.JSONField(_("CPL IDs"))  # each a urn:uuid, in lower case
    needs = models.CharField(_("with several CPLs"), max_length=3, choices=Needs, default=Needs.ALL)
    immersive_audio = models.BooleanField(
        _("has immersive sound"),
        default=True,
        help_text=_("Then an audio processor beside the media block needs a KDM too."),
    )
    # On each cinema's own clock. With no time, the whole day counts.
    first_day = models.DateField(_("first day"))
    first_time = models.TimeField(_("from"), null=True, blank=True)
    last_day = models.DateField(_("last day"))
    last_time = models.TimeField(_("until"), null=True, blank=True)

    changed_by = Own(right=books)

    class Meta:
        verbose_name = _("booking")
        verbose_name_plural = _("bookings")
        ordering = ["first_day", "id"]
        indexes = [models.Index(fields=["last_day"], name="bookings_by_end")]

    def __str__(self) -> str:
        return self.title

    @classmethod
    def seen_by(cls, actor: Actor) -> Q:
        if actor.is_operator or actor.is_distributor:
            return Own()(actor)
        return Q(Exists(BookedScreen.objects.visible_to(actor).filter(booking=OuterRef("pk"))))

    @property
    def has_ended(self) -> bool:
        return self.last_day < timezone.now().date() - _A_DAY

    @property
    def window(self) -> Window:
        return Window(
            datetime.combine(self.first_day, self.first_time)
            if self.first_time is not None
            else self.first_day,
            datetime.combine(self.last_day, self.last_time) if self.last_time is not None else self.last_day,
        )

    @window.setter
    def window(self, window: Window) -> None:
        def split(end: date) -> tuple[date, time | None]:
            return (end.date(), end.time()) if isinstance(end, datetime) else (end, None)

        self.first_day, self.first_time = split(window.start)
        self.last_day, self.last_time = split(window.end)


class BookedScreen(WalledModel):
    """A line of a booking. It stays, and is counted, whatever becomes of its screen."""

    id = models.UUIDField(primary_key=True, default=new_id, editable=False)
    booking = models.ForeignKey(Booking, models.CASCADE, related_name="screens", db_index=False)
    # NULL while nobody knows which screen the line means.
    auditorium = models.ForeignKey(Auditorium, models.SET_NULL, related_name="+", null=True)
    # NULL for all of the auditorium's suites, present and future.
    suite = models.ForeignKey(Suite, models.SET_NULL, related_name="+", null=True)

    # The distributor's own words, which the exhibitor is never shown.
    cinema = models.TextField(blank=True)
    city = models.TextField(blank=True)
    screen = models.TextField(blank=True)
    code = models.TextField(blank=True)
    reason = models.TextField(blank=True)  # why it was taken for this screen, or for none
    is_near_match = models.BooleanField(default=False)

    changed_by = Own("booking__organisation", books)

    class Meta:
        verbose_name = _("booked screen")
        verbose_name_plural = _("booked screens")
        ordering = ["id"]
        indexes = [models.Index(fields=["booking", "id"], name="screens_of_booking")]

    def __str__(self) -> str:
        words = ", ".join(filter(None, (self.cinema, self.city, self.screen, self.code)))
        return words or _("Suite %(id)s") % {"id": self.suite_id}

    @classmethod
    def seen_by(cls, actor: Actor) -> Q:
        """An exhibitor sees its own screens in the coming week, as long as it shares them with the distributor."""
        if actor.is_operator or actor.is_distributor:
            return Own("booking__organisation")(actor)
        shares = Share.objects.filter(
            Q(facility=None) | Q(facility=OuterRef("auditorium__facility")),
            exhibitor=actor.organisation_id,
            distributor=OuterRef("booking__organisation"),
        )
        is_soon = Q(booking__first_day__lte=timezone.now().date() + WEEK) & has_not_ended("booking__")
        return FacilityOwner("auditorium__facility")(actor) & is_soon & Q(Exists(shares))
