"""Single processes of a hub whose database is the test's own, so that setting up and checking start none."""

import resource
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import httpx
from django.conf import settings
from django.db import connection
from django.test import Client
from django.utils.crypto import get_random_string

from facilities.models import Facility
from flm_export.revisions.verification import mismatches
from tests import factories
from tests.forms import values_of
from tests.processes import SERVER_URL, Hub, end


class Rig(Hub, ExitStack):
    def __init__(self, folder):
        ExitStack.__init__(self)
        database = connection.settings_dict["NAME"]
        Hub.__init__(self, folder, database if SERVER_URL else None)
        self.data.mkdir()
        if not SERVER_URL:
            (self.data / "flmhub.sqlite3").symlink_to(database)
        self.env["FLMHUB_SECRET_KEY"] = str(settings.SECRET_KEY)
        self.env["DJANGO_SETTINGS_MODULE"] = "tests.faults.settings"

    def start(self, module, *args, **options):
        """Its output goes to `self.log`."""
        with self.log.open("a") as log:
            process = subprocess.Popen(
                [sys.executable, "-m", module, *map(str, args)],
                **{"env": self.env, "cwd": self.folder, "stdout": log, "stderr": log} | options,
                start_new_session=True,
            )
        self.callback(end, process)
        return process

    def start_web(self, workers=1):
        self.url = self.enter_context(self.web(workers))

    def start_worker(self, *args, **options):
        flags = ("--queues=jobs", "--without-mingle", "--without-gossip", "--without-heartbeat")
        return self.start(
            "celery", "--app=flmhub", "--quiet", "--skip-checks", "worker", *flags, *args, **options
        )

    def client(self, **options):
        # A new connection each time, or a request could cross with gunicorn's closing of an idle one.
        options |= {"limits": httpx.Limits(max_keepalive_connections=0), "timeout": 120, "trust_env": False}
        return self.enter_context(httpx.Client(base_url=self.url, **options))

    def api(self, organisation):
        return self.client(auth=("", factories.token(organisation, write=True)))

    def browser(self, user):
        session, csrf = Client(), get_random_string(32)
        session.force_login(user)
        cookies = {"sessionid": session.cookies["sessionid"].value, "csrftoken": csrf}
        return self.client(cookies=cookies, headers={"X-CSRFToken": csrf})


def cap_memory(pid):
    resource.prlimit(pid, resource.RLIMIT_AS, (2**30, 2**30))


def children(pid):
    return [int(child) for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split()]


def send_form(browser, url, **changes):
    return browser.post(url, data=values_of(browser.get(url)) | changes)


def whole_facilities():
    """The name and the current FLM of each facility, once it is shown that the FLM says what the rows say."""
    facilities = Facility.objects.order_by("identifier")
    assert [found for facility in facilities for found in mismatches(facility.pk)] == []
    return {facility.name: factories.latest(facility).xml for facility in facilities}
