import socket

import pytest

from devices.models import Device, Omb, Sighting
from devices.models.omb import AT_ONCE
from facilities.models.closure import Closure
from facilities.models.correspondence import ProblemReport
from flm_export.models import Revision
from flmhub.demo import running_demo
from kdms.bookings.coverage import judge_booking
from kdms.models import Booking
from tests.factories import TESTS


def states():
    ombs = Omb.objects.filter(agent=None).order_by("device__auditorium__name")
    return [(omb.last_poll.tls_version or omb.last_poll.error_code, omb.pending_thumbprint) for omb in ombs]


@pytest.fixture
def listener():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield listener


@pytest.mark.django_db
def test_the_demos_devices_keep_their_keys_and_addresses_true_across_restarts(listener):
    with running_demo(listener) as (_lines, [agent]):
        assert agent.name == "site agent"
        first, revisions = states(), Revision.objects.count()
    assert [(state, bool(pending)) for state, pending in first] == [
        ("TLSv1.3", False),
        ("TLSv1", False),
        ("omb-refused", False),
        ("TLSv1.3", True),
    ]

    verdicts = list(judge_booking(Booking.objects.get(), TESTS))
    assert sorted(verdict.standing for verdict in verdicts) == [*["covered"] * 6, "stale"]
    assert {verdict.on_server for verdict in verdicts} == {"unknown", "unverified", "yes"}
    assert Sighting.objects.get(by_agent=True).protocol == "dolby-soap"
    aside = Device.objects.exclude(custody="").values_list("custody", flat=True)
    assert sorted(aside) == ["repair", "shelf", "shelf"]
    assert Closure.objects.count() == ProblemReport.objects.count() == 1

    Omb.objects.update(next_poll_at=AT_ONCE)
    moved = Omb.objects.get(device__auditorium__name="4")
    with socket.create_server((moved.host, moved.port)), running_demo(listener):
        assert states() == first
    assert Omb.objects.get(pk=moved.pk).port != moved.port
    assert {omb.poll_count for omb in Omb.objects.all()} == {2}
    assert Revision.objects.count() == revisions
