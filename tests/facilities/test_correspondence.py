import pytest

from accounts.models import Organisation, Role
from facilities import correspondence
from facilities.models import AccessRequest, Facility, ProblemReport, Share
from facilities.sharing import share, stop_sharing
from plumbing.pages import admin_url
from tests import factories
from tests.flmhub.notices.conftest import smtp
from tests.flmhub.notices.steps import after
from tests.forms import errors_of, saved, submit, text_of

__all__ = ["smtp"]

ASK, SHARE = "/admin/facilities/accessrequest/add/", "/admin/facilities/share/add/"
REQUESTS, REPORTS = "/api/v1/access-requests/", "/api/v1/problem-reports/"


@pytest.fixture
def stranger(db):
    return factories.organisation("farfilms", "distributor")


def post(client, path, **body):
    return client.post(path, body, format="json")


def test_only_distributors_that_chose_to_are_listed(owner, stranger, writer, signed_in):
    browser, theirs = signed_in(owner), factories.api_client(stranger, can_manage=True)
    assert "Farfilms" not in text_of(browser.get(SHARE))
    assert writer.get("/api/v1/distributors/").json()["results"] == []
    assert "Pick one" in errors_of(submit(browser, SHARE))

    assert theirs.patch("/api/v1/organisation/", {"is_listed": True}, format="json").json()["is_listed"]

    assert writer.get("/api/v1/distributors/").json()["results"] == [{"slug": "farfilms", "name": "Farfilms"}]
    assert theirs.get("/api/v1/distributors/").status_code == 403
    saved(submit(browser, SHARE, listed="farfilms"))
    assert Share.objects.get().distributor == stranger


def test_sharing_in_the_api_needs_a_token_that_manages(cinema, stranger, rival, writer):
    api, grant = factories.api_client(cinema.organisation, can_manage=True), {"distributor": "farfilms"}
    assert post(writer, "/api/v1/shares/", **grant, facility=None).status_code == 403
    for wrong in ({}, {"facility": factories.cinema(rival, "theirs", 1).pk}):
        assert post(api, "/api/v1/shares/", **grant, **wrong).status_code == 400
    made = post(api, "/api/v1/shares/", **grant, facility=cinema.pk).json()
    assert api.get("/api/v1/shares/").json()["results"] == [made]
    assert api.delete(f"/api/v1/shares/{made['id']}/").status_code == 204 and not Share.objects.exists()


def test_access_is_asked_for_and_granted(cinema, owner, editor, stranger, signed_in, smtp):
    factories.cinema(owner.organisation, "other", 1)
    asker, browser = factories.user(stranger, Role.EDITOR), signed_in(owner)
    saved(submit(signed_in(asker), ASK, addressed_to=cinema.identifier, text="For <b>Friday</b>"))
    assert [mail["To"] for mail in after(smtp)] == [owner.email]
    assert "1 request for access awaits" in text_of(browser.get("/admin/"))
    page = admin_url(AccessRequest.objects.get())
    assert "For <b>Friday</b>" in text_of(browser.get(page))
    assert "Riverside" not in text_of(signed_in(asker).get(page))
    assert signed_in(asker).post(page, {"decision": "all"}).status_code == 403
    assert "Which do you mean" in errors_of(submit(browser, page, decision="all", cinemas=cinema.pk))

    saved(submit(browser, page, decision="some", cinemas=cinema.pk))

    assert list(Facility.objects.visible_to(asker)) == [cinema]
    [mail] = after(smtp)
    assert mail["To"] == asker.email and "Granted" in mail.get_content() and after(smtp) == []


