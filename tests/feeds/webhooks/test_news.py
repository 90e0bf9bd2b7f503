"""What each change is told as."""

from datetime import timedelta

from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from accounts.writers import service_for
from devices.own_trust import set_policy
from facilities.sharing import share
from feeds.models import Delivery, Watch
from feeds.webhooks import watching
from flm_export.formats.document import AlternateID
from tests import factories
from tests.devices.pki.factory import chain
from tests.devices.polling.booth import Booth
from tests.devices.trust.steps import block, certified, cinema_of
from tests.feeds.support import identifier, put, set_archived


def told(receiver):
    return [
        (type, data["facility_id"].rpartition(":")[2], data["auditoriums"]) for type, data in receiver.news()
    ]


def states(receiver):
    return {data["facility_id"].rpartition(":")[2]: data["states"] for _type, data in receiver.news()}


def test_it_hears_of_what_changes_from_now_on_and_in_its_sight(receiver, exhibitor, rival, distributor):
    odeum = put(exhibitor, "odeum", "ab")
    receiver.subscribe(distributor)
    put(rival, "secret", "x")
    assert told(receiver) == []

    put(exhibitor, "odeum", "ab", name="Odeon")
    [(type, data)] = receiver.news()
    assert (type, data["facility_id"], data["facility"]) == (
        "facility.updated",
        identifier("odeum"),
        str(odeum.pk),
    )
    assert (data["revision"], data["recipients_changed"], data["delivery_methods_changed"]) == (
        2,
        False,
        False,
    )
    put(exhibitor, "odeum", "ac")
    assert told(receiver) == [("facility.updated", "odeum", ["2"]), ("keys.changed", "odeum", ["2"])]
    set_archived(odeum)
    assert told(receiver) == [("facility.removed", "odeum", [])]
    assert told(receiver) == []


def test_a_change_that_is_undone_is_never_told(receiver, exhibitor):
    receiver.subscribe(exhibitor)
    with transaction.atomic():
        put(exhibitor, "odeum")
        transaction.set_rollback(True)
    assert told(receiver) == []


def test_an_import_asks_nothing_of_webhooks_and_no_page_of_it_is_lost(receiver, exhibitor, monkeypatch):
    monkeypatch.setattr(watching, "BATCH", 2)
    receiver.subscribe(exhibitor, "facility.updated")
    with CaptureQueriesContext(connection) as queries:
        for key in "abcde":
            put(exhibitor, key)
    assert not [
        each for each in queries if any(f"feeds_{name}" in each["sql"] for name in ("webh", "watch", "deliv"))
    ]
    assert [key for _type, key, _names in told(receiver)] == list("abcde")


def test_two_workers_that_see_the_same_news_queue_it_once(receiver, exhibitor):
    receiver.subscribe(exhibitor, "facility.updated")
    put(exhibitor, "odeum")
    slower = Watch.objects.get()
    watching.look_for_news()
    watching._follow_ledger(slower)
    assert Delivery.objects.count() == 1


def test_readiness_changes_by_an_edit(receiver, exhibitor):
    cinema = cinema_of(exhibitor, "odeum", certified(1), None)
    receiver.subscribe(exhibitor, "readiness.changed")
    assert states(receiver) == {}
    unit = factories.security_manager(cinema)
    for unit.is_active, state in ((False, "not_ready"), (True, "ready")):
        unit.save()
        assert states(receiver) == {"odeum": {"1": state}}
    set_archived(cinema)
    assert states(receiver) == {}


def test_readiness_changes_by_a_block_and_by_the_reader_s_own_trust(receiver, other, exhibitor, distributor):
    cinema_of(exhibitor, "odeum", certified(1), stolen := certified(2))
    receiver.subscribe(distributor, "readiness.changed")
    other.subscribe(exhibitor, "readiness.changed")
    listed = block(stolen.leaf.certificate_thumbprint)
    assert states(receiver) == states(other) == {"odeum": {"2": "not_ready"}}
    listed.delete()
    assert states(receiver) == states(other) == {"odeum": {"2": "ready"}}
    set_policy(service_for(distributor, "tests"), requires_trusted_root=True)
    assert (states(receiver), states(other)) == ({"odeum": {"1": "not_ready", "2": "not_ready"}}, {})


def test_readiness_changes_by_the_date(receiver, exhibitor, monkeypatch):
    end = timezone.now() + timedelta(minutes=1)
    cinema_of(exhibitor, "odeum", chain("SM.IMB", not_after=end))
    receiver.subscribe(exhibitor, "readiness.changed")
    for seconds, news in ((-2, {}), (2, {"odeum": {"1": "not_ready"}}), (4, {})):
        monkeypatch.setattr(timezone, "now", lambda at=end + timedelta(seconds=seconds): at)
        assert states(receiver) == news


def test_a_copy_of_the_key_is_news_only_to_those_who_see_both(receiver, other, exhibitor, rival, distributor):
    cinema_of(rival, "first", key := certified(1))
    cinema_of(exhibitor, "odeum", key)
    receiver.subscribe(distributor, "readiness.changed")
    other.subscribe(exhibitor, "readiness.changed")
    share(rival, distributor, None, factories.TESTS)
    assert (states(receiver), states(other)) == ({"odeum": {"1": "in_doubt"}}, {})
    cinema_of(exhibitor, "capitol", key)
    assert states(other) == {"odeum": {"1": "in_doubt"}, "capitol": {"1": "in_doubt"}}


def test_readiness_changes_when_a_contest_ends(receiver, exhibitor, rival):
    known_as = (AlternateID(identifier="urn:example:7"),)
    put(rival, "first", "a", alternate_ids=known_as)
    put(exhibitor, "odeum", "b", alternate_ids=known_as)
    receiver.subscribe(exhibitor, "readiness.changed")
    assert states(receiver) == {}
    put(rival, "first", "a")
    assert states(receiver) == {"odeum": {"1": "ready"}}


def test_readiness_changes_by_a_poll(receiver, exhibitor, simulator):
    exhibitor.omb_networks = "127.0.0.0/8"
    receiver.subscribe(exhibitor, "readiness.changed")
    booth = Booth(exhibitor, simulator.add(identity=Booth.identity()), ())
    assert list(states(receiver).values()) == [{"1": "not_ready"}]
    booth.poll()
    assert list(states(receiver).values()) == [{"1": "ready"}]
    booth.show(chain(booth.recipient.leaf.common_name))
    booth.poll()
    assert list(states(receiver).values()) == [{"1": "in_doubt"}]
