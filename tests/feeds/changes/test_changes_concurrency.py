"""Writers and a reader at once. SQLite lets one writer in at a time, so most of this needs PostgreSQL."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from facilities.sharing import share, stop_sharing
from feeds.changes import ledger
from feeds.models import LedgerNote
from flm_export.models import Publication
from tests import factories
from tests.factories import TESTS
from tests.feeds.support import Follower, identifier, put, set_archived
from tests.transactions import on_own_connection, overlapping, uncommitted

pytestmark = pytest.mark.django_db(transaction=True)


@overlapping
def test_a_change_that_began_first_and_commits_last_is_not_skipped(exhibitor, distributor):
    put(exhibitor, "slow"), put(exhibitor, "quick")
    follower = Follower(distributor)
    follower.read()
    with uncommitted(lambda: put(exhibitor, "slow", "b")):
        put(exhibitor, "quick", name="Quicker")
        assert follower.news() == [("quick", "updated")]
    [change] = follower.read()
    assert (change["facility_id"], change["recipients_changed"]) == (identifier("slow"), True)


@overlapping
@pytest.mark.parametrize("share_commits_last", [True, False])
def test_sharing_all_crosses_a_new_cinema_and_an_edit(exhibitor, share_commits_last):
    put(exhibitor, "old")
    late = factories.organisation("late", "distributor")
    follower = Follower(late)
    steps = [
        lambda: (put(exhibitor, "new"), put(exhibitor, "old", "b")),
        lambda: share(exhibitor, late, None, TESTS),
    ]
    with uncommitted(steps[share_commits_last]):
        steps[not share_commits_last]()
        follower.read()
    follower.read()
    assert follower.copy == {identifier("old"): 2, identifier("new"): 1}


def test_a_writer_settles_its_own_notice_and_a_reader_that_of_one_who_died(exhibitor, monkeypatch):
    odeum = put(exhibitor, "odeum")
    follower = Follower(exhibitor)
    follower.read()
    set_archived(odeum)
    assert not LedgerNote.objects.exists()
    follower.read()
    with monkeypatch.context() as patch:
        patch.setattr(ledger, "settle", lambda wanted: None)
        set_archived(odeum, False)
    assert LedgerNote.objects.exists()
    assert follower.news() == [("odeum", "updated")]


def test_imports_settle_their_notes_in_piles(exhibitor, monkeypatch):
    monkeypatch.setattr(ledger, "_PILE", 3)
    waiting = []
    for key in "abcdef":
        put(exhibitor, key)
        waiting.append(LedgerNote.objects.count())
    assert set(waiting) == {0, 1, 2}
    assert Follower(exhibitor).news() == [(key, "updated") for key in "abcdef"]


def test_a_reader_among_writers_ends_with_an_exact_copy(exhibitor, distributor):
    for key in "abcdef":
        put(exhibitor, key)
    follower = Follower(distributor)

    def edit(keys):
        for turn in range(3):
            for key in keys:
                cinema = put(exhibitor, key, name=f"{keys} {turn}")
            set_archived(cinema, turn == 1)

    def flicker():
        for _ in range(4):
            stop_sharing(exhibitor, distributor, None, TESTS)
            share(exhibitor, distributor, None, TESTS)

    with ThreadPoolExecutor(4) as pool:
        writers = [pool.submit(on_own_connection, edit, keys) for keys in ("abx", "cbdy", "fexz")]
        writers.append(pool.submit(on_own_connection, flicker))
        while not all(writer.done() for writer in writers):
            follower.read(2)
        for writer in writers:
            writer.result()
    follower.read()
    current = Publication.objects.filter(is_current=True)
    assert follower.copy == dict(current.values_list("facility__identifier", "revision__number"))
    assert len(follower.copy) == 9
