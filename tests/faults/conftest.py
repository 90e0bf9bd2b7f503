import sys

import pytest

from devices.omb.simulator import Simulator
from tests.devices.pki.factory import authority
from tests.faults.processes import Rig


@pytest.fixture
def rig(transactional_db, tmp_path):
    if sys.platform != "linux":
        pytest.skip("needs Linux's /proc and resource limits")
    with Rig(tmp_path) as rig:
        yield rig


@pytest.fixture
def simulator():
    with Simulator(authority=authority()) as simulator:
        yield simulator
