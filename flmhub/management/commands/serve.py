import os
import socket
from argparse import ArgumentParser, ArgumentTypeError
from contextlib import ExitStack
from importlib import import_module
from typing import Any

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import connection, connections

from accounts.models import User
from devices.identity import hub_identity
from flmhub.celery import app
from flmhub.demo import running_demo
from flmhub.supervisor import Child, supervise
from plumbing.commands import HubCommand, database_name

_EVERY_ADDRESS = ("0.0.0.0", "::")


def address(text: str) -> tuple[str, int]:
    host, _, port = text.rpartition(":")
    if not host or not port.isdecimal() or int(port) > 0xFFFF:
        raise ArgumentTypeError(f"{text!r} is not HOST:PORT")
    return host.strip("[]"), int(port)


class Command(HubCommand):
    help = "Migrate, then run the web server, the workers and the scheduler until SIGINT or SIGTERM."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--bind", type=address, default="127.0.0.1:8000", metavar="HOST:PORT")
        parser.add_argument(
            "--demo", action="store_true", help="with a made-up circuit, in a data folder of its own"
        )
        parser.add_argument(
            "--workers", type=int, default=2, help="web processes, of four threads each (default: 2)"
        )

    def prepare_database(self) -> None:
        call_command("migrate", verbosity=0)

    def handle(self, *, bind: tuple[str, int], demo: bool, workers: int, **options: Any) -> None:
        if settings.IDENTITY_FILE:
            hub_identity()  # a file that cannot be used is told now, and not at every poll
        # Bound here, so that a taken port is a plain error and a restarted web server keeps its place.
        with _listen(*bind) as listener, ExitStack() as stack:
            host = _url_host(bind[0])
            lines = [
                f"flmhub is at http://{host}:{listener.getsockname()[1]}/",
                f"Its data folder is {settings.DATA_DIR}",
                *([] if connection.vendor == "sqlite" else [f"It uses {database_name()}"]),
            ]
            children = [_web_server(listener, workers), *_celery(listener)]
            if demo:
                logins, agents = stack.enter_context(running_demo(listener))
                lines += ["", *logins]
                children += agents
            elif not User.objects.exists():
                lines.append(
                    "Nobody can sign in yet. Make the operator with: flmhub create_user EMAIL --operator"
                )
            settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, host]
            _load_for_all()
            connections.close_all()
            supervise(children, lambda: self.announce(lines))

    def announce(self, lines: list[str]) -> None:
        self.say("\n".join([*lines, "", "Ctrl-C stops it."]))
        self.stdout.flush()


def _load_for_all() -> None:
    """What is loaded before the children are forked is in memory once."""
    for module in (settings.ROOT_URLCONF, "flmhub.wsgi", "celery.bin.celery", "celery.apps.worker"):
        import_module(module)
    app.autodiscover_tasks(force=True)


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as fault:
        cause = os.strerror(fault.errno) if fault.errno and fault.errno > 0 else fault.strerror
        raise CommandError(f"Cannot listen on {host}:{port}: {cause}. Choose another with --bind.") from fault


def _url_host(host: str) -> str:
    if host in _EVERY_ADDRESS:
        return socket.gethostname()
    return f"[{host}]" if ":" in host else host


def _web_server(listener: socket.socket, workers: int) -> Child:
    command = [
        *("gunicorn", "flmhub.wsgi", f"--bind=fd://{listener.fileno()}"),
        *(f"--workers={max(1, workers)}", "--threads=4", "--preload", "--graceful-timeout=10"),
        *("--log-level=warning", "--no-control-socket", "--limit-request-line=8190"),
        "--forwarded-allow-ips=",  # the settings decide which headers are believed
    ]
    return Child("web server", command)


def _celery(listener: socket.socket) -> list[Child]:
    celery = ("celery", "--app=flmhub", "--quiet", "--skip-checks")
    worker = (*celery, "worker", "--without-mingle", "--without-gossip", "--without-heartbeat")
    return [
        Child("worker", [*worker, "--queues=jobs", "--concurrency=4", "--hostname=jobs@%h"], [listener]),
        Child("poller", [*worker, "--queues=polls", "--concurrency=2", "--hostname=polls@%h"], [listener]),
        Child("scheduler", [*celery, "beat"], [listener]),
    ]
