"""A distributor's mirrored cinemas are its alone."""

import io
import zipfile
from urllib.parse import quote

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from devices.holders import key_contests
from facilities.claims import contested_keys
from facilities.models import Facility
from feeds.models import Mirror, Subscription
from feeds.subscriptions import managing
from flm_export.formats.site_list import read_site_list
from tests import factories
from tests.factories import TESTS
from tests.feeds.source import next_run, subscribe
from tests.feeds.support import Follower, identifier, put
from tests.flmhub.notices.smtp import serving_mail
from tests.flmhub.notices.steps import after


def targets(organisation, **query):
    return factories.api_client(organisation).get("/api/v1/kdm-targets/", query).json()["results"]


def said(target):
    return {finding["code"] for finding in target["findings"]} - {"root-unknown", "root-untrusted"}


@pytest.fixture
def mirroring(distributor, source):
    source.put("a", name="Mirrored")
    subscription = subscribe(distributor, source.url)
    assert next_run(subscription).counts == {"created": 1}
    return subscription


def test_it_is_in_the_distributors_sight_alone(mirroring, distributor, exhibitor):
    other = factories.organisation("other-films", "distributor")
    [target] = targets(distributor, facility_id=identifier("a"))
    assert (target["state"], target["mirror"]["state"]) == ("ready", "current")
    assert Follower(distributor).news() == [("a", "updated")]
    lookup = {"screens": [{"code": identifier("a"), "screen": "1"}]}
    for asker, match in ((distributor, "one"), (other, "none")):
        answer = factories.api_client(asker).post("/api/v1/lookups/", lookup, format="json")
        assert answer.json()["results"][0]["match"] == match
    for outsider in (other, exhibitor):
        assert targets(outsider) == Follower(outsider).news() == []
    facility = f"/api/v1/facilities/{Facility.objects.get().pk}/"
    assert factories.api_client(distributor, write=True).patch(facility, {"name": "X"}).status_code == 403


def test_it_takes_nothing_from_those_who_come_later(mirroring, source, rival, distributor):
    other = factories.organisation("other-films", "distributor")
    assert next_run(subscribe(other, source.url)).counts == {"created": 1}
    outcome = factories.import_bytes(rival, source.flms["/a"])
    assert outcome.ok
    assert not any(code.startswith("identity") for code in factories.codes(outcome.findings))
    for each in (rival, distributor, other):
        [target] = targets(each, facility_id=identifier("a"))
        assert (target["state"], target["organisation"]["slug"]) == ("ready", each.slug)
        assert not any(code.startswith(("identity", "key-")) for code in said(target))
    assert contested_keys() == key_contests() == []


def test_a_cinema_that_is_both_shared_and_mirrored(mirroring, distributor, exhibitor, reader):
    follower = Follower(distributor)
    put(exhibitor, "a", name="Mirrored")
    both = targets(distributor, facility_id=identifier("a"))
    assert [(each["state"], "identity-shared" in said(each)) for each in both] == [("ready", True)] * 2
    assert not any("identity-shared" in said(each) for each in targets(exhibitor))
    assert (
        len(set(zipfile.ZipFile(io.BytesIO(reader.get("/api/v1/downloads/flms/").getvalue())).namelist()))
        == 2
    )

    def served():
        [site] = read_site_list(reader.get("/flm/").getvalue()).sites.values()
        return site.modified, reader.get(f"/flm/{quote(identifier('a'))}").content

    mirrored, shared = (
        factories.latest(Facility.objects.get(organisation=o)).xml for o in (distributor, exhibitor)
    )
    before, flm = served()
    assert flm == mirrored
    follower.read()
    managing.detach(Mirror.objects.get(), TESTS)
    after, flm = served()
    assert (flm, after > before) == (shared, True)
    assert follower.news() == [("a", "removed"), ("a", "updated")]
    assert [each["organisation"]["slug"] for each in targets(distributor)] == [exhibitor.slug]


def test_its_cinemas_go_with_the_subscription_and_come_back_with_the_next(mirroring, distributor, source):
    [before] = targets(distributor)
    managing.delete_subscription(mirroring, TESTS)
    assert targets(distributor) == []
    next_run(subscribe(distributor, source.url))
    assert [each["suite"] for each in targets(distributor)] == [before["suite"]]


def test_its_owner_is_mailed_when_the_source_fails(mirroring, source, booker, settings):
    source.answers["/"] = 500, {}, b""
    next_run(mirroring)
    with serving_mail(settings) as smtp:
        [mail] = [each for each in after(smtp, days=1) if "attention" in each["Subject"]]
        assert (mail["To"], after(smtp, days=1)) == (booker.email, [])
    assert "1 cinema no longer follows" in mail.get_content()


def test_its_page_offers_overrides_and_no_report_to_itself(mirroring, booker, signed_in):
    page = signed_in(booker).get(reverse("admin:cinema", args=[Facility.objects.get().pk])).text
    assert ">Overrides<" in page
    assert "Report a problem" not in page


def test_of_two_sources_the_first_keeps_a_cinema_until_it_is_detached(mirroring, distributor, source):
    second = subscribe(distributor, f"{source.url}?second")
    assert next_run(second).counts == {"failed": 1}
    [before] = targets(distributor)
    managing.detach(mirroring.mirrors.get(), TESTS)
    managing.request_run(second, TESTS)
    next_run(second)
    assert Mirror.objects.exclude(facility=None).get().subscription == second
    assert [each["suite"] for each in targets(distributor)] == [before["suite"]]


def test_the_operator_exports_it_only_by_naming_the_distributor(mirroring, distributor, tmp_path):
    command = ("export_flm", identifier("a"), "--format", "flmx", "--output", str(tmp_path / "a.xml"))
    with pytest.raises(CommandError, match="No facility has"):
        call_command(*command)
    call_command(*command, "--org", distributor.slug)
    assert ">Mirrored</FacilityName>" in (tmp_path / "a.xml").read_text()


def test_the_api(distributor, exhibitor, source, reader):
    distributor.feed_networks = "127.0.0.1/32"
    distributor.save()
    source.put("a")
    client, sent = (
        factories.api_client(distributor, write=True),
        {"url": f"{source.url}?key=k", "password": "pw"},
    )
    for refused in (reader, factories.api_client(exhibitor, write=True)):
        assert refused.post("/api/v1/subscriptions/", sent, format="json").status_code == 403
    assert client.post("/api/v1/subscriptions/", {"url": "ftp://x"}, format="json").status_code == 400
    made = client.post("/api/v1/subscriptions/", sent, format="json").json()
    assert (made["name"], made["url"], made["has_credentials"]) == ("127.0.0.1", source.url, True)
    assert client.post("/api/v1/subscriptions/", sent, format="json").status_code == 400
    path = f"/api/v1/subscriptions/{made['id']}/"
    assert client.post(f"{path}run/").status_code == 202
    next_run(Subscription.objects.get())
    changed = client.patch(path, {"password": None, "is_active": False}, format="json").json()
    assert (changed["has_credentials"], changed["last_run"]["counts"]) == (False, {"created": 1})
    [cinema] = client.get(f"{path}cinemas/").json()["results"]
    assert client.post(f"/api/v1/facilities/{cinema['facility']}/detach/").json()["state"] == "detached"
    assert targets(distributor) == []
    assert client.post(f"/api/v1/facilities/{cinema['facility']}/attach/").json()["state"] == "listed"
    next_run(Subscription.objects.get())
    assert len(targets(distributor)) == 1
    assert client.delete(path).status_code == 204
