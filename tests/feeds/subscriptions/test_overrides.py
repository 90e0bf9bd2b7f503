from dataclasses import replace

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from facilities.models import Facility
from feeds.models import Mirror
from feeds.models.subscription import Override
from feeds.subscriptions import managing
from feeds.subscriptions.overrides import differences_of, drop_override, reaffirm, set_override
from flm_export.revisions.verification import mismatches
from tests import factories
from tests.factories import TESTS
from tests.feeds.source import next_run, subscribe
from tests.feeds.support import Follower, put, record


@pytest.fixture
def mirror(source, subscription):
    source.put("a", "ab")
    next_run(subscription)
    return Mirror.objects.get()


def pem(serial, type="SM"):
    return factories.chain_of(type, serial).pem


def override_block(mirror, serial, auditorium="1"):
    return set_override(
        mirror, Override(field="certificate", auditorium=auditorium, value=pem(serial)), TESTS
    )


def keys():
    """The serial that each screen's recipient names."""
    rooms = factories.latest(Facility.objects.get()).content().auditoriums
    serials = ("a1", "b2", "x1", "y1", "y2")
    leaves = {factories.chain_of("SM", serial).ders[0]: serial for serial in serials}
    return [leaves[room.suites[0].security_manager.key_infos[0].certificates[0]] for room in rooms]


def test_values_survive_syncs_until_the_source_agrees(mirror, source, subscription):
    for field, value in (("time_zone", "Europe/Paris"), ("kdm_emails", "b@example.com, a@example.com")):
        set_override(mirror, Override(field=field, value=value), TESTS)
    source.put("a", "ab", name="Renamed", time_zone="Europe/Rome")
    assert next_run(subscription).counts == {"updated": 1}
    cinema = Facility.objects.get()
    assert (cinema.name, cinema.time_zone, mismatches(cinema.pk)) == ("Renamed", "Europe/Paris", [])
    assert [
        (each.source, each.local, each.source_changed) for each in differences_of(Mirror.objects.get())
    ] == [
        ("keys@example.com", "a@example.com b@example.com", False),
        ("Europe/Rome", "Europe/Paris", True),
    ]
    source.put("a", "ab", time_zone="Europe/Paris")
    next_run(subscription)
    drop_override(Override.objects.get(field="kdm_emails"), TESTS)
    assert (Override.objects.count(), Mirror.objects.get().source_flm) == (0, None)
    assert factories.latest(cinema).content() == record("a", "ab", time_zone="Europe/Paris")


def test_a_key_holds_until_the_source_has_it(mirror, source, subscription, distributor):
    follower = Follower(distributor)
    follower.read()
    override_block(mirror, "x1")
    assert (keys(), follower.read()[0]["rekeyed_auditoriums"]) == (["x1", "b2"], ["1"])
    source.put("a", "ab")
    assert next_run(subscription).counts == {"unchanged": 1}
    source.put("a", "ay")
    next_run(subscription)
    assert (keys(), follower.read()[0]["rekeyed_auditoriums"]) == (["x1", "y2"], ["2"])
    source.put("a", "xy")
    next_run(subscription)
    assert (keys(), Override.objects.count()) == (["x1", "y2"], 0)
    assert not any(change["recipients_changed"] for change in follower.read())


def test_a_key_does_not_hide_that_the_source_changed_the_unit(mirror, source, subscription, reader):
    def warned():
        findings = reader.get("/api/v1/kdm-targets/").json()["results"][0]["findings"]
        return "override-overtaken" in [finding["code"] for finding in findings]

    override_block(mirror, "x1")
    assert not warned()
    source.put("a", "yb")
    next_run(subscription)
    assert (keys(), warned()) == (["y1", "b2"], True)
    reaffirm(Override.objects.get(), TESTS)
    assert (keys(), warned()) == (["x1", "b2"], False)


