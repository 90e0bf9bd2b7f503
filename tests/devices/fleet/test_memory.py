"""Whatever changes a fact, the next request does not get the totals that were remembered."""

from datetime import timedelta

import pytest
from django.utils import timezone

from devices.doubts import confirm
from devices.fleet.memory import Memory
from devices.fleet.table import Fleet, current_screens
from devices.models import BlockedCertificate
from devices.readiness import Judge, State
from facilities.models import Share
from tests import factories
from tests.devices.pki.factory import chain
from tests.devices.polling.conftest import booth, exhibitor, new_booth  # noqa: F401


def ready(actor, **when):
    judge = Judge(actor, **when)
    return Memory(judge).of_readiness(
        "ready", current_screens(actor).filter(judge.auditoriums(State.READY)).count
    )


def test_totals_are_kept_until_a_change_or_a_block(cinema, owner):
    assert ready(owner) == 2
    assert Memory(Judge(owner)).of_readiness("ready", pytest.fail) == 2
    block = factories.security_manager(cinema)
    thumbprint = block.certificates.get().certificate.certificate_thumbprint
    blocked = BlockedCertificate.objects.create(thumbprint=thumbprint, reason="Stolen")
    assert ready(owner) == 1
    blocked.delete()
    assert ready(owner) == 2
    block.retire()
    assert ready(owner) == 1


def test_the_second_in_which_a_certificate_ends(exhibitor, owner):  # noqa: F811
    end = timezone.now().replace(hour=12, minute=0, second=0, microsecond=0) + timedelta(days=9)
    unit = factories.device_record(chains=[chain("SM.IMB", not_after=end)])
    factories.cinema(exhibitor, auditoriums=(factories.auditorium_record(1, unit),))
    assert [ready(owner, now=end + timedelta(seconds=n)) for n in (-1, 0, 1)] == [1, 1, 0]


def test_a_poll_that_shows_another_key_and_a_word_that_settles_it(booth, owner):  # noqa: F811
    assert ready(owner) == 1
    booth.show(chain(booth.recipient.leaf.common_name))
    booth.poll()
    assert ready(owner) == 0
    booth.reject()
    assert ready(owner) == 0
    confirm(booth.device, owner)
    assert ready(owner) == 1
    booth.poll()
    assert Memory(Judge(owner)).of_readiness("ready", pytest.fail) == 1  # the same again ends nothing


def test_a_revoked_share(cinema, booker):
    assert Fleet(Judge(booker), {}).count() == 4
    Share.objects.all().delete()
    fleet = Fleet(Judge(booker), {})
    assert (fleet.count(), fleet.makes()) == (0, [])
