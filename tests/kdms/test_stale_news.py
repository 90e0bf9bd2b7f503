import zlib
from datetime import timedelta

from django.utils import timezone

from devices.models import DeviceCertificate
from facilities.sharing import share
from kdms.models.register import FiledKdm
from tests import factories
from tests.feeds.support import identifier, put
from tests.feeds.webhooks.conftest import _never_resting, other, receiver

__all__ = ["_never_resting", "other", "receiver"]


def filed(organisation, held, days=7, **fields):
    place = {"exhibitor": held.device.facility.organisation, "suite": held.device.suite}
    return FiledKdm.objects.create(
        organisation=organisation,
        digest=FiledKdm.objects.count(),
        recipient=held.certificate.recipient_digest,
        not_before=timezone.now() - timedelta(days=7),
        not_after=timezone.now() + timedelta(days=days),
        packed=zlib.compress(b""),
        **(place | fields),
    )


def stale(receiver):
    return [
        (type, data["facility_id"], data["auditoriums"], [each["id"] for each in data["kdms"]])
        for type, data in receiver.news()
    ]


def test_a_swap_is_told_once_to_the_filer_and_the_exhibitor(receiver, other, exhibitor, distributor):
    competitor = factories.organisation("southlight", "distributor")
    share(exhibitor, competitor, None, factories.TESTS)
    put(exhibitor, "odeum", "ab")
    kept, swapped = DeviceCertificate.objects.order_by("device__auditorium__name")
    ours, theirs = filed(distributor, swapped), filed(competitor, swapped)
    filed(distributor, kept)
    filed(distributor, swapped, days=-1)
    receiver.subscribe(distributor, "kdm.stale")
    other.subscribe(exhibitor, "kdm.stale")
    assert stale(receiver) == []

    put(exhibitor, "odeum", "ac")
    where = ("kdm.stale", identifier("odeum"), ["2"])
    assert stale(receiver) == [(*where, [str(ours.pk)])]
    assert stale(other) == [(*where, [str(ours.pk), str(theirs.pk)])]
    assert stale(receiver) == []

    late = filed(distributor, swapped, exhibitor=None, suite=None)
    [(_type, cinema, _names, kdms)] = stale(receiver)
    assert (cinema, kdms) == (identifier("odeum"), [str(late.pk)])
