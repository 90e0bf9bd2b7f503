"""A Redis and a PostgreSQL of the test's own, on loopback, to stop and start at will."""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import psycopg
import redis

from tests.conftest import skip_unless_ci
from tests.processes import wait_for

PASSWORD = "correct-horse-battery"


class Service:
    def __init__(self, command, url, connect, stop_signal, **options):
        self.url, self.process = url, None
        self._command, self._connect, self._stop_signal, self._options = (
            command,
            connect,
            stop_signal,
            options,
        )

    def start(self):
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        self.process = subprocess.Popen(self._command, **quiet, **self._options)
        wait_for(self._answers, f"{self._command[0]} to start")

    def crash(self):
        self.process.send_signal(self._stop_signal)
        self.process.wait(60)

    def _answers(self):
        assert self.process.poll() is None, f"{self._command} ended"
        try:
            self._connect(self.url)
        except (redis.ConnectionError, psycopg.OperationalError):
            return False
        return True

    @contextmanager
    def running(self):
        try:
            self.start()
            yield self
        finally:
            self.crash()


def own_redis(folder):
    """It saves nothing, so it comes back empty."""
    program, port = shutil.which("redis-server") or skip_unless_ci("there is no redis-server"), _free_port()
    command = [program, "--bind", "127.0.0.1", "--port", port, "--save", "", "--requirepass", PASSWORD]
    url = f"redis://:{PASSWORD}@127.0.0.1:{port}"
    return Service(
        command, url, lambda url: redis.Redis.from_url(url).ping(), signal.SIGKILL, cwd=folder
    ).running()


@contextmanager
def own_postgresql():
    found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    initdb, port = Path(found or skip_unless_ci("there is no initdb")).resolve(), _free_port()
    # PostgreSQL will not run as root, and its own user cannot enter pytest's folders.
    with tempfile.TemporaryDirectory(prefix="flmhub-postgresql-") as folder:
        options = {"cwd": folder}
        if os.geteuid() == 0:
            shutil.chown(folder, "postgres")
            options["user"] = "postgres"
        Path(folder, "password").write_text(PASSWORD)
        flags = [
            "--username=hub",
            "--auth=scram-sha-256",
            "--pwfile=password",
            "--encoding=UTF8",
            "--locale=C",
        ]
        subprocess.run([initdb, "--no-sync", *flags, "data"], check=True, capture_output=True, **options)
        command = [initdb.with_name("postgres"), "-D", "data", "-h", "127.0.0.1", "-p", port, "-k", "", "-F"]
        url = f"postgresql://hub:{PASSWORD}@127.0.0.1:{port}/postgres"
        # SIGQUIT ends it with no checkpoint, so that it starts again by crash recovery.
        service = Service(command, url, lambda url: psycopg.connect(url).close(), signal.SIGQUIT, **options)
        with service.running():
            yield service


def _free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return str(probe.getsockname()[1])
