"""A cinema of 100 screens, through a real web server that has 1 GiB."""

import io
import re
import zipfile

import pytest
from django.urls import reverse
from lxml import html

from flm_export.models import ImportJob
from flmcore.limits import MIB
from kdms.downloads.lists import LIST_FORMATS
from plumbing.pages import admin_url
from tests import factories
from tests.faults.processes import cap_memory, children, send_form, whole_facilities
from tests.forms import errors_of
from tests.passes import on_sqlite

pytestmark = pytest.mark.processes

SCREENS = 100
XML = {"Content-Type": "application/xml"}


def kind_of(link):
    """A link without its IDs, so that one screen's pages stand for every screen's."""
    return re.sub(r"[0-9a-f-]{36}|\d+", "#", link)


def open_each_kind_of_page(browser, start):
    """Gives the kinds of page that links lead to, two steps from the start."""
    seen, links = {kind_of(start)}, [start]
    for _step in range(3):
        pages, links = [browser.get(link, follow_redirects=True).raise_for_status() for link in links], []
        for page in (page for page in pages if "html" in page.headers["Content-Type"]):
            for link in html.fromstring(page.content).xpath("//*[@id='content']//a/@href"):
                if link.startswith("/admin/") and kind_of(link) not in seen:
                    seen.add(kind_of(link))
                    links.append(link)
    return seen


@on_sqlite
def test_it_works_everywhere(rig, exhibitor, owner):
    record = factories.facility_record(screens=SCREENS)
    flm, feed = factories.flm(record), f"/flm/{record.identifier}"
    rig.start_web()
    cap_memory(*children(rig.server.pid))
    api, browser = rig.api(exhibitor), rig.browser(owner)

    job = browser.post(reverse("admin:flm_export_importjob_add"), files={"file": flm}).headers["Location"]
    send_form(browser, job)
    assert ImportJob.objects.get().counts == {"created": 1}
    cinema = exhibitor.facilities.get()
    facility, block = f"/api/v1/facilities/{cinema.pk}/", factories.security_manager(cinema, str(SCREENS))
    assert api.post(feed, content=flm.ljust(2 * MIB), headers=XML).status_code == 204

    # Each form goes back as it came, and changes nothing.
    for row in (cinema, cinema.delivery_methods.get(), block.auditorium, block.suite, block):
        response = send_form(browser, admin_url(row))
        assert response.status_code == 302, errors_of(response)
    assert cinema.revisions.count() == 1
    assert send_form(browser, admin_url(block.auditorium), seating_capacity="7").status_code == 302
    assert api.patch(facility, json={"name": "Rex"}).status_code == 200
    kinds = open_each_kind_of_page(browser, reverse("admin:cinema", args=[cinema.pk]))
    for name, row in (
        ("copy_screen", block.auditorium),
        ("move_device", block),
        ("flm_export_revision_of", cinema),
    ):
        assert kind_of(reverse(f"admin:{name}", args=[row.pk])) in kinds
    for model in ("facilities_auditorium", "facilities_suite", "devices_device", "devices_omb"):
        page = reverse(f"admin:{model}_changelist")
        filters = html.fromstring(browser.get(page).content).xpath("//*[@id='changelist-filter']//li/a/@href")
        assert {browser.get(page + query).status_code for query in filters if query != "?"} == {200}
    for name in ("index", "screens"):
        browser.get(reverse(f"admin:{name}")).raise_for_status()

    for name, row, values in (
        ("add_screen", cinema, {"name": "Studio"}),
        ("copy_screen", block.auditorium, {"name": "Lounge"}),
        ("replace_media_block", block.suite, {"serial": "2002", "old_goes_to": "retired"}),
    ):
        response = send_form(browser, reverse(f"admin:{name}", args=[row.pk]), **values)
        assert response.status_code == 302, errors_of(response)
    assert cinema.revisions.count() == 6

    assert api.post(f"{facility}revisions/1/restore/", json={}).is_success
    current = whole_facilities()["Odeum"]
    assert api.get(f"{facility}flm/").content == api.get(feed).content == current
    for path, count in (("auditoriums", 1), ("suites", 1), ("kdm-targets", 1), ("devices", 2)):
        assert len(api.get(f"/api/v1/{path}/?page_size=500").json()["results"]) == count * SCREENS
    older = api.get(f"{facility}flm/?format=st430-7").content
    assert all(f"odeum-S{number}<".encode() in older for number in range(1, SCREENS + 1))
    for path, count in (("flms", 1), ("chains", SCREENS)):
        names = zipfile.ZipFile(io.BytesIO(api.get(f"/api/v1/downloads/{path}/").content)).namelist()
        assert len([name for name in names if name.endswith((".xml", ".pem"))]) == count
    for format in LIST_FORMATS:
        exported = api.get(f"/api/v1/downloads/list/?format={format}").raise_for_status().content
        [result] = api.post("/api/v1/imports/", files={"file": exported}).json()["results"]
        assert result["status"] == "unchanged", (format, result["differences"][:3], result["findings"][:3])
