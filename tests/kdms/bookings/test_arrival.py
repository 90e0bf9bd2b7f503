"""What a booking says of its screen's server, which is a simulator on loopback."""

from dataclasses import replace
from datetime import timedelta
from uuid import UUID, uuid4

import pytest
from django.urls import reverse
from django.utils import timezone

from accounts.models import Organisation
from devices.certificates import replace_certificates
from devices.drivers import Reading
from devices.drivers.reading_json import to_json
from devices.drivers.simulator import Simulator, made_up_kdm
from devices.models import Omb
from devices.models.omb import AT_ONCE
from devices.polling.addresses import set_address
from devices.polling.claims import is_due
from devices.polling.sweep import sweep
from facilities.changes import Source, changing
from kdms.models import ListedKdm, Listing
from tests import factories
from tests.calls import send, url
from tests.devices.pki.factory import authority
from tests.devices.polling.test_agents import enrolled
from tests.factories import TESTS
from tests.kdms.bookings.steps import OTHER_CPL, block, book, file, midnight, screens
from tests.kdms.checks.files import CPL


@pytest.fixture
def serve(cinema):
    """Puts a server at the first screen's media block."""
    Organisation.objects.update(omb_networks="127.0.0.1/32")
    with Simulator(authority=authority()) as simulator:

        def serve(protocol):
            unit = simulator.add(protocol, serial="300100")
            unit.sm_chain, unit.other_chains, device = block(1), {}, factories.security_manager(cinema)
            device.serial = None
            device.save()
            login = unit.login if protocol == "dolby-soap" else None
            set_address(device, *unit.address, TESTS, protocol=protocol, login=login)
            return unit

        yield serve


@pytest.fixture
def booth(exhibitor):
    return factories.api_client(exhibitor)


def held(filed=None, cpl=CPL):
    kdm = replace(made_up_kdm(), cpl_id=UUID(cpl))
    return replace(kdm, message_id=UUID(filed["message_id"])) if filed else kdm


def poll(unit, *kdms):
    unit.kdms = list(kdms)
    Omb.objects.update(next_poll_at=AT_ONCE)
    [result] = sweep(is_due)
    assert result.reading, result.error


def word(client, booking):
    return screens(client, booking)[0]["on_server"]


def test_a_kdm_that_was_made_arrives(serve, desk, booker, exhibitor, signed_in):
    unit, booking, filed = serve("gdc"), book(desk), file(desk, block(1))
    assert word(desk, booking) == "unknown"
    poll(unit, made_up_kdm())
    first, second = screens(desk, booking)
    assert (first["coverage"], first["on_server"], second["on_server"]) == ("covered", "no", "unknown")
    assert send(desk.get, url("kdms"))["results"][0]["on_server"] == "no"

    poll(unit, held(filed))
    [row] = screens(desk, booking, "?on_server=yes")
    assert row["server_read_at"] and row["keys"][0]["on_server"] == "yes"
    assert send(desk.get, url("kdms"))["results"][0]["on_server"] == "yes"
    assert "On the server: 1" in signed_in(factories.user(exhibitor)).get("/admin/kdms/booking/").text
    page = signed_in(booker).get(reverse("admin:kdms_booking_change", args=[booking]), {"show": "yes"}).text
    assert (page.count('class="booked"'), page.count("By its list of")) == (1, 1)

    rows = list(ListedKdm.objects.all())
    poll(unit, *unit.kdms)
    assert list(ListedKdm.objects.all()) == rows


def test_every_kdm_that_the_window_needs_must_be_there(serve, desk):
    unit, booking = serve("doremi-klv"), book(desk)
    early, late = file(desk, block(1), closes=midnight(6)), file(desk, block(1), opens=midnight(6))
    both, either = (book(desk, cpl_ids=[CPL, OTHER_CPL], needs=needs) for needs in ("all", "any"))
    poll(unit, held(early))
    assert word(desk, booking) == "no"
    poll(unit, held(early), held(late))
    assert [word(desk, each) for each in (booking, both, either)] == ["yes", "unknown", "yes"]


@pytest.mark.parametrize("protocol", ["doremi-klv", "dolby-soap"])
def test_a_distributor_cannot_ask_after_a_kdm_that_is_not_its_own(serve, desk, booth, protocol):
    unit, booking, unmade = serve(protocol), book(desk), book(desk, cpl_ids=[OTHER_CPL])
    file(desk, block(1))

    def told():
        return [
            word(desk, booking),
            word(desk, unmade),
            send(desk.get, url("kdms"))["results"][0]["on_server"],
        ]

    poll(unit)
    before = told()
    assert [word(booth, booking), word(booth, unmade)] == ["no", "no"]
    poll(unit, held(), held(cpl=OTHER_CPL))
    assert told() == before
    assert [word(booth, booking), word(booth, unmade)] == ["unverified", "unverified"]


@pytest.mark.parametrize("event", ["time", "another serial", "another key", "another address", "no list"])
def test_the_word_ends(serve, desk, booth, cinema, event):
    unit, booking = serve("doremi-klv"), book(desk)
    poll(unit, held(file(desk, block(1))))
    assert word(booth, booking) == "yes"
    device = factories.security_manager(cinema)
    if event == "time":
        listing = Listing.objects.get()
        assert listing.fresh_until - listing.at == timedelta(hours=1)
        Listing.objects.update(fresh_until=timezone.now())
    elif event == "another serial":
        unit.serial = "300200"
        poll(unit, *unit.kdms)
    elif event == "another key":
        with changing(cinema, TESTS, Source.CODE):
            replace_certificates(device, [block(9)])
    elif event == "another address":
        serve("doremi-klv")
    else:
        unit.fault, unit.faulty_request = "failure", "GetKDMList"
        poll(unit, *unit.kdms)
    assert word(booth, booking) == "unknown"


def test_an_agents_reading_counts_too(cinema, exhibitor, desk):
    (agent, caller), booking, filed = enrolled(exhibitor), book(desk), file(desk, block(1))
    device = factories.security_manager(cinema)
    set_address(device, "127.0.0.1", None, TESTS, protocol="gdc", agent=agent)
    [order] = caller.orders()

    def report(number, *kdms):
        reading = to_json(Reading(protocol="gdc", serial=device.serial, kdms=kdms))
        assert caller.report(number, order, block(1), reading=reading)
        return word(desk, booking)

    assert report(1, held(filed)) == "yes"
    assert report(2, type(held())(message_id=uuid4())) == "unknown"  # which may be ours, under another ID
    assert report(3) == "no"
