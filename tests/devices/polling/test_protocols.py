"""Polling servers that speak their makers' protocols."""

from datetime import datetime

import pytest
from django.urls import reverse

from devices.doubts import confirm
from devices.drivers import Login
from devices.drivers.simulator import Simulator
from devices.models import Device, Sighting
from devices.omb import packs
from devices.polling.addresses import set_address
from devices.readiness import State, assess
from devices.signals import device_read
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
    return assess([booth.device.suite], factories.TESTS)[0]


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
