"""A hub as on two machines: each has its own data folder, a web server and a worker. One address leads to both."""

import socket

from django.conf import settings

from devices.identity import hub_identity
from tests.devices.polling.processes import REDIS_URL, redis_prefix
from tests.processes import end


class Cluster:
    def __init__(self, rig):
        self._rig, self._running = rig, {}
        self._listener = rig.enter_context(socket.create_server(("127.0.0.1", 0)))
        rig.url = f"http://127.0.0.1:{self._listener.getsockname()[1]}"
        hub_identity()
        rig.env |= {
            "CELERY_BROKER_URL": REDIS_URL,
            "FLMHUB_REDIS_PREFIX": rig.enter_context(redis_prefix()),
            "FLMHUB_IDENTITY_FILE": str(settings.DATA_DIR / "identity.pem"),
        }
        rig.start("celery", "--app=flmhub", "--quiet", "--skip-checks", "beat")
        for machine in ("east", "west"):
            self._start(machine, "web")
            self._start(machine, "worker")

    def replace(self, pid):
        """Kill what is left of the service that this process leads, and start it again. Gives its kind."""
        [service] = (each for each, process in self._running.items() if process.pid == pid)
        end(self._running[service])
        self._start(*service)
        return service[1]

    def leaders(self, kind):
        return [process.pid for (_, its_kind), process in self._running.items() if its_kind == kind]

    def _start(self, machine, kind):
        env = self._rig.env | {"FLMHUB_DATA_DIR": str(self._rig.folder / machine)}
        if kind == "worker":
            process = self._rig.start_worker("--queues=jobs,polls", "--concurrency=4", env=env)
        else:
            shared = self._listener.fileno()
            flags = (f"--bind=fd://{shared}", "--threads=4", "--preload", "--no-control-socket")
            process = self._rig.start("gunicorn", "flmhub.wsgi", *flags, env=env, pass_fds=[shared])
        self._running[machine, kind] = process
