"""The real settings, for a process that can be caught in the middle of a change."""

from flmhub.settings import *  # noqa: F403
from flmhub.settings import INSTALLED_APPS

# Last, so that the rows and the revision are both written by the time that it is told.
INSTALLED_APPS = [*INSTALLED_APPS, "tests.faults.trap.TrapConfig"]