def test_asking_is_limited_and_tells_nothing_of_who_is_here(exhibitor, stranger, monkeypatch):
    monkeypatch.setattr(correspondence, "REQUESTS_A_DAY", 3)
    api = factories.api_client(stranger, write=True)
    real, made_up = (
        post(api, REQUESTS, addressed_to=name, text="Hi").json() for name in ("riverside", "nobody")
    )
    assert {key for key in real if real[key] != made_up[key]} == {"id", "sent_at", "addressed_to"}
    owners = factories.api_client(exhibitor, can_manage=True)
    assert owners.get(REQUESTS, {"answered": "false"}).json()["results"] == [real]
    assert post(api, f"{REQUESTS}{real['id']}/grant/", facilities=None).status_code == 403
    assert post(owners, f"{REQUESTS}{real['id']}/decline/").json()["state"] == "declined"
    assert "already" in post(owners, f"{REQUESTS}{real['id']}/grant/", facilities=None).text
    assert not Share.objects.exists()

    answers = [
        post(api, REQUESTS, addressed_to=name, text="Hi") for name in ("Riverside", "nobody", "c", "d")
    ]

    assert [each.status_code for each in answers] == [429, 429, 201, 429]
    assert 0 < int(answers[-1]["Retry-After"]) <= 86_400
    assert post(factories.api_client(stranger), REQUESTS, addressed_to="e", text="Hi").status_code == 403


def test_a_report_stands_on_its_screen_and_is_answered(cinema, editor, booker, stranger, signed_in, smtp):
    share(cinema.organisation, stranger, None, factories.TESTS)
    screen, page = cinema.auditoriums.last(), f"/admin/cinemas/{cinema.pk}/"
    theirs, browser, send = (
        signed_in(booker),
        signed_in(editor),
        f"/admin/facilities/problemreport/on/{screen.pk}/",
    )
    after(smtp)
    assert send in theirs.get(page).text
    saved(submit(theirs, send, text="This KDM was <refused>"))

    [mail] = after(smtp)
    assert mail["To"] == editor.email and "Northlight reports: This KDM was <refused>" in mail.get_content()
    assert "&lt;refused&gt;" in browser.get(page).text.partition(f'id="screen-{screen.pk}"')[2]
    assert "refused" not in text_of(signed_in(factories.user(stranger)).get(page))
    saved(submit(browser, admin_url(ProblemReport.objects.get()), answer="Make it again"))
    assert "Make it again" in text_of(theirs.get(page)) and editor.email not in theirs.get(page).text
    assert ["Make it again" in mail.get_content() for mail in after(smtp) if mail["To"] == booker.email] == [
        True
    ]


def test_reports_are_limited_and_stay_between_the_two(
    cinema, distributor, stranger, rival, writer, monkeypatch
):
    api, (first, second) = factories.api_client(distributor, write=True), cinema.auditoriums.all()
    assert (
        post(factories.api_client(stranger, write=True), REPORTS, auditorium=first.pk, text="a").status_code
        == 400
    )
    answers = [post(api, REPORTS, auditorium=first.pk, text=text) for text in "aabcd"]
    assert [each.status_code for each in answers] == [201] * 4 + [400] and ProblemReport.objects.count() == 3
    monkeypatch.setattr(correspondence, "REPORTS_A_DAY", 3)
    assert post(api, REPORTS, auditorium=second.pk, text="a").status_code == 429
    report = f"{REPORTS}{answers[0].json()['id']}/"
    assert post(api, f"{report}answer/", answer="Mine").status_code == 403
    assert post(writer, f"{report}answer/", answer="Done").json() == api.get(report).json()

    stop_sharing(cinema.organisation, distributor, None, factories.TESTS)
    assert api.get(report).status_code == 404
    Facility.objects.update(organisation=rival)
    assert [client.get(report).status_code for client in (writer, factories.api_client(rival))] == [404, 404]


def test_a_request_finds_an_exhibitor_by_its_name_unless_two_have_it(stranger):
    api = factories.api_client(stranger, write=True)
    for slug, name in ("one", "Ciné Rex"), ("two", "Twin"), ("three", "Twin"):
        Organisation.objects.create(slug=slug, name=name, kind="exhibitor")
    for name in "cine  REX", "Twin":
        assert post(api, "/api/v1/access-requests/", addressed_to=name, text="Hello").status_code == 201
    assert set(AccessRequest.objects.values_list("addressed_to", "exhibitor__slug")) == {
        ("cine  REX", "one"),
        ("Twin", None),
    }


def test_a_distributor_does_not_report_to_itself(cinema, distributor):
    type(cinema).objects.update(organisation=distributor, is_private=True)
    answer = post(
        factories.api_client(distributor, write=True),
        REPORTS,
        auditorium=cinema.auditoriums.first().pk,
        text="a",
    )
    assert answer.status_code == 400 and "You mirror this cinema" in answer.text
