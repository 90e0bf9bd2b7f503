"""A real worker and a real scheduler, as `flmhub serve` runs them."""

import pytest

from tests import factories
from tests.devices.polling.processes import api_at
from tests.feeds.support import identifier, record
from tests.passes import on_sqlite
from tests.processes import wait_for

pytestmark = pytest.mark.processes

_STOCK = """
from django.core.management import call_command as run
run("create_org", "riverside", "--kind=exhibitor")
run("create_org", "northlight", "--kind=distributor", "--network=127.0.0.1/32")
run("share", "riverside", "northlight")
run("create_token", "--org=riverside", "--write")
run("create_token", "--org=northlight", "--write")
"""


@on_sqlite
def test_a_new_key_reaches_a_distributor_while_another_receiver_hangs(hub, receiver, other):
    writes, listens = hub.python(_STOCK).split()
    other.answers.append(lambda: wait_for(lambda: len(receiver.requests) == 2, "the retry") and 204)
    receiver.answers.append(500)
    with hub.serving() as url, api_at(url, writes) as exhibitor, api_at(url, listens) as distributor:
        for each in (other, receiver):
            made = distributor.post("webhooks/", json={"url": each.url, "events": ["keys.changed"]})
            each.secret = made.json()["secret"]
        assert exhibitor.post("imports/", files={"file": factories.flm(record("odeum"))}).is_success
        log = f"webhooks/{made.json()['id']}/deliveries/?state=delivered"
        wait_for(lambda: distributor.get(log).json()["results"], "the delivery")
    first, again = receiver.taken()
    assert first == again
    assert (first["data"]["facility_id"], first["data"]["auditoriums"]) == (identifier("odeum"), ["1"])
    assert hub.server.returncode == 0 and "Traceback" not in hub.log.read_text()
