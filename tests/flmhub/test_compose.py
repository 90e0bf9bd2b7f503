"""docker-compose.yml's own commands and environment, run without Docker against the local PostgreSQL and Redis."""

import re
import shlex
import socket
import subprocess
import sys
from contextlib import ExitStack

import pytest
import yaml

from tests.devices.polling.processes import REDIS_URL, api_at, next_poll, redis_prefix, stock
from tests.processes import ROOT, SERVER_URL

TEXT = (ROOT / "docker-compose.yml").read_text()
SECRETS = {"POSTGRES_PASSWORD": "first-secret", "REDIS_PASSWORD": "second-secret"}


def services(variables):
    def value(match):
        name, rule, argument = match.groups()
        return "$" if not name else variables[name] if rule == "?" else variables.get(name, argument)

    return yaml.safe_load(re.sub(r"\$\$|\$\{(\w+):([?-])([^}]*)\}", value, TEXT))["services"]


@pytest.mark.parametrize("missing", SECRETS)
def test_no_secret_has_a_default(missing):
    with pytest.raises(KeyError, match=missing):
        services({name: value for name, value in SECRETS.items() if name != missing})


def test_the_hubs_services_share_one_folder_and_wait_for_one_migration():
    found = services(SECRETS)
    for name in ("web", "worker", "poller", "beat"):
        assert found[name]["volumes"] == ["data:/data"]
        assert found[name]["depends_on"]["migrate"] == {"condition": "service_completed_successfully"}
        assert found[name]["environment"] == {
            "DATABASE_URL": "postgresql://flmhub:first-secret@postgres/flmhub",
            "CELERY_BROKER_URL": "redis://:second-secret@redis",
            "FLMHUB_DATA_DIR": "/data",
        }
    assert {name: each["ports"] for name, each in found.items() if "ports" in each} == {
        "web": ["127.0.0.1:8000:8000"]
    }


@pytest.mark.processes
@pytest.mark.skipif(not SERVER_URL, reason="runs with the tests on PostgreSQL")
def test_its_commands_poll_through_redis_and_pass_their_health_checks(hubs, simulator):
    hub, found, unit = hubs.new(migrated=False), services(SECRETS), simulator.add()
    with ExitStack() as stack:
        listener = stack.enter_context(socket.create_server(("127.0.0.1", 0)))
        address = f"127.0.0.1:{listener.getsockname()[1]}"
        hub.env["FLMHUB_REDIS_PREFIX"] = stack.enter_context(redis_prefix())
        # All that differs from the file: where its volume, its servers and its port are.
        local = {
            "/data": str(hub.data),
            found["web"]["environment"]["DATABASE_URL"]: hub.env.pop("DATABASE_URL"),
            found["web"]["environment"]["CELERY_BROKER_URL"]: REDIS_URL,
            "--bind=0.0.0.0:8000": f"--bind=fd://{listener.fileno()}",
        }
        hub.env |= {name: local.get(value, value) for name, value in found["web"]["environment"].items()}

        def start(command):
            process = subprocess.Popen(command, env=hub.env, cwd=hub.folder, pass_fds=[listener.fileno()])
            stack.callback(process.wait, 60)
            stack.callback(process.terminate)
            return process

        def run(service):
            return start(
                [sys.executable, "-m", *(local.get(word, word) for word in found[service]["command"])]
            )

        def check(service):
            form, *words = (
                word.replace("127.0.0.1:8000", address) for word in found[service]["healthcheck"]["test"]
            )
            if form == "CMD-SHELL":
                return start(["sh", "-c", f"{shlex.quote(sys.executable)} -m {words[0]}"])
            return start([sys.executable, *words[1:]])

        assert run("migrate").wait(180) == 0
        device, token = stock(hub, unit)
        running = [run(service) for service in ("web", "worker", "poller", "beat")]

        api = stack.enter_context(api_at(f"http://{address}", token))
        scheduled = next_poll(api, device)
        assert scheduled["last_poll"]["ok"]
        unit.version = "2.0"
        assert api.post(f"devices/{device}/omb/poll/").status_code == 202
        assert next_poll(api, device, scheduled)["last_poll"]["version"] == "2.0"
        assert [each.wait(60) for each in list(map(check, ("web", "worker", "poller")))] == [0, 0, 0]
        assert [process.poll() for process in running] == [None] * 4
