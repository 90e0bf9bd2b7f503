"""The news of several cinemas are stored in one transaction, and each still has a change of its own."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from devices import spares
from devices.doubts import confirm
from devices.holders import key_contests
from devices.models import Device, Movement, Omb
from devices.polling import learning
from facilities.changes import Source, lock
from flm_export.revisions.verification import mismatches
from tests import factories
from tests.devices.polling.booth import Booth, finish
from tests.factories import TESTS
from tests.feeds.support import Follower
from tests.processes import wait_for
from tests.transactions import on_own_connection, overlapping, uncommitted


@pytest.fixture
def new_booth(exhibitor, simulator):
    """Each unit has a key of its own."""

    def new_booth(owner=exhibitor, unit=None, **fields):
        return Booth(owner, unit or simulator.add(own_key=False), (), **fields)

    return new_booth


def poll_together(booths):
    return finish(*(booth.begin_poll() for booth in booths))


@pytest.mark.parametrize("at_once", [2, 25])
def test_each_cinema_gets_its_own_keys_revision_and_entry_in_the_feed(
    new_booth, exhibitor, monkeypatch, at_once
):
    monkeypatch.setattr(learning, "_CINEMAS_AT_ONCE", at_once)
    rival = factories.organisation("hillside", omb_networks="127.0.0.0/8")
    booths = [new_booth(), new_booth(rival), new_booth()]
    followers = Follower(exhibitor), Follower(rival)
    assert [len(follower.read()) for follower in followers] == [2, 1]
    poll_together(booths)
    for booth in booths:
        revision = booth.revision
        assert (revision.number, revision.author, revision.source) == (2, "polling", "poll")
        assert revision.reason == f"Read from {booth.device}"
        assert booth.recipient == booth.unit.sm_chain
        assert [each.unit.serial.encode() in revision.xml for each in booths] == [b is booth for b in booths]
        assert (mismatches(booth.cinema.pk), booth.codes) == ([], set())
    assert [[change["revision"] for change in each.read()] for each in followers] == [[2, 2], [2]]


def test_a_further_cinema_costs_few_queries(new_booth):
    def queries(count):
        results = [new_booth().begin_poll() for _ in range(count)]
        with CaptureQueriesContext(connection) as captured:
            finish(*results)
        return len(captured)

    queries(1)  # which stores the authorities
    assert queries(3) - queries(2) <= 8


def test_a_changed_key_waits_for_a_person_while_its_neighbours_are_taken(booth, new_booth):
    trusted, revision, new = booth.recipient, booth.revision, new_booth()
    booth.unit.swap_key()
    poll_together([booth, new])
    assert (booth.recipient, booth.revision) == (trusted, revision)
    assert booth.omb.pending_thumbprint
    assert new.recipient == new.unit.sm_chain


def test_one_key_shown_in_two_cinemas_is_green_in_neither(new_booth):
    first = new_booth()
    second = new_booth(unit=first.unit, identifier="urn:uuid:0b5b1c1e-6f0e-4d55-9d3a-0f3c4a1b2c3d")
    poll_together([first, second])
    assert first.codes == second.codes == {"key-in-another-suite"}


def test_one_key_shown_to_two_organisations_at_once_waits_for_the_operator(new_booth, operator):
    first = new_booth()
    second = new_booth(factories.organisation("hillside", omb_networks="127.0.0.0/8"), first.unit)
    poll_together([first, second])
    assert first.codes == second.codes == {"key-in-another-suite"}
    assert [len(contest) for contest in key_contests()] == [2]
    confirm(second.device, operator)
    assert (first.codes, second.codes) == ({"key-in-another-suite", "key-overruled"}, set())


def shelve(booth):
    with spares.moving([booth.cinema], TESTS, Source.API):
        return spares.take_out(Device.objects.get(pk=booth.device.pk), Movement.To.SHELF)


def test_a_spare_that_a_poll_finds_in_use_leaves_the_shelf(booth, new_booth):
    spare = shelve(booth)
    assert list(spares.spares(TESTS)) == [spare]
    poll_together([new_booth(), moved := new_booth(unit=booth.unit)])
    assert not spares.spares(TESTS)
    assert Device.objects.get(pk=moved.device.pk).origin == spare.pk


@overlapping
@pytest.mark.django_db(transaction=True)
def test_a_cinema_that_is_being_edited_holds_up_no_others_news(new_booth):
    edited, *others = booths = [new_booth() for _ in range(3)]
    results = [booth.begin_poll() for booth in booths]
    with ThreadPoolExecutor() as pool:
        with uncommitted(lambda: lock(edited.cinema, TESTS, Source.ADMIN)):
            storing = pool.submit(on_own_connection, finish, *results)
            wait_for(lambda: all(booth.recipient for booth in others), "the others to be stored")
            assert edited.recipient is None
        storing.result()
    assert edited.recipient == edited.unit.sm_chain
    assert not Omb.objects.exclude(failing_since=None).exists()


@overlapping
@pytest.mark.django_db(transaction=True)
def test_a_wait_for_a_spares_cinema_keeps_no_other_cinema_locked(booth, new_booth, caplog):
    spare = shelve(booth)
    neighbour, moved = new_booth(), new_booth(unit=booth.unit)
    results = [neighbour.begin_poll(), moved.begin_poll()]
    with ThreadPoolExecutor() as pool:
        with uncommitted(lambda: lock(booth.cinema, TESTS, Source.ADMIN)):
            storing = pool.submit(on_own_connection, finish, *results)
            wait_for(lambda: neighbour.recipient, "the neighbour to be stored")
            lock(neighbour.cinema, TESTS, Source.ADMIN)
            assert moved.recipient is None
        storing.result()
    assert Device.objects.get(pk=moved.device.pk).origin == spare.pk
    assert not Omb.objects.exclude(failing_since=None).exists()
    assert "Storing 2 cinemas one by one" in caplog.text
