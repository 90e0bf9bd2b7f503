"""Polling servers that speak their makers' protocols."""

from datetime import datetime

import pytest
from django.urls import reverse

from devices.certificates import replace_certificates
from devices.doubts import confirm
from devices.drivers import Login
from devices.drivers.simulator import Simulator
from devices.models import Device, Omb, Sighting
from devices.omb import packs
from devices.polling.addresses import remove_address, set_address
from devices.polling.agents import add_agent
from devices.readiness import Judge, State, assess, current_suites
from devices.signals import device_read
from facilities.changes import Source, changing
from tests import factories
from tests.devices.omb.support import on
from tests.devices.pki.factory import authority


@pytest.fixture
def served(new_booth):
    with Simulator(authority=authority()) as servers:

        def served(protocol):
            unit = servers.add(protocol, serial="300100")
            booth = new_booth(unit.sm_chain, unit=unit)
            login = unit.login if protocol == "dolby-soap" else None
            set_address(booth.device, *unit.address, factories.TESTS, protocol=protocol, login=login)
            return booth

        yield served


@pytest.fixture
def api(client, exhibitor):
    client.defaults["HTTP_AUTHORIZATION"] = f"Bearer {factories.token(exhibitor, write=True)}"
    return client


def readiness(booth):
    [found] = assess([booth.device.suite], factories.TESTS)
    assert current_suites(factories.TESTS).filter(Judge(factories.TESTS).suites(found.state)).exists()
    return found


def test_another_serial_is_a_doubt_until_a_person_settles_it_and_again_when_the_evidence_changes(served):
    booth = served("doremi-klv")
    booth.unit.serial = "0300100"
    assert booth.poll().last_poll.ok and readiness(booth).state is State.READY
    assert readiness(booth).sighting is None

    booth.cinema.refresh_from_db()
    edition, revision = booth.cinema.edition, booth.revision
    booth.unit.serial, booth.unit.version = "300200", "9.9.9.9"
    booth.poll()
    booth.cinema.refresh_from_db()
    assert (readiness(booth).state, booth.codes) == (State.IN_DOUBT, {"omb-serial-differs"})
    assert booth.cinema.edition != edition and booth.revision == revision

    confirm(booth.device, factories.TESTS)
    booth.poll()
    assert readiness(booth).state is State.READY
    booth.unit.serial = "300300"
    booth.poll()
    assert readiness(booth).state is State.IN_DOUBT


def test_typing_the_new_serial_leaves_the_old_certificate_in_doubt(served):
    booth = served("gdc")
    booth.unit.serial = "300200"
    booth.poll()
    device = Device.objects.get(pk=booth.device.pk)
    device.serial = "300200"
    device.save()
    assert (readiness(booth).state, booth.codes) == (State.IN_DOUBT, {"serial-not-in-certificate"})


def test_a_stand_in_serial_settles_no_doubt(served):
    booth = served("gdc")
    for booth.unit.serial in ("300200", "0000000"):
        assert booth.poll().last_poll.ok and readiness(booth).state is State.IN_DOUBT


@pytest.mark.parametrize("protocol", ["gdc", "qube"])
def test_a_doubt_outlasts_a_change_of_address_until_the_right_unit_answers(served, protocol):
    booth = served(protocol)
    right = booth.unit.serial, booth.unit.sm_chain
    booth.unit.swap("300200")
    booth.poll()
    set_address(booth.device, "127.0.0.2", booth.unit.port, factories.TESTS)
    assert readiness(booth).state is State.IN_DOUBT
    booth.unit.serial, booth.unit.sm_chain = right
    set_address(booth.device, *booth.unit.address, factories.TESTS)
    booth.poll()
    assert readiness(booth).state is State.READY


@pytest.mark.parametrize("is_swapped", [False, True])
def test_stopping_the_polls_leaves_no_swapped_unit_confirmed(served, owner, signed_in, is_swapped):
    booth = served("qube")
    booth.poll()
    if is_swapped:
        booth.unit.swap("300200")
        booth.poll()
    page = signed_in(owner).get(reverse("admin:devices_omb_remove", args=[booth.device.pk]))
    assert ("Another unit than the one on file" in page.text) == is_swapped
    remove_address(booth.omb, factories.TESTS)
    assert (readiness(booth).sighting is None) == is_swapped


@pytest.mark.parametrize("place", ["suite", "auditorium"])
def test_a_server_that_shows_another_media_blocks_key_puts_its_screen_in_doubt(
    served, owner, signed_in, place
):
    booth = served("qube")
    block, server = booth.device, Device(type="PLY", manufacturer="Qube", model="XP-D")
    server.put(getattr(block, place))
    server.save()
    Omb.objects.update(device=server)
    booth.device = server

    def state():
        return assess([block.suite], factories.TESTS)[0].state

    assert booth.poll().last_poll.ok and state() is State.READY
    booth.unit.swap("300200")
    booth.poll()
    assert state() is State.IN_DOUBT
    assert reverse("admin:devices_omb_change", args=[server.pk]) in (
        signed_in(owner).get(reverse("admin:confirm_unit", args=[block.pk])).text
    )
    confirm(block, factories.TESTS)
    assert state() is State.READY
    booth.unit.swap("300100")
    booth.poll()
    assert state() is State.IN_DOUBT
    with changing(booth.cinema, factories.TESTS, Source.API):
        replace_certificates(block, [booth.unit.sm_chain])
    assert state() is State.READY


