"""The client in docs/api.md, as it is printed, against a server on loopback."""

import re
import shlex
import subprocess
import sys

import pytest

from kdms.models import Booking, FiledKdm
from tests import factories
from tests.calls import send, url
from tests.devices.pki.factory import chain
from tests.factories import security_manager, upload
from tests.kdms.bookings.steps import day
from tests.kdms.checks.files import CPL, studio
from tests.processes import ROOT

TOOL = """
import io, json, pathlib, sys
from datetime import datetime
from devices.pki.files import read_certificates
from devices.pki.issuing import Identity
from kdms.checks.specimens import specimen

order = json.load(sys.stdin)
[chain] = read_certificates(io.BytesIO(order["chain_pem"].encode())).chains
ends = {end: datetime.fromisoformat(order[end]) for end in ("not_before", "not_after")}
signer = Identity.from_pem(pathlib.Path("studio.pem").read_bytes())
sys.stdout.buffer.write(specimen(chain.leaf, signer, title=order["title"], cpl_id=order["cpl_id"], **ends))
"""


@pytest.mark.processes
def test_the_client_makes_each_kdm_once_and_again_after_a_swap(
    live_server, cinema, distributor, writer, tmp_path
):
    [code] = re.findall(r"```python\n(.*?)```", (ROOT / "docs/api.md").read_text(), re.DOTALL)
    (tmp_path / "keys.py").write_text(code)
    (tmp_path / "studio.pem").write_bytes(studio().to_pem())
    env = {
        "FLMHUB_URL": live_server.url,
        "FLMHUB_TOKEN": factories.token(distributor, write=True),
        "KDM_TOOL": shlex.join([sys.executable, "-c", TOOL]),
        "PYTHONPATH": str(ROOT),
        "PYTHONUTF8": "1",
    }

    def run():
        command = [sys.executable, "keys.py", "Night", CPL[9:].upper(), f"{day(3)}T18:00", str(day(9)), "DE"]
        done = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True, timeout=120)
        assert done.returncode == 0, done.stderr
        return [" ".join(line.split()[:2]) for line in done.stdout.splitlines()]

    def replace_certificate(screen, name):
        path = url("devices", security_manager(cinema, screen), "certificates")
        assert writer.post(path, {"file": upload(chain(name).pem)}).status_code < 300

    assert run() == ["MISSING Odeum/1", "FILED odeum-S1", "MISSING Odeum/2", "FILED odeum-S2"]
    assert run() == []

    replace_certificate("1", "SM SPB.MODEL-odeum-S1")
    send(writer.delete, url("devices", security_manager(cinema, "2")), status=204)
    assert run() == ["STALE Odeum/1", "FILED odeum-S1", "NOT_READY Odeum/2"]
    assert (Booking.objects.count(), FiledKdm.objects.count()) == (1, 3)
