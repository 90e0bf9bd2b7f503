import io
import json
import subprocess

import pytest
from django.core.management import CommandError, call_command

from devices.identity import hub_identity
from flmcore.findings import Refused
from tests.devices.pki.factory import chain
from tests.devices.polling.booth import Booth
from tests.passes import on_sqlite


def run(*args):
    call_command(*args, stdout=(out := io.StringIO()))
    return out.getvalue()


def test_a_sweep_polls_all_whether_due_or_not_and_names_the_troubled(booth, new_booth, simulator, rival):
    off, swapped = new_booth(), new_booth(chain())
    simulator.switch_off(off.unit)
    assert run("poll_ombs", "--org", rival.slug) == "0 polled, 0 failed, 0 waiting for approval.\n"
    assert booth.omb.poll_count == 1
    printed = run("poll_ombs")
    assert f"{off.omb.address}: [omb-refused]" in printed
    assert f"{swapped.omb.pending_thumbprint} waits for approval" in printed
    assert printed.endswith("3 polled, 1 failed, 1 waiting for approval.\n")
    assert booth.omb.poll_count == 2
    with pytest.raises(CommandError, match="no organisation"):
        run("poll_ombs", "--org", "nobody")


def test_the_operators_identity_is_used_and_never_made(settings, tmp_path):
    settings.IDENTITY_FILE = tmp_path / "own.pem"
    with pytest.raises(Refused, match=r"own\.pem"):
        hub_identity()
    settings.IDENTITY_FILE.write_bytes(Booth.identity().to_pem())
    assert hub_identity() == Booth.identity()


@pytest.mark.processes
@on_sqlite
def test_a_technician_talks_to_the_simulator_with_no_database(hubs):
    hub = hubs.new(migrated=False)
    command = hub.command("simulate_omb", "--status", "DEVICE_PLAYING", "--seconds", 120)
    with subprocess.Popen(command, env=hub.env, stdout=subprocess.PIPE, text=True) as simulator:
        try:
            address = simulator.stdout.readline().split()[0]
            assert "DEVICE_PLAYING" in hub.run("omb", address, "getStatus").stdout
            refused = hub.run("omb", address, "invalidatePlayback", "--json", status=1)
        finally:
            simulator.terminate()
    assert json.loads(refused.stdout)["error"]["code"] == "omb-needs-yes"
    assert simulator.returncode == 0
    assert {path.name for path in hub.data.iterdir()} == {"identity.pem", "identity.pem.lock"}
