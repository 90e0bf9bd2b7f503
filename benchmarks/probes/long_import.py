"""One import of many files, as the command `import_files` runs it."""

import statistics
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from accounts.actors import COMMAND_LINE
from accounts.models import Organisation
from benchmarks.probes.clock import cpu_seconds
from benchmarks.probes.memory import peak_megabytes
from flm_export.formats.st430_16 import read_flm
from flm_export.importing.batch import import_files
from flm_export.importing.outcome import Options, Outcome
from flm_export.importing.sources import files_at
from flmcore.batches import batched

_STRETCH = 250


def measure(folders: list[str]) -> list[dict[str, float]]:
    """For each stretch of files: the mean ms of CPU to import one and to read one, and the peak memory so far."""
    exhibitor = Organisation.objects.create(slug="exhibitor", name="Exhibitor", kind="exhibitor")
    outcomes = import_files(files_at(map(Path, folders)), Options(actor=COMMAND_LINE, organisation=exhibitor))
    stretches = []
    for times in batched(_timed(outcomes, min(Path(folders[0]).iterdir()).read_bytes()), _STRETCH):
        imported, read = (1000 * statistics.mean(each) for each in zip(*times, strict=True))
        stretches.append({"import": imported, "read": read, "megabytes": peak_megabytes()})
        print(len(stretches) * _STRETCH, stretches[-1], file=sys.stderr, flush=True)
    return stretches


def _timed(outcomes: Iterable[Outcome], yardstick: bytes) -> Iterator[tuple[float, float]]:
    """Reading the same file after each import shows how fast the machine is at the time."""
    started = cpu_seconds()
    for outcome in outcomes:
        assert outcome.status == "created", outcome
        imported = cpu_seconds()
        read_flm(yardstick)
        yield imported - started, cpu_seconds() - imported
        started = cpu_seconds()
