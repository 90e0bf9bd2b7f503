"""Hubs as real processes, on SQLite or, where DATABASE_URL is set, on databases made beside that one."""

import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import time
import uuid
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from urllib.parse import urlsplit

import httpx
import psycopg

ROOT = Path(__file__).resolve().parents[1]
SERVER_URL = os.environ.get("DATABASE_URL", "")


def wait_for(condition, what, seconds=90):
    """The first true value of `condition`. The limit only keeps a failure from hanging."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return value


def end(process):
    """One that leads a session of its own, with its children."""
    if process.poll() is None:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
    process.wait()


class Hub:
    def __init__(self, folder, database):
        self.folder, self.database = folder, database
        self.data = folder / "data"
        self.log = folder / "serve.log"
        self.env = {
            k: v for k, v in os.environ.items() if not k.startswith(("DJANGO_", "FLMHUB_", "CELERY_"))
        }
        self.env |= {"FLMHUB_DATA_DIR": str(self.data), "PYTHONPATH": str(ROOT)}
        if database:
            self.env["DATABASE_URL"] = urlsplit(SERVER_URL)._replace(path=f"/{database}").geturl()

    def command(self, *args):
        return [sys.executable, "-m", "flmhub", *map(str, args)]

    def run(self, *args, status=0, input=None):
        done = subprocess.run(
            self.command(*args),
            env=self.env,
            cwd=self.folder,
            input=input,
            capture_output=True,
            text=True,
            timeout=180,
        )
        assert done.returncode == status, done.stdout + done.stderr
        assert "Traceback" not in done.stderr
        return done

    def python(self, code):
        """Run code inside the hub, and give what it prints."""
        return self.run("shell", "--no-imports", "-c", code).stdout.strip()

    @contextmanager
    def serving(self, *args):
        """Gives the address. What the hub prints is in `self.log`, and its process is `self.server`."""
        with self.log.open("w") as log:
            command = self.command("serve", "--bind", "127.0.0.1:0", "--workers", "1", *args)
            self.server = subprocess.Popen(command, env=self.env, cwd=self.folder, stdout=log, stderr=log)
        try:
            url = wait_for(self._address, "the hub to start")
            assert httpx.get(f"{url}/healthz", timeout=90, trust_env=False).status_code == 200
            yield url
        finally:
            self.server.send_signal(signal.SIGTERM)
            self.server.wait(60)

    @contextmanager
    def web(self, workers=1, port=0):
        """Gives the address of a web server alone, which starts in a quarter of the time."""
        with socket.create_server(("127.0.0.1", port)) as listener, self.log.open("a") as log:
            flags = (f"--bind=fd://{listener.fileno()}", f"--workers={workers}", "--threads=4", "--preload")
            self.server = subprocess.Popen(
                [sys.executable, "-m", "gunicorn", "flmhub.wsgi", *flags, "--no-control-socket"],
                env=self.env,
                cwd=self.folder,
                stdout=log,
                stderr=log,
                pass_fds=[listener.fileno()],
                start_new_session=True,
            )
            url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        try:
            assert httpx.get(f"{url}/healthz", timeout=90, trust_env=False).status_code == 200
            yield url
        finally:
            end(self.server)

    def _address(self):
        assert self.server.poll() is None, self.log.read_text()
        found = re.search(r"is at (http://\S+)/\n.*Ctrl-C", self.log.read_text(), re.DOTALL)
        return found and found[1]


class Hubs(ExitStack):
    def __init__(self, folder, template=None):
        super().__init__()
        self._folder, self._template = folder, template

    def new(self, *, migrated=True):
        name = f"test_flmhub_{uuid.uuid4().hex[:12]}"
        hub = Hub(self._folder / name, name if SERVER_URL else None)
        hub.folder.mkdir()
        template = self._template if migrated else None
        if SERVER_URL:
            _sql(f"CREATE DATABASE {name}" + (f" TEMPLATE {template.database}" if template else ""))
            self.callback(_sql, f"DROP DATABASE {name} WITH (FORCE)")
        elif template:
            shutil.copytree(template.data, hub.data, ignore=shutil.ignore_patterns("secret-key"))
        return hub


def _sql(statement):
    with psycopg.connect(SERVER_URL, autocommit=True) as connection:
        connection.execute(statement)
