"""Writing down a batch of polls and giving up their claims, in a few queries however many they are."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import timedelta
from uuid import UUID

from django.db import transaction
from django.db.models import Case, Exists, F, OuterRef, Subquery, Value, When
from django.db.models.functions import Coalesce, NullIf
from django.utils import timezone

from devices.models import DeviceCertificate, Omb, OmbPoll
from devices.models.omb import AT_ONCE, Sighting
from devices.pki.certificates import load_certificate
from devices.polling.claims import standing
from devices.polling.wire import Result
from devices.signals import device_read
from facilities.changes import touch
from facilities.models import Facility
from flmcore.text import printable

LONGEST_BACKOFF = timedelta(hours=2)

_AS_READ = (
    *("product", "serial", "version", "versions", "essence_codings", "status", "tls_version"),
    *("clock_offset_seconds", "delinquency_time", "is_delinquent"),
)


@transaction.atomic
def record(results: Sequence[Result]) -> list[Result]:
    """Gives those that still counted."""
    _touch_rekeyed(results)  # first, since every writer locks a cinema before its OMBs
    pairs = standing(results, lock=True)
    _note_sightings(OmbPoll.objects.bulk_create(_poll(omb, result) for omb, result in pairs))
    alike: dict[tuple[int, int], list[UUID]] = defaultdict(list)
    for omb, result in pairs:
        alike[omb.interval_minutes, 0 if result.reading else omb.failures + 1].append(omb.pk)
    for (minutes, failures), ids in alike.items():
        _release(ids, failures, pause(timedelta(minutes=minutes), failures))
    if full := [omb.pk for omb, _result in pairs if omb.poll_count >= OmbPoll.KEPT]:
        OmbPoll.objects.filter(omb__in=full, number__lte=F("omb__poll_count") - OmbPoll.KEPT).delete()
    for target in {result.target for result in results} - {result.target for _omb, result in pairs}:
        Omb.objects.filter(pk=target.device_id, claim=target.claim).update(claim=None, next_poll_at=AT_ONCE)
    if readings := {omb.pk: result.reading for omb, result in pairs if result.reading}:
        device_read.send(Omb, readings=readings)
    return [result for _omb, result in pairs]


def pause(interval: timedelta, failures: int) -> timedelta:
    """The interval, doubled for each failure in a row after the first."""
    doubled: timedelta = interval * 2 ** min(max(failures - 1, 0), 10)
    return max(interval, min(doubled, LONGEST_BACKOFF))


def _touch_rekeyed(results: Sequence[Result]) -> None:
    """Which key an OMB shows decides its suite's state. Most polls show the same as the last, and touch nothing."""
    shown = {
        result.target.device_id: load_certificate(result.reading.sm_certificate).public_key_thumbprint
        for result in results
        if result.reading and result.reading.sm_certificate
    }
    earlier = Omb.objects.filter(pk__in=shown).values_list("pk", "shown_key", "device__facility")
    for rekeyed in sorted({facility for pk, key, facility in earlier if key != shown[pk]}):
        touch(Facility.objects.filter(pk=rekeyed))  # in order, so that two workers cannot wait for each other


def _note_sightings(polls: Sequence[OmbPoll]) -> None:
    keyed = [poll for poll in polls if poll.public_key_thumbprint]
    # Only the latest of the keys that are not on file is kept, or a device could fill the table.
    if rekeyed := [
        poll.omb_id for poll in keyed if poll.omb.shown_key not in ("", poll.public_key_thumbprint)
    ]:
        held = DeviceCertificate.objects.filter(
            device=OuterRef("device"), certificate__public_key_thumbprint=OuterRef("key")
        )
        Sighting.objects.filter(~Exists(held), device__in=rekeyed).delete()
    Sighting.objects.bulk_create(
        (
            Sighting(
                device_id=poll.omb_id,
                key=poll.public_key_thumbprint,
                at=poll.at,
                protocol=poll.omb.protocol,
                by_agent=poll.omb.agent_id is not None,
            )
            for poll in keyed
        ),
        update_conflicts=True,
        unique_fields=["device", "key"],
        update_fields=["at", "protocol", "by_agent"],
    )


def _release(ids: Sequence[UUID], failures: int, wait: timedelta) -> None:
    now, polls = timezone.now(), OmbPoll.objects.filter(omb=OuterRef("pk"))
    key = NullIf(Subquery(polls.values("public_key_thumbprint")[:1]), Value(""))
    Omb.objects.filter(pk__in=ids).update(
        claim=None,
        poll_count=F("poll_count") + 1,
        last_poll=Subquery(polls.values("pk")[:1]),
        shown_key=Coalesce(key, "shown_key"),  # a poll that gives none settles nothing
        failures=failures,
        failing_since=Coalesce("failing_since", Value(now)) if failures else None,
        # Whoever asked for a poll while this one was under way gets another.
        next_poll_at=Case(When(next_poll_at=AT_ONCE, then="next_poll_at"), default=Value(now + wait)),
    )


def _poll(omb: Omb, result: Result) -> OmbPoll:
    poll = OmbPoll(omb=omb, number=omb.poll_count + 1, at=result.at)
    if (reading := result.reading) is None:
        poll.error_code, poll.error = result.error_code, printable(result.error)
        return poll
    for name in _AS_READ:
        setattr(poll, name, getattr(reading, name))
    poll.kdm_count = None if reading.kdms is None else len(reading.kdms)
    if reading.sm_certificate:
        leaf = load_certificate(reading.sm_certificate)
        poll.certificate_thumbprint = leaf.certificate_thumbprint
        poll.public_key_thumbprint = leaf.public_key_thumbprint
    poll.notes = [printable(note) for note in reading.notes]
    return poll
