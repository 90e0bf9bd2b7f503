"""Holds a process inside the transaction of a change, until the test kills it."""

import os
import signal
import time
from pathlib import Path

from django.apps import AppConfig, apps
from django.db import connection

from facilities.changes import facilities_changed
from tests.processes import wait_for


class TrapConfig(AppConfig):
    name = "tests.faults"

    def ready(self):
        facilities_changed.connect(_hold)


def _hold(changes, **kwargs):
    changed = apps.get_model("facilities", "Facility").objects.filter(pk__in=[c.facility_id for c in changes])
    if Path("trap").exists() and changed.filter(name=Path("trap").read_text()).exists():
        assert connection.in_atomic_block
        Path("trap").write_text(str(os.getpid()))
        Path("trap").rename("caught")
        time.sleep(300)


class Trap:
    """Catches the hub's next change that leaves a facility with this name."""

    def __init__(self, hub, name):
        self._caught = hub.folder / "caught"
        (hub.folder / "trap").write_text(name)

    def kill(self):
        """Gives the process that led the killed one's group."""
        wait_for(self._caught.exists, "the change to begin")
        pid = int(self._caught.read_text())
        leader = os.getpgid(pid)
        os.kill(pid, signal.SIGKILL)
        self._caught.unlink()
        return leader
