import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from ipaddress import ip_address

import pytest
from cryptography import x509
from django.db import connection
from standardwebhooks import WebhookVerificationError

from accounts.models import Organisation
from facilities.sharing import stop_sharing
from feeds.models import Delivery, Webhook
from feeds.tasks.webhooks import forget_old_deliveries
from feeds.webhooks import attempts
from feeds.webhooks.news import News, queue
from feeds.webhooks.posting import Outcome
from feeds.webhooks.sending import send_due
from feeds.webhooks.watching import look_for_news
from tests.factories import TESTS
from tests.feeds.support import put
from tests.feeds.webhooks.receiver import Receiver, pass_time
from tests.processes import wait_for
from tests.tls import server_context


@pytest.fixture
def hook(receiver, exhibitor, distributor):
    """With one event to come."""
    receiver.subscribe(distributor, "facility.updated", "facility.removed")
    put(exhibitor, "odeum")
    return receiver


def test_a_failure_is_tried_again_later_under_the_same_id_and_with_the_same_body(hook):
    hook.answers += [500, 404]
    for _ in range(3):
        assert len(hook.news()) == 1
        assert hook.news() == []
        pass_time(seconds=20)
    [entry] = hook.log()
    assert entry["state"] == "delivered"
    assert [each["status"] for each in entry["attempts"]] == [500, 404, 204]
    assert hook.shown()["failing_since"] is None

    for _ in range(2):
        assert hook.api.post(f"{hook.path}deliveries/{entry['id']}/resend/").status_code == 202
        attempts.begin(Webhook.objects.get().pk).make()
        pass_time(minutes=2)
    assert {headers["webhook-id"] for headers, _body in hook.requests} == {entry["id"]}
    assert hook.taken() == [entry["body"]] * 2


def test_an_event_that_is_always_refused_fails_in_the_end_and_holds_up_no_other(hook, exhibitor):
    for number in range(len(attempts.RETRIES) + 1):
        hook.answers.append(422)
        hook.api.post(f"{hook.path}test/")
        look_for_news()
        Delivery.objects.filter(type="facility.updated").update(due_at="2020-01-01T00:00Z")
        assert [type for type, _data in hook.news()] == ["facility.updated", "webhook.test"], number
    assert [each["type"] for each in hook.log(state="failed")] == ["facility.updated"]
    assert hook.shown()["is_active"]


def test_a_busy_receiver_is_left_alone_for_as_long_as_it_asks(hook, exhibitor):
    put(exhibitor, "capitol")
    hook.answers.append((429, {"Retry-After": "600"}))
    assert len(hook.news()) == 1
    pass_time(seconds=500)
    assert hook.news() == []
    pass_time(seconds=101)
    assert len(hook.news()) == 2


def test_a_redirect_is_not_followed(hook, other):
    hook.answers.append((307, {"Location": other.url}))
    hook.news()
    [entry] = hook.log(state="waiting")
    assert "Redirects are not followed" in entry["attempts"][0]["message"]
    assert other.requests == []


@pytest.mark.parametrize(("status", "turns", "cause"), [(410, 1, "gone"), (500, 2, "failing")])
def test_the_hub_switches_it_off_and_once_on_again_it_misses_nothing(hook, exhibitor, status, turns, cause):
    for _ in range(turns):
        assert hook.shown()["is_active"]
        hook.answers.append(status)
        hook.news()
        pass_time(days=5)
    assert (hook.shown()["is_active"], hook.shown()["stopped_because"]) == (False, cause)
    put(exhibitor, "capitol")
    assert hook.news() == []
    hook.api.post(f"{hook.path}test/")
    assert [type for type, _data in hook.news()] == ["webhook.test"]

    assert hook.change(is_active=True)["stopped_because"] is None
    assert [data["facility_id"].rpartition(":")[2] for _type, data in hook.news()] == ["odeum", "capitol"]


def test_two_failures_far_apart_do_not_switch_it_off(hook, exhibitor):
    hook.answers += [500, 500]
    hook.news()
    hook.change(events=["keys.changed"])
    pass_time(days=6)
    put(exhibitor, "capitol")
    assert len(hook.news()) == 1
    assert hook.shown()["is_active"]


def test_several_workers_send_each_event_once(transactional_db, receiver, exhibitor):
    receiver.subscribe(exhibitor)
    queue(Webhook.objects.get(), [News("keys.changed", {"number": number}) for number in range(30)])

    def work(_number):
        with closing(connection):
            send_due()

    with ThreadPoolExecutor() as workers:
        list(workers.map(work, range(3)))
    assert [event["data"]["number"] for event in receiver.taken()] == list(range(30))


