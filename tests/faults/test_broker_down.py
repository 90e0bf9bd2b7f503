"""`flmhub serve` on a Redis that dies, comes back empty, and is emptied under it."""

import pytest
import redis

from devices.models import Omb
from devices.models.omb import AT_ONCE
from plumbing.pages import admin_url
from tests import factories
from tests.devices.polling.booth import Booth
from tests.faults.processes import send_form, whole_facilities
from tests.faults.services import PASSWORD, own_redis
from tests.passes import on_sqlite
from tests.processes import wait_for

pytestmark = pytest.mark.processes


@on_sqlite
def test_editing_and_downloading_go_on_and_polling_resumes_by_itself(rig, simulator):
    exhibitor = factories.organisation("riverside", omb_networks="127.0.0.0/8")
    booth = Booth(exhibitor, simulator.add(version="1", identity=Booth.identity()), [])
    facility = f"/api/v1/facilities/{booth.cinema.pk}/"

    def wait_for_version(version):
        wait_for(lambda: (poll := booth.omb.last_poll) and poll.version == version, f"version {version}")

    with own_redis(rig.folder) as broker:
        rig.env |= {"CELERY_BROKER_URL": broker.url, "FLMHUB_LOG_LEVEL": "DEBUG"}
        with rig.serving() as rig.url:
            api, browser = rig.api(exhibitor), rig.browser(factories.user(exhibitor))
            wait_for_version("1")

            broker.crash()
            booth.unit.version = "2"
            assert send_form(browser, admin_url(booth.cinema), name="Rex").status_code == 302
            assert api.patch(facility, json={"circuit": "Hilltop"}).status_code == 200
            flm = whole_facilities()["Rex"]
            assert b">Hilltop<" in flm
            assert (
                api.get(f"{facility}flm/").content
                == api.get(f"/flm/{booth.cinema.identifier}").content
                == flm
            )
            wait_for(lambda: "Message Error" in rig.log.read_text(), "the scheduler to meet the outage")
            assert api.post(f"/api/v1/devices/{booth.device.pk}/omb/poll/").status_code == 503

            broker.start()
            wait_for_version("2")

            redis.Redis.from_url(broker.url).flushall()
            booth.unit.version = "3"
            Omb.objects.update(next_poll_at=AT_ONCE)  # in place of waiting for its interval
            wait_for_version("3")

    assert b">3<" in whole_facilities()["Rex"]
    log = rig.log.read_text()
    assert "starting it again" not in log
    assert "Connected to redis://" in log and PASSWORD not in log
