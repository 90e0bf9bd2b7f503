"""What the tests with real workers share."""

import os
import uuid
from contextlib import contextmanager
from pathlib import Path

import httpx
import redis

from tests.conftest import skip_unless_ci
from tests.processes import wait_for

REDIS_URL = os.environ.get("TEST_REDIS_URL", "redis://127.0.0.1:6379")

_STOCK = """
from devices.pki.chains import Chain
from devices.polling.addresses import set_address
from tests import factories as f

exhibitor = f.organisation("riverside", omb_networks="127.0.0.0/8")
block = f.device_record(serial={serial!r}, chains=[Chain({ders!r})])
device = f.security_manager(f.cinema(exhibitor, auditoriums=(f.auditorium_record(1, block),)))
set_address(device, {host!r}, {port}, f.TESTS)
print(device.pk, f.token(exhibitor, write=True))
"""


@contextmanager
def redis_prefix():
    """A corner of the server that is this test's own."""
    server, prefix = redis.Redis.from_url(REDIS_URL), f"flmhub-test-{uuid.uuid4().hex}:"
    try:
        server.ping()
    except redis.ConnectionError:
        skip_unless_ci("there is no Redis at TEST_REDIS_URL")
    try:
        yield prefix
    finally:
        for key in server.scan_iter(f"{prefix}*"):
            server.delete(key)


def stock(hub, unit):
    """Give the hub one screen with this unit as its SM. Gives the device's ID and a write token."""
    return hub.python(
        _STOCK.format(serial=unit.serial, ders=unit.sm_chain.ders, host=unit.host, port=unit.port)
    ).split()


def api_at(url, token):
    return httpx.Client(base_url=f"{url}/api/v1/", auth=("", token), timeout=60, trust_env=False)


def next_poll(api, device, earlier=None):
    """The OMB's state, once it has a poll other than that of the earlier state."""

    def state():
        now = api.get(f"devices/{device}/omb/").json()
        return now["last_poll"] != (earlier and earlier["last_poll"]) and now

    return wait_for(state, "a poll")


def descendants(pid):
    """Linux only: the name of each process below this one, by its ID."""
    found = {}
    for child in map(int, Path(f"/proc/{pid}/task/{pid}/children").read_text().split()):
        found |= {child: Path(f"/proc/{child}/comm").read_text().strip(), **descendants(child)}
    return found


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False
