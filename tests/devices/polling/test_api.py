import pytest
from kombu.exceptions import OperationalError

from devices.models import Omb
from devices.tasks import poll_due_ombs
from tests import factories
from tests.devices.pki.factory import chain
from tests.devices.polling.booth import thumbprint


def url(device, action=""):
    return f"/api/v1/devices/{device.pk}/omb/{action}"


def test_an_address_is_put_polled_and_removed(cinema, writer, simulator):
    device, unit = factories.security_manager(cinema), simulator.add(own_key=False)
    assert writer.get(url(device)).status_code == 404
    state = writer.put(url(device), {"host": unit.host, "port": unit.port}, format="json").json()
    assert (state["host"], state["port"]) == (unit.host, unit.port)
    assert state["last_poll"] is state["pending_certificate"] is None

    assert writer.post(url(device, "poll/")).status_code == 202
    poll_due_ombs()
    expected = {
        "ok": True,
        "error": None,
        "tls_version": "TLSv1.3",
        "version": "1.0.0",
        "status": "NO_SHOW_LOADED",
    }
    assert expected.items() <= writer.get(url(device)).json()["last_poll"].items()

    assert writer.delete(url(device)).status_code == 204
    assert not Omb.objects.exists()


@pytest.mark.parametrize(
    "wrong",
    [
        *(
            {"host": host}
            for host in ("", "omb:4000", "http://omb/", "127.1", "0x7f000001", "a b", "fe80::1%lo", "a\0")
        ),
        *({"port": port} for port in (0, 65536, "x", None)),
        {"interval_minutes": 0},
        {"interval": 5},
    ],
    ids=str,
)
def test_a_wrong_address_is_refused_by_field(cinema, writer, wrong):
    body = {"host": "omb.invalid", "port": 4000} | wrong
    response = writer.put(url(factories.security_manager(cinema)), body, format="json")
    assert (response.status_code, response.json().keys()) == (400, wrong.keys())


def test_what_a_get_gave_can_be_put_back(booth, writer):
    state = writer.get(url(booth.device)).json() | {"interval_minutes": 30}
    assert writer.put(url(booth.device), state, format="json").json() == state


@pytest.mark.parametrize(
    ("method", "action"),
    [("get", ""), ("put", ""), ("delete", ""), ("post", "poll/"), ("post", "approve/"), ("post", "reject/")],
)
def test_an_unknown_parameter_is_refused(booth, writer, method, action):
    response = getattr(writer, method)(url(booth.device, action) + "?dry_run=true")
    assert (response.status_code, list(response.json())) == (400, ["dry_run"])


@pytest.mark.parametrize("action", ["poll/", "approve/", "reject/"])
def test_an_unknown_field_is_refused(booth, writer, action):
    response = writer.post(url(booth.device, action), {"force": True}, format="json")
    assert (response.status_code, list(response.json())) == (400, ["force"])


def test_decisions_name_the_thumbprint(booth, writer):
    def decide(action, shown):
        return writer.post(
            url(booth.device, action), {"certificate_thumbprint": thumbprint(shown)}, format="json"
        )

    first = booth.show(chain())
    booth.poll()
    pending = writer.get(url(booth.device)).json()["pending_certificate"]
    assert (pending["chain_pem"], pending["chain_complete"]) == (first.pem, True)
    assert decide("reject/", first).json()["rejected_certificate"] == pending

    second = booth.show(chain())
    booth.poll()
    assert decide("approve/", first).status_code == 400
    assert decide("approve/", second).json()["pending_certificate"] is None
    assert booth.recipient == second


def test_a_distributor_is_warned_and_learns_no_address(booth, reader, simulator):
    booth.show(chain())
    booth.poll()
    simulator.switch_off(booth.unit)
    booth.poll()
    assert reader.get(url(booth.device)).status_code == 404
    [target] = reader.get("/api/v1/kdm-targets/").json()["results"]
    assert target["ready"] and factories.codes(target["findings"]) == {"omb-key-pending", "omb-unreachable"}
    assert not any(character.isdigit() for finding in target["findings"] for character in finding["message"])
    assert booth.unit.host not in reader.get(f"/api/v1/facilities/{booth.cinema.pk}/flm/").text


def test_a_retired_device_is_not_polled(booth, writer):
    booth.device.retire()
    response = writer.post(url(booth.device, "poll/"))
    assert response.status_code == 400 and "retired" in response.text


def test_with_the_broker_down_the_poll_is_refused_and_still_made_later(booth, writer, monkeypatch):
    def down(**options):
        raise OperationalError

    monkeypatch.setattr(poll_due_ombs, "apply_async", down)
    assert writer.post(url(booth.device, "poll/")).status_code == 503
    assert poll_due_ombs() == 1