def test_with_no_serial_on_record_the_first_one_counts(served):
    booth = served("gdc")
    booth.device.certificates.all().delete()
    Device.objects.update(serial=None)
    assert not booth.poll().serial_differs
    booth.unit.serial = "300200"
    assert booth.poll().serial_differs and booth.poll().serial_differs


def test_only_the_key_that_was_shown_is_confirmed(served, api):
    def found(**query):
        return len(api.get("/api/v1/kdm-targets/", query).json()["results"])

    booth = served("dolby-soap")
    assert (found(confirmed="true"), found(confirmed="false")) == (0, 1)
    assert api.get("/api/v1/kdm-targets/").json()["results"][0]["confirmed_at"] is None
    first = booth.poll().last_poll.at
    assert (readiness(booth).sighting.at, str(readiness(booth).sighting)) == (
        first,
        "over Dolby/Doremi SOAP, by the hub",
    )
    assert (found(confirmed_since=first.isoformat()), found(unconfirmed_since=first.isoformat())) == (1, 0)
    [target] = api.get("/api/v1/kdm-targets/").json()["results"]
    assert abs(datetime.fromisoformat(target["confirmed_at"]) - first).total_seconds() < 1
    assert target["confirmed_by"] == {"protocol": "dolby-soap", "by_agent": False}
    assert found(unconfirmed_since="2999-01-01T00:00Z") == 1

    for serial in ("300200", "300300"):
        booth.unit.swap(serial)
        last = booth.poll().last_poll.at
    assert (readiness(booth).state, readiness(booth).sighting.at) == (State.IN_DOUBT, first)
    assert Sighting.objects.count() == 2
    booth.approve()
    assert (readiness(booth).state, readiness(booth).sighting.at) == (State.READY, last)

    Sighting.objects.filter(at=last).delete()
    assert readiness(booth).sighting is None and found(confirmed="true") == 0


def test_the_cinemas_page_filters_by_when_the_key_was_shown(served, owner, signed_in):
    def found():
        asked = ("lately", "not_lately", "never")
        pages = ((when, client.get(reverse("admin:screens"), {"confirmed": when})) for when in asked)
        return [when for when, page in pages if page.context["results"]]

    booth, client = served("qube"), signed_in(owner)
    assert found() == ["not_lately", "never"]
    booth.poll()
    assert found() == ["lately"]
    Sighting.objects.update(at="2020-01-01T00:00Z")
    assert found() == ["not_lately"]


def test_a_login_is_never_shown_and_follows_the_device_to_no_other_address(served, api, exhibitor, signed_in):
    booth = served("dolby-soap")
    booth.unit.login = Login("manager", "0pen sesame")
    route = f"/api/v1/devices/{booth.device.pk}/omb/"
    assert booth.poll().last_poll.error_code == "omb-login-refused"

    def put(**sent):
        return api.put(route, {"host": booth.unit.host, "port": booth.unit.port} | sent, "application/json")

    answer = put(user="manager", password="0pen sesame")
    assert answer.json()["has_login"] and put(interval_minutes=5).json()["protocol"] == "dolby-soap"
    assert booth.poll().last_poll.ok
    browser = signed_in(factories.user(exhibitor))
    pages = [
        browser.get(reverse(f"admin:devices_omb_{page}", args=[booth.device.pk]))
        for page in ("change", "address")
    ]
    assert not any(
        "sesame" in text for text in (answer.text, booth.omb.sealed_login, *(page.text for page in pages))
    )
    assert "untried on a real device" in pages[1].text

    assert not put(host="localhost").json()["has_login"]
    assert booth.poll().last_poll.error_code == "omb-login-missing"
    assert "takes no login" in put(protocol="gdc", user="manager").json()["user"][0]


def test_listeners_hear_of_good_readings_only(served):
    heard = []

    def listen(readings, **kwargs):
        heard.append({pk: reading.serial for pk, reading in readings.items()})

    booth = served("gdc")
    device_read.connect(listen)
    booth.poll()
    booth.unit.fault = "garbage"
    booth.poll()
    device_read.disconnect(listen)
    assert heard == [{booth.device.pk: "300100"}]


def test_a_delinquent_omb_draws_a_warning(booth):
    booth.unit.override = on(packs.GetStatusRequest, packs.GetStatusResponse(delinquency_time=1_000_000_000))
    booth.poll()
    assert (readiness(booth).state, booth.codes) == (State.READY, {"omb-delinquent"})


def test_poll_now_promises_nothing_soon_of_an_agent_that_is_away(served, owner, signed_in):
    booth, agent = served("gdc"), add_agent(owner.organisation, "Booth", owner)
    set_address(booth.device, *booth.unit.address, factories.TESTS, agent=agent)
    page = signed_in(owner).post(reverse("admin:devices_omb_poll", args=[booth.device.pk]), follow=True)
    assert "waits until the site agent is back" in page.text
