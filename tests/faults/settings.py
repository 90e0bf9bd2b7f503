"""The real settings, for a process that can be caught in the middle of a change."""

from flmhub.settings import *  # noqa: F403
from flmhub.settings import CELERY_BEAT_SCHEDULE, INSTALLED_APPS

# Last, so that the rows and the revision are both written by the time that it is told.
INSTALLED_APPS = [*INSTALLED_APPS, "tests.faults.trap.TrapConfig"]

for entry in CELERY_BEAT_SCHEDULE.values():
    if entry["schedule"] == 5:
        entry["schedule"] = 1  # so that a test waits less
