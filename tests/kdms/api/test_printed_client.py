"""The client in docs/api.md, as it is printed, against a server on loopback."""

import re
import subprocess
import sys

import pytest
from django.utils import timezone

from tests import factories
from tests.calls import send, url
from tests.devices.pki.factory import chain
from tests.factories import chain_of, security_manager, upload
from tests.processes import ROOT

YEAR = timezone.now().year + 1


@pytest.mark.processes
def test_the_client_names_each_screen_once_and_again_when_its_keys_are_stale(
    live_server, cinema, distributor, writer, tmp_path
):
    [code] = re.findall(r"```python\n(.*?)```", (ROOT / "docs/api.md").read_text(), re.DOTALL)
    (tmp_path / "keys.py").write_text(code)
    env = {"FLMHUB_URL": live_server.url, "FLMHUB_TOKEN": factories.token(distributor), "PYTHONUTF8": "1"}

    def run():
        command = [sys.executable, "keys.py", f"{YEAR}-01-10", f"{YEAR}-07-10"]
        done = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True, timeout=120)
        assert done.returncode == 0, done.stderr
        return done.stdout.splitlines()

    def kdm(screen, recipient):
        window = f"{YEAR}-01-09T23:00:00+00:00 {YEAR}-07-10T21:59:59+00:00"
        projector = chain_of("PR", f"odeum-P{screen}").leaf.certificate_thumbprint
        return f"KDM Odeum/{screen} {recipient.leaf.certificate_thumbprint} {window} {projector}"

    assert run() == [kdm(screen, chain_of("SM", f"odeum-S{screen}")) for screen in (1, 2)]
    send(writer.patch, url("facilities", cinema), {"circuit": "Hilltop"})
    assert run() == []

    swapped = chain()
    writer.post(url("devices", security_manager(cinema), "certificates"), {"file": upload(swapped.pem)})
    send(writer.delete, url("devices", security_manager(cinema, "2")), status=204)
    doubt, first, second = run()
    assert doubt.startswith("IN DOUBT Odeum/1 The certificate is of the serial 1001")
    assert (first, second.startswith("NOT READY Odeum/2 No media block")) == (kdm(1, swapped), True)

    send(writer.delete, url("facilities", cinema), status=204)
    assert run() == [f"GONE {cinema.identifier}"]
