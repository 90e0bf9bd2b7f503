"""Which subscriptions are due, and the claim that lets one run at a time work on each."""

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from uuid import UUID

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from feeds.models import Mirror, Subscription

# Renewed at every step. Once it has passed, the worker is taken for dead.
CLAIM = timedelta(minutes=5)
_FIRST_RETRY = timedelta(minutes=2)
_LONGEST_RETRY = timedelta(hours=6)


class ClaimLost(Exception):
    """The subscription was changed or deleted, or another run has taken over."""


def due_subscriptions() -> QuerySet[Subscription]:
    now = timezone.now()
    mirrors = Mirror.objects.filter(subscription=OuterRef("pk"))
    # While the list fails, nothing is fetched either.
    to_fetch = Q(Exists(mirrors.filter(state=Mirror.State.LISTED, fetch_at__lte=now)), list_failures=0)
    wanted = (Q(is_active=True) | Q(is_requested=True)) & (Q(list_due_at__lte=now) | to_fetch)
    to_archive = Exists(mirrors.filter(state=Mirror.State.LEAVING))
    return Subscription.objects.filter(
        (wanted & Q(paused_until__lte=now)) | to_archive, claimed_until__lte=now
    )


def take_claim(subscription_id: UUID | str) -> Subscription | None:
    """None unless it is due, so a run that was queued twice happens once."""
    claim = uuid.uuid4()
    due_subscriptions().filter(pk=subscription_id).update(claim=claim, claimed_until=timezone.now() + CLAIM)
    return Subscription.objects.select_related("organisation").filter(pk=subscription_id, claim=claim).first()


@contextmanager
def holding(subscription: Subscription) -> Iterator[QuerySet[Subscription]]:
    """One step of a run, in a transaction that keeps out people's changes to the subscription. Gives its row."""
    row = Subscription.objects.filter(pk=subscription.pk, claim=subscription.claim)
    with transaction.atomic():
        if not row.update(claimed_until=timezone.now() + CLAIM):
            raise ClaimLost
        yield row


def retry_delay(failures: int) -> timedelta:
    return min(_FIRST_RETRY * (1 << min(failures - 1, 10)), _LONGEST_RETRY)
