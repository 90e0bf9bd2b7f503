"""Polling many OMBs at once. Threads wait for the network; only the calling thread talks to the database."""

import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait

from django.db.models import Q

from devices.identity import hub_identity
from devices.omb.tls import client_context
from devices.polling.claims import claim, unclaimed
from devices.polling.history import record
from devices.polling.learning import learn
from devices.polling.wire import Result, ask

THREADS = 160
_GATHERING_SECONDS = 0.5


def sweep(wanted: Callable[[], Q], go_on: Callable[[], bool] = lambda: True) -> Iterator[Result]:
    """Poll until no more are wanted, or until told not to go on. Each result is stored before it is given.

    No more are claimed than there are free threads, so a claim is never spent waiting in line.
    """
    if not unclaimed(wanted()).exists():
        return
    context = client_context(hub_identity())
    running: set[Future[Result]] = set()
    done: set[Future[Result]] = set()
    with ThreadPoolExecutor(THREADS, "omb") as threads:
        while True:
            if go_on():  # before storing, so that the threads work while this one waits for the database
                targets = claim(wanted(), THREADS - len(running))
                running |= {threads.submit(ask, target, context) for target in targets}
            gathered_at = time.monotonic() + _GATHERING_SECONDS  # answers gather during the storing too
            if done:
                yield from record(learn([future.result() for future in done]))
            elif not running:
                return
            done, running = wait(running, max(0, gathered_at - time.monotonic()))
