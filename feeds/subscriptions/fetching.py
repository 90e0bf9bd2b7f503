"""GET from a system that we do not trust: bounded in size, time and redirects, and careful with credentials."""

import gzip
import io
import re
import zlib
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime
from http.client import responses

import httpcore
import httpx

from feeds.subscriptions.addresses import origin_of, parse_url, without_userinfo
from feeds.subscriptions.connections import Deadline, GuardedBackend
from feeds.subscriptions.credentials import Credentials
from flmcore import limits
from flmcore.findings import Refused, error
from flmcore.networks import permitted_addresses
from flmcore.text import printable

SECONDS = 60  # for one document, redirects included
REDIRECTS = 5
USUAL_PAUSE = timedelta(minutes=2)
_LONGEST_PAUSE = timedelta(days=1)
_ETAG = re.compile(r"[ -~]{1,500}")


class Unreachable(Refused):
    """The source gave no answer, as against a wrong one."""


class Busy(Refused):
    """The source asked to be left alone for a while."""

    def __init__(self, pause: timedelta) -> None:
        message = f"The source asked for a pause of {pause.total_seconds():.0f} seconds. The hub carries on after it."
        super().__init__(error("feed-busy", message))
        self.pause = pause


@dataclass(frozen=True)
class Answer:
    url: str  # after redirects
    etag: str
    data: bytes | None  # None where it is unchanged


class Fetcher(ExitStack):
    """The connections of one run. They use no proxy, and keep no cookies."""

    def __init__(self, list_url: str, credentials: Credentials | None, networks: Sequence[str]) -> None:
        super().__init__()
        self._origin, self._credentials, self._networks = (
            origin_of(parse_url(list_url)),
            credentials,
            networks,
        )
        self._deadline = Deadline()
        self._pool, self._private_pool = (
            self.enter_context(
                httpcore.ConnectionPool(
                    max_connections=4, network_backend=GuardedBackend(guard, self._deadline)
                )
            )
            for guard in (self._permitted, self._permitted_for_plain_credentials)
        )

    def get(self, address: str, *, base: str = "", etag: str = "") -> Answer:
        """Raises Refused."""
        self._deadline.start(SECONDS)
        url = parse_url(address, base)
        may_be_plain = self._origin.scheme == "http" and not base.startswith("https:")
        for _ in range(REDIRECTS + 1):
            may_be_plain &= url.scheme == "http"
            if url.scheme == "http" and not may_be_plain:
                raise _refusal(
                    "feed-insecure", "The source leads from https to plain http, which is not followed."
                )
            status, headers, data = self._request(url, etag)
            if status == 200:
                tag = headers.get("ETag", "")
                return Answer(
                    without_userinfo(url), tag if _ETAG.fullmatch(tag) else "", _decoded(data, headers)
                )
            if status == 304 and etag:
                return Answer(without_userinfo(url), etag, None)
            if status not in (301, 302, 303, 307, 308) or "Location" not in headers:
                raise self._status_refusal(url, status, headers)
            url = parse_url(headers["Location"], str(url))
        raise _refusal("feed-redirects", f"The source redirects more than {REDIRECTS} times.")

    def _request(self, url: httpx.URL, etag: str) -> tuple[int, httpx.Headers, bytes]:
        headers = {
            "Host": url.netloc.decode(),
            "User-Agent": "flmhub",
            "Accept": "application/xml, text/xml",
            "Accept-Encoding": "gzip",
        }
        if etag:
            headers["If-None-Match"] = etag
        pool = self._pool
        if self._credentials and origin_of(url) == self._origin:
            headers["Authorization"] = self._credentials.header
            pool = self._pool if url.scheme == "https" else self._private_pool
        target = httpcore.URL(scheme=url.raw_scheme, host=url.raw_host, port=url.port, target=url.raw_path)
        try:
            with pool.stream("GET", target, headers=list(headers.items())) as response:
                data = _read(response) if response.status == 200 else b""
                return response.status, httpx.Headers(response.headers), data
        except httpcore.TimeoutException:
            message = f"{url.host} did not answer in time. A document may take {SECONDS} seconds."
        except (httpcore.NetworkError, httpcore.ProtocolError) as fault:
            message = f"The connection to {url.host} failed: {printable(str(fault))[:200]}"
        raise Unreachable(error("feed-unreachable", message))

    def _permitted(self, host: str) -> list[str]:
        return permitted_addresses(host, self._networks, public=True)

    def _permitted_for_plain_credentials(self, host: str) -> list[str]:
        self._permitted(host)
        try:
            return permitted_addresses(host, self._networks)
        except Refused:
            message = (
                "Credentials are not sent over plain http on the internet. Use the list’s https address."
            )
            raise _refusal("feed-insecure", message) from None

    def _status_refusal(self, url: httpx.URL, status: int, headers: httpx.Headers) -> Refused:
        if status == 429 or (status == 503 and "Retry-After" in headers):
            return Busy(pause_of(headers.get("Retry-After", "")))
        answer = f"{url.host} answered {status} {responses.get(status, '')}".strip()
        if status not in (401, 403):
            return _refusal("feed-status", f"{answer}.")
        if origin_of(url) == self._origin:
            return _refusal("feed-not-authorised", f"{answer}. Check the user name and password.")
        message = f"{answer}. Credentials go only to the scheme, host and port of the subscription’s address."
        return _refusal("feed-not-authorised", message)


def _read(response: httpcore.Response) -> bytes:
    data = bytearray()
    for piece in response.iter_stream():
        data += piece
        _require_small(data)
    return bytes(data)


def _decoded(data: bytes, headers: httpx.Headers) -> bytes:
    if headers.get("Content-Encoding", "").lower() not in ("gzip", "x-gzip"):
        return data
    try:
        data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limits.FILE_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise _refusal("feed-damaged", "The answer is marked as gzip, but cannot be unpacked.") from None
    _require_small(data)
    return data


def _require_small(data: bytes | bytearray) -> None:
    if len(data) > limits.FILE_BYTES:
        raise _refusal("file-too-large", f"The answer is larger than {limits.FILE_BYTES // limits.MIB} MiB.")


def pause_of(retry_after: str) -> timedelta:
    try:
        if retry_after.isdecimal():
            pause = timedelta(seconds=int(retry_after))
        else:
            moment = parsedate_to_datetime(retry_after)
            pause = moment.replace(tzinfo=moment.tzinfo or UTC) - datetime.now(UTC)
    except (ValueError, OverflowError):
        return USUAL_PAUSE
    return max(timedelta(seconds=1), min(pause, _LONGEST_PAUSE))


def _refusal(code: str, message: str) -> Refused:
    return Refused(error(code, message))
