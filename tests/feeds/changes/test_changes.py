import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from facilities.sharing import share, stop_sharing
from feeds.changes import ledger
from feeds.models import LedgerEntry, LedgerNote
from tests import factories
from tests.factories import TESTS
from tests.feeds.support import Follower, identifier, put, set_archived


@pytest.fixture
def follower(exhibitor, distributor):
    """Has read of one cinema with two screens."""
    put(exhibitor, "odeum", "aa")
    follower = Follower(distributor)
    follower.read()
    return follower


def test_with_no_cursor_it_gives_all_that_the_caller_sees(exhibitor, rival, distributor):
    cinema = put(exhibitor, "odeum", "aa")
    put(rival, "rex")
    follower = Follower(distributor)
    [change] = follower.read()
    assert change == {
        "facility_id": identifier("odeum"),
        "facility": str(cinema.pk),
        "kind": "updated",
        "recipients_changed": True,
        "rekeyed_auditoriums": ["1", "2"],
        "time_zone_changed": False,
        "delivery_methods_changed": False,
        "auditorium_events": [],
        "identity_contested": False,
        "new_facility_id": None,
        "revision": 1,
        "modified": cinema.publication.modified.isoformat(),
        "flm": f"http://testserver/api/v1/facilities/{cinema.pk}/flm/",
    }
    assert follower.client.get(change["flm"]).content == factories.latest(cinema).xml
    assert Follower(rival).news() == [("rex", "updated")]


@pytest.mark.parametrize(
    ("blocks", "fields", "rekeyed", "rezoned"),
    [
        ("aa", {"name": "Roxy"}, [], False),
        ("ab", {}, ["2"], False),
        ("a", {}, ["2"], False),
        ("aa", {"time_zone": "Asia/Kolkata"}, [], True),
    ],
)
def test_it_says_which_kdms_are_stale_and_says_so_once(exhibitor, follower, blocks, fields, rekeyed, rezoned):
    put(exhibitor, "odeum", blocks, **fields)
    [change] = follower.read()
    assert (change["rekeyed_auditoriums"], change["time_zone_changed"]) == (rekeyed, rezoned)
    assert change["recipients_changed"] == bool(rekeyed)

    put(exhibitor, "odeum", blocks, **fields | {"circuit": "Another"})
    [change] = follower.read()
    assert not change["recipients_changed"] and not change["time_zone_changed"]


def test_a_swap_is_not_lost_when_a_later_edit_moves_it_to_another_page(exhibitor, follower):
    for key, blocks, name in (("odeum", "ab", "Odeum"), ("rex", "a", "Rex"), ("odeum", "ab", "Roxy")):
        put(exhibitor, key, blocks, name=name)
        ledger.settle()
    assert follower.read(1)[0]["facility_id"] == identifier("rex")
    assert follower.read(1)[0]["rekeyed_auditoriums"] == ["2"]


def test_a_swap_is_not_lost_between_a_revoke_and_a_new_share(exhibitor, distributor, follower):
    stop_sharing(exhibitor, distributor, None, TESTS)
    ledger.settle()
    put(exhibitor, "odeum", "b")
    share(exhibitor, distributor, None, TESTS)
    [change] = follower.read()
    assert (change["kind"], change["rekeyed_auditoriums"]) == ("updated", ["1", "2"])


def test_an_edit_is_not_lost_when_it_is_settled_before_the_revoke_ahead_of_it(
    exhibitor, distributor, follower
):
    stop_sharing(exhibitor, distributor, None, TESTS)
    revoke = LedgerNote.objects.get()
    LedgerNote.objects.all().delete()
    put(exhibitor, "odeum", "ab")
    ledger.settle()
    revoke.save()
    share(exhibitor, distributor, None, TESTS)
    assert follower.read()[0]["rekeyed_auditoriums"] == ["2"]


def test_nothing_is_said_of_a_cinema_that_the_client_never_had(exhibitor, distributor, follower):
    brief = put(exhibitor, "brief")
    ledger.settle()
    set_archived(brief)
    assert follower.news() == []

    put(exhibitor, "rex"), put(exhibitor, "roxy")
    set_archived(put(exhibitor, "odeum", "aa"))
    newcomer = Follower(distributor)
    newcomer.read(1)
    assert newcomer.news() == [("roxy", "updated")]


def test_a_revoked_distributor_hears_of_the_removal_and_nothing_more(exhibitor, distributor, follower):
    stop_sharing(exhibitor, distributor, None, TESTS)
    cinema = put(exhibitor, "odeum", "bb")
    [change] = follower.read()
    assert {name for name, value in change.items() if value} == {"facility_id", "facility", "kind"}
    cursor = follower.cursor
    set_archived(cinema)
    assert follower.news() == [] and follower.cursor == cursor


def test_sharing_more_than_one_batch(exhibitor, monkeypatch):
    monkeypatch.setattr(ledger, "BATCH", 2)
    for key in "abcde":
        put(exhibitor, key)
    late = factories.organisation("late", "distributor")
    follower = Follower(late)
    share(exhibitor, late, None, TESTS)
    assert follower.news() == [(key, "updated") for key in "abcde"]
    stop_sharing(exhibitor, late, None, TESTS)
    assert follower.news() == [(key, "removed") for key in "abcde"]
    assert not LedgerNote.objects.filter(distributor=late).exists()


def test_a_reader_does_not_wait_for_what_is_shared_with_others(exhibitor, follower):
    share(exhibitor, factories.organisation("late", "distributor"), None, TESTS)
    assert follower.news() == [] and LedgerNote.objects.exists()


def test_a_bad_or_foreign_cursor_is_refused(exhibitor, follower, writer):
    own = follower.cursor
    foreign = writer.get("/api/v1/changes/").json()["cursor"]
    for cursor in ("x", "é", own[:-4], own + "AAAA", "B" + own[1:], foreign):
        response = follower.client.get("/api/v1/changes/", {"cursor": cursor})
        assert response.status_code == 400, cursor
        assert factories.codes(response.json()["findings"]) == {"cursor-invalid"}
    assert follower.client.get("/api/v1/changes/", {"page_size": 0}).status_code == 400


def test_a_cursor_outlives_the_secret_key_but_not_the_history(follower, settings):
    settings.SECRET_KEY = "another"
    assert follower.read() == []
    LedgerEntry.objects.update(number=1)
    response = follower.client.get("/api/v1/changes/", {"cursor": follower.cursor})
    assert response.status_code == 400 and "backup" in response.json()["detail"]


def test_a_poll_with_nothing_new_only_reads(follower):
    with CaptureQueriesContext(connection) as queries:
        assert follower.read() == []
    assert {query["sql"].split()[0] for query in queries} == {"SELECT"}


def test_the_queries_of_a_page_do_not_grow_with_it(exhibitor, follower):
    def queries(keys):
        for key in keys:
            put(exhibitor, key)
        ledger.settle()
        with CaptureQueriesContext(connection) as seen:
            assert len(follower.read()) == len(keys)
        return len(seen)

    assert queries("a") == queries("bcde")