def test_a_revoked_share_stops_what_is_queued_and_hides_the_log(hook, exhibitor, distributor):
    put(exhibitor, "capitol")
    hook.answers += [204, 500]
    hook.news()
    delivered, waiting = hook.log()
    stop_sharing(exhibitor, distributor, None, TESTS)
    assert hook.log() == []
    for entry in (delivered, waiting):
        assert hook.api.post(f"{hook.path}deliveries/{entry['id']}/resend/").status_code == 404
    pass_time(days=1)
    assert [type for type, _data in hook.news()] == ["facility.removed"] * 2
    assert not Delivery.objects.filter(state="waiting").exists()


def test_the_guard_is_asked_at_each_attempt(hook, distributor):
    Organisation.objects.filter(pk=distributor.pk).update(feed_networks="", omb_networks="127.0.0.1/32")
    assert hook.news() == []
    assert "outside the networks" in hook.log()[0]["attempts"][0]["message"]


def test_a_silent_receiver_delays_no_other(receiver, other, exhibitor):
    receiver.subscribe(exhibitor, "facility.updated")
    other.subscribe(exhibitor, "facility.updated")
    for key in ("odeum", "capitol", "rex"):
        put(exhibitor, key)
    receiver.answers.append(lambda: wait_for(lambda: len(other.requests) == 3, "the other") and 204)
    assert len(receiver.news()) == 3
    assert [len(entry["attempts"]) for entry in receiver.log(state="delivered")] == [1, 1, 1]


def test_an_answer_that_never_comes_is_given_up(hook, monkeypatch):
    monkeypatch.setattr("feeds.webhooks.posting.SECONDS", 0.2)
    hook.answers.append((released := threading.Event()).wait)
    hook.news()
    released.set()
    assert "did not answer" in hook.log(state="waiting")[0]["attempts"][0]["message"]


def test_one_worker_has_an_attempt_until_it_is_taken_for_dead(hook):
    look_for_news()
    webhook = Webhook.objects.get()
    killed = attempts.begin(webhook.pk)
    assert attempts.begin(webhook.pk) is None
    assert hook.news() == []
    pass_time(seconds=attempts.LEASE.total_seconds())
    assert len(hook.news()) == 1
    attempts.finish(killed, Outcome(410, "late"))
    assert [each["status"] for each in hook.log(state="delivered")[0]["attempts"]] == [204]
    assert hook.shown()["is_active"]


def test_both_secrets_sign_for_a_day_after_a_rotation(hook):
    def accepted(*secrets):
        hook.api.post(f"{hook.path}test/")
        attempts.finish(attempt := attempts.begin(Webhook.objects.get().pk), attempt.make())
        request, verdicts = hook.requests.pop(), []
        for hook.secret in secrets:
            hook.requests.append(request)
            try:
                verdicts.append(bool(hook.taken()))
            except WebhookVerificationError:
                verdicts.append(False)
        return verdicts

    first, second = hook.secret, hook.api.post(f"{hook.path}rotate-secret/").json()["secret"]
    assert accepted(first, second) == [True, True]
    pass_time(days=1)
    assert accepted(first, second) == [False, True]
    third = hook.api.post(f"{hook.path}rotate-secret/", {"overlap": False}, format="json").json()["secret"]
    assert accepted(second, third) == [False, True]


def test_under_another_hub_key_a_rotation_is_the_way_out(hook, settings):
    settings.SECRET_KEY = "another"
    assert hook.news() == []
    assert "Rotate the secret" in hook.log()[0]["attempts"][0]["message"]
    hook.secret = hook.api.post(f"{hook.path}rotate-secret/").json()["secret"]
    pass_time(minutes=1)
    assert len(hook.news()) == 1


def test_https_needs_a_trusted_certificate(exhibitor, tmp_path, monkeypatch):
    path = tmp_path / "server.pem"
    with Receiver(server_context(path, x509.IPAddress(ip_address("127.0.0.1")))) as hook:
        hook.subscribe(exhibitor).api.post(f"{hook.path}test/")
        assert hook.news() == []
        assert "CERTIFICATE_VERIFY_FAILED" in hook.log(state="failed")[0]["attempts"][0]["message"]
        monkeypatch.setenv("SSL_CERT_FILE", str(path))
        hook.api.post(f"{hook.path}test/")
        assert len(hook.news()) == 1


def test_the_log_forgets_all_but_what_still_waits(hook, exhibitor):
    put(exhibitor, "capitol")
    hook.answers += [204, 500]
    hook.news()
    for days, states in ((29, ["delivered", "waiting"]), (2, ["waiting"])):
        pass_time(days=days)
        forget_old_deliveries()
        assert [entry["state"] for entry in hook.log()] == states
