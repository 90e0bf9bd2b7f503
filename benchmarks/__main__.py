"""Measures each kind of work beside its baseline, in one run, and prints the rows of a Markdown table."""

import argparse
import json
import os
import shutil
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from benchmarks import footprint, serving, syncing
from benchmarks.corpus import CIRCUIT_SIZE, Corpus, flm
from benchmarks.hubs import ROOT, Hub, large_hub, small_hub, tiny_hub

_BATCH = 100


@dataclass(frozen=True)
class Row:
    work: str
    value: float
    baseline: float
    unit: str
    at_most: float = float("inf")
    at_least: float = 0

    def __str__(self) -> str:
        ratio = self.value / self.baseline
        target = f"≥ {self.at_least}" if self.at_least else f"≤ {self.at_most:.3g}"
        verdict = "met" if self.at_least <= ratio <= self.at_most else "**missed**"
        figures = " | ".join(f"{each:,.1f} {self.unit}" for each in (self.value, self.baseline))
        return f"| {self.work} | {figures} | {ratio:.2f} | {target}, {verdict} |"


def importing(scratch: Hub) -> Iterator[object]:
    ms = scratch.reset().probe("importing.measure", scratch.work / "corpus")
    yield Row("Read and validate, against `to_dict`", ms["read"], ms["to_dict"], "ms", at_most=0.2)
    yield Row("Whole import, against `to_dict`", ms["import"], ms["to_dict"], "ms", at_most=1)
    yield Row("Import again, against the first", ms["again"], ms["import"], "ms", at_most=0.4)
    yield f"An FLM has {ms['flm_bytes'] / 1000:.0f} KB; a further revision takes {ms['revision_bytes'] / 1000:.0f} KB."


def requests(scratch: Hub) -> Iterator[object]:
    small = small_hub(scratch.work, scratch.postgres)
    large = large_hub(small)
    with serving.serving(small) as few, serving.serving(large) as many:
        for name, (baseline, value) in serving.p95s(few, many).items():
            yield Row(f"{name}, p95", value, baseline, "ms", at_most=1.5)
        bare, api = serving.download_rates(many)
        yield Row("Download, against a bare view", api, bare, "/s", at_least=0.5)
    yield f"A facility takes {json.loads(small.record.read_text())['bytes'] / (2 * CIRCUIT_SIZE * 1000):.0f} KB."


def memory(scratch: Hub) -> Iterator[object]:
    small = small_hub(scratch.work, scratch.postgres)
    hubs = (large_hub(small), small)
    tokens = [hub.probe("sampling.sample", 0)["token"] for hub in hubs]
    for name, path in (("bulk download", "/api/v1/downloads/flms/"), ("SiteList", "/flm/")):
        value, baseline = (
            hub.probe("memory.of_download", path, token) for hub, token in zip(hubs, tokens, strict=True)
        )
        yield Row(f"Peak memory of {name}", value["megabytes"], baseline["megabytes"], "MB", at_most=1.5)

    corpus, folder = Corpus(scratch.work / "corpus"), scratch.work / "batch"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    for number in range(10**5, 10**5 + _BATCH):
        (folder / f"{number}.xml").write_bytes(flm(corpus.facility(number)))
    value, baseline = (scratch.reset(like=hub).probe("filling.fill", [folder]) for hub in hubs)
    yield Row(f"Peak memory of importing {_BATCH} files", value, baseline, "MB", at_most=1.5)
    whole = json.loads(small.record.read_text())["megabytes"]
    yield Row(f"Peak memory of importing 2,500 files, against {_BATCH}", whole, baseline, "MB", at_most=1.5)


def sweeping(scratch: Hub) -> Iterator[object]:
    s = scratch.reset().probe("sweeping.measure")
    yield Row("Sweep of 1,000 OMBs, against the bare client", s["sweep"], s["bare"], "s", at_most=3)
    yield Row(
        "With 100 silent, against none (10 s more at most)", s["silent"], s["sweep"], "s", 1 + 10 / s["sweep"]
    )
    yield Row("First sweep of 1,000 new OMBs, against the bare client", s["first"], s["bare"], "s", at_most=3)


def refusing(scratch: Hub) -> Iterator[object]:
    for name, (value, baseline) in scratch.reset().probe("refusing.measure").items():
        yield Row(f"Refusing {name}, against start-up", value, baseline, "s", at_most=5)


