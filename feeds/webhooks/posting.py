"""One POST to a receiver that we do not trust. Nothing here touches the database."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta
from functools import partial
from http.client import responses

import httpcore
import httpx

from feeds.subscriptions.addresses import parse_url
from feeds.subscriptions.connections import Deadline, GuardedBackend
from feeds.subscriptions.fetching import pause_of
from flmcore.findings import Refused
from flmcore.networks import permitted_addresses
from flmcore.text import printable

SECONDS = 15


@dataclass(frozen=True)
class Outcome:
    status: int | None  # None where there was no answer
    message: str
    retry_after: timedelta | None = None

    @property
    def is_success(self) -> bool:
        return self.status is not None and 200 <= self.status < 300

    @property
    def needs_rest(self) -> bool:
        """The fault is with the receiver as a whole, and not with this one event."""
        return self.status in (None, 429, 502, 503, 504) or self.retry_after is not None


def post(address: str, headers: Mapping[str, str], body: bytes, networks: Sequence[str]) -> Outcome:
    """The answer's body is never read, so a webhook cannot be used to fetch anything."""
    url, deadline = parse_url(address), Deadline()
    deadline.start(SECONDS)
    backend = GuardedBackend(partial(permitted_addresses, networks=networks, public=True), deadline)
    target = httpcore.URL(scheme=url.raw_scheme, host=url.raw_host, port=url.port, target=url.raw_path)
    sent = {
        "Host": url.netloc.decode(),
        "User-Agent": "flmhub",
        "Content-Type": "application/json",
        **headers,
    }
    try:
        with (
            httpcore.ConnectionPool(network_backend=backend) as pool,
            pool.stream("POST", target, headers=list(sent.items()), content=body) as response,
        ):
            return _outcome(response.status, httpx.Headers(response.headers))
    except Refused as refusal:
        return Outcome(None, str(refusal))
    except httpcore.TimeoutException:
        return Outcome(None, f"{url.host} did not answer within {SECONDS} seconds.")
    except httpcore.NetworkError as fault:
        return Outcome(None, f"The connection to {url.host} failed: {printable(str(fault))[:200]}")
    except httpcore.ProtocolError:
        return Outcome(None, f"{url.host} hung up, or did not answer in HTTP.")


def _outcome(status: int, headers: httpx.Headers) -> Outcome:
    message = f"{status} {responses.get(status, '')}".strip()
    if 300 <= status < 400:
        message += ". Redirects are not followed: give the webhook the final address."
    wait = headers.get("Retry-After")
    return Outcome(status, message, pause_of(wait) if wait and status >= 400 else None)
