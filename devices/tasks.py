import threading
import time
from typing import Any

from celery import shared_task
from celery.signals import worker_shutting_down
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from devices.fetches.running import fetch_next
from devices.models import Omb
from devices.models.omb import AT_ONCE, is_polled
from devices.polling.claims import is_due
from devices.polling.sweep import sweep

BROKER_DOWN = _(
    "Background jobs cannot be started just now. The poll is noted, and is made when they run again."
)

# After so long a task hands over to the next, so that a worker which serves both queues gets to the other.
_TURN_SECONDS = 60
_FETCHING_SECONDS = 5  # until beat sends the next, so that imports never wait for a long list
_stopping = threading.Event()


@shared_task
def poll_due_ombs() -> int:
    end = time.monotonic() + _TURN_SECONDS
    return sum(1 for _result in sweep(is_due, lambda: time.monotonic() < end and not _stopping.is_set()))


@shared_task
def fetch_due_certificates() -> None:
    end = time.monotonic() + _FETCHING_SECONDS
    while fetch_next() and time.monotonic() < end and not _stopping.is_set():
        pass


def poll_now(omb: Omb) -> None:
    """Call this outside a transaction. Raises kombu's OperationalError if the broker is down; the poll stays due."""
    if not Omb.objects.filter(is_polled(), pk=omb.pk).update(next_poll_at=AT_ONCE):
        raise ValidationError(
            _(
                "A device is not polled while it is retired or out of service, or its cinema archived or mirrored."
            )
        )
    if omb.agent_id is None:  # an agent finds it at its next call
        poll_due_ombs.apply_async(expires=30)


@worker_shutting_down.connect
def _claim_no_more(**kwargs: Any) -> None:
    _stopping.set()
