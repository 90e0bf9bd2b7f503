"""One run at a time sends what is due. Nothing is marked as told until the mail server has taken it."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import chain

from django.conf import settings
from django.db import transaction
from django.db.models import F
from django.utils import timezone

from flmhub.models import NoticeRun
from flmhub.notices import distributors, exhibitors, operators
from plumbing.mail import MailFailed, MailRefused

# Renewed before each mail, so this is only how long a run that has died keeps the next one waiting.
HOLD = timedelta(minutes=15)


@dataclass
class Outcome:
    sent: int = 0
    failed: int = 0


def send_due_notices(now: datetime) -> Outcome | None:
    """None if another run is at work."""
    run = _begin(now)
    if run is None:
        return None
    held, outcome = NoticeRun.objects.filter(number=run), Outcome()
    try:
        letters = (
            chain(exhibitors.letters(now), distributors.letters(run, now), operators.letters())
            if settings.SENDS_EMAIL
            else ()
        )
        for letter in letters:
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


@transaction.atomic
def _begin(now: datetime) -> int | None:
    NoticeRun.objects.get_or_create(pk=1)
    free = NoticeRun.objects.exclude(held_until__gt=timezone.now())
    if not free.update(number=F("number") + 1, held_until=timezone.now() + HOLD):
        return None
    run = NoticeRun.objects.get().number
    distributors.collect_changes(run, now)
    return run
