"""A second writer, whose transaction stays open while a test goes on."""

import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest
from django.db import connection, transaction

overlapping = pytest.mark.skipif(connection.vendor != "postgresql", reason="needs two open transactions")


def on_own_connection(work, *args):
    try:
        work(*args)
    finally:
        connection.close()


@contextmanager
def uncommitted(work):
    """The work is done before the block, and commits after it."""
    done, release = threading.Event(), threading.Event()

    def hold():
        with transaction.atomic():
            try:
                work()
            finally:
                done.set()
            assert release.wait(60), "the block waited for this transaction"

    with ThreadPoolExecutor() as pool:
        held = pool.submit(on_own_connection, hold)
        done.wait()
        try:
            yield
        finally:
            release.set()
        held.result()
