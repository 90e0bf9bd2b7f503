"""Finding devices by what a KDM or a label says, and any row by conditions on those around it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time

from django.db.models import Exists, OuterRef, Q, QuerySet

from devices.blocks import certificates_with
from devices.holders import suite_recipients
from devices.models import Device, DeviceCertificate, Sighting
from devices.readiness.rules import is_bare
from facilities.models import Auditorium, Facility, Suite
from flmcore.text import fold


def with_thumbprint(thumbprint: str) -> QuerySet[Device]:
    """Devices that now hold a leaf with this certificate or public-key thumbprint."""
    # An unescaped + arrives from a query string as a space.
    thumbprint = thumbprint.replace(" ", "+")
    held = DeviceCertificate.objects.filter(certificate__in=certificates_with([thumbprint]), retired_at=None)
    known = Device.objects.filter(known_thumbprint=thumbprint).order_by().values("pk")
    return Device.objects.filter(pk__in=known.union(held.order_by().values("device")))


def has_thumbprint(thumbprint: str) -> Q:
    return Q(pk__in=with_thumbprint(thumbprint))


def has_serial(serial: str) -> Q:
    return Q(serial=serial)


def is_made_as(word: str, makes: Collection[Sequence[str]]) -> Q:
    """Devices with this folded word in their maker or model. No database folds alike, so give the pairs on file."""
    makers, models = ({make[at] for make in makes if word in fold(make[at])} for at in (0, 1))
    return Q(manufacturer__in=sorted(makers)) | Q(model__in=sorted(models))


def start_of(day: date) -> datetime:
    """A filter's day is in UTC, since it spans cinemas."""
    return datetime.combine(day, time.min, UTC)


def expires_before(moment: datetime) -> Q:
    """Devices whose chain ends before then, or has ended. The first member to expire decides."""
    held = DeviceCertificate.objects.filter(device=OuterRef("pk"), is_recipient=True, retired_at=None)
    return Q(Exists(held.filter(valid_until__lt=moment)))


def is_confirmed(since: datetime | None = None) -> Q:
    """Suites whose media block has itself shown the key on file: ever, or since then."""
    seen = Sighting.objects.filter(
        device=OuterRef("device"), key=OuterRef("certificate__public_key_thumbprint")
    )
    recent = seen.filter(at__gte=since) if since else seen
    return Q(Exists(suite_recipients().filter(Exists(recent), device__suite=OuterRef("pk"))))


@dataclass
class Wanted:
    """Conditions on each kind of row, which together make one condition on any kind.

    They hold of the same rows: a facility with one 4K screen and another that is ready has no ready 4K screen.
    No wall is among them, so start from `visible_to`.
    """

    facility: Q = field(default_factory=Q)
    auditorium: Q = field(default_factory=Q)
    suite: Q = field(default_factory=Q)
    device: Q = field(default_factory=Q)
    or_no_suite: bool = False  # an auditorium with no suite meets the condition on suites

    def facilities(self) -> Q:
        if not (self.auditorium or self.suite):
            return self.facility & self._holding("facility")
        auditoriums = Auditorium.objects.filter(self._own_auditoriums(), retired_at=None)
        return self.facility & Q(Exists(auditoriums.filter(facility=OuterRef("pk"))))

    def auditoriums(self) -> Q:
        return _among("facility", Facility, self.facility) & self._own_auditoriums()

    def suites(self) -> Q:
        return (
            _among("auditorium__facility", Facility, self.facility)
            & _among("auditorium", Auditorium, self.auditorium)
            & self._own_suites()
        )

    def devices(self) -> Q:
        return (
            _among("facility", Facility, self.facility)
            & _among("auditorium", Auditorium, self.auditorium)
            & _among("suite", Suite, self.suite)
            & self.device
        )

    def _own_auditoriums(self) -> Q:
        if not self.suite:
            return self.auditorium & self._holding("auditorium")
        suites = Suite.objects.filter(self._own_suites(), retired_at=None)
        has_suite = Q(Exists(suites.filter(auditorium=OuterRef("pk"))))
        if self.or_no_suite:
            has_suite |= is_bare() & self._holding("auditorium")
        return self.auditorium & has_suite

    def _own_suites(self) -> Q:
        # A device that is out of service has no part in the suite's KDMs.
        return self.suite & self._holding("suite", is_active=True)

    def _holding(self, place: str, **state: bool) -> Q:
        devices = Device.objects.filter(self.device, retired_at=None, **state)
        return Q(pk__in=devices.values(place)) if self.device else Q()


def _among(path: str, model: type[Facility | Auditorium | Suite], condition: Q) -> Q:
    return Q(**{f"{path}__in": model.objects.filter(condition)}) if condition else Q()
