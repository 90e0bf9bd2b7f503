"""Real workers and a real scheduler, as `flmhub serve` runs them."""

import os
import signal
import sys

import pytest

from tests.devices.polling.booth import thumbprint
from tests.devices.polling.processes import api_at, descendants, is_alive, next_poll, stock
from tests.passes import on_sqlite
from tests.processes import wait_for

pytestmark = pytest.mark.processes


@on_sqlite
def test_a_swapped_key_goes_from_a_scheduled_poll_through_approval_into_the_flm_and_the_target(
    hub, simulator
):
    unit = simulator.add(version="4.2")
    device, token = stock(hub, unit)
    old = thumbprint(unit.sm_chain)
    unit.swap_key()
    new = thumbprint(unit.sm_chain)
    leaf = "".join(unit.sm_chain.leaf.pem.splitlines()[1:-1])

    with hub.serving() as url, api_at(url, token) as api:

        def target():
            [target] = api.get("kdm-targets/").json()["results"]
            return target["recipient"]["certificate"]["certificate_thumbprint"], [
                f["code"] for f in target["findings"]
            ]

        def flm():
            [cinema] = api.get("facilities/").json()["results"]
            return "".join(api.get(f"facilities/{cinema['id']}/flm/").text.split())

        # Nobody asks for this poll: the scheduler finds it due.
        state = next_poll(api, device)
        assert state["pending_certificate"]["certificate_thumbprint"] == new
        assert target() == (old, ["omb-key-pending"])
        assert leaf not in flm()

        assert (
            api.post(f"devices/{device}/omb/approve/", json={"certificate_thumbprint": new}).status_code
            == 200
        )
        assert target() == (new, [])
        assert leaf in flm() and ">4.2<" in flm()

        unit.version = "4.3"
        assert api.post(f"devices/{device}/omb/poll/").status_code == 202
        assert next_poll(api, device, state)["last_poll"]["version"] == "4.3"
        assert ">4.3<" in flm()
    assert hub.server.returncode == 0


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux ends children with their parent")
@on_sqlite
def test_a_killed_worker_is_restarted_and_no_child_outlives_a_killed_serve(hub, simulator):
    device, token = stock(hub, simulator.add())
    with hub.serving() as url, api_at(url, token) as api:
        [poller] = [pid for pid, name in descendants(hub.server.pid).items() if name == "poller"]
        os.kill(poller, signal.SIGKILL)
        assert api.post(f"devices/{device}/omb/poll/").status_code == 202
        wait_for(lambda: "The poller ended" in hub.log.read_text(), "the restart")
        assert next_poll(api, device)["last_poll"]["ok"]

        children = descendants(hub.server.pid)
        assert len(children) == 5
        hub.server.kill()
        wait_for(lambda: not any(map(is_alive, children)), "the children to end")
