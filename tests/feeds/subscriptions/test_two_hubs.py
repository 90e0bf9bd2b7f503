"""Two real hubs on loopback, one subscribed to the other, with their own web servers and workers."""

import re
from dataclasses import replace
from urllib.parse import quote

import httpx
import pytest

from flm_export.formats.site_list import read_site_list
from flm_export.formats.st430_16.reader import read_flm
from tests import factories
from tests.feeds.support import identifier, record
from tests.passes import on_sqlite
from tests.processes import wait_for

pytestmark = pytest.mark.processes

AWKWARD = "https://example.com/a//b/../c d?e=1&f=%2F%25#Élysée"
# Prints a write token, and the session of an owner who is signed in.
SET_UP = """
from django.test import Client
from tests import factories
exhibitor = factories.organisation("riverside", feed_networks="127.0.0.1/32")
browser = Client()
browser.force_login(factories.user(exhibitor))
print(factories.token(exhibitor, write=True), browser.session.session_key)
"""


def connect(url, token, session):
    return httpx.Client(
        base_url=url, auth=("", token), cookies={"sessionid": session}, timeout=60, trust_env=False
    )


def path_of(facility_id):
    return f"/flm/{quote(facility_id, safe='')}"


def post(hub, cinema):
    xml = {"Content-Type": "application/xml"}
    return hub.post(path_of(cinema.identifier), content=factories.flm(cinema), headers=xml).status_code


def contents(hub):
    sites = read_site_list(hub.get("/flm/").content).sites
    answers = {name: hub.get(site.href) for name, site in sites.items()}
    return {
        name: each.is_success and read_flm(each.content).document.facility for name, each in answers.items()
    }


def submit(hub, page, **values):
    csrf = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', hub.get(page).text)[1]
    response = hub.post(page, data={"csrfmiddlewaretoken": csrf, **values})
    assert response.status_code == 302, response.text
    return response.headers["Location"]


@on_sqlite
def test_an_edit_a_certificate_swap_and_a_removal_arrive(hubs):
    first, second = hubs.new(), hubs.new()
    (token, session), other = (hub.python(SET_UP).split() for hub in (first, second))
    with (
        first.web() as first_url,
        second.serving() as second_url,
        connect(first_url, token, session) as origin,
        connect(second_url, *other) as mirror,
    ):
        awkward = replace(record("awkward"), identifier=AWKWARD)
        assert [post(origin, cinema) for cinema in (record("odeum"), record("rex"), awkward)] == [201] * 3
        chunked = origin.post(path_of(AWKWARD), content=iter([b"<a/>"]), headers={"Content-Type": "text/xml"})
        assert chunked.status_code == 411

        settings = {"name": "First", "url": f"{first_url}/flm/", "password": token, "interval_minutes": 15}
        status_page = submit(mirror, "/admin/flm_export/subscription/add/", is_active="on", **settings)
        wait_for(lambda: contents(mirror) == contents(origin), "the first sync")
        assert set(contents(mirror)) == {identifier("odeum"), identifier("rex"), AWKWARD}
        assert post(mirror, record("odeum", name="Not here")) == 403
        cursor = mirror.get("/api/v1/changes/").json()["cursor"]

        assert post(origin, replace(awkward, name="Roxy")) == 204
        [block] = origin.get("/api/v1/devices/", params={"facility_id": identifier("odeum")}).json()[
            "results"
        ]
        renewed = factories.chain_of("SM", "renewed")
        upload = origin.post(f"/api/v1/devices/{block['id']}/certificates/", files={"file": renewed.ders[0]})
        assert upload.is_success, upload.text
        assert origin.delete(path_of(identifier("rex"))).status_code == 204

        submit(mirror, status_page)
        wait_for(lambda: contents(mirror) == contents(origin), "the changes")
        arrived = contents(mirror)
        assert arrived[AWKWARD].name == "Roxy"
        [key_info] = arrived[identifier("odeum")].auditoriums[0].suites[0].security_manager.key_infos
        assert key_info.certificates[0] == renewed.ders[0]
        changes = mirror.get("/api/v1/changes/", params={"cursor": cursor}).json()["results"]
        assert {each["facility_id"]: (each["kind"], each["recipients_changed"]) for each in changes} == {
            AWKWARD: ("updated", False),
            identifier("odeum"): ("updated", True),
            identifier("rex"): ("removed", False),
        }
    assert (
        token not in second.log.read_text()
        and "Traceback" not in first.log.read_text() + second.log.read_text()
    )
