import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from facilities.changes import Source as Way
from facilities.changes import changing
from facilities.models import Facility
from feeds.models import Mirror
from feeds.subscriptions import managing
from feeds.subscriptions.runs import run_if_due
from flm_export.formats.site_list import FLMX_NAMESPACE, NAMESPACE, Site
from tests import factories
from tests.factories import TESTS, codes
from tests.feeds.source import next_run, subscribe
from tests.feeds.support import identifier, put, record


def in_use():
    return "".join(sorted(cinema.identifier[-1] for cinema in Facility.objects.filter(archived_at=None)))


def mirror_all(source, subscription, keys):
    for key in keys:
        source.put(key)
    assert next_run(subscription).counts == {"created": len(keys)}
    source.paths()


def test_only_what_changed_is_fetched(source, subscription):
    mirror_all(source, subscription, "ab")
    assert (next_run(subscription).counts, source.paths()) == ({}, ["/"])
    source.put("b", "b")
    assert (next_run(subscription).counts, source.paths()) == ({"updated": 1}, ["/", "/b"])
    revision = factories.latest(Facility.objects.get(identifier=identifier("b")))
    assert (revision.source, revision.rekeyed_auditoriums) == ("feed", ["1"])


def test_an_flmx_list(source, subscription):
    source.put("a")
    source.answers["/"] = 200, {}, source.site_list().replace(NAMESPACE.encode(), FLMX_NAMESPACE.encode())
    assert next_run(subscription).counts == {"created": 1}


def test_the_source_wins_even_with_an_older_file(source, subscription):
    older = factories.flm(record("a", name="Older"))
    mirror_all(source, subscription, "a")
    source.put("a")
    source.flms["/a"] = older
    next_run(subscription)
    assert Facility.objects.get().name == "Older"


def test_one_that_vanishes_is_archived_and_restored_when_it_returns(source, subscription):
    mirror_all(source, subscription, "ab")
    site = source.sites.pop("b")
    assert (next_run(subscription).counts, in_use()) == ({"archived": 1}, "a")
    source.sites["b"] = site
    assert (next_run(subscription).counts, in_use()) == ({"updated": 1}, "ab")


@pytest.mark.parametrize(("had", "left"), [("a", ""), ("abcd", "ab"), ("ab", "xy")])
def test_a_sharp_drop_waits_for_a_person(source, subscription, had, left):
    mirror_all(source, subscription, had)
    source.sites = {key: site for key, site in source.sites.items() if key in left}
    for key in set(left) - set(had):
        source.put(key)
    for _ in ("changed", "not modified"):
        assert codes(next_run(subscription).findings) == {"feed-removal-held"}
        assert set(in_use()) >= set(had)
    managing.confirm_removal(subscription, TESTS, managing.held_stamp(subscription))
    assert (run_if_due(subscription.pk).result, in_use()) == ("done", left)


def test_a_hold_ends_when_the_list_recovers_and_a_stale_confirmation_does_nothing(source, subscription):
    mirror_all(source, subscription, "abc")
    whole, source.sites = source.sites, {"a": source.sites["a"]}
    next_run(subscription)
    seen, source.sites = managing.held_stamp(subscription), {}
    next_run(subscription)
    with pytest.raises(ValidationError, match="changed since"):
        managing.confirm_removal(subscription, TESTS, seen)
    source.sites = whole
    assert (next_run(subscription).result, in_use()) == ("done", "abc")


def test_a_faulty_entry_or_list_archives_nothing(source, subscription):
    mirror_all(source, subscription, "ab")
    source.answers["/"] = 200, {}, source.site_list().replace(b'xlink:href="b"', b"")
    assert codes(next_run(subscription).findings) == {"feed-entry-unusable"}
    source.answers["/"] = 200, {}, source.site_list()[:-30]
    assert (next_run(subscription).result, in_use()) == ("failed", "ab")


def test_an_flm_of_another_facility_fails_alone(source, subscription):
    for key in "abc":
        source.put(key)
    source.flms["/a"] = source.flms["/c"]
    source.flms["/b"] = source.flms["/b"].replace(identifier("b").encode(), b"urn:")
    source.sites["nameless"] = Site("urn:", source.sites["b"].modified, "b")
    run = next_run(subscription)
    assert (run.counts, in_use()) == ({"created": 1, "failed": 3}, "c")
    assert codes(run.findings) == {"feed-wrong-facility", "feed-entry-unusable"}


def test_it_takes_over_nothing(source, exhibitor, rival, subscription):
    mirror_all(source, subscription, "c")
    put(exhibitor, "a"), put(rival, "b")
    for key in "abc":
        source.put(key, "b")
    second = subscribe(exhibitor, f"{source.url}?again")
    run = next_run(second)
    assert run.counts == {"failed": 3}
    assert codes(run.findings) == {"feed-facility-not-ours", "facility-id-taken"}
    source.sites = {}
    assert (next_run(second).counts, in_use()) == ({}, "abc")
    assert [cinema.revisions.count() for cinema in Facility.objects.all()] == [1, 1, 1]


def test_nor_a_cinema_that_says_the_same_as_the_source(source, exhibitor, subscription):
    cinema = put(exhibitor, "a")
    source.put("a")
    assert codes(next_run(subscription).findings) == {"feed-facility-not-ours"}
    source.put("a", "b")
    next_run(subscription)
    cinema.refresh_from_db()
    assert (cinema.mirrored_from, cinema.revisions.count()) == ("", 1)


def test_read_only_until_detached_and_then_left_alone(source, subscription, owner):
    mirror_all(source, subscription, "ab")
    mirror = Mirror.objects.get(identifier=identifier("a"))
    assert mirror.facility.mirrored_from == source.url
    with pytest.raises(PermissionDenied, match="mirrored"), changing(mirror.facility, owner, Way.ADMIN):
        pass
    managing.detach(mirror, owner)
    put(subscription.organisation, "a", name="Ours")

    del source.sites["a"]
    assert next_run(subscription).counts == {}
    source.put("a", "b")
    run = next_run(subscription)
    assert (run.result, codes(run.findings)) == ("done", {"feed-facility-detached"})
    assert Facility.objects.get(pk=mirror.facility_id, archived_at=None, mirrored_from="").name == "Ours"
