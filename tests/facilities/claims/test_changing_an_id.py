"""A cinema takes another FacilityID."""

import pytest
from django.urls import reverse

from facilities.models import Facility
from facilities.sharing import stop_sharing
from flm_export.importing.outcome import Status
from flm_export.importing.restoring import restore_revision
from flm_export.revisions.verification import mismatches
from tests import factories
from tests.facilities.claims.support import OLD, alternates, answering, feed_path, listing, site_list, targets
from tests.factories import TESTS, codes
from tests.feeds.source import Source, next_run, subscribe
from tests.feeds.support import Follower, identifier, put, record, set_archived

WAS, NEW = identifier("odeum"), identifier("roxy")


@pytest.fixture
def odeum(exhibitor):
    return put(exhibitor, "odeum")


def rename(facility, to=NEW, status=200):
    client = factories.api_client(facility.organisation, write=True)
    response = client.patch(
        f"/api/v1/facilities/{facility.pk}/", {"facility_id": to}, content_type="application/json"
    )
    assert response.status_code == status, response.content
    return response.json()


def test_the_old_id_becomes_an_alternate_and_it_can_be_taken_back(odeum, distributor):
    shown = rename(odeum)
    assert (shown["facility_id"], shown["alternate_ids"]) == (NEW, [WAS])
    assert shown["organisation"] == {"slug": "riverside", "name": "Riverside"}
    assert answering(distributor, WAS) == answering(distributor, NEW) == [NEW]
    assert (factories.latest(odeum).number, mismatches(odeum.pk)) == (2, [])
    assert rename(odeum, WAS)["alternate_ids"] == [NEW]


@pytest.mark.parametrize(
    "to", ["", " ", "urn:", "%%", "x" * 501, OLD.upper(), identifier("rex"), identifier("twin")]
)
def test_an_id_that_is_bad_or_in_use_is_refused(odeum, exhibitor, rival, to):
    listing(rival, "rex", OLD), put(exhibitor, "twin")
    assert rename(odeum, to, 400).keys() == {"facility_id"}
    assert factories.latest(odeum).number == 1


def test_a_put_of_what_was_read_before_does_not_undo_it(odeum, writer):
    path = f"/api/v1/facilities/{odeum.pk}/"
    before = writer.get(path).json()
    rename(odeum)
    response = writer.put(path, before, content_type="application/json")
    assert response.status_code == 400 and "PATCH" in response.json()["facility_id"][0]


def test_in_the_browser_only_an_owner_may(odeum, owner, editor, signed_in):
    page = reverse("admin:facilities_facility_ids", args=[odeum.pk])
    assert signed_in(editor).post(page, {"identifier": NEW}).status_code == 403
    assert "does not tell one cinema" in signed_in(owner).post(page, {"identifier": "urn:"}).text
    signed_in(owner).post(page, {"identifier": NEW, "reason": "New operator"})
    revision = factories.latest(odeum)
    assert (revision.content().identifier, revision.reason) == (NEW, "New operator")


def test_it_ends_a_contest_without_keeping_the_others_id(first, rival):
    second = listing(rival, "rex", identifier=OLD)
    assert rename(second)["alternate_ids"] == []
    assert listing(rival, "rex", identifier=OLD) == second
    assert targets(rival) == [(NEW, "ready", set())]


def test_files_find_the_cinema_and_undo_nothing(odeum, exhibitor):
    rename(odeum)
    same = factories.import_bytes(exhibitor, factories.flm(record("odeum")))
    assert (same.status, same.facility_id, same.id) == (Status.UNCHANGED, NEW, odeum.pk)
    assert "facility-id-former" in codes(same.findings)
    put(exhibitor, "odeum", identifier=NEW, name="Under the new ID")
    assert factories.import_bytes(
        exhibitor, f"Cinema,FacilityID,Screen\nUnder the new ID,{WAS},2\n".encode(), "a.csv"
    ).ok
    assert len(factories.latest(odeum).content().auditoriums) == 2
    assert restore_revision(Facility.objects.get().revisions.get(number=1), TESTS, "code").ok
    content = factories.latest(odeum).content()
    assert (content.identifier, content.alternate_ids, content.name) == (NEW, alternates(WAS), "Odeum")


def test_the_change_feed_drops_the_old_id_and_then_gives_the_new(odeum, distributor):
    follower = Follower(distributor)
    follower.read()
    rename(odeum)
    gone, come = follower.read()
    assert (gone["kind"], gone["facility_id"], gone["new_facility_id"]) == ("removed", WAS, NEW)
    assert (follower.copy, come["rekeyed_auditoriums"]) == ({NEW: 2}, ["1"])
    assert Follower(distributor).news() == [("roxy", "updated")]
    put(odeum.organisation, "odeum", name="Edited")
    assert follower.news() == [("roxy", "updated")]


@pytest.mark.parametrize("leaves", ["archived", "revoked"])
def test_a_removal_names_the_id_that_the_reader_knew(odeum, exhibitor, distributor, leaves):
    follower, bystander = Follower(distributor), Follower(distributor)
    follower.read()
    if leaves == "revoked":
        stop_sharing(exhibitor, distributor, None, TESTS)
    rename(odeum)
    bystander.read()
    set_archived(odeum)
    news = follower.read()
    assert follower.copy == {} and (NEW in str(news)) == (leaves == "archived")


def test_the_flm_server_moves_it(odeum, distributor, reader, writer):
    rename(odeum)
    assert site_list(distributor) == {NEW}
    moved = reader.get(feed_path(WAS))
    assert moved.status_code == 410 and feed_path(NEW) in moved.text
    body = factories.flm(record("odeum", name="Posted"))
    assert writer.post(feed_path(WAS), body, content_type="application/xml").status_code == 204
    assert b"Posted" in reader.get(feed_path(NEW)).content


@pytest.mark.parametrize("others", ["", "abcde"], ids=["held", "archived"])
def test_a_mirror_follows_with_the_same_cinema(exhibitor, others):
    with Source() as source:
        subscription = subscribe(exhibitor, source.url)
        for key in ("odeum", *others):
            source.put(key)
        next_run(subscription)
        mirrored = Facility.objects.get(identifier=WAS)
        del source.sites["odeum"]
        source.put("roxy", alternate_ids=alternates(WAS))
        next_run(subscription)
    mirrored.refresh_from_db()
    assert (mirrored.identifier, mirrored.archived_at, Facility.objects.count()) == (
        NEW,
        None,
        len(others) + 1,
    )
    assert subscription.mirrors.get(facility=mirrored).state == "listed"
    assert answering(exhibitor, WAS) == [NEW]
