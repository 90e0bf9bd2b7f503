import time
from dataclasses import asdict, replace

import httpx
import pytest

from devices.agent.clock import HubClock
from devices.agent.hub import Hub, HubFailed, checked_url
from devices.agent.messages import MOST_DEVICES, Order, Orders, Report
from devices.agent.reader import carry_out
from devices.agent.site import Site, place_of
from devices.agent.spool import MOST_CHANGES, Spool
from devices.drivers import Reading
from devices.drivers.reading_json import to_json
from devices.drivers.simulator import Simulator
from flmcore.findings import Refused
from tests.devices.pki.factory import authority

ORDER = Order("a", "dolby-soap", "127.0.0.1", 1, 15, "", "")


def spooled(folder, serials):
    """None stands for a failure. What is given is what a restarted agent would send."""
    spool = Spool(folder)
    for serial in serials:
        reading = serial and to_json(Reading(protocol="gdc", serial=serial))
        spool.add(Report(device="a", address_stamp="", at=0, reading=reading))
    spool = Spool(folder)
    while report := spool.oldest():
        yield report.reading and report.reading["serial"]
        spool.remove(report.number)


def test_the_spool_keeps_each_change_and_the_latest_failure(tmp_path):
    (tmp_path / "1.json").write_text("{")
    assert list(spooled(tmp_path, ["A", "A", None, "B", None, "B", "A", None, None])) == ["A", "B", "A", None]


def test_a_full_spool_gives_up_repeats_first_and_always_has_the_latest(tmp_path):
    flapping = list(spooled(tmp_path, ["X", *"AB" * MOST_CHANGES]))
    assert (len(flapping), flapping[0], flapping[-2:]) == (MOST_CHANGES, "X", ["A", "B"])
    serials = [str(number) for number in range(MOST_CHANGES + 5)]
    assert list(spooled(tmp_path, serials)) == [*serials[: MOST_CHANGES - 1], serials[-1]]


def test_no_order_leaves_the_networks_or_draws_a_login_elsewhere():
    with Simulator(authority=authority()) as servers:
        own, other = servers.add("dolby-soap"), servers.add("dolby-soap")
        logins = {place_of("dolby-soap", *own.address): [own.login.user, own.login.password]}
        site, order = Site("", "", ["127.0.0.0/24"], logins), replace(ORDER, port=own.port)

        def code(order, site=site):
            return carry_out(order, site, None, HubClock(0)).error_code

        for change in ({"port": other.port}, {"protocol": "barco"}, {"host": "localhost"}):
            assert code(replace(order, **change)) == "omb-login-missing"
        assert code(order, replace(site, networks=["127.0.1.0/24"])) == "omb-address-not-allowed"
        assert code(replace(order, protocol="play")) == "omb-agent-fault"
        assert not own.requests and not other.requests
        assert code(order) == "" and not own.forbidden


@pytest.mark.parametrize(
    "devices",
    [[asdict(ORDER)] * (MOST_DEVICES + 1), [{}], 7]
    + [[asdict(ORDER) | odd] for odd in ({"interval_minutes": 0}, {"port": "1"}, {"host": "a\nb"})],
)
def test_orders_are_bounded(devices):
    with pytest.raises(ValueError, match=r"more than|missing|range|not valid"):
        Orders.from_json({"time": 1, "last_report": 0, "devices": devices})


def test_a_devices_clock_is_held_against_the_hubs_and_not_the_agents():
    clock = HubClock(0)
    assert clock.correct(0) is None
    clock.set(time.time() + 86_400)  # so this machine is a day behind, and a right device seems a day ahead
    assert clock.correct(86_400) == 0


@pytest.mark.parametrize("url", ["http://hub.invalid", "hub.invalid", "https://", "https://a:b@hub.invalid"])
def test_only_https_leaves_the_machine(url):
    with pytest.raises(Refused, match="https://HOST"):
        checked_url(url)


@pytest.mark.parametrize("status", [200, 302, 400, 401])
def test_a_proxys_page_is_an_outage_and_no_verdict(status):
    hub = Hub("http://127.0.0.1:1")
    hub._client._transport = httpx.MockTransport(lambda request: httpx.Response(status, text="<html>"))
    with pytest.raises(HubFailed) as caught:
        hub.send(Report(device="a", address_stamp="", at=0))
    assert caught.type is HubFailed
