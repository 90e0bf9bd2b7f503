import subprocess
import sys

import pytest

from flmhub.cli import TOOLS


@pytest.mark.parametrize("name", TOOLS)
def test_a_tool_starts_without_django(name):
    command = [sys.executable, "-X", "importtime", "-m", "flmhub", name, "--help"]
    done = subprocess.run(command, capture_output=True, text=True, timeout=60, check=True)
    assert done.stdout.startswith(f"usage: flmhub {name}")
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert not {"django", "celery"} & loaded
    assert ("devices.omb.simulator" in loaded) == name.startswith("simulate_")
