import pytest
from django.core.exceptions import ValidationError

from devices.certificates import replace_certificates
from devices.doubts import confirm
from devices.readiness import Judge, State, assess, current_suites
from facilities.changes import Source, changing
from tests.devices.pki.factory import chain
from tests.factories import TESTS


def state_of(booth):
    [found] = assess([booth.device.suite], TESTS)
    assert current_suites(TESTS).filter(Judge(TESTS).suites(found.state)).exists()
    return found.state


def another(booth):
    return chain(booth.recipient.leaf.common_name)


def test_a_key_that_waits_is_a_doubt_until_it_is_approved(booth):
    assert state_of(booth) == State.READY
    booth.show(another(booth))
    booth.poll()
    assert (state_of(booth), booth.codes) == (State.IN_DOUBT, {"omb-key-pending"})
    with pytest.raises(ValidationError):
        confirm(booth.device, TESTS)
    booth.approve()
    assert (state_of(booth), booth.codes) == (State.READY, set())


def test_rejecting_a_key_does_not_show_that_the_one_on_file_plays(booth):
    booth.show(another(booth))
    booth.poll()
    booth.reject()
    assert (state_of(booth), booth.codes) == (State.IN_DOUBT, {"omb-key-rejected"})
    confirm(booth.device, TESTS)
    booth.poll()
    assert state_of(booth) == State.READY
    booth.show(another(booth))
    booth.poll()
    assert state_of(booth) == State.IN_DOUBT


def test_an_upload_that_the_last_poll_contradicts_is_in_doubt_at_once(booth):
    uploaded = another(booth)
    with changing(booth.cinema, TESTS, Source.API):
        replace_certificates(booth.device, [uploaded])
    assert (state_of(booth), booth.codes) == (State.IN_DOUBT, {"omb-key-differs"})
    booth.show(uploaded)
    booth.poll()
    assert state_of(booth) == State.READY
