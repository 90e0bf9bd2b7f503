"""The embedded broker, and what a web request does when a broker is down or has the wrong certificate."""

import socket
import socketserver
import stat
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from ipaddress import ip_address

import pytest
from cryptography import x509
from django.conf import settings
from kombu import Connection
from kombu.exceptions import OperationalError

from flmhub import broker
from flmhub.celery import app as celery_app
from tests.passes import on_sqlite
from tests.processes import ROOT
from tests.tls import server_context

SEND_A_TASK = """
from kombu.exceptions import OperationalError
from devices.tasks import poll_due_ombs
try:
    poll_due_ombs.delay()
except OperationalError:
    print("told")
"""
TAKE_ONE_AND_WAIT = """
import sys
from kombu import Connection

with Connection("embedded", transport="flmhub.broker:Transport", transport_options={"folder": sys.argv[1]}) as c:
    print(c.default_channel.basic_get("jobs").payload, flush=True)
    sys.stdin.read()
"""


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "data" / "broker"


def connect(folder):
    return Connection("embedded", transport=broker.Transport, transport_options={"folder": folder})


def send(folder, *bodies, **options):
    with connect(folder) as connection:
        for body in bodies:
            connection.Producer().publish(body, routing_key="jobs", **options)


def drain(folder):
    bodies = []
    with connect(folder) as connection:
        while message := connection.default_channel.basic_get("jobs"):
            bodies.append(message.payload)
            message.ack()
    return bodies


def test_messages_come_in_order_and_leave_nothing_behind(folder):
    send(folder, 1, 2, 3)
    assert drain(folder) == [1, 2, 3]
    assert list((folder / "jobs").iterdir()) == []


def test_each_message_reaches_just_one_of_several_takers(folder):
    send(folder, *range(100))
    with ThreadPoolExecutor(4) as threads:
        assert sorted(body for bodies in threads.map(drain, [folder] * 4) for body in bodies) == list(
            range(100)
        )


@pytest.mark.processes
def test_what_a_killed_worker_had_taken_goes_to_the_next(folder):
    send(folder, 7)
    command = [sys.executable, "-c", TAKE_ONE_AND_WAIT, folder]
    with subprocess.Popen(command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as worker:
        assert worker.stdout.readline() == b"7\n"
        assert drain(folder) == []
        worker.kill()
    assert drain(folder) == [7]


def test_what_is_put_back_or_never_acknowledged_comes_again_once(folder):
    send(folder, 1, 2, 3)
    with connect(folder) as connection:
        requeued, dropped, _forgotten = (connection.default_channel.basic_get("jobs") for _ in range(3))
        requeued.requeue()
        dropped.reject()
    assert drain(folder) == [1, 3]


def test_with_no_worker_expired_messages_go_and_the_rest_are_bounded(folder, monkeypatch):
    monkeypatch.setattr(broker, "MOST_MESSAGES", 3)
    send(folder, *range(10), expiration=0)
    send(folder, "a", "b", "c")
    assert len(list((folder / "jobs").iterdir())) == 3
    with pytest.raises(OperationalError, match="no worker"):
        send(folder, "d", retry=True, retry_policy=settings.CELERY_TASK_PUBLISH_RETRY_POLICY)


def test_a_damaged_message_holds_up_no_other(folder):
    send(folder, 1, 2)
    min((folder / "jobs").iterdir()).write_bytes(b'{"bo\xff')
    assert drain(folder) == [2]


def test_only_the_owner_can_read_it(folder):
    send(folder, "the key of an import")
    paths = [folder.parent, *folder.parent.rglob("*")]
    assert [stat.S_IMODE(path.stat().st_mode) for path in sorted(paths)] == [0o700, 0o700, 0o700, 0o600]


def test_polls_and_other_jobs_have_separate_queues():
    def queue(task):
        return celery_app.amqp.router.route({}, task)["queue"].name

    assert queue("devices.tasks.poll_due_ombs") == "polls"
    assert queue("flm_export.tasks.imports.run_import") == "jobs"


@pytest.mark.processes
@pytest.mark.parametrize("scheme", ["redis", "amqp"])
@pytest.mark.parametrize("listens", [False, True], ids=["refusing", "silent"])
@on_sqlite
def test_a_broker_that_is_down_is_an_error_and_not_a_wait(hub, scheme, listens):
    with socket.socket() as server:
        server.bind(("127.0.0.1", 0))
        if listens:
            server.listen()
        hub.env["CELERY_BROKER_URL"] = f"{scheme}://127.0.0.1:{server.getsockname()[1]}"
        assert hub.python(SEND_A_TASK) == "told"


class Greeting(socketserver.BaseRequestHandler):
    """Keeps the first bytes that a client sends through TLS, and hangs up."""

    def handle(self):
        with suppress(OSError), self.server.tls.wrap_socket(self.request, server_side=True) as secured:
            self.server.heard += secured.recv(8)


@pytest.mark.processes
@pytest.mark.parametrize("scheme", ["rediss", "amqps"])
@pytest.mark.parametrize(("named", "is_spoken_to"), [("127.0.0.1", True), ("127.0.0.2", False)])
@on_sqlite
def test_a_broker_over_tls_must_have_a_certificate_in_its_own_name(
    hub, tmp_path, scheme, named, is_spoken_to
):
    path = tmp_path / "broker.pem"
    with socketserver.TCPServer(("127.0.0.1", 0), Greeting) as server, ThreadPoolExecutor() as pool:
        server.tls, server.heard = server_context(path, x509.IPAddress(ip_address(named))), b""
        url = f"{scheme}://hub:secret@127.0.0.1:{server.server_address[1]}"
        hub.env |= {"CELERY_BROKER_URL": url, "SSL_CERT_FILE": str(path)}
        pool.submit(server.serve_forever, 0.05)
        try:
            assert hub.python(SEND_A_TASK) == "told"
        finally:
            server.shutdown()
    assert bool(server.heard) == is_spoken_to
