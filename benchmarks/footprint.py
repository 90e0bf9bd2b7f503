"""What the hub costs before it does any work: the memory of an idle server, and the start-up of its tools."""

import io
import re
import resource
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from dataclasses import dataclass
from pathlib import Path

import httpx

from benchmarks.corpus import Corpus, flm
from benchmarks.hubs import ROOT, Hub

RELEASE = "fc6fba0"  # 1.0.0

_IDLE_SECONDS = 70  # every task that comes each minute has run by then
_STARTS = 9
_LIBRARIES = "import lxml.etree, cryptography.x509"


@dataclass(frozen=True)
class _Version(Hub):
    """A hub that runs the source in this folder."""

    source: Path

    @property
    def env(self) -> dict[str, str]:
        return super().env | {"PYTHONPATH": str(self.source), "DJANGO_SETTINGS_MODULE": "flmhub.settings"}


def released_source(work: Path) -> Path | None:
    """None where Git or the commit is not at hand, as in a shallow clone."""
    folder = work / RELEASE
    if not folder.exists():
        try:
            archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, check=True, capture_output=True)
        except (OSError, subprocess.CalledProcessError):
            return None
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(folder, filter="data")
    return folder


def idle_megabytes(hub: Hub, source: Path) -> float:
    """The PSS of all processes of an empty hub, once it has served some pages and run its scheduled tasks."""
    with _serving(_Version(hub.work, hub.name, hub.postgres, source)) as (pid, url):
        for path in ("/healthz", "/admin/") * 10:
            httpx.get(url + path, timeout=300, trust_env=False, follow_redirects=True).raise_for_status()
        time.sleep(_IDLE_SECONDS)
        return _kilobytes(pid) / 1000


@contextmanager
def _serving(hub: _Version) -> Iterator[tuple[int, str]]:
    with chdir(hub.source):  # Celery puts the working folder first on the path
        hub.reset()
    command = [sys.executable, "-m", "flmhub", "serve", "--bind=127.0.0.1:0"]
    with subprocess.Popen(command, env=hub.env, cwd=hub.source, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout
            [url] = re.findall(r"http://[^/]+", process.stdout.readline())
            yield process.pid, url
        finally:
            process.terminate()


def _kilobytes(pid: int) -> int:
    [own] = re.findall(r"^Pss: +(\d+)", Path(f"/proc/{pid}/smaps_rollup").read_text(), re.MULTILINE)
    children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    return int(own) + sum(_kilobytes(int(child)) for child in children)


def start_ups(corpus: Corpus) -> tuple[float, dict[str, float]]:
    """Median ms of CPU: for Python to import the libraries, and for each tool. They take turns."""
    facility = corpus.facility(1)
    [(_place, device), *_] = facility.placed_devices()
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "flm.xml").write_bytes(flm(facility))
        Path(folder, "leaf.der").write_bytes(device.key_infos[0].certificates[0])
        tools = {
            "validate_flm": f"{folder}/flm.xml",
            "inspect_certificate": f"{folder}/leaf.der",
            "omb": "--help",
            "agent": "--help",
        }
        times = defaultdict(list)
        for _turn in range(_STARTS):
            times[""].append(_milliseconds("-c", _LIBRARIES))
            for name, argument in tools.items():
                times[name].append(_milliseconds("-m", "flmhub", name, argument))
    return statistics.median(times[""]), {name: statistics.median(times[name]) for name in tools}


def _milliseconds(*arguments: str) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([sys.executable, *arguments], cwd=ROOT, check=True, stdout=subprocess.DEVNULL)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return 1000 * (after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)
