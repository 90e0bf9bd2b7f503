import signal
from types import SimpleNamespace

import pytest

from flmhub.supervisor import Child


@pytest.mark.parametrize(
    ("may_end", "status", "is_restarted"), [(False, 1, True), (True, 1, False), (True, -signal.SIGKILL, True)]
)
def test_a_child_that_may_end_is_started_again_only_if_killed(caplog, may_end, status, is_restarted):
    ended = SimpleNamespace(is_alive=lambda: False, exitcode=status)
    child = Child("site agent", ["flmhub"], may_end=may_end, process=ended)
    child.tend()
    assert bool(child.start_at) == ("starting it again" in caplog.text) == is_restarted
