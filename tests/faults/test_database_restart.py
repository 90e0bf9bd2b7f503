"""`flmhub serve` on a PostgreSQL that crashes and recovers."""

import httpx
import pytest

from plumbing.outages import Outage
from tests.devices.polling.processes import api_at, next_poll, stock
from tests.faults.services import PASSWORD, own_postgresql
from tests.passes import on_postgresql
from tests.processes import Hub, wait_for

pytestmark = pytest.mark.processes


@on_postgresql
def test_all_say_so_while_it_is_down_and_recover_without_a_restart(tmp_path, simulator):
    hub, unit = Hub(tmp_path, None), simulator.add(version="1")
    with own_postgresql() as database:
        hub.env |= {"DATABASE_URL": database.url, "FLMHUB_LOG_LEVEL": "DEBUG"}
        with hub.serving() as url:
            device, token = stock(hub, unit)
            api = api_at(url, token)
            api.headers["Connection"] = "close"  # or a request could cross with the closing of an idle one
            state = next_poll(api, device)
            [cinema] = api.get("facilities/").json()["results"]
            facility = f"facilities/{cinema['id']}/"
            flm = api.get(f"{facility}flm/").content

            database.crash()
            assert api.get(f"{url}/healthz").status_code == 503
            page = httpx.get(f"{url}/admin/", cookies={"sessionid": "a" * 32}, timeout=60, trust_env=False)
            for answer in (api.patch(facility, json={"name": "Rex"}), api.get(f"{url}/flm/"), page):
                assert answer.status_code == 503 and str(Outage.DOWN) in answer.text
            refusal = hub.run("migrate", status=1).stderr
            assert str(Outage.DOWN) in refusal and PASSWORD not in refusal
            wait_for(lambda: "raised unexpected" in hub.log.read_text(), "a worker to meet the outage")

            database.start()
            # More requests than there are threads, each of which may hold a dead connection.
            assert {api.get(f"{facility}flm/").content for _ in range(12)} == {flm}
            assert api.patch(facility, json={"name": "Rex"}).status_code == 200
            unit.version = "2"
            assert api.post(f"devices/{device}/omb/poll/").status_code == 202
            assert next_poll(api, device, state)["last_poll"]["version"] == "2"
            api.close()

    log = hub.log.read_text()
    assert "starting it again" not in log
    assert PASSWORD not in log and token not in log
