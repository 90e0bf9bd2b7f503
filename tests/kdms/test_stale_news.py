from facilities.sharing import share
from tests import factories
from tests.feeds.support import identifier, put
from tests.feeds.webhooks.conftest import _never_resting, other, receiver
from tests.kdms.checks.files import in_days, kdm
from tests.kdms.register.steps import file

__all__ = ["_never_resting", "other", "receiver"]


def stale(receiver):
    return [
        (type, data["facility_id"], data["auditoriums"], [each["id"] for each in data["kdms"]])
        for type, data in receiver.news()
    ]


def test_a_swap_is_told_once_to_the_filer_and_the_exhibitor(receiver, other, exhibitor, distributor):
    competitor = factories.organisation("southlight", "distributor")
    share(exhibitor, competitor, None, factories.TESTS)
    put(exhibitor, "odeum", "ab")
    kept, swapped = factories.chain_of("SM", "a1"), factories.chain_of("SM", "b2")
    ours, theirs = file(distributor, kdm(swapped)), file(competitor, kdm(swapped))
    file(distributor, kdm(kept))
    file(distributor, kdm(swapped, opens=in_days(-3), closes=in_days(-1)))
    receiver.subscribe(distributor, "kdm.stale")
    other.subscribe(exhibitor, "kdm.stale")
    assert stale(receiver) == []

    put(exhibitor, "odeum", "ac")
    where = ("kdm.stale", identifier("odeum"), ["2"])
    assert stale(receiver) == [(*where, [str(ours.pk)])]
    assert stale(other) == [(*where, [str(ours.pk), str(theirs.pk)])]
    assert stale(receiver) == []

    late = file(distributor, kdm(swapped))
    [(_type, cinema, _names, kdms)] = stale(receiver)
    assert (cinema, kdms) == (identifier("odeum"), [str(late.pk)])
