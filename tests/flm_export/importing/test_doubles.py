"""Merging two cinemas on file that are one."""

import pytest
from django.urls import reverse

from facilities.models import Facility
from facilities.sharing import distributors_of, share
from tests import factories
from tests.calls import results
from tests.factories import TESTS, auditorium_record, codes, device_record
from tests.feeds.support import Follower, identifier, put
from tests.flm_export.importing.support import content_of
from tests.forms import errors_of, text_of


@pytest.fixture
def kept(exhibitor):
    rooms = (
        auditorium_record(1, device_record("SM", "a1", chains=[])),
        auditorium_record(2, device_record("SM", "b2")),
    )
    return put(exhibitor, "rex", auditoriums=rooms, time_zone=None)


@pytest.fixture
def double(exhibitor):
    return put(exhibitor, "roxy", "aaa")


def merge(client, kept, double, **body):
    return client.post(f"/api/v1/facilities/{kept.pk}/merge/", {"double": double.pk, **body}, format="json")


def page(kept, double):
    return f"{reverse('admin:flm_export_revision_merge', args=[kept.pk])}?double={double.pk}"


def test_ids_and_history_stay_and_feeds_report_it(exhibitor, distributor, writer, reader, kept, double):
    follower = Follower(distributor)
    follower.read()
    preview = merge(writer, kept, double, dry_run=True).json()
    assert follower.news() == []

    outcome = merge(writer, kept, double).json()
    assert outcome["differences"] == preview["differences"]
    assert "device-left-behind" in codes(outcome["findings"])
    content = content_of(kept)
    units = [
        (place.auditorium, each.serial, bool(each.key_infos)) for place, each in content.placed_devices()
    ]
    assert units == [("1", "a1", True), ("2", "b2", True), ("3", "a3", True)]
    assert (content.time_zone, double.revisions.count()) == ("Europe/Berlin", 1)
    assert sorted(follower.news()) == [("rex", "updated"), ("roxy", "removed")]
    site_list = reader.get("/flm/").getvalue().decode()
    assert (identifier("rex") in site_list, identifier("roxy") in site_list) == (True, False)
    for client in (reader, writer):
        assert [each["id"] for each in results(client, "facilities", facility_id=identifier("roxy"))] == [
            str(kept.pk)
        ]
    assert {target["state"] for target in results(reader, "kdm-targets")} == {"ready"}

    assert put(exhibitor, "roxy", "aaaa") == kept
    assert Facility.objects.get(pk=double.pk).archived_at
    assert merge(writer, kept, double).status_code == 400


def test_only_two_of_ones_own_are_merged(rival, writer, reader, editor, signed_in, kept, double):
    assert merge(writer, kept, kept).status_code == 400
    assert merge(writer, kept, put(rival, "theirs")).status_code == 400
    assert merge(reader, kept, double).status_code == 403
    assert signed_in(editor).post(page(kept, double)).status_code == 403
    assert not Facility.objects.exclude(archived_at=None).exists()


@pytest.mark.parametrize(("sharing", "is_seen"), [("kept", False), ("both", True)])
def test_an_owner_must_say_who_sees_the_result(
    exhibitor, writer, owner, signed_in, kept, double, sharing, is_seen
):
    other = factories.organisation("lumen", "distributor")
    share(exhibitor, other, double, TESTS)
    assert merge(writer, kept, double).status_code == 400
    assert merge(writer, kept, double, sharing="both").status_code == 403
    assert not Facility.objects.exclude(archived_at=None).exists()

    client = signed_in(owner)
    assert "Lumen" in text_of(client.get(page(kept, double)))
    assert errors_of(client.post(page(kept, double)))
    assert client.post(page(kept, double), {"sharing": sharing}).status_code == 302
    assert (other in distributors_of(kept)) is is_seen
