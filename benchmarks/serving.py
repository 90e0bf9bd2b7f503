"""Timing requests to real servers on loopback."""

import re
import statistics
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection
from itertools import takewhile
from typing import Any
from urllib.parse import quote

import httpx

from benchmarks.hubs import Hub

SAMPLES = 200
CLIENTS = 16
_DOWNLOAD_SECONDS = 2
_DOWNLOAD_TURNS = 3

# A request's path, and who asks. The distributor sees every facility; the exhibitor has 10,000 screens.
REQUESTS = {
    "Facility page": ("/admin/cinemas/{id}/", "distributor"),
    "Home page, exhibitor": ("/admin/", "exhibitor"),
    "Home page, distributor": ("/admin/", "distributor"),
    "KDM targets of a facility": ("/api/v1/kdm-targets/?facility_id={facility_id}", "token"),
    "Look-up by serial": ("/api/v1/kdm-targets/?serial={serial}", "token"),
    "Look-up by thumbprint": ("/api/v1/kdm-targets/?thumbprint={thumbprint}", "token"),
    "A page of changes": ("/api/v1/changes/", "token"),
    "An unchanged SiteList": ("/flm/", "token with ETag"),
}


@dataclass
class Server:
    port: int
    facilities: list[dict[str, str]]
    headers: dict[str, dict[str, str]]

    def get(self, connection: HTTPConnection, path: str, who: str, number: int) -> bool:
        values = {name: quote(value, safe="") for name, value in self.facilities[number % SAMPLES].items()}
        connection.request("GET", path.format(**values), headers=self.headers[who])
        response = connection.getresponse()
        body = response.read()
        assert response.status == (304 if "ETag" in who else 200), (path, response.status)
        assert not body.startswith(b'{"results":[]'), path
        return True

    def connect(self) -> "closing[HTTPConnection]":
        return closing(HTTPConnection("127.0.0.1", self.port, timeout=120))


@contextmanager
def serving(hub: Hub, *options: str) -> Iterator[Server]:
    sample: dict[str, Any] = hub.probe("sampling.sample", SAMPLES)
    token = {"Authorization": f"Bearer {sample['token']}"}
    headers = {who: {"Cookie": f"sessionid={key}"} for who, key in sample["sessions"].items()} | {
        "token": token
    }
    command = [sys.executable, "-m", "flmhub", "serve", "--bind=127.0.0.1:0", *options]
    with subprocess.Popen(command, env=hub.env, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout
            [port] = re.findall(r":(\d+)/", process.stdout.readline())
            etag = httpx.get(
                f"http://127.0.0.1:{port}/flm/", headers=token, timeout=120, trust_env=False
            ).headers["ETag"]
            yield Server(
                int(port),
                sample["facilities"],
                headers | {"token with ETag": token | {"If-None-Match": etag}},
            )
        finally:
            process.terminate()


def p95s(*servers: Server) -> dict[str, list[float]]:
    """Milliseconds, for each server. The servers take turns request by request."""
    found = {}
    for name, (path, who) in REQUESTS.items():
        times = defaultdict(list)
        for number in range(SAMPLES):
            for server in servers:
                with server.connect() as connection:
                    started = time.perf_counter()
                    server.get(connection, path, who, number)
                    times[server.port].append(1000 * (time.perf_counter() - started))
        # The first few warm the workers.
        found[name] = [statistics.quantiles(times[server.port][10:], n=20)[-1] for server in servers]
    return found


def download_rates(server: Server) -> list[float]:
    """FLMs a second: from the bare view, and from the API."""

    def rate(path: str) -> float:
        end = time.monotonic() + _DOWNLOAD_SECONDS

        def client(first: int) -> int:
            with server.connect() as connection:
                numbers = takewhile(lambda _: time.monotonic() < end, range(first, 10**6, CLIENTS))
                return sum(server.get(connection, path, "token", number) for number in numbers)

        with ThreadPoolExecutor(CLIENTS) as pool:
            return sum(pool.map(client, range(CLIENTS))) / _DOWNLOAD_SECONDS

    turns = [
        (rate("/bare/{message_id}/"), rate("/api/v1/facilities/{id}/flm/")) for _ in range(_DOWNLOAD_TURNS)
    ]
    return [statistics.median(rates) for rates in zip(*turns, strict=True)]
