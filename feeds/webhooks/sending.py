"""Posting to many receivers at once. Threads wait for the network; only the calling thread talks to the database."""

import logging
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait

from feeds.webhooks.attempts import Attempt, begin, due_webhooks, finish
from feeds.webhooks.posting import Outcome

logger = logging.getLogger(__name__)

THREADS = 200
_LOOK_AGAIN_SECONDS = 0.5


def send_due(go_on: Callable[[], bool] = lambda: True) -> None:
    """Until nothing is due, or until told not to go on. What falls due meanwhile does not wait for a slow answer."""
    running: dict[Future[Outcome], Attempt] = {}
    with ThreadPoolExecutor(THREADS, "webhook") as threads:
        while True:
            waiting = due_webhooks().order_by("claimed_until").values_list("pk", flat=True)
            due = list(waiting[: THREADS - len(running)]) if go_on() else []
            running |= {threads.submit(attempt.make): attempt for attempt in map(begin, due) if attempt}
            if not (running or due):
                return
            for future in wait(running, _LOOK_AGAIN_SECONDS, FIRST_COMPLETED).done:
                finish(running.pop(future), _outcome(future))


def _outcome(future: Future[Outcome]) -> Outcome:
    """A fault of ours with one receiver must not undo the attempts at the others."""
    try:
        return future.result()
    except Exception:
        logger.exception("A webhook could not be sent")
        return Outcome(None, "The hub itself failed. Its log has the cause.")
