"""What the client sends where, and what it puts up with. Every address here is of a server that the test runs."""

import gzip
import time

import httpcore
import pytest
from cryptography import x509
from django.utils.http import http_date

from feeds.subscriptions import fetching
from feeds.subscriptions.credentials import Credentials
from feeds.subscriptions.fetching import Busy, Fetcher
from flmcore import limits, networks
from flmcore.findings import Refused
from tests.feeds.source import Source
from tests.tls import server_context

SECRET = Credentials("booth", "hunter2")
ALLOWED = ["127.0.0.1/32"]


def get(list_url, address="", allowed=ALLOWED, credentials=SECRET):
    with Fetcher(list_url, credentials, allowed) as fetcher:
        return fetcher.get(address, base=list_url)


def refusal(*args, **kwargs):
    with pytest.raises(Refused) as caught:
        get(*args, **kwargs)
    return caught.value.findings[0].code


@pytest.fixture
def connections(monkeypatch):
    """The addresses that were connected to."""
    made, connect = [], httpcore.SyncBackend.connect_tcp

    def note(self, host, *args):
        made.append(host)
        return connect(self, host, *args)

    monkeypatch.setattr(httpcore.SyncBackend, "connect_tcp", note)
    return made


@pytest.fixture
def secure(tmp_path, monkeypatch):
    """A source whose certificate is trusted, and names localhost."""
    path = tmp_path / "server.pem"
    context = server_context(path, x509.DNSName("localhost"))
    monkeypatch.setenv("SSL_CERT_FILE", str(path))
    with Source(tls=context) as source:
        yield source


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost", "[::ffff:127.0.0.1]"])
def test_loopback_is_refused_unless_the_operator_allows_it(source, connections, host):
    assert refusal(f"http://{host}:{source.port}/", allowed=[]) == "address-not-allowed"
    assert connections == []


def test_links_and_redirects_pass_the_guard_too(source, connections):
    with Source("127.0.0.2") as outside:
        source.answers["/away"] = 302, {"Location": outside.url}, b""
        assert refusal(source.url, outside.url) == refusal(source.url, "away") == "address-not-allowed"
    assert connections == ["127.0.0.1"]


def test_it_connects_to_the_checked_address_and_checks_the_name(secure, connections):
    assert get(secure.url).data == secure.site_list()
    [(_, headers)] = secure.requests
    assert (connections, headers["Host"]) == (["127.0.0.1"], f"localhost:{secure.port}")
    assert headers["Authorization"] == "Basic Ym9vdGg6aHVudGVyMg=="
    with pytest.raises(Refused, match="CERTIFICATE_VERIFY_FAILED"):
        get(f"https://127.0.0.1:{secure.port}/")


def test_https_never_leads_to_http(secure, source):
    secure.answers["/down"] = 302, {"Location": source.url}, b""
    assert refusal(secure.url, "down") == refusal(secure.url, source.url) == "feed-insecure"
    assert source.requests == []


def test_credentials_stay_at_the_lists_origin_and_proxies_are_ignored(source, monkeypatch):
    with Source() as other:
        monkeypatch.setenv("http_proxy", other.url)
        source.answers["/away"] = 307, {"Location": other.url}, b""
        get(source.url, "away"), get(source.url, other.url)
    assert [headers["Authorization"] for _, headers in source.requests] == [SECRET.header]
    assert [headers["Authorization"] for _, headers in other.requests] == [None, None]


def test_credentials_do_not_cross_the_internet_in_plain(source, connections, monkeypatch):
    monkeypatch.setattr(networks, "_is_public", lambda address: True)
    assert refusal(source.url, allowed=[]) == "feed-insecure"
    assert connections == []
    assert get(source.url, allowed=[], credentials=None).data


@pytest.mark.parametrize(
    ("answer", "code"),
    [
        ((302, {"Location": "/"}, b""), "feed-redirects"),
        ((302, {"Location": "mailto:booth@example.com"}, b""), "feed-address-invalid"),
        ((302, {}, b""), "feed-status"),
        ((304, {}, b""), "feed-status"),
        ((401, {}, b""), "feed-not-authorised"),
        ((200, {}, bytes(5000)), "file-too-large"),
        ((200, {"Content-Encoding": "gzip"}, gzip.compress(bytes(100_000))), "file-too-large"),
        ((200, {"Content-Encoding": "gzip"}, gzip.compress(b"<a/>")[:-4]), "feed-damaged"),
        ((200, {"Content-Length": 50}, b"short"), "feed-unreachable"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_answers(source, monkeypatch, answer, code):
    monkeypatch.setattr(limits, "FILE_BYTES", 4000)
    source.answers["/"] = answer
    assert refusal(source.url) == code


@pytest.mark.parametrize("start", [b"HTTP/1.1 200 OK\r\nSlow: ", b"HTTP/1.1 200 OK\r\n\r\n"])
def test_a_trickle_runs_out_of_time(source, monkeypatch, start):
    def trickle(handler):
        handler.wfile.write(start)
        for _ in range(3000):  # until the client hangs up
            handler.wfile.write(b"x")
            time.sleep(0.01)

    monkeypatch.setattr(fetching, "SECONDS", 0.2)
    source.answers["/"] = trickle
    with pytest.raises(Refused, match="did not answer in time"):
        get(source.url)


@pytest.mark.parametrize(
    ("retry_after", "seconds"),
    [("30", 30), ("", 120), ("9" * 9, 86400), (http_date(0), 1), (http_date(2**33), 86400)],
)
def test_retry_after(source, retry_after, seconds):
    source.answers["/"] = 429, {"Retry-After": retry_after}, b""
    with pytest.raises(Busy) as caught:
        get(source.url)
    assert caught.value.pause.total_seconds() == seconds