def fleet(scratch: Hub) -> Iterator[object]:
    few, many = scratch.reset().probe("fleet.measure", scratch.work / "corpus")
    for name, value in many.items():
        yield Row(f"{name}: 10,000 screens against 100", value, few[name], "ms of CPU", at_most=2)


def sync(scratch: Hub) -> Iterator[object]:
    hub = tiny_hub(scratch.work, scratch.postgres)
    with serving.serving(hub, "--workers=1") as server:
        web, database = syncing.cpu_per_facility(hub, server)
        packed, plain = syncing.page_bytes(server)
    for name, work, at_most in (
        ("paged", "targets in a paged sync", 1.5),
        ("singly", "targets, asked singly", 3),
        ("devices", "devices in a paged list", 3),
    ):
        yield Row(f"A facility's {work}, against its FLM", web[name], web["flm"], "ms of CPU", at_most)
        if database[name]:
            value, baseline = (web[each] + database[each] for each in (name, "flm"))
            yield Row("The same, with PostgreSQL's own CPU", value, baseline, "ms of CPU", at_most)
    yield Row("A page of 100 targets, gzipped", packed / 1000, plain / 1000, "KB", at_most=0.25)
    yield f"Gzipped, a facility's targets in a paged sync take {web['gzipped']:.1f} ms of CPU."


def booking(scratch: Hub) -> Iterator[object]:
    s = scratch.reset().probe("booking.measure", scratch.work / "corpus")
    yield Row("Booking 4,000 screens, against their targets", s["book"], s["read"], "s of CPU", at_most=2)


def idling(scratch: Hub) -> Iterator[object]:
    if released := footprint.released_source(scratch.work):
        value, baseline = (footprint.idle_megabytes(scratch, source) for source in (ROOT, released))
        yield Row("Memory of an idle `flmhub serve`, against 1.0.0", value, baseline, "MB", at_most=0.6)
    else:
        yield f"Idle memory is **not measured**: its baseline is 1.0.0, and Git has no commit {footprint.RELEASE} here."


def starting(scratch: Hub) -> Iterator[object]:
    baseline, tools = footprint.start_ups(Corpus(scratch.work / "corpus"))
    for name, value in tools.items():
        yield Row(
            f"`{name}`, against importing lxml and cryptography", value, baseline, "ms of CPU", at_most=4
        )


def long_import(scratch: Hub) -> Iterator[object]:
    corpus = Corpus(scratch.work / "single-screens", screens=1)
    folders = [corpus.circuit(index) for index in range(25_000 // CIRCUIT_SIZE)]
    first, *_, last = scratch.reset().probe("long_import.measure", folders)
    value, baseline = (each["import"] / each["read"] for each in (last, first))
    yield Row("The last 250 of 25,000 files, against the first", value, baseline, "readings", at_most=1.5)
    yield Row("Peak memory after them", last["megabytes"], first["megabytes"], "MB", at_most=1.5)
    yield f"A file takes {first['import']:.0f} ms of CPU at the start, and {last['import']:.0f} ms at the end."


def register(scratch: Hub) -> Iterator[object]:
    few, many = scratch.reset().probe("register.measure", scratch.work / "corpus")
    for name, value in many.items():
        yield Row(f"{name}: 1,000,000 KDMs against 100,000", value, few[name], "ms of CPU", at_most=1.5)


PARTS: dict[str, Callable[[Hub], Iterator[object]]] = {
    part.__name__: part
    for part in (importing, requests, memory, sweeping, refusing, fleet, sync, booking, idling, starting)
}
# These take up to an hour each, and run only when named.
LONG_PARTS = {part.__name__: part for part in (long_import, register)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=PARTS | LONG_PARTS)
    parser.add_argument(
        "--work", type=Path, default=Path(".bench"), help="kept between runs; needs about 12 GB"
    )
    options = parser.parse_args()
    scratch = Hub(options.work.resolve(), "scratch", os.environ.get("DATABASE_URL") or None)
    print("PostgreSQL" if scratch.postgres else "SQLite")
    for name in options.only or PARTS:
        for row in (PARTS | LONG_PARTS)[name](scratch):
            print(row, flush=True)


if __name__ == "__main__":
    main()
