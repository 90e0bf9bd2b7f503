"""A cursor from a past that a restore has undone stays refused. One from before the backup stays good."""

import json

import pytest

from feeds.models import LedgerEntry
from tests.feeds.support import Follower, put

# Edits a cinema, then prints the answer to each cursor, and a new one.
STEP = """
import json
from accounts.models import Organisation
from django.conf import settings
from tests import factories
from tests.feeds.support import put
settings.ALLOWED_HOSTS = ["testserver"]
exhibitor = Organisation.objects.first() or factories.organisation("riverside")
put(exhibitor, {key!r})
client = factories.api_client(exhibitor)
ask = lambda cursor: client.get("/api/v1/changes/", {{"cursor": cursor}})
print(json.dumps([[ask(cursor).status_code for cursor in {cursors!r}], ask("").json()["cursor"]]))
"""


def step(hub, key, *cursors):
    return json.loads(hub.python(STEP.format(key=key, cursors=cursors)))


@pytest.mark.processes
def test_through_two_restores_of_one_backup(hubs, hub, tmp_path):
    _, before = step(hub, "a")
    hub.run("backup", tmp_path / "hub.zip")
    lost = [step(hub, "b")[1]]
    for key in "cd":
        restored = hubs.new()
        restored.run("restore", tmp_path / "hub.zip")
        answers, cursor = step(restored, key, before, *lost)
        assert answers == [200] + [400] * len(lost)
        lost.append(cursor)


def test_one_that_was_seen_ahead_of_a_database_put_back_by_hand_stays_refused(exhibitor, distributor):
    early, late = Follower(distributor), Follower(distributor)
    put(exhibitor, "a")
    early.read()
    lost = put(exhibitor, "b")
    late.read()
    LedgerEntry.objects.filter(facility=lost).delete()
    for key in "cd":
        response = late.client.get("/api/v1/changes/", {"cursor": late.cursor})
        assert response.status_code == 400 and "backup" in response.json()["detail"]
        put(exhibitor, key)
        assert early.news() == [(key, "updated")]
