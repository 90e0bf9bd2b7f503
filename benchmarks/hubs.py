"""The hubs that are measured. They stay in the work folder, since filling the large one takes long."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import psycopg

from benchmarks.corpus import Corpus

ROOT = Path(__file__).resolve().parents[1]


@dataclass(frozen=True)
class Hub:
    work: Path
    name: str
    postgres: str | None  # the URL of any database on the server

    @property
    def folder(self) -> Path:
        return self.work / f"{'postgresql' if self.postgres else 'sqlite'}-{self.name}"

    @property
    def record(self) -> Path:
        """There once the hub is filled, with what was measured meanwhile."""
        return self.folder / "filled.json"

    @property
    def database(self) -> str:
        return f"flmhub_bench_{self.name}"

    @property
    def env(self) -> dict[str, str]:
        env = {k: v for k, v in os.environ.items() if not k.startswith(("FLMHUB_", "CELERY_", "DATABASE_"))}
        env |= {"FLMHUB_DATA_DIR": str(self.folder), "DJANGO_SETTINGS_MODULE": "benchmarks.settings"}
        if self.postgres:
            env["DATABASE_URL"] = urlsplit(self.postgres)._replace(path=f"/{self.database}").geturl()
        return env | {"PYTHONPATH": str(ROOT)}

    def reset(self, like: "Hub | None" = None) -> "Hub":
        """Empty, or a copy of another."""
        shutil.rmtree(self.folder, ignore_errors=True)
        if like:
            shutil.copytree(like.folder, self.folder, ignore=shutil.ignore_patterns(like.record.name))
        if self.postgres:
            with psycopg.connect(self.postgres, autocommit=True) as connection:
                connection.execute(f"DROP DATABASE IF EXISTS {self.database} WITH (FORCE)")
                template = f" TEMPLATE {like.database}" if like else ""
                connection.execute(f"CREATE DATABASE {self.database}{template}")
        return self.migrated()

    def migrated(self) -> "Hub":
        subprocess.run([sys.executable, "-m", "flmhub", "migrate", "-v0"], env=self.env, check=True)
        return self

    def probe(self, name: str, *arguments: object) -> Any:
        """Run one of `benchmarks.probes` in a process of its own, and give its answer."""
        command = [sys.executable, "-m", "benchmarks.probes", name, json.dumps(arguments, default=str)]
        return json.loads(subprocess.run(command, env=self.env, check=True, stdout=subprocess.PIPE).stdout)


def small_hub(work: Path, postgres: str | None) -> Hub:
    """2,500 facilities, imported from their files."""
    hub = Hub(work, "small", postgres)
    if not hub.record.exists():
        corpus = Corpus(work / "corpus")
        megabytes = hub.reset().probe("filling.fill", [corpus.circuit(0), corpus.circuit(1)])
        hub.record.write_text(
            json.dumps({"megabytes": megabytes, "bytes": hub.probe("filling.bytes_on_disk")})
        )
    return hub.migrated()


def tiny_hub(work: Path, postgres: str | None) -> Hub:
    """250 facilities, for work whose cost does not depend on the size of the hub."""
    hub = Hub(work, "tiny", postgres)
    if not hub.record.exists():
        hub.reset().probe("filling.fill", [Corpus(work / "corpus").files("few", range(250))])
        hub.record.write_text("{}")
    return hub.migrated()


def large_hub(small: Hub) -> Hub:
    """25,000: the small hub, and nine copies of its circuits."""
    hub = replace(small, name="large")
    if not hub.record.exists():
        hub.reset(like=small).probe("cloning.multiply", 10)
        hub.record.write_text("{}")
    return hub.migrated()
