import json
import subprocess
import sys
import time
import uuid
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

from accounts.actors import COMMAND_LINE
from accounts.models import Organisation
from benchmarks.corpus import facility_id
from devices.identity import hub_identity
from devices.models import Device, Omb
from devices.models.omb import AT_ONCE
from devices.omb.survey import survey
from devices.omb.tls import client_context
from devices.polling.claims import is_due
from devices.polling.sweep import THREADS, sweep
from flm_export.formats import document as doc
from flm_export.importing.apply import apply_proposal
from flm_export.importing.flms import propose
from flm_export.importing.outcome import Options

UNITS, SILENT, SCREENS = 1000, 100, 8


def measure() -> dict[str, float]:
    """Seconds. The simulator runs in processes of its own."""
    context = client_context(hub_identity())
    with (
        _simulator(UNITS) as units,
        _simulator(SILENT, "--fault=silent") as silent,
        ThreadPoolExecutor(THREADS) as pool,
    ):
        Omb.objects.bulk_create(
            Omb(device=device, host=unit["host"], port=unit["port"])
            for device, unit in zip(_devices(), units, strict=True)
        )
        seconds = {
            "first": _timed(lambda: _sweep(failing=0)),
            "bare": _timed(
                lambda: list(pool.map(lambda unit: survey(unit["host"], unit["port"], context), units))
            ),
            "sweep": _timed(lambda: _sweep(failing=0)),
        }
        for omb, unit in zip(Omb.objects.order_by("pk")[:: UNITS // SILENT], silent, strict=True):
            Omb.objects.filter(pk=omb.pk).update(port=unit["port"])
        return seconds | {"silent": _timed(lambda: _sweep(failing=SILENT))}


def _sweep(failing: int) -> None:
    Omb.objects.update(next_poll_at=AT_ONCE)
    assert sum(1 for _ in sweep(is_due)) == UNITS
    assert Omb.objects.exclude(failing_since=None).count() == failing


def _devices() -> Iterator[Device]:
    exhibitor = Organisation.objects.create(
        slug="polled", name="Polled", kind="exhibitor", omb_networks="127.0.0.1/32"
    )
    options = Options(actor=COMMAND_LINE, organisation=exhibitor)
    for number in range(UNITS // SCREENS):
        blocks = (doc.Device(type="SM", identifier=uuid.uuid4().urn) for _ in range(SCREENS))
        rooms = tuple(
            doc.Auditorium(name=str(n), suites=(doc.Suite(devices=(sm,)),)) for n, sm in enumerate(blocks)
        )
        facility = doc.Facility(identifier=facility_id(number), auditoriums=rooms)
        apply_proposal(propose(doc.Reading(document=doc.Document(facility=facility)), "benchmark"), options)
    return iter(Device.objects.all())


@contextmanager
def _simulator(units: int, *flags: str) -> Iterator[list[dict[str, Any]]]:
    command = [
        sys.executable,
        "-m",
        "flmhub",
        "simulate_omb",
        "--json",
        "--seconds=900",
        f"--units={units}",
        *flags,
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        try:
            assert process.stdout
            yield json.loads(process.stdout.readline())
        finally:
            process.terminate()


def _timed(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started
