"""Acting on what a batch of polls found. Most find nothing new, and those cost no lock and no query of their own."""

import logging
from collections import defaultdict
from collections.abc import Sequence
from itertools import chain

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import connection, transaction

from accounts.actors import Service
from devices.models import Device, Omb
from devices.polling.addresses import audit
from devices.polling.inventory import take_verdicts, take_versions
from devices.polling.news import cases_of, news_of
from devices.polling.offers import leaf_of
from devices.polling.wire import Result
from facilities.changes import Change, Source, changing_together, lock
from facilities.models import Facility
from flmcore.batches import batched
from flmcore.findings import Refused
from plumbing.validation import sentences_of

logger = logging.getLogger(__name__)

# Their editors wait until all are stored.
_CINEMAS_AT_ONCE = 25
# For any further lock, such as that of a spare's cinema. PostgreSQL would end a deadlock after 1 s, at anybody's cost.
_GIVE_WAY = "SET LOCAL lock_timeout = '50ms'"

_Answers = dict[Facility, list[Result]]


def learn(results: Sequence[Result]) -> list[Result]:
    """The same results, but a failure in place of each whose news could not be stored."""
    failures = []
    by_cinema: _Answers = defaultdict(list)
    for result, case, version in cases_of(results, locked=False):
        try:
            # A first answer nearly always has news, and is judged under the lock in any case.
            if not case.omb.poll_count or news_of(case, version).changes_anything:
                by_cinema[case.omb.device.facility].append(result)
        except Exception:
            failures.append(Result.of_our_fault(result.target))
    stored: set[Facility] = set()
    if len(by_cinema) > 1:
        for cinemas in batched(by_cinema, _CINEMAS_AT_ONCE):
            stored |= _store_together({cinema: by_cinema[cinema] for cinema in cinemas})
    for cinema, answers in by_cinema.items():
        if cinema not in stored:
            failures += _store_alone(cinema, answers)
    failed = {failure.target: failure for failure in failures}
    return [failed.get(result.target, result) for result in results]


def _store_together(answers: _Answers) -> set[Facility]:
    """Gives the cinemas that it stored. It waits for none, or one that is being edited would hold up the others."""
    free = Facility.objects.select_for_update(skip_locked=True, no_key=True).only("pk").order_by()
    try:
        with transaction.atomic(), connection.cursor() as cursor:
            if connection.vendor == "postgresql":
                cursor.execute(_GIVE_WAY)
            locked = set(free.filter(pk__in=[cinema.pk for cinema in answers]))
            _store({cinema: results for cinema, results in answers.items() if cinema in locked})
    except Exception as fault:  # stored alone, each cinema shows whether the fault is its own
        logger.warning("Storing %d cinemas one by one, since together they met %r", len(answers), fault)
        return set()
    return locked


def _store_alone(facility: Facility, results: list[Result]) -> list[Result]:
    """As one change if possible, since most of a change's cost is the cinema's. Gives the failures."""
    try:
        with transaction.atomic():
            _store({facility: results})
    except PermissionDenied:
        pass  # mirrored a moment ago, which recording will find as well
    except Exception as fault:
        if len(results) > 1:
            return [failure for result in results for failure in _store_alone(facility, [result])]
        if not isinstance(fault, ValidationError | Refused):
            return [Result.of_our_fault(results[0].target)]
        cause = " ".join(sentences_of(fault)) if isinstance(fault, ValidationError) else fault
        message = f"The device answered, but what it said cannot be stored: {cause}"
        return [Result.failure(results[0].target, "omb-not-stored", message)]
    return []


def _store(answers: _Answers) -> None:
    """Judge again under the lock, since anything may have changed since the batch was read."""
    actors = {cinema.pk: Service("polling", cinema.organisation_id) for cinema in answers}
    for cinema in answers:
        lock(cinema, actors[cinema.pk], Source.POLL)
    cases = cases_of([*chain(*answers.values())], locked=True)
    judged = [(case, news_of(case, version)) for _result, case, version in cases]
    if taken := [(case, news) for case, news in judged if news.changes_the_flm]:
        read = defaultdict(list)
        for case, _taken in taken:
            read[case.omb.device.facility_id].append(case.omb.device)
        with changing_together([Change(pk, actors[pk], Source.POLL, _reason(read[pk])) for pk in read]):
            take_verdicts([(case, news.verdict) for case, news in taken])
            take_versions({case.omb: news.version for case, news in taken})
    for case, news in judged:
        if news.verdict.recipient and news.verdict.replaces_key:
            thumbprint = leaf_of(news.verdict.recipient).certificate_thumbprint
            action = f"Approved the certificate {thumbprint} automatically: its root is trusted"
            audit(actors[case.omb.device.facility_id], case.omb.device, action)
        if news.fields:
            Omb.objects.filter(pk=case.omb.pk).update(**news.fields)


def _reason(devices: Sequence[Device]) -> str:
    return f"Read from {devices[0]}" if len(devices) == 1 else f"Read from {len(devices)} devices"
