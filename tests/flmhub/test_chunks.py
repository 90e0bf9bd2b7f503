"""Bodies sent with `Transfer-Encoding: chunked`, to a real `flmhub serve`."""

import http.client
import json
import re
import socket

import httpx
import pytest

from flmcore.limits import MIB
from tests import factories
from tests.passes import on_sqlite
from tests.processes import Hubs

pytestmark = pytest.mark.processes

SET_UP = """
from tests import factories
exhibitor = factories.organisation("riverside")
factories.user(exhibitor)
print(factories.token(exhibitor, write=True), factories.cinema(exhibitor).pk)
"""
JSON = {"Content-Type": "application/json"}


@pytest.fixture(scope="module")
def api(tmp_path_factory, _migrated_hub):
    with Hubs(tmp_path_factory.mktemp("chunks"), _migrated_hub) as hubs:
        hub = hubs.new()
        token, cinema = hub.python(SET_UP).split()
        headers = {"Authorization": f"Bearer {token}"}
        with (
            hub.serving() as url,
            httpx.Client(base_url=url, headers=headers, timeout=60, trust_env=False) as api,
        ):
            api.cinema = f"/api/v1/facilities/{cinema}/"
            yield api
        assert "Traceback" not in hub.log.read_text()


def chunked(client, method, path, **kwargs):
    """The request that httpx would make, in pieces and with no length."""
    whole = client.build_request(method, path, **kwargs)
    body, kind = whole.read(), {"Content-Type": whole.headers["Content-Type"]}
    pieces = (body[start : start + 4000] for start in range(0, len(body), 4000))
    response = client.request(method, path, content=pieces, headers=kind)
    assert response.request.headers["Transfer-Encoding"] == "chunked"
    return response


def by_hand(api, path, body, coding="chunked", token=True):
    headers = {"Host": "127.0.0.1", "Transfer-Encoding": coding, **JSON}
    headers |= {"Authorization": api.headers["Authorization"]} if token else {}
    head = "".join(
        [f"PATCH {path} HTTP/1.1\r\n", *(f"{name}: {value}\r\n" for name, value in headers.items())]
    )
    with socket.create_connection((api.base_url.host, api.base_url.port), 60) as connection:
        connection.sendall(head.encode() + b"\r\n" + body)
        connection.shutdown(socket.SHUT_WR)
        response = http.client.HTTPResponse(connection)
        response.begin()
        return response.status, response.read()


def chunk(data):
    return b"%x\r\n%s\r\n" % (len(data), data)


@on_sqlite
def test_json_is_read(api):
    assert chunked(api, "PATCH", api.cinema, json={"name": "Roxy"}).status_code == 200
    assert api.get(api.cinema).json()["name"] == "Roxy"


@pytest.mark.parametrize("padding", [0, 3 * MIB])
@on_sqlite
def test_a_file_is_read_from_memory_or_from_disk(api, padding):
    flm = factories.flm(factories.facility_record(f"rex{padding}", 1)) + b"\n" * padding
    response = chunked(api, "POST", "/api/v1/imports/", files={"file": ("rex.xml", flm)})
    assert [each["status"] for each in response.json()["results"]] == ["created"]


@on_sqlite
def test_a_form_is_read(api):
    with httpx.Client(base_url=api.base_url, timeout=60, trust_env=False) as browser:
        page = browser.get("/admin/", follow_redirects=True)
        form = {"login": "owner@riverside.example", "password": factories.PASSWORD}
        form["csrfmiddlewaretoken"] = re.search(r'csrfmiddlewaretoken" value="(\w+)"', page.text)[1]
        assert chunked(browser, "POST", str(page.url), data=form).status_code == 302
        assert browser.get("/admin/").status_code == 200


@on_sqlite
def test_a_raw_body_is_refused_as_it_is_with_a_length_and_the_feed_demands_one(api):
    raw = {"content": b"<a/>", "headers": {"Content-Type": "application/xml"}}
    assert (
        chunked(api, "PATCH", api.cinema, **raw).status_code
        == 415
        == api.patch(api.cinema, **raw).status_code
    )
    response = chunked(api, "POST", "/flm/urn:x-facilityID:example.com:odeum", **raw)
    assert (response.status_code, "MissingContentLength" in response.text) == (411, True)


@pytest.mark.parametrize(
    "end", [b"", b"5\r\nab", b"zz\r\n", b"1\r\nabc\r\n0\r\n\r\n", b"0\r\nno header\r\n\r\n"]
)
@on_sqlite
def test_a_body_that_breaks_off_changes_nothing(api, end):
    status, answer = by_hand(api, api.cinema, chunk(b'{"name": "Half"}') + end)
    assert (status, "Nothing was changed" in json.loads(answer)["detail"]) == (400, True)
    assert api.get(api.cinema).json()["name"] != "Half"


@on_sqlite
def test_the_limits_hold(api):
    body = chunk(b" " * (MIB + 1)) + chunk(b"")
    assert by_hand(api, "/accounts/login/", body)[0] == 413
    assert by_hand(api, api.cinema, body, token=False)[0] == 401
    response = chunked(api, "PATCH", api.cinema, content=b" " * 16 * MIB + b"{}", headers=JSON)
    assert (response.status_code, "larger than 16 MiB" in response.text) == (400, True)


@on_sqlite
def test_another_coding_is_refused(api):
    assert by_hand(api, api.cinema, chunk(b"{}") + chunk(b""), "gzip, chunked")[0] == 411
