"""The agent as a process of its own, against a real hub."""

import pytest

from devices.drivers.simulator import Simulator
from tests.devices.agent.machine import Machine
from tests.devices.pki.factory import authority
from tests.devices.polling.booth import thumbprint
from tests.devices.polling.processes import api_at, next_poll, stock
from tests.passes import on_sqlite
from tests.processes import end, wait_for

pytestmark = pytest.mark.processes


@on_sqlite
def test_a_change_of_key_outlasts_the_death_of_the_hub_and_of_the_agent(hub, tmp_path):
    machine = Machine(tmp_path, None)
    machine.data = tmp_path / "machine"
    machine.env |= {"FLMHUB_DATA_DIR": str(machine.data), "FLMHUB_DEVICE_PASSWORD": "simulator"}
    with Simulator(authority=authority()) as servers:
        unit = servers.add("dolby-soap")
        device, token = stock(hub, unit)
        route, old = f"devices/{device}/omb/", unit.sm_chain

        with hub.web() as url, api_at(url, token) as api:
            agent = api.post("agents/", json={"name": "Booth"}).json()
            machine.run("enrol", url, agent["enrolment_code"], "--network", "127.0.0.0/8")
            address = {"host": unit.host, "port": unit.port, "protocol": "dolby-soap", "agent": agent["id"]}
            api.put(route, json=address).raise_for_status()
            with machine.running():
                state = next_poll(api, device)
                assert state["last_poll"]["error_code"] == "omb-login-missing"
                machine.run("login", "dolby-soap", f"{unit.host}:{unit.port}", "--user", "simulator")
                state = next_poll(api, device, state)
                assert state["last_poll"]["ok"] and state["findings"] == []
                unit.version = "9.9"
                assert api.post(f"{route}poll/").status_code == 202
                assert next_poll(api, device, state)["last_poll"]["version"] == "9.9"
                end(hub.server)
                wait_for(lambda: "Readings are kept" in machine.log.read_text(), "the agent to miss the hub")

        # While the hub is down, another unit comes and goes, and a third stays.
        unit.swap("400100")
        passing = thumbprint(unit.sm_chain)
        assert "kept for the next run" in machine.run("run", "--once", status=1).stderr
        unit.swap("400200")
        with machine.running() as process:
            wait_for(lambda: "Readings are kept" in machine.log.read_text(), "the agent to start")
            with hub.web(port=int(url.rpartition(":")[2])), api_at(url, token) as api:
                new = thumbprint(unit.sm_chain)
                wait_for(
                    lambda: api.get(route).json()["last_poll"]["certificate_thumbprint"] == new, "the spool"
                )
                [target] = api.get("kdm-targets/").json()["results"]
                assert (target["state"], target["recipient"]["certificate_thumbprint"]) == (
                    "in_doubt",
                    thumbprint(old),
                )
                assert api.get(route).json()["pending_certificate"]["certificate_thumbprint"] == new

                assert api.delete(f"agents/{agent['id']}/").status_code == 204
                assert process.wait(60) == 1 and "revoked" in machine.log.read_text()

    assert not unit.forbidden
    assert (machine.data / "agent" / "site.json").stat().st_mode & 0o077 == 0
    polls = (
        "from devices.models import OmbPoll; print(*OmbPoll.objects.values_list('certificate_thumbprint'))"
    )
    assert hub.python(polls).count(passing) == 1
