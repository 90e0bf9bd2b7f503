import sys

import pytest

from tests.faults.processes import Rig


@pytest.fixture
def rig(transactional_db, tmp_path):
    if sys.platform != "linux":
        pytest.skip("needs Linux's /proc and resource limits")
    with Rig(tmp_path) as rig:
        yield rig
