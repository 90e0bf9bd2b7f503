"""However slow the receivers, a worker process gives one of its threads to sending, and one to looking."""

import logging
import threading
from collections.abc import Callable
from typing import Any

from celery import shared_task
from celery.signals import worker_shutting_down
from kombu.exceptions import OperationalError

from feeds.webhooks import attempts
from feeds.webhooks.sending import send_due
from feeds.webhooks.watching import look_for_news

logger = logging.getLogger(__name__)

_looking, _sending, _stopping = threading.Lock(), threading.Lock(), threading.Event()


@shared_task
def tell_webhooks() -> None:
    _alone(_looking, look_for_news)
    _alone(_sending, lambda: send_due(lambda: not _stopping.is_set()))


@shared_task
def forget_old_deliveries() -> None:
    attempts.forget_old_deliveries()


def hurry() -> bool:
    """Spares what was just queued the wait for the scheduler. False if the broker is down; it stays due."""
    try:
        tell_webhooks.apply_async(expires=30)
    except OperationalError:
        logger.warning("The broker is down, so webhooks wait")
        return False
    return True


def _alone(turn: threading.Lock, work: Callable[[], None]) -> None:
    if turn.acquire(blocking=False):
        try:
            work()
        finally:
            turn.release()


@worker_shutting_down.connect
def _begin_no_more(**kwargs: Any) -> None:
    _stopping.set()
