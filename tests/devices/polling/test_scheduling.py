"""What is polled when, and what becomes of an answer that comes too late."""

import threading
from dataclasses import replace
from datetime import timedelta

import pytest
from django.db import connection
from django.db.models import F, Q
from django.utils import timezone

from accounts.models import Organisation
from devices.models import Device, Omb
from devices.omb.simulator import Fault
from devices.polling import claims, sweep, wire
from devices.polling.addresses import remove_address, set_address
from devices.polling.history import pause
from devices.tasks import poll_due_ombs, poll_now
from facilities.models import Facility
from tests import factories
from tests.devices.pki.factory import chain
from tests.devices.polling.booth import finish


def let_claims_lapse():
    Omb.objects.update(
        claimed_at=F("claimed_at") - claims.LEASE, next_poll_at=F("next_poll_at") - claims.LEASE
    )


def test_only_what_is_due_is_polled(booth, new_booth):
    fresh = new_booth()
    assert (poll_due_ombs(), poll_due_ombs()) == (1, 0)
    assert (booth.omb.poll_count, fresh.omb.poll_count) == (1, 1)
    assert round((fresh.omb.next_poll_at - fresh.omb.claimed_at) / timedelta(minutes=1)) == 15


def test_a_claim_keeps_others_off_until_it_lapses(new_booth):
    booth = new_booth()
    booth.begin_poll()
    assert claims.claim(Q(), 10) == []
    let_claims_lapse()
    assert poll_due_ombs() == 1


def test_an_answer_that_was_overtaken_is_dropped(booth):
    known = booth.unit.sm_chain
    booth.show(chain())
    late = booth.begin_poll()
    let_claims_lapse()
    booth.show(known)
    newer = booth.begin_poll()
    assert finish(late) == []
    assert booth.omb.claim == newer.target.claim
    assert (finish(newer), finish(late)) == ([newer], [])
    assert (booth.omb.pending_thumbprint, booth.omb.poll_count) == ("", 2)


def test_asking_during_a_poll_brings_another_after_it(booth):
    result = booth.begin_poll()
    poll_now(booth.omb)
    assert poll_due_ombs() == 0
    finish(result)
    assert poll_due_ombs() == 1


CHANGES = {
    "address": lambda booth: set_address(booth.device, "127.0.0.2", 4000, factories.TESTS),
    "no address": lambda booth: remove_address(booth.omb, factories.TESTS),
    "retired": lambda booth: booth.device.retire(),
    "out of service": lambda booth: Device.objects.update(is_active=False),
    "archived": lambda booth: Facility.objects.update(archived_at=timezone.now()),
    "mirrored": lambda booth: Facility.objects.update(mirrored_from="https://feed.example/"),
    "networks": lambda booth: Organisation.objects.update(omb_networks=""),
}


@pytest.mark.parametrize("change", CHANGES)
def test_an_answer_is_dropped_if_things_changed_while_it_was_on_the_wire(new_booth, change):
    booth = new_booth()
    result = booth.begin_poll()
    CHANGES[change](booth)
    assert finish(result) == []
    assert booth.held == set()
    assert not Omb.objects.exclude(claim=None, last_poll=None).exists()
    assert claims.unclaimed(claims.is_due()).exists() == (change in ("address", "networks"))


def test_failures_back_off_and_one_answer_ends_them(booth, simulator):
    simulator.switch_off(booth.unit)
    first, second = booth.poll(), booth.poll()
    assert (second.last_poll.error_code, booth.codes) == ("omb-refused", {"omb-unreachable"})
    assert second.failing_since == first.failing_since is not None
    assert round((second.next_poll_at - second.claimed_at) / timedelta(minutes=1)) == 30
    simulator.switch_on(booth.unit)
    assert (booth.poll().failing_since, booth.codes) == (None, set())


@pytest.mark.parametrize(
    ("minutes", "failures", "wait"), [(15, 1, 15), (15, 3, 60), (15, 10**6, 120), (600, 9, 600)]
)
def test_the_pause_is_bounded(minutes, failures, wait):
    assert pause(timedelta(minutes=minutes), failures) == timedelta(minutes=wait)


@pytest.mark.parametrize(
    ("fault", "code"), [(Fault.SILENT, "omb-timed-out"), (Fault.GARBAGE, "omb-bad-reply")]
)
def test_a_fault_is_named(booth, monkeypatch, fault, code):
    if fault is Fault.SILENT:
        monkeypatch.setattr(wire, "READ_LIMITS", replace(wire.READ_LIMITS, reply=0.1))
    booth.unit.fault = fault
    assert booth.poll().last_poll.error_code == code


@pytest.mark.parametrize("networks", ["", "127.0.1.0/24"])
@pytest.mark.parametrize("host", ["127.0.0.1", "localhost", "::ffff:127.0.0.1"])
def test_no_connection_is_made_outside_the_allowed_networks(booth, monkeypatch, networks, host):
    Organisation.objects.update(omb_networks=networks)
    set_address(booth.device, host, booth.unit.port, factories.TESTS)
    monkeypatch.setattr("devices.drivers.st430_17.driver.survey", lambda *_: pytest.fail("connected"))
    assert booth.poll().last_poll.error_code == "omb-address-not-allowed"


def test_a_name_is_reached_at_the_address_that_was_checked(booth):
    set_address(booth.device, "localhost", booth.unit.port, factories.TESTS)
    assert booth.poll().last_poll.ok


@pytest.mark.django_db(transaction=True)
def test_a_slow_omb_delays_no_other_and_no_transaction_waits_for_it(new_booth, monkeypatch):
    slow, *others = (new_booth() for _ in range(4))
    others_stored, ask, wait = threading.Event(), sweep.ask, sweep.wait

    def ask_slowly(target, context):
        assert target.device_id != slow.device.pk or others_stored.wait(60)
        result = ask(target, context)
        assert connection.connection is None  # this thread's
        return result

    def wait_outside_transactions(*args):
        assert not connection.in_atomic_block
        return wait(*args)

    monkeypatch.setattr(sweep, "THREADS", 2)
    monkeypatch.setattr(sweep, "_GATHERING_SECONDS", 0.05)
    monkeypatch.setattr(sweep, "ask", ask_slowly)
    monkeypatch.setattr(sweep, "wait", wait_outside_transactions)
    order = []
    for result in sweep.sweep(claims.is_due):
        order.append(result.target.device_id)
        if len(order) == len(others):
            others_stored.set()
    assert (len(order), order[-1]) == (4, slow.device.pk)