def test_only_the_screens_that_were_overtaken_say_so(source, subscription, reader):
    source.put("a", "abc")
    next_run(subscription)
    for auditorium, serial in (("1", "x1"), ("3", "x3")):
        override_block(Mirror.objects.get(), serial, auditorium)
    source.put("a", "yby")
    next_run(subscription)
    targets = reader.get("/api/v1/kdm-targets/").json()["results"]
    warned = {
        each["auditorium"] for each in targets if "override-overtaken" in factories.codes(each["findings"])
    }
    assert warned == {"1", "3"}


def test_a_key_follows_its_screen_to_a_new_name(mirror, source, subscription):
    override_block(mirror, "x1")
    first, second = record("a", "ab").auditoriums
    screen = Facility.objects.get().auditoriums.get(name="1")
    source.put("a", auditoriums=(replace(first, name="Grande Salle"), second))
    next_run(subscription)
    screen.refresh_from_db()
    assert (screen.name, screen.retired_at, sorted(keys())) == ("Grande Salle", None, ["b2", "x1"])
    assert Override.objects.get(is_overtaken=False).auditorium == "Grande Salle"


def test_a_screen_that_the_source_closes_is_closed(mirror, source, subscription):
    override_block(mirror, "y2", auditorium="2")
    source.put("a", "a")
    next_run(subscription)
    assert (keys(), Override.objects.get().is_overtaken) == (["a1"], True)


def test_what_cannot_be_an_override(mirror):
    for fields, cause in (
        ({"field": "time_zone", "value": "Mars/Olympus"}, "zone"),
        ({"field": "time_zone", "value": "Europe/Berlin"}, "says just this"),
        ({"field": "kdm_emails", "value": "nobody"}, "valid email"),
        ({"field": "certificate", "auditorium": "9", "value": pem("x1")}, "no such auditorium"),
        ({"field": "certificate", "auditorium": "1", "value": pem("p", "PR")}, "SM role"),
        ({"field": "certificate", "auditorium": "1", "value": pem("x1") + pem("y1")}, "one media block"),
    ):
        with pytest.raises(ValidationError, match=cause):
            set_override(mirror, Override(**fields), TESTS)
    assert not Override.objects.exists()


def test_the_pages(mirror, source, subscription, owner, editor, signed_in):
    browser, page = signed_in(owner), reverse("admin:feeds_subscription_overrides", args=[mirror.facility_id])
    assert signed_in(editor).get(page).status_code == 403
    assert "needs a certificate file" in browser.post(page, {"what": "certificate 1 1"}).text
    browser.post(page, {"what": "certificate 1 1", "file": factories.upload(pem("x1").encode())})
    assert "In force" in browser.get(page).text
    browser.post(reverse("admin:feeds_subscription_detach", args=[mirror.facility_id]))
    assert (keys(), Override.objects.count()) == (["x1", "b2"], 0)
    attach = reverse("admin:feeds_subscription_attach", args=[mirror.pk])
    assert attach in browser.get(reverse("admin:feeds_subscription_change", args=[subscription.pk])).text
    browser.post(attach)
    next_run(subscription)
    assert (keys(), Facility.objects.get().mirrored_from) == (["a1", "b2"], source.url)
    assert "is not detached" in browser.post(attach).text


def test_the_api(distributor, source):
    source.put("a", "ab")
    next_run(subscribe(distributor, source.url))
    client, path = (
        factories.api_client(distributor, write=True),
        f"/api/v1/facilities/{Facility.objects.get().pk}/overrides/",
    )
    made = client.post(
        path, {"field": "certificate", "auditorium": "1", "value": pem("x1")}, format="json"
    ).json()
    assert (keys(), client.get(path).json()["results"]) == (["x1", "b2"], [made])
    assert client.delete(f"/api/v1/overrides/{made['id']}/").status_code == 204
    assert keys() == ["a1", "b2"]


def test_a_cinema_that_was_here_first_can_be_attached(exhibitor, source, subscription):
    cinema = put(exhibitor, "a", "x")
    source.put("a", "ab")
    assert next_run(subscription).counts == {"failed": 1}
    managing.attach(managing.attachable(TESTS, cinema.pk), TESTS)
    assert (next_run(subscription).counts, keys()) == ({"updated": 1}, ["a1", "b2"])
