"""SIGKILL after a change has written its rows and its revision, and before it commits."""

import signal
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest
from django.core.management import call_command
from django.db.models import F
from django.urls import reverse

from devices.models import Omb
from devices.polling.claims import LEASE
from flm_export.models import ImportJob
from plumbing.pages import admin_url
from tests import factories
from tests.devices.polling.booth import Booth
from tests.faults.processes import send_form, whole_facilities
from tests.faults.trap import Trap
from tests.flm_export.importing.support import zipped
from tests.forms import values_of
from tests.passes import on_postgresql
from tests.processes import wait_for

pytestmark = pytest.mark.processes


def test_during_an_import(rig, exhibitor):
    for key in "abc":
        factories.cinema(exhibitor, key, 1, name=f"Old {key}")
    before = whole_facilities()
    files = {f"{k}.xml": factories.flm(factories.facility_record(k, 2, name=f"New {k}")) for k in "abcd"}
    (rig.folder / "circuit.zip").write_bytes(zipped(files))
    command = ("import_files", rig.folder / "circuit.zip", "--org", exhibitor.slug)

    trap, process = Trap(rig, "New b"), rig.start("flmhub", *command)
    trap.kill()

    assert process.wait(60) == -signal.SIGKILL
    after = whole_facilities()
    assert list(after) == ["New a", "Old b", "Old c"]
    assert (after["Old b"], after["Old c"]) == (before["Old b"], before["Old c"])

    call_command(*command)
    finished = whole_facilities()
    assert list(finished) == ["New a", "New b", "New c", "New d"]
    assert finished["New a"] == after["New a"]


@on_postgresql
def test_during_an_import_from_the_browser(rig, editor):
    names = [f"Cinema {number:02}" for number in range(21)]  # too many to be done while the browser waits
    records = [
        factories.facility_record(name[-2:], 0, name=name, auditoriums=(factories.auditorium_record(1),))
        for name in names
    ]
    upload = zipped({f"{record.name}.xml": factories.flm(record) for record in records})
    rig.start_worker()
    rig.start_web()
    browser = rig.browser(editor)

    def reach(state):
        wait_for(ImportJob.objects.filter(state=state).exists, f"the job to be {state}")

    page = browser.post(reverse("admin:flm_export_importjob_add"), files={"file": upload}).headers["Location"]
    reach(ImportJob.State.PREVIEWED)
    trap = Trap(rig, names[2])
    assert send_form(browser, page).status_code == 302
    trap.kill()
    assert list(whole_facilities()) == names[:2]

    rig.start_worker()
    ImportJob.objects.update(moved_at=F("moved_at") - ImportJob.STALLED_AFTER)
    assert send_form(browser, page).status_code == 302
    reach(ImportJob.State.DONE)
    assert list(whole_facilities()) == names
    assert ImportJob.objects.get().counts == {"unchanged": 2, "created": 19}


def test_during_a_save_in_the_admin(rig, cinema, editor):
    before = whole_facilities()
    rig.start_web()
    browser, page = rig.browser(editor), admin_url(cinema)
    form = values_of(browser.get(page)) | {"name": "Rex", "contacts-0-name": "Chief"}

    trap = Trap(rig, "Rex")
    with ThreadPoolExecutor() as threads:
        saving = threads.submit(browser.post, page, data=form)
        trap.kill()
        assert isinstance(saving.exception(), httpx.TransportError)
    assert whole_facilities() == before

    assert browser.post(page, data=form).status_code == 302
    assert b">Chief<" in whole_facilities()["Rex"]
    assert cinema.revisions.count() == 2


def test_during_a_poll(rig, simulator):
    unit = simulator.add(version="4.2", identity=Booth.identity())
    booth = Booth(factories.organisation("riverside", omb_networks="127.0.0.0/8"), unit, [])
    before = whole_facilities()

    trap, process = Trap(rig, "Odeum"), rig.start("flmhub", "poll_ombs")
    trap.kill()

    assert process.wait(60) == -signal.SIGKILL
    assert whole_facilities() == before
    assert booth.omb.claim and not booth.omb.last_poll and not booth.held

    Omb.objects.update(claimed_at=F("claimed_at") - LEASE)  # in place of waiting for the claim to lapse
    call_command("poll_ombs")
    assert b">4.2<" in whole_facilities()["Odeum"]
    assert booth.recipient.leaf == unit.sm_chain.leaf
