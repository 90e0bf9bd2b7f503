"""The small machine in the cinema."""

import subprocess
import sys
from contextlib import contextmanager

from tests.processes import Hub, end

# Without Django, and with a clock that is ten years behind.
_ODD_MACHINE = """
import sys, time
sys.modules["django"] = None
true_time = time.time
time.time = lambda: true_time() - 315_360_000
from devices.agent import running
running.CALL_SECONDS = running._RETRY_SECONDS = 0.2
from flmhub.cli import main
main()
"""


class Machine(Hub):
    def command(self, *args):
        return [sys.executable, "-c", _ODD_MACHINE, "agent", *args]

    @contextmanager
    def running(self):
        """It ends by SIGKILL."""
        with self.log.open("w") as log:
            process = subprocess.Popen(self.command("run"), env=self.env, stderr=log, start_new_session=True)
        try:
            yield process
        finally:
            end(process)
