"""Eight writers on one facility, from three processes."""

import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import pairwise

import pytest
from django.db import connection
from django.db.models import Q

from devices.models import Omb
from devices.polling import claims, wire
from devices.polling.addresses import set_address
from devices.polling.inventory import SOFTWARE
from plumbing.pages import admin_url
from tests import factories
from tests.devices.polling.booth import Booth, context, finish
from tests.faults.processes import whole_facilities
from tests.forms import errors_of, values_of

pytestmark = pytest.mark.processes

ROUNDS = 3


def add_a_seat_in_the_admin(browser, auditorium, round):
    while True:
        form = values_of(browser.get(admin_url(auditorium)))
        form["seating_capacity"] = int(form["seating_capacity"]) + 1
        response = browser.post(admin_url(auditorium), data=form)
        if response.status_code == 302:
            return
        assert "omebody else" in errors_of(response)


def add_a_seat_through_the_api(api, auditorium, round):
    url = f"/api/v1/auditoriums/{auditorium.pk}/"
    while True:
        seen = api.get(url).raise_for_status()
        seats = {"seating_capacity": seen.json()["seating_capacity"] + 1}
        response = api.patch(url, json=seats, headers={"If-Match": seen.headers["ETag"]})
        if response.status_code != 412:
            return response.raise_for_status()


def import_seats(api, identifier, screen, round):
    sheet = f"Facility ID,Screen,Seats\n{identifier},{screen},{round}\n"
    response = api.post("/api/v1/imports/?force=true", files={"file": sheet.encode()})
    assert response.status_code == 200, response.text


def poll_a_new_version(device, unit, round):
    unit.version = str(round)
    [target] = claims.claim(Q(pk=device.pk), 1)
    [result] = finish(wire.ask(target, context()))
    assert result.reading, result.error


def counters(revision):
    """The seats of the three screens, and the versions of the first two media blocks."""
    screens = revision.content().auditoriums
    versions = [
        sum(int(c.version) for c in screen.suites[0].security_manager.components if c.description == SOFTWARE)
        for screen in screens[:2]
    ]
    return [*(screen.seating_capacity or 0 for screen in screens), *versions]


def test_no_update_is_lost_and_nobody_is_turned_away(rig, simulator):
    exhibitor = factories.organisation("riverside", omb_networks="127.0.0.0/8")
    units = [simulator.add(identity=Booth.identity()) for _ in range(2)]
    blocks = [factories.device_record(serial=unit.serial, chains=[unit.sm_chain]) for unit in units]
    screens = (
        factories.auditorium_record(1, blocks[0], seating_capacity=100),
        factories.auditorium_record(2, blocks[1]),
        factories.auditorium_record(3),
    )
    cinema = factories.cinema(exhibitor, auditoriums=screens)
    devices = [factories.security_manager(cinema, name) for name in "12"]
    for device, unit in zip(devices, units, strict=True):
        set_address(device, unit.host, unit.port, factories.TESTS)
    first, owner = cinema.auditoriums.get(name="1"), factories.user(exhibitor)
    rig.start_web(workers=2)
    writers = [
        *(partial(add_a_seat_in_the_admin, rig.browser(owner), first) for _ in range(2)),
        *(partial(add_a_seat_through_the_api, rig.api(exhibitor), first) for _ in range(2)),
        *(partial(import_seats, rig.api(exhibitor), cinema.identifier, screen) for screen in "23"),
        *(partial(poll_a_new_version, *pair) for pair in zip(devices, units, strict=True)),
    ]
    together = threading.Barrier(len(writers))

    def keep_writing(write):
        try:
            for round in range(1, ROUNDS + 1):
                together.wait(120)
                write(round)
        except threading.BrokenBarrierError:
            pass  # the writer that broke it tells why
        except BaseException:
            together.abort()
            raise
        finally:
            connection.close()

    with ThreadPoolExecutor(len(writers)) as threads:
        list(threads.map(keep_writing, writers))

    assert whole_facilities()
    revisions = list(cinema.revisions.order_by("number"))
    assert Counter(r.source for r in revisions[1:]) == dict.fromkeys(
        ["admin", "api", "list", "poll"], 2 * ROUNDS
    )
    history = [counters(revision) for revision in revisions]
    assert history[-1] == [100 + 4 * ROUNDS, *[ROUNDS] * 4]
    for before, after in pairwise(history):
        assert sorted(new - old for old, new in zip(before, after, strict=True)) == [0, 0, 0, 0, 1]
    assert not Omb.objects.exclude(failures=0).exists()
    assert "ERROR" not in rig.log.read_text()
