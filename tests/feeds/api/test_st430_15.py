import base64
import gzip
import re
from datetime import timedelta
from functools import cache
from importlib.resources import files

import pytest
import xmlschema
from django.db import connection
from django.db.models import F
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from django.utils.http import http_date
from lxml import etree
from rest_framework.throttling import BaseThrottle

from facilities.models import Facility
from facilities.sharing import stop_sharing
from feeds import site_list as listing
from feeds.api.st430_15.views import FeedView
from feeds.models import LedgerEntry
from feeds.site_list import flm_path
from flm_export.formats.site_list import read_site_list
from flmcore import limits
from tests import factories
from tests.feeds.support import identifier, put, record, set_archived

ODEUM = "/flm/urn%3Ax-facilityID%3Aexample.com%3Aodeum"


@cache
def schema():
    return xmlschema.XMLSchema(str(files("flm_export.formats") / "schemas/st430-15.xsd"), allow="local")


def sites(response):
    assert response["Content-Type"] == "application/xml; charset=UTF-8"
    data = b"".join(response.streaming_content)
    data = gzip.decompress(data) if response.get("Content-Encoding") == "gzip" else data
    schema().validate(data.decode())
    return read_site_list(data).sites


def fault(response):
    assert response["Content-Type"] == "application/xml; charset=UTF-8"
    schema().validate(response.content.decode())
    return response.status_code, etree.fromstring(response.content)[0].text


def post(client, data, path=ODEUM, content_type="application/xml; charset=UTF-8", **extra):
    return client.post(path, data, content_type=content_type, **extra)


def test_the_list_holds_what_the_caller_sees_and_opens_no_flm(exhibitor, rival, reader, monkeypatch):
    monkeypatch.setattr(listing, "BATCH", 2)
    cinemas = [put(exhibitor, key) for key in "abc"]
    put(rival, "rex"), set_archived(put(exhibitor, "closed"))
    with CaptureQueriesContext(connection) as queries:
        listed = sites(reader.get("/flm/"))
    assert not any("gzipped" in query["sql"] for query in queries)
    assert list(listed) == [cinema.identifier for cinema in cinemas]
    assert sites(reader.get("/flm/", headers={"Accept-Encoding": "gzip"})) == listed

    site = listed[identifier("a")]
    response = reader.get(site.href)
    assert response.content == factories.latest(cinemas[0]).xml
    assert response["Last-Modified"] == http_date(site.modified.timestamp())
    for condition in ({"If-None-Match": response["ETag"]}, {"If-Modified-Since": response["Last-Modified"]}):
        assert reader.get(site.href, headers=condition).status_code == 304
    assert (
        gzip.decompress(reader.get(site.href, headers={"Accept-Encoding": "gzip"}).content)
        == response.content
    )


def test_the_etag_moves_with_what_the_caller_sees_and_nothing_else(exhibitor, rival, distributor, reader):
    put(exhibitor, "odeum")
    first = reader.get("/flm/")
    before = sites(first)[identifier("odeum")].modified
    put(rival, "rex")
    assert reader.get("/flm/", headers={"If-None-Match": first["ETag"]}).status_code == 304
    with CaptureQueriesContext(connection) as queries:
        reader.get("/flm/", headers={"If-None-Match": first["ETag"]})
    assert all("LIMIT 1" in query["sql"] for query in queries if "flm_export" in query["sql"])

    put(exhibitor, "odeum", "b")
    second = reader.get("/flm/", headers={"If-None-Match": first["ETag"]})
    assert sites(second)[identifier("odeum")].modified > before
    stop_sharing(exhibitor, distributor, None, factories.TESTS)
    assert sites(reader.get("/flm/", headers={"If-None-Match": second["ETag"]})) == {}


def test_the_lists_date_never_hides_a_change_within_its_second(exhibitor, reader):
    put(exhibitor, "odeum")
    since = {"If-Modified-Since": reader.get("/flm/")["Last-Modified"]}
    put(exhibitor, "rex")
    assert reader.get("/flm/", headers=since).status_code == 200
    LedgerEntry.objects.update(number=F("number") - 60_000_000)
    since = {"If-Modified-Since": reader.get("/flm/")["Last-Modified"]}
    assert reader.get("/flm/", headers=since).status_code == 304


def test_post_creates_and_replaces_and_delete_archives(writer, reader):
    first = factories.flm(record("odeum"))
    created = post(writer, first)
    assert (created.status_code, created["Location"]) == (201, ODEUM)
    assert post(writer, factories.flm(record("odeum", name="Roxy"))).status_code == 204
    assert b"Roxy" in reader.get(ODEUM).content

    assert writer.delete(ODEUM).status_code == 204
    assert Facility.objects.get().archived_at
    assert fault(writer.get(ODEUM)) == fault(writer.delete(ODEUM)) == (410, "NoSuchFLM")
    assert post(writer, first).status_code == 201
    assert b"Odeum" in reader.get(ODEUM).content


