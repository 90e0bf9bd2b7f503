import io
import statistics
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import xmlschema

from accounts.actors import COMMAND_LINE
from accounts.models import Organisation
from benchmarks.corpus import Corpus, flm
from benchmarks.probes.clock import cpu_seconds
from benchmarks.probes.filling import bytes_on_disk
from devices.pki import checks
from devices.pki.certificates import is_issued_by, load_certificate
from flm_export.formats.schema import schema_files
from flm_export.formats.st430_16 import read_flm
from flm_export.importing.batch import import_files
from flm_export.importing.outcome import Options
from flm_export.importing.sources import files_in
from flmcore.xml import FLM_NAMESPACE, HUB_NAMESPACE

ROUNDS = 100


def measure(corpus: str) -> dict[str, float]:
    """Mean ms of CPU. The four kinds of work take turns, so that the machine's mood falls on all alike."""
    exhibitor = Organisation.objects.create(slug="exhibitor", name="Exhibitor", kind="exhibitor")
    options = Options(actor=COMMAND_LINE, organisation=exhibitor)
    files = {name: str(path) for name, path in schema_files().items() if name != HUB_NAMESPACE}
    schema = xmlschema.XMLSchema(files.pop(FLM_NAMESPACE), locations=files, allow="local")
    facilities = list(map(Corpus(Path(corpus)).facility, range(ROUNDS)))
    times = defaultdict(list)

    def take(data: bytes, expected: str) -> None:
        [outcome] = import_files(files_in(io.BytesIO(data), "facility.xml"), options)
        assert outcome.status == expected, outcome

    def timed(name: str, work: Callable[..., object], *arguments: object) -> None:
        for cached in (load_certificate, is_issued_by, checks._breaches):
            cached.cache_clear()  # a real second import comes days later
        started = cpu_seconds()
        work(*arguments)
        times[name].append(1000 * (cpu_seconds() - started))

    for facility in facilities:
        data = flm(facility)
        timed("to_dict", schema.to_dict, data.decode())
        timed("read", read_flm, data)
        timed("import", take, data, "created")
        timed("again", take, flm(facility, days_later=1), "unchanged")

    before = bytes_on_disk()
    for facility in facilities:
        take(flm(replace(facility, name="Renamed"), days_later=2), "updated")
    sizes = {"flm_bytes": len(data), "revision_bytes": (bytes_on_disk() - before) / ROUNDS}
    return {name: statistics.mean(values) for name, values in times.items()} | sizes
