import base64
import re
from datetime import timedelta
from urllib.parse import quote, urljoin

import pytest
from django.test import Client
from django.utils import timezone
from lxml import etree

from facilities.models import Facility
from facilities.sharing import share
from feeds.subscriptions.runs import run_if_due
from flm_export.formats.site_list import FLMX_NAMESPACE, XLINK_NAMESPACE, read_site_list
from tests import factories
from tests.feeds.source import subscribe


def old_client(organisation):
    """It sends a user name, and asks for a gzip that it cannot read."""
    login = base64.b64encode(f"anyone:{factories.token(organisation)}".encode()).decode()
    return Client(headers={"Authorization": f"Basic {login}", "Accept-Encoding": "gzip, deflate"})


def dates(client):
    return {
        name: site.modified for name, site in read_site_list(client.get("/flmx/").getvalue()).sites.items()
    }


def test_the_feed_is_as_the_client_needs_it(cinema, distributor, reader, rival):
    client = old_client(distributor)
    listed = client.get("/flmx/")
    data = listed.getvalue()
    assert FLMX_NAMESPACE.encode() in data
    assert re.search(rb'modified="[\d-]{10}T[\d:]{8}(\.\d{3})?\+00:00" xlink:href="/flmx/urn%3A', data)
    href = read_site_list(data).sites[cinema.identifier].href
    flm = client.get(href)
    assert "Content-Encoding" not in {*listed.headers, *flm.headers}
    assert flm.content == reader.get(f"/api/v1/facilities/{cinema.pk}/flm/?format=flmx").content
    assert client.get(href, headers={"If-None-Match": flm["ETag"]}).status_code == 304
    assert client.get("/flmx/", headers={"If-None-Match": listed["ETag"]}).status_code == 304
    assert old_client(rival).get(href).status_code == 410
    assert Client().get("/flmx/").status_code == 401
    assert factories.import_bytes(cinema.organisation, flm.content).status == "unchanged"


def test_a_subscriber_gets_the_same_id_and_keys(exhibitor, source):
    original = factories.cinema(exhibitor, identifier="https://example.com/odeum", addresses=())
    client = old_client(exhibitor)
    listed = client.get("/flmx/").getvalue()
    [site] = read_site_list(listed).sites.values()
    source.answers = {"/": (200, {}, listed), site.href: (200, {}, client.get(site.href).content)}
    subscriber = factories.organisation("far-films", "distributor")
    assert run_if_due(subscribe(subscriber, source.url).pk).counts == {"created": 1}
    copy = Facility.objects.get(organisation=subscriber)
    assert (copy.identifier, copy.addresses.count()) == (original.identifier, 0)
    assert copy.publication.key_digests == original.publication.key_digests


def test_an_old_cinema_is_dated_when_it_is_shared(exhibitor):
    cinema, far = factories.cinema(exhibitor), factories.organisation("far-films", "distributor")
    client, owner = old_client(far), old_client(exhibitor)
    before, last_run = dates(owner), timezone.now()
    assert dates(client) == {}
    share(exhibitor, far, None, factories.TESTS)
    assert dates(client)[cinema.identifier] >= last_run
    assert dates(owner) == before


def test_every_edit_is_dated_after_the_run_before_it(exhibitor):
    identifier, client = factories.cinema(exhibitor).identifier, old_client(exhibitor)
    for circuit in "ABC":
        before, last_run = dates(client)[identifier], timezone.now()
        factories.cinema(exhibitor, circuit=circuit)
        after = dates(client)[identifier]
        assert before < after and last_run <= after <= timezone.now() + timedelta(milliseconds=1)


@pytest.mark.parametrize("identifier", [".", "..", "odeum", "urn:x-flmhub:odeum", "urn:a:b/../c"])
def test_an_flm_is_at_the_id_that_the_list_gives(exhibitor, identifier):
    factories.cinema(exhibitor, identifier=identifier)
    client = old_client(exhibitor)
    [link] = etree.fromstring(client.get("/flmx/").getvalue()).iter("{*}Facility")
    path = urljoin("/flmx/", link.get(f"{{{XLINK_NAMESPACE}}}href"))
    assert path == "/flmx/" + quote(link.get("id"), safe="")
    assert etree.fromstring(client.get(path).content).findtext(".//{*}FacilityID") == link.get("id")