def test_a_conflict_says_how_to_force(exhibitor, writer):
    put(exhibitor, "odeum")
    old = factories.flm(record("odeum", "b"), timezone.now() - timedelta(days=1))
    response = post(writer, old)
    assert fault(response) == (400, "DuplicateViolation") and b"?force=true" in response.content
    assert post(writer, old, f"{ODEUM}?force=true").status_code == 204


def test_faulty_posts_change_nothing(rival, writer):
    good = factories.flm(record("odeum", "aa"))
    put(rival, "rex")
    twins = good.replace(b"NumberOrName>2<", b"NumberOrName>1<")
    assert fault(post(writer, good[:-20])) == (400, "MalformedXML")
    assert fault(post(writer, good, flm_path("urn:a:other"))) == (400, "MalformedXML")
    assert fault(post(writer, twins)) == (400, "DuplicateViolation")
    taken = post(writer, factories.flm(record("rex", "b")), flm_path(identifier("rex")))
    assert fault(taken) == (400, "DuplicateViolation")
    assert fault(post(writer, good, CONTENT_LENGTH="")) == (411, "MissingContentLength")
    assert fault(post(writer, good, content_type="application/json")) == (415, "ContentTypeNotSupported")
    assert [cinema.revisions.count() for cinema in Facility.objects.all()] == [1]


def test_what_can_be_mended_or_only_repeats_a_device_identifier_goes_in(writer):
    sound = factories.flm(record("odeum", "ab"))
    first, second = re.findall(rb"<DeviceIdentifier[^>]*>([^<]*)", sound)
    assert post(writer, sound.replace(second + b"</DeviceI", first + b"</DeviceI")).status_code == 201
    assert post(writer, re.sub(rb"<MessageId>urn:uuid:", b"<MessageId>", sound)).status_code == 204


def test_an_flm_may_be_as_large_as_any_file(writer):
    data = factories.flm(record("odeum"))
    assert post(writer, data + b" " * 2 * limits.MIB).status_code == 201
    assert fault(post(writer, data, CONTENT_LENGTH=str(limits.FILE_BYTES + 1))) == (400, "MalformedXML")


def test_who_may_do_what(exhibitor, rival, reader, writer):
    put(exhibitor, "odeum")
    data = factories.flm(record("odeum", "b"))
    for stranger in (Client(), Client(headers={"Authorization": "Bearer wrong"})):
        response = stranger.get("/flm/")
        assert fault(response) == (401, "UserNotAuthorized")
        assert response["WWW-Authenticate"].startswith("Basic ")
    basic = base64.b64encode(f"anyone:{factories.token(exhibitor)}".encode()).decode()
    assert Client().get(ODEUM, headers={"Authorization": f"Basic {basic}"}).status_code == 200
    assert fault(post(reader, data)) == fault(reader.delete(ODEUM)) == (403, "UserNotAuthorized")

    outsider = factories.api_client(rival, write=True)
    assert outsider.get(ODEUM).content == outsider.delete(ODEUM).content == outsider.get("/flm/x%00").content
    assert fault(outsider.get(ODEUM)) == (410, "NoSuchFLM")

    Facility.objects.update(mirrored_from="elsewhere")
    assert fault(post(writer, data)) == fault(writer.delete(ODEUM)) == (403, "UserNotAuthorized")


def test_wrong_methods_and_conditions(exhibitor, reader):
    put(exhibitor, "odeum")
    assert fault(reader.delete("/flm/")) == fault(reader.put(ODEUM)) == (405, "MethodNotAllowed")
    assert reader.put("/flm/")["Allow"] == "GET, HEAD"
    assert fault(reader.get(ODEUM, headers={"If-Match": '"other"'})) == (412, "PreconditionFailed")


@pytest.mark.parametrize(
    ("accept", "status"),
    [
        ("application/json", 406),
        ("application/xml;q=0", 406),
        ("text/html, application/xml; charset=UTF-8", 200),
    ],
)
def test_accept(reader, accept, status):
    response = reader.get("/flm/", headers={"Accept": accept})
    assert response.status_code == status
    assert status == 200 or fault(response) == (406, "ContentTypeNotSupported")


def test_the_rate_limit_answers_in_xml(reader, monkeypatch):
    class Spent(BaseThrottle):
        def allow_request(self, request, view):
            return False

        def wait(self):
            return 7

    monkeypatch.setattr(FeedView, "throttle_classes", [Spent])
    response = reader.get("/flm/")
    assert (fault(response), response["Retry-After"]) == ((429, "TooManyRequests"), "7")
