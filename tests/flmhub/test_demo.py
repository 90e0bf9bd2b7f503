import socket

import pytest

from devices.models import Omb
from devices.models.omb import AT_ONCE
from flm_export.models import Revision
from flmhub.demo import running_demo
from kdms.bookings.coverage import judge_booking
from kdms.models import Booking
from tests.factories import TESTS


def states():
    ombs = Omb.objects.order_by("device__auditorium__name")
    return [(omb.last_poll.tls_version or omb.last_poll.error_code, omb.pending_thumbprint) for omb in ombs]


@pytest.mark.django_db
def test_the_demos_ombs_keep_their_keys_and_addresses_true_across_restarts():
    with running_demo():
        first, revisions = states(), Revision.objects.count()
    assert [(state, bool(pending)) for state, pending in first] == [
        ("TLSv1.3", False),
        ("TLSv1", False),
        ("omb-refused", False),
        ("TLSv1.3", True),
    ]

    standings = [verdict.standing for verdict in judge_booking(Booking.objects.get(), TESTS)]
    assert sorted(standings) == [*["covered"] * 6, "stale"]

    Omb.objects.update(next_poll_at=AT_ONCE)
    moved = Omb.objects.get(device__auditorium__name="4")
    with socket.create_server((moved.host, moved.port)), running_demo():
        assert states() == first
    assert Omb.objects.get(pk=moved.pk).port != moved.port
    assert {omb.poll_count for omb in Omb.objects.all()} == {2}
    assert Revision.objects.count() == revisions
