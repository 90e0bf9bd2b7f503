"""When a subscription runs, and what a run survives."""

import pytest
from django.db import connection

from facilities.models import Facility
from feeds.models import Mirror, Subscription, SubscriptionRun
from feeds.subscriptions import managing, runs
from feeds.subscriptions.fetching import Fetcher
from feeds.subscriptions.runs import run_if_due
from tests.factories import TESTS, codes
from tests.feeds.source import next_run, pass_time


def during_fetch_of(path, monkeypatch, action):
    get = Fetcher.get

    def interrupted(self, address, **kwargs):
        if address == path:
            action()
        return get(self, address, **kwargs)

    monkeypatch.setattr(Fetcher, "get", interrupted)


def test_lists_are_two_minutes_apart_even_when_they_fail(source, subscription):
    source.answers["/"] = 500, {}, b""
    assert run_if_due(subscription.pk).result == "failed"
    pass_time(seconds=100)
    assert run_if_due(subscription.pk) is None
    pass_time(seconds=20)
    assert codes(run_if_due(subscription.pk).findings) == {"feed-status"}
    pass_time(minutes=3)
    assert run_if_due(subscription.pk) is None


def test_a_failure_is_retried_ever_more_slowly_with_the_list_unchanged(source, subscription):
    source.put("a")
    source.answers["/a"] = 200, {}, b"<broken"
    assert run_if_due(subscription.pk).counts == {"failed": 1}
    source.paths()
    pass_time(minutes=2)
    assert (run_if_due(subscription.pk).counts, source.paths()) == ({"failed": 1}, ["/a"])
    pass_time(minutes=2)
    assert run_if_due(subscription.pk) is None
    source.answers.clear()
    assert next_run(subscription).counts == {"created": 1}
    assert source.requests[0][1]["If-None-Match"]
    assert (Mirror.objects.get().failures, Mirror.objects.get().findings) == (0, [])


def test_a_long_sync_goes_on_in_bounded_runs_from_one_list(source, subscription, monkeypatch):
    monkeypatch.setattr(runs, "RUN_SECONDS", 0)
    for key in "abc":
        source.put(key)
    assert [run_if_due(subscription.pk).counts.get("waiting") for _ in "abc"] == [2, 1, None]
    assert run_if_due(subscription.pk) is None
    assert source.paths() == ["/", "/a", "/b", "/c"]


@pytest.mark.parametrize("path", ["/", "/a"])
def test_retry_after_holds_even_against_run_now(source, subscription, path):
    source.put("a")
    source.answers[path] = 429, {"Retry-After": 600}, b""
    assert codes(run_if_due(subscription.pk).findings) == {"feed-busy"}
    source.answers.clear()
    managing.request_run(subscription, TESTS)
    pass_time(seconds=500)
    assert run_if_due(subscription.pk) is None
    pass_time(seconds=100)
    assert run_if_due(subscription.pk).counts == {"created": 1}


def test_a_source_that_goes_silent_is_not_asked_for_everything(source, subscription):
    for key in "abcde":
        source.put(key)
        source.answers[f"/{key}"] = 200, {"Content-Length": 99}, b""
    assert run_if_due(subscription.pk).counts == {"failed": 3, "waiting": 2}
    assert run_if_due(subscription.pk) is None


def test_a_killed_worker_strands_nothing(source, subscription, monkeypatch):
    def die():
        assert run_if_due(subscription.pk) is None
        raise SystemExit

    source.put("a")
    with monkeypatch.context() as patch:
        during_fetch_of("a", patch, die)
        with pytest.raises(SystemExit):
            run_if_due(subscription.pk)
    pass_time(minutes=5)
    assert run_if_due(subscription.pk).counts == {"created": 1}
    assert [run.result for run in subscription.runs.all()] == ["done", "interrupted"]


def test_a_fault_of_ours_in_one_flm_does_not_hold_up_the_rest(source, subscription, monkeypatch):
    source.put("a"), source.put("b")
    during_fetch_of("a", monkeypatch, lambda: 1 / 0)
    assert run_if_due(subscription.pk).counts == {"failed": 1, "created": 1}


@pytest.mark.parametrize("what", ["detached", "deleted"])
def test_what_a_person_does_during_a_fetch_stands(source, subscription, monkeypatch, what):
    source.put("a")
    run_if_due(subscription.pk)
    source.put("a", name="Later")
    actions = {
        "detached": lambda: managing.detach(Mirror.objects.get(), TESTS),
        "deleted": lambda: managing.delete_subscription(Subscription.objects.get(), TESTS),
    }
    during_fetch_of("a", monkeypatch, actions[what])
    next_run(subscription)
    assert list(Facility.objects.values_list("name", "mirrored_from")) == [("A", "")]


@pytest.mark.django_db(transaction=True)
def test_no_transaction_is_open_while_the_network_is_awaited(source, subscription, monkeypatch):
    source.put("a")
    seen = []
    for path in (source.url, "a"):
        during_fetch_of(path, monkeypatch, lambda: seen.append(connection.in_atomic_block))
    run_if_due(subscription.pk)
    assert seen == [False, False]


def test_a_paused_subscription_runs_only_when_asked(source, subscription):
    Subscription.objects.update(is_active=False)
    assert next_run(subscription) is None
    managing.request_run(subscription, TESTS)
    assert run_if_due(subscription.pk).result == "done"
    assert next_run(subscription) is None


def test_history_is_bounded(subscription, monkeypatch):
    monkeypatch.setattr(SubscriptionRun, "KEPT", 2)
    made = [next_run(subscription) for _ in range(3)]
    assert list(subscription.runs.all()) == made[:0:-1]
