import pytest
from django.urls import reverse

from accounts.models import AuditEntry, Token
from devices.models import Omb
from devices.polling.addresses import set_address
from facilities.models import Claim, Facility, Share
from facilities.sharing import share
from flm_export.formats import document as doc
from flm_export.revisions.verification import mismatches
from tests import factories
from tests.factories import TESTS, api_client, latest, security_manager
from tests.forms import text_of


@pytest.fixture
def seller(exhibitor):
    return api_client(exhibitor, write=True, can_manage=True)


@pytest.fixture
def buyer(rival):
    return api_client(rival, write=True, can_manage=True)


def offer(client, cinema, to="hilltop"):
    return client.post("/api/v1/transfers/", {"facility": cinema.pk, "buyer": to}, format="json")


def sell(seller, buyer, cinema, to="hilltop"):
    answer = buyer.post(f"/api/v1/transfers/{offer(seller, cinema, to).json()['id']}/accept/")
    assert answer.status_code == 200, answer.json()
    return answer.json()


def test_each_feed_follows_the_sale_and_the_sale_back(seller, buyer, exhibitor, rival, reader, cinema):
    single, theirs, both = (
        factories.organisation(slug, "distributor") for slug in ("single", "theirs", "both")
    )
    for owner, distributor, what in (
        (exhibitor, single, cinema),
        (exhibitor, both, None),
        (rival, both, None),
        (rival, theirs, None),
    ):
        share(owner, distributor, what, TESTS)
    clients = [seller, reader, api_client(single), buyer, api_client(theirs), api_client(both)]
    cursors = {client: client.get("/api/v1/changes/").json()["cursor"] for client in clients}

    def news():
        for client in clients:
            page = client.get("/api/v1/changes/", {"cursor": cursors[client]}).json()
            cursors[client] = page["cursor"]
            listed = cinema.identifier in client.get("/flm/").getvalue().decode()
            seen = client.get(f"/api/v1/facilities/{cinema.pk}/").status_code == 200
            assert listed == seen
            yield [each["kind"] for each in page["results"]], seen

    gone, here = (["removed"], False), (["updated"], True)
    sell(seller, buyer, cinema)
    assert list(news()) == [gone, gone, gone, here, here, here]
    sell(buyer, seller, cinema, "riverside")
    assert list(news()) == [here, here, ([], False), gone, gone, here]


def test_ids_and_keys_go_along_and_what_was_the_sellers_does_not(seller, buyer, exhibitor, rival, signed_in):
    circuit, own = doc.AlternateID(identifier="urn:x:circuit"), doc.AlternateID(identifier="urn:x:own")
    cinema = factories.cinema(exhibitor, alternate_ids=(circuit, own))
    factories.cinema(exhibitor, "annex", 1, alternate_ids=(circuit,))
    since = Claim.objects.get(identifier=own.identifier).since
    block, other = security_manager(cinema), security_manager(cinema, "2")
    set_address(block, "10.0.0.1", 1173, TESTS)
    seller.post(
        f"/api/v1/devices/{other.pk}/take-out/", {"goes_to": "repair", "reason": "Our secret"}, format="json"
    )
    factories.token(exhibitor, cinemas=[str(cinema.pk)])
    before = seller.get(f"/api/v1/kdm-targets/?facility={cinema.pk}").json()["results"][0]

    assert len(sell(seller, buyer, cinema)["removed"]) == 2

    after = buyer.get("/api/v1/kdm-targets/?facility_id=urn:x:own").json()["results"][0]
    kept = ("facility", "facility_id", "suite", "state", "recipient", "trusted_devices")
    assert [after[name] for name in kept] == [before[name] for name in kept]
    assert Claim.objects.get(identifier=own.identifier).since == since
    assert not Facility.objects.exclude(contest=0).exists() and not mismatches(cinema.pk)
    assert not Omb.objects.exists() and not Share.objects.exists()
    assert Token.objects.get(cinemas__isnull=False).cinemas == []
    assert b"hunter2" not in latest(cinema).xml and not latest(cinema).recipients_changed

    base = f"/api/v1/facilities/{cinema.pk}/revisions/"
    assert [each["number"] for each in buyer.get(base).json()["results"]] == [3]
    assert {buyer.get(f"{base}{path}").status_code for path in ("1/", "2/flm/", "2/differences/")} == {404}
    assert buyer.get(f"{base}3/differences/?since=1").status_code == 400
    browser = signed_in(factories.user(rival))
    told = [
        buyer.get(f"{base}3/differences/").content.decode(),
        buyer.get(f"/api/v1/devices/{other.pk}/history/").content.decode(),
        text_of(browser.get(reverse("admin:flm_export_revision_of", args=[cinema.pk]))),
        str(list(AuditEntry.objects.filter(organisation=rival).values_list("author", "action"))),
    ]
    assert not [text for text in told if "Our secret" in text or "ftp.example.com" in text]
    assert [each["id"] for each in buyer.get("/api/v1/spares/").json()["results"]] == [str(other.pk)]


def test_a_sale_ends_the_contest_between_its_parties(seller, buyer, rival, cinema):
    factories.cinema(rival, "copy", 1, alternate_ids=(doc.AlternateID(identifier=cinema.identifier),))
    assert Facility.objects.exclude(contest=0).count() == 2
    sell(seller, buyer, cinema)
    assert not Facility.objects.exclude(contest=0).exists()


def test_it_takes_both_owners_and_an_open_offer(seller, buyer, writer, rival, distributor, cinema):
    assert offer(writer, cinema).status_code == 403
    assert {offer(seller, cinema, slug).status_code for slug in ("nobody", "northlight", "riverside")} == {
        400
    }
    path = f"/api/v1/transfers/{offer(seller, cinema).json()['id']}/"
    assert offer(seller, cinema).status_code == 400
    assert buyer.get(f"/api/v1/facilities/{cinema.pk}/").status_code == 404
    assert seller.post(f"{path}accept/").status_code == 403
    assert api_client(rival, write=True).post(f"{path}accept/").status_code == 404
    assert seller.delete(path).status_code == 204
    assert buyer.post(f"{path}accept/").status_code == 400
    assert buyer.get(path).json()["status"] == "withdrawn"
    assert Facility.objects.get().organisation == cinema.organisation


def test_a_doubt_that_a_poll_raised_outlasts_the_sellers_address(seller, buyer, cinema):
    def doubted():
        return [t["auditorium"] for t in buyer.get("/api/v1/kdm-targets/?state=in_doubt").json()["results"]]

    block = security_manager(cinema)
    set_address(block, "10.0.0.1", 1173, TESTS)
    Omb.objects.update(shown_key="A" * 27 + "=")
    sell(seller, buyer, cinema)
    assert doubted() == ["1"]
    assert buyer.post(f"/api/v1/devices/{block.pk}/confirmation/", {}, format="json").status_code == 201
    assert doubted() == []
