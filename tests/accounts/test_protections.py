import httpx
import pytest
from django.template.loader import render_to_string
from django.test import Client

from flmcore import limits
from tests.accounts.steps import LOGIN
from tests.forms import page_of
from tests.passes import on_sqlite


@pytest.mark.parametrize("page", [LOGIN, "/accounts/password/reset/", "/accounts/", "/accounts/2fa/"])
def test_pages_forbid_inline_code_and_have_none(client, owner, signed_in, page):
    response = (client if "login" in page else signed_in(owner)).get(page)
    policy = set(response["Content-Security-Policy"].split("; "))
    assert {"default-src 'self'", "frame-ancestors 'none'", "form-action 'self'", "base-uri 'none'"} < policy
    assert "unsafe" not in str(policy)
    assert not page_of(response).xpath("//style | //*[@style] | //script[not(@src)]")


def test_the_api_docs_get_no_exception(client, db):
    policy = client.get("/api/v1/docs/")["Content-Security-Policy"].split("; ")
    assert [rule for rule in policy if "unsafe" in rule] == []


@pytest.mark.parametrize(
    ("page", "allowed", "kind"),
    [
        (LOGIN, 1000, "text/html"),
        ("/admin/flm_export/importjob/add/", limits.UPLOAD_BYTES + limits.MIB, "text/html"),
        ("/api/v1/imports/", limits.ZIP_BYTES + limits.MIB, "application/json"),
    ],
)
def test_a_huge_request_is_refused_unread(client, db, page, allowed, kind):
    # There is no body behind the length, so the test client would fail any attempt to read it.
    refused = client.post(page, CONTENT_LENGTH=str(3 * allowed + limits.MIB))
    assert (refused.status_code, refused["Content-Type"].split(";")[0]) == (413, kind)
    assert client.options(page, CONTENT_LENGTH=str(allowed)).status_code != 413


def test_errors_have_pages_of_our_own(client, viewer, signed_in):
    answers = {
        "FLMHUB_URL": (400, client.get(LOGIN, headers={"Host": "unknown.example"})),
        "Your role": (403, signed_in(viewer).get("/admin/accounts/token/")),
        "out of date": (403, Client(enforce_csrf_checks=True).post(LOGIN)),
        "no such page": (404, client.get("/nothing/")),
    }
    for words, (status, response) in answers.items():
        assert (response.status_code, words in response.text) == (status, True)
    assert "The hub has failed" in render_to_string("500.html")


@pytest.mark.processes
@on_sqlite
def test_behind_an_https_proxy(hub):
    hub.env["FLMHUB_URL"] = "https://flm.example.com"
    assert "no issues" in hub.run("check", "--deploy", "--fail-level", "WARNING").stdout
    proxied = {"Host": "flm.example.com", "X-Forwarded-Proto": "https", "Origin": "https://flm.example.com"}
    with (
        hub.serving("--workers", "2") as url,
        httpx.Client(base_url=url, timeout=60, trust_env=False) as http,
    ):
        assert http.get("/healthz", headers={"Host": "10.1.2.3:8000"}).status_code == 200
        assert http.get("/admin/").headers["Location"] == "https://flm.example.com/admin/"
        page = http.get(LOGIN, headers=proxied)
        assert page.headers["Strict-Transport-Security"] == "max-age=31536000"
        assert "Secure" in page.headers["Set-Cookie"]

        csrf = page.cookies["csrftoken"]
        form = {"login": "a@example.com", "password": "wrong", "csrfmiddlewaretoken": csrf}
        headers = proxied | {"Cookie": f"csrftoken={csrf}", "Connection": "close"}
        throttled = ["Too many" in http.post(LOGIN, data=form, headers=headers).text for _ in range(6)]
        assert throttled == [False] * 5 + [True]
