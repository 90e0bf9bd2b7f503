"""Writing down a batch of polls and giving up their claims, in a few queries however many they are."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import timedelta
from uuid import UUID

from django.db import transaction
from django.db.models import Case, F, OuterRef, Subquery, Value, When
from django.db.models.functions import Coalesce
from django.utils import timezone

from devices.models import Omb, OmbPoll
from devices.models.omb import AT_ONCE
from devices.pki.certificates import load_certificate
from devices.polling.claims import standing
from devices.polling.wire import Result
from facilities.changes import touch
from facilities.models import Facility
from flmcore.text import printable

LONGEST_BACKOFF = timedelta(hours=2)


@transaction.atomic
def record(results: Sequence[Result]) -> list[Result]:
    """Gives those that still counted."""
    _touch_rekeyed(results)  # first, since every writer locks a cinema before its OMBs
    pairs = standing(results, Omb.objects.select_for_update(of=["self"]))
    OmbPoll.objects.bulk_create(_poll(omb, result) for omb, result in pairs)
    alike: dict[tuple[int, int], list[UUID]] = defaultdict(list)
    for omb, result in pairs:
        alike[omb.interval_minutes, 0 if result.survey else omb.failures + 1].append(omb.pk)
    for (minutes, failures), ids in alike.items():
        _release(ids, failures, pause(timedelta(minutes=minutes), failures))
    if full := [omb.pk for omb, _result in pairs if omb.poll_count >= OmbPoll.KEPT]:
        OmbPoll.objects.filter(omb__in=full, number__lte=F("omb__poll_count") - OmbPoll.KEPT).delete()
    for target in {result.target for result in results} - {result.target for _omb, result in pairs}:
        Omb.objects.filter(pk=target.device_id, claim=target.claim).update(claim=None, next_poll_at=AT_ONCE)
    return [result for _omb, result in pairs]


def pause(interval: timedelta, failures: int) -> timedelta:
    """The interval, doubled for each failure in a row after the first."""
    doubled: timedelta = interval * 2 ** min(max(failures - 1, 0), 10)
    return max(interval, min(doubled, LONGEST_BACKOFF))


def _touch_rekeyed(results: Sequence[Result]) -> None:
    """Which key an OMB shows decides its suite's state. Most polls show the same as the last, and touch nothing."""
    shown = {
        result.target.device_id: load_certificate(result.survey.sm_certificate).public_key_thumbprint
        for result in results
        if result.survey
    }
    earlier = Omb.objects.filter(pk__in=shown).values_list("pk", "shown_key", "device__facility")
    for rekeyed in sorted({facility for pk, key, facility in earlier if key != shown[pk]}):
        touch(Facility.objects.filter(pk=rekeyed))  # in order, so that two workers cannot wait for each other


def _release(ids: Sequence[UUID], failures: int, wait: timedelta) -> None:
    now, polls = timezone.now(), OmbPoll.objects.filter(omb=OuterRef("pk"))
    Omb.objects.filter(pk__in=ids).update(
        claim=None,
        poll_count=F("poll_count") + 1,
        last_poll=Subquery(polls.values("pk")[:1]),
        shown_key=F("shown_key") if failures else Subquery(polls.values("public_key_thumbprint")[:1]),
        failures=failures,
        failing_since=Coalesce("failing_since", Value(now)) if failures else None,
        # Whoever asked for a poll while this one was under way gets another.
        next_poll_at=Case(When(next_poll_at=AT_ONCE, then="next_poll_at"), default=Value(now + wait)),
    )


def _poll(omb: Omb, result: Result) -> OmbPoll:
    poll = OmbPoll(omb=omb, number=omb.poll_count + 1, at=result.at)
    if (survey := result.survey) is None:
        poll.error_code, poll.error = result.error_code, printable(result.error)
        return poll
    for name in ("tls_version", "product", "version", "clock_offset_seconds", "delinquency_time"):
        setattr(poll, name, getattr(survey, name))
    poll.status = survey.status.name
    poll.essence_codings = list(survey.essence_codings)
    leaf = load_certificate(survey.sm_certificate)
    poll.certificate_thumbprint = leaf.certificate_thumbprint
    poll.public_key_thumbprint = leaf.public_key_thumbprint
    poll.notes = [printable(note) for note in survey.notes]
    return poll
