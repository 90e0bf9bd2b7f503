import multiprocessing
import os
import socket
import time
import uuid
from types import SimpleNamespace

import pytest
import redis
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.api import throttling
from accounts.api.throttling import WINDOW_SECONDS, count_request
from tests import factories
from tests.calls import url
from tests.conftest import skip_unless_ci


@pytest.fixture
def key(settings):
    settings.API_RATE_REDIS_URL = ""
    return uuid.uuid4().hex


def test_a_token_over_its_limit_is_told_when_to_come_back(reader, distributor, settings, monkeypatch):
    clock = SimpleNamespace(time=lambda: 10 * WINDOW_SECONDS - 45, monotonic=time.monotonic)
    monkeypatch.setattr(throttling, "time", clock)
    settings.API_RATE_LIMIT = 2
    responses = [reader.get(url("facilities")) for _ in range(3)]
    assert ([each.status_code for each in responses], responses[-1]["Retry-After"]) == ([200, 200, 429], "45")
    assert factories.api_client(distributor).get(url("facilities")).status_code == 200
    clock.time = lambda: 10 * WINDOW_SECONDS
    assert reader.get(url("facilities")).status_code == 200


def test_a_download_is_two_reads_and_no_write(cinema, reader):
    reader.get(url("facilities", cinema, "flm"))
    with CaptureQueriesContext(connection) as captured:
        reader.get(url("facilities", cinema, "flm"))
    assert [query["sql"].split()[0] for query in captured] == ["SELECT", "SELECT"]


def test_processes_share_one_count(key):
    fork = multiprocessing.get_context("fork")
    workers = [fork.Process(target=lambda: [count_request(key, 1) for _ in range(2000)]) for _ in range(3)]
    for worker in workers:
        worker.start()
    for worker in workers:
        worker.join()
    assert count_request(key, 1) == 6001


def test_redis_counts_where_it_is_the_broker(key, settings):
    settings.API_RATE_REDIS_URL = os.environ.get("TEST_REDIS_URL", "redis://127.0.0.1:6379")
    with redis.Redis.from_url(settings.API_RATE_REDIS_URL) as server:
        try:
            server.ping()
        except redis.RedisError:
            skip_unless_ci("there is no Redis at TEST_REDIS_URL")
        assert [count_request(key, 1) for _ in range(2)] == [1, 2]
        assert 0 < server.ttl(f"flmhub:rate:{key}:1") <= WINDOW_SECONDS
        assert server.getdel(f"flmhub:rate:{key}:1") == b"2"


def test_without_redis_the_file_counts_and_without_that_nobody_is_refused(key, settings, tmp_path):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        settings.API_RATE_REDIS_URL = f"redis://127.0.0.1:{deaf.getsockname()[1]}"
        assert [count_request(key, 1) for _ in range(2)] == [1, 2]
        settings.API_RATE_FOLDER = tmp_path / "no" / "such"
        assert count_request(key, 1) == 0
