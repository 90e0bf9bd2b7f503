"""Two web servers and two workers on one PostgreSQL and Redis, killed in turn: nothing is lost or done twice."""

import threading
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest
from django.db.models import F
from django.utils import timezone

from devices.models import Omb
from devices.polling.claims import LEASE
from feeds.models import Delivery, Webhook
from flm_export.models import ImportJob, Revision
from tests import factories
from tests.devices.agent.machine import Machine
from tests.devices.pki.factory import chain
from tests.devices.polling.booth import Booth, thumbprint
from tests.devices.polling.processes import next_poll
from tests.faults.cluster import Cluster
from tests.faults.processes import whole_facilities
from tests.faults.trap import Trap
from tests.feeds.support import identifier, record
from tests.feeds.webhooks.receiver import Receiver
from tests.flm_export.importing.support import zipped
from tests.passes import on_postgresql
from tests.processes import wait_for

pytestmark = pytest.mark.processes


def revisions(name):
    return Revision.objects.filter(facility__name=name).count()


def import_while_a_worker_dies(rig, cluster, api):
    files = {f"{key}.xml": factories.flm(record(key, [key], name=key)) for key in "abc"}
    trap = Trap(rig, "b")
    job = api.post("imports/", files={"file": zipped(files)}, headers={"Prefer": "respond-async"})
    assert cluster.replace(trap.kill()) == "worker"
    assert list(whole_facilities()) == ["a"]

    ImportJob.objects.update(moved_at=F("moved_at") - ImportJob.STALLED_AFTER)
    wait_for(lambda: api.get(job.headers["Location"]).json()["state"] == "done", "the import")
    assert [revisions(key) for key in "abc"] == [1, 1, 1]


def edit_while_a_web_server_dies(rig, cluster, api):
    [cinema] = api.get("facilities/", params={"facility_id": identifier("a")}).json()["results"]
    edit = {"url": f"facilities/{cinema['id']}/", "json": {"name": "Rex"}}
    trap = Trap(rig, "Rex")
    with ThreadPoolExecutor() as threads:
        saving = threads.submit(api.patch, **edit)
        assert cluster.replace(trap.kill()) == "web"
        assert isinstance(saving.exception(), httpx.TransportError)
    assert api.patch(**edit).status_code == 200
    assert revisions("Rex") == 2


def poll_while_a_worker_dies(rig, cluster, api, booth):
    state = next_poll(api, booth.device.pk)
    before, trap, booth.unit.version = revisions("Odeum"), Trap(rig, "Odeum"), "4.3"
    api.post(f"devices/{booth.device.pk}/omb/poll/").raise_for_status()
    assert cluster.replace(trap.kill()) == "worker"

    Omb.objects.update(claimed_at=F("claimed_at") - LEASE, next_poll_at=timezone.now())
    assert next_poll(api, booth.device.pk, state)["last_poll"]["version"] == "4.3"
    assert revisions("Odeum") == before + 1


def report_while_a_web_server_dies(rig, cluster, api, booth):
    machine, route = Machine(rig.folder, None), f"devices/{booth.device.pk}/omb/"
    machine.env["FLMHUB_DATA_DIR"], machine.log = str(rig.folder / "booth"), rig.folder / "agent.log"
    agent = api.post("agents/", json={"name": "Booth"}).json()
    machine.run("enrol", rig.url, agent["enrolment_code"], "--network", "127.0.0.0/8")
    api.put(
        route, json={"host": booth.unit.host, "port": booth.unit.port, "agent": agent["id"]}
    ).raise_for_status()

    before, trap, booth.unit.version = revisions("Odeum"), Trap(rig, "Odeum"), "4.4"
    with machine.running():
        assert cluster.replace(trap.kill()) == "web"
        wait_for(lambda: b">4.4<" in whole_facilities()["Odeum"], "the report to come again")
        booth.show(chain("SM SPB.IMB-2002"))
        api.post(f"{route}poll/").raise_for_status()
        offer = wait_for(lambda: api.get(route).json()["pending_certificate"], "the other key")
    assert offer["certificate_thumbprint"] == thumbprint(booth.unit.sm_chain)
    assert revisions("Odeum") == before + 1


def send_while_the_workers_die(cluster, api, receiver):
    """At least once: the receiver that was cut off gets the same message again, under the same ID."""
    made = api.post("webhooks/", json={"url": receiver.url, "events": ["keys.changed"]})
    receiver.secret, cut_off = made.json()["secret"], threading.Event()
    receiver.answers.append(lambda: cut_off.wait(90) and 204)
    swapped = factories.flm(record("c", ["spare"], name="c"))
    api.post("imports/?force=true", files={"file": swapped}).raise_for_status()
    wait_for(lambda: receiver.requests, "the webhook")
    for leader in cluster.leaders("worker"):
        cluster.replace(leader)
    cut_off.set()

    Webhook.objects.update(claimed_until=timezone.now())
    wait_for(Delivery.objects.filter(state=Delivery.State.DELIVERED).exists, "the second attempt")
    assert {headers["webhook-id"] for headers, _ in receiver.requests} == {
        receiver.requests[0][0]["webhook-id"]
    }
    assert [event["data"]["facility_id"] for event in receiver.taken()] == [identifier("c")] * 2
    assert Delivery.objects.count() == 1


@on_postgresql
def test_imports_edits_polls_reports_and_webhooks_outlast_each_death(rig, simulator):
    exhibitor = factories.organisation("riverside", omb_networks="127.0.0.0/8", feed_networks="127.0.0.1/32")
    cluster, api = Cluster(rig), rig.api(exhibitor)
    api.base_url = f"{rig.url}/api/v1/"

    import_while_a_worker_dies(rig, cluster, api)
    edit_while_a_web_server_dies(rig, cluster, api)
    unit = simulator.add(version="4.2")
    booth = Booth(exhibitor, unit, [unit.sm_chain])
    poll_while_a_worker_dies(rig, cluster, api, booth)
    report_while_a_web_server_dies(rig, cluster, api, booth)
    with Receiver() as receiver:
        send_while_the_workers_die(cluster, api, receiver)

    assert sorted(whole_facilities()) == ["Odeum", "Rex", "b", "c"]
    assert "Traceback" not in rig.log.read_text()
