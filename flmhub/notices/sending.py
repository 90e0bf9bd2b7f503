"""One run at a time sends what is due. Nothing is marked as told until the mail server has taken it."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import F
from django.utils import timezone

from flmhub.models import NoticeRun
from flmhub.notices import correspondence, distributors, exhibitors, mirrors, operators, webhooks
from flmhub.notices.letters import Letter
from plumbing.mail import MailFailed, MailRefused

# Renewed before each mail, so this is only how long a run that has died keeps the next one waiting.
HOLD = timedelta(minutes=15)
# Looking over every exhibitor's screens costs too much to do each minute.
SURVEY_INTERVAL = timedelta(minutes=10)


@dataclass
class Outcome:
    sent: int = 0
    failed: int = 0


def send_due_notices(now: datetime, *, patient: bool = False) -> Outcome | None:
    """None if another run is at work. A `patient` run, as the scheduler's is, leaves what can wait to a later one."""
    run = _begin(now)
    if run is None:
        return None
    held, outcome = NoticeRun.objects.filter(number=run), Outcome()
    try:
        for letter in _letters(run, now, patient=patient) if settings.SENDS_EMAIL else ():
            if not held.update(held_until=timezone.now() + HOLD):
                break  # taken for dead, and another run has gone on from here
            try:
                letter.send()
                outcome.sent += 1
            except MailFailed as fault:
                outcome.failed += 1
                if not isinstance(fault, MailRefused):
                    break  # every other letter would wait for the same time-out
    finally:
        held.update(held_until=None)
    return outcome


def _letters(run: int, now: datetime, *, patient: bool) -> Iterator[Letter]:
    yield from distributors.letters(run, now, patient=patient)
    yield from correspondence.letters(now)
    yield from webhooks.letters()
    if not (patient and NoticeRun.objects.filter(surveyed_at__gt=now - SURVEY_INTERVAL).exists()):
        NoticeRun.objects.update(surveyed_at=now)
        yield from exhibitors.letters(now)
        yield from mirrors.letters(now)
        yield from operators.letters()


@transaction.atomic
def _begin(now: datetime) -> int | None:
    NoticeRun.objects.get_or_create(pk=1)
    free = NoticeRun.objects.exclude(held_until__gt=timezone.now())
    if not free.update(number=F("number") + 1, held_until=timezone.now() + HOLD):
        return None
    run = NoticeRun.objects.get().number
    distributors.collect_changes(run, now)
    return run
