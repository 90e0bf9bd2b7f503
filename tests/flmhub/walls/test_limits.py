"""Where a limit to some cinemas could be passed without naming a row: creating, importing, and the feeds."""

from urllib.parse import quote

import pytest

from accounts.joining import join
from accounts.models import Role
from facilities.models import Facility
from feeds.changes.ledger import settle
from flm_export.models import ImportJob, Revision
from plumbing.pages import admin_url
from tests import factories
from tests.forms import text_of


@pytest.fixture
def hidden(exhibitor):
    return factories.cinema(exhibitor, "walled", 1, name="Palace")


@pytest.fixture
def api(cinema, hidden):
    return factories.api_client(cinema.organisation, write=True, cinemas=[str(cinema.pk)])


def flm(key, **fields):
    return factories.flm(factories.facility_record(key, **fields))


def test_the_feeds_hold_only_its_cinemas(api, cinema, hidden, writer):
    settle()
    assert [each["facility_id"] for each in api.get("/api/v1/changes/").json()["results"]] == [
        cinema.identifier
    ]
    sites = api.get("/flm/", headers={"If-None-Match": writer.get("/flm/")["ETag"]}).getvalue()
    assert b"odeum" in sites and b"walled" not in sites
    for path in (f"/api/v1/facilities/{hidden.pk}/flm/", f"/flm/{quote(hidden.identifier, safe='')}"):
        assert writer.get(path).status_code == 200 and api.get(path).status_code >= 400


def test_it_adds_no_cinema_and_replaces_no_other(api, hidden):
    before = Revision.objects.count()
    assert api.post("/api/v1/facilities/", {"name": "New"}, format="json").status_code == 403
    for key in ("new", "walled"):
        path = f"/flm/{quote(f'urn:x-facilityID:example.com:{key}', safe='')}?force=true"
        assert api.post(path, flm(key), content_type="application/xml").status_code >= 400
        assert "refused" in api.post("/api/v1/imports/", {"file": factories.upload(flm(key))}).text
    assert (Facility.objects.count(), Revision.objects.count()) == (2, before)


@pytest.mark.parametrize("kind", ["sheet", "certificate"])
def test_an_import_matches_no_other_cinema(api, kind):
    file = {
        "sheet": factories.upload("Cinema,Screen\nPalace,1\n", "list.csv"),
        "certificate": factories.upload(factories.chain_of("SM", "walled-S1").ders[0], "leaf.der"),
    }[kind]
    answer = api.post("/api/v1/imports/", {"file": file}).text
    assert "example.com:walled" not in answer and (kind == "sheet" or "Palace" not in answer)
    assert Facility.objects.count() == 2


def test_a_local_manager_imports_its_own_cinema_in_its_second_organisation(cinema, owner, rival, signed_in):
    manager, page = factories.user(rival), "/admin/flm_export/importjob/add/"
    join(manager, cinema.organisation, Role.EDITOR, [str(cinema.pk)])
    browser = signed_in(manager)
    browser.post("/accounts/organisations/", {"organisation": cinema.organisation_id})
    signed_in(owner).post(page, {"file": factories.upload(flm("new"))})
    assert browser.get(admin_url(ImportJob.objects.get())).status_code == 404

    preview = browser.post(page, {"file": factories.upload(flm("odeum", name="Renamed"))}, follow=True)

    assert "Renamed" in text_of(preview) and ImportJob.objects.get(user=manager).counts == {"updated": 1}
    assert browser.get("/admin/facilities/facility/add/").status_code == 403
    assert "Add a cinema" not in text_of(browser.get("/admin/screens/"))


def test_a_key_that_also_stands_beyond_the_limit_is_a_doubt_that_names_no_place(api, cinema):
    screen = factories.auditorium_record(1, factories.device_record("SM", "odeum-S1"))
    factories.cinema(cinema.organisation, "twin", 0, auditoriums=(screen,))
    answer = api.get("/api/v1/kdm-targets/", {"state": "in_doubt"})
    assert len(answer.json()["results"]) == 1
    assert "another of your" in answer.text and "twin" not in answer.text.lower()
