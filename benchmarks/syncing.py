"""The CPU that a real server spends on what a KDM generator does first, beside that of downloading the FLMs."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import cycle, product, repeat
from pathlib import Path
from urllib.parse import urlsplit

import httpx
import psycopg

from benchmarks.corpus import SCREENS
from benchmarks.hubs import Hub
from benchmarks.serving import Server
from flmcore.batches import batched

_TARGETS = "/api/v1/kdm-targets/"
_WARMING, _TURNS = 2, 20
_SINGLY = 12  # about as many facilities as a page of targets has


def cpu_per_facility(hub: Hub, server: Server) -> list[dict[str, float]]:
    """Milliseconds for each kind of work: of the one web process, and of PostgreSQL's if that is on this machine.

    The kinds take short turns, since a busy machine's speed changes from second to second.
    """
    with _client(server) as client, _backends(hub) as database_ms:

        def singly(path: str) -> Iterator[float]:
            for batch in cycle(batched(server.facilities, _SINGLY)):
                yield len([client.get(path.format(**facility)).raise_for_status() for facility in batch])

        def paged(first: str, rows_each: int, encoding: str = "identity") -> Iterator[float]:
            path = first
            while True:
                page = client.get(path, headers={"Accept-Encoding": encoding}).raise_for_status().json()
                path = page["next"] or first
                yield len(page["results"]) / rows_each

        def clocks() -> tuple[float, float]:
            return float(client.get("/cpu/").raise_for_status().text), database_ms()

        works = {
            "nothing": repeat(1.0),
            "flm": singly("/api/v1/facilities/{id}/flm/"),
            "paged": paged(_TARGETS, SCREENS),
            "gzipped": paged(_TARGETS, SCREENS, "gzip"),
            "singly": singly(_TARGETS + "?facility_id={facility_id}"),
            "devices": paged("/api/v1/devices/", 2 * SCREENS),
        }
        facilities: dict[str, float] = defaultdict(float)
        spent: list[dict[str, float]] = [defaultdict(float), defaultdict(float)]
        for turn, name in product(range(-_WARMING, _TURNS), works):
            before, done, after = clocks(), next(works[name]), clocks()
            if turn >= 0:
                facilities[name] += done
                for total, start, end in zip(spent, before, after, strict=True):
                    total[name] += end - start
    # Less what reading the clocks takes.
    return [{name: (total[name] - total["nothing"]) / facilities[name] for name in works} for total in spent]


def page_bytes(server: Server) -> list[int]:
    """Of 100 targets: gzipped, and not."""
    with _client(server) as client:
        pages = [client.get(_TARGETS, headers={"Accept-Encoding": each}) for each in ("gzip", "identity")]
    assert pages[0].content == pages[1].content
    return [page.num_bytes_downloaded for page in pages]


def _client(server: Server) -> httpx.Client:
    headers = server.headers["token"] | {"Accept-Encoding": "identity"}
    return httpx.Client(
        base_url=f"http://127.0.0.1:{server.port}", headers=headers, timeout=120, trust_env=False
    )


@contextmanager
def _backends(hub: Hub) -> Iterator[Callable[[], float]]:
    if not hub.postgres or urlsplit(hub.postgres).hostname not in ("127.0.0.1", "localhost"):
        yield lambda: 0
        return
    query = "SELECT pid FROM pg_stat_activity WHERE datname = %s AND backend_type = 'client backend'"
    nanoseconds: dict[int, int] = {}
    with psycopg.connect(hub.postgres, autocommit=True) as connection:

        def milliseconds() -> float:
            for (pid,) in connection.execute(query, [hub.database]):
                with suppress(OSError):  # it has just ended
                    nanoseconds[pid] = int(Path(f"/proc/{pid}/schedstat").read_text().split()[0])
            return sum(nanoseconds.values()) / 1e6

        yield milliseconds
