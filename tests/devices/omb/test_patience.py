"""Slow, busy and delinquent OMBs, all within the standard."""

from dataclasses import replace

import pytest

from devices.omb import errors, packs
from devices.omb.codes import NEVER
from devices.omb.limits import POLL_LIMITS
from devices.omb.reader import Reader
from devices.omb.survey import survey
from devices.polling.claims import LEASE
from tests.devices.omb.support import QUICK, on


def test_a_poll_has_room_for_the_slowest_conforming_omb_within_its_claim():
    assert POLL_LIMITS.reply >= 5 + 2
    assert list(POLL_LIMITS.busy_pauses()) == [0, 0.5, 1, 2, 4, 4]
    slowest = POLL_LIMITS.connect + 5 * POLL_LIMITS.reply + sum(POLL_LIMITS.busy_pauses())
    assert slowest <= POLL_LIMITS.total < LEASE.total_seconds()


def test_a_slow_and_busy_omb_is_read_whole(unit, context):
    unit.reply_seconds, unit.busy = 0.02, 5
    found = survey(unit.host, unit.port, context, QUICK)
    assert (found.log_signer_certificate, found.notes) == (unit.log_signer_chain.ders[0], ())


def test_a_slower_one_times_out(unit, context):
    unit.reply_seconds = 30
    with pytest.raises(errors.TimedOut, match="getStatus"):
        survey(unit.host, unit.port, context, replace(QUICK, reply=0.05))


def test_busy_with_no_time_left_to_wait_is_still_busy(unit, context):
    unit.busy = 1
    with pytest.raises(errors.Busy):
        survey(unit.host, unit.port, context, replace(QUICK, pause=60))


@pytest.mark.parametrize(
    ("due_in", "clock_offset", "delinquent"),
    [(-600, 0, True), (600, 0, False), (600, 1200, True), (-600, -1200, False), (None, 0, False)],
)
def test_delinquency_goes_by_the_ombs_own_clock(unit, context, due_in, clock_offset, delinquent):
    due = NEVER if due_in is None else unit.now() + due_in
    unit.clock_offset = clock_offset
    unit.override = on(packs.GetStatusRequest, packs.GetStatusResponse(delinquency_time=due))
    assert survey(unit.host, unit.port, context, QUICK).is_delinquent is delinquent


def test_a_reader_sends_nothing_that_changes_the_omb(unit, context):
    with Reader(unit.host, unit.port, context, QUICK) as reader, pytest.raises(ValueError, match="not send"):
        reader.call(packs.InvalidatePlaybackRequest())
    assert unit.commands == []
