"""Each way in which an OMB fails has its own error."""

import errno
import socket
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from devices.omb import errors, packs
from devices.omb.client import Client
from devices.omb.codes import OmbStatus, Status
from devices.omb.simulator import Fault
from devices.omb.survey import survey
from tests.devices.omb.support import QUICK


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        (Fault.GARBAGE, "does not begin with a SMPTE key"),
        (Fault.WRONG_ID, "request ID 257, not 1"),
        (Fault.WRONG_KEY, "answered getStatus with InvalidatePlaybackResponse"),
        (Fault.CLOSE_MID_REPLY, "in the middle of its reply"),
        (Fault.OVERSIZED, "claims 16,777,215 bytes, and the limit is 65,536"),
    ],
)
def test_bad_reply(unit, context, fault, cause):
    unit.fault = fault
    with pytest.raises(errors.BadReply, match=cause) as raised:
        survey(unit.host, unit.port, context)
    assert raised.value.code == "omb-bad-reply"


@pytest.mark.parametrize(
    ("fault", "limits", "cause"),
    [
        (Fault.NO_HANDSHAKE, {"connect": 0.2}, "TLS handshake"),
        (Fault.SILENT, {"reply": 0.1}, "did not answer getStatus within 0.1 s"),
        (Fault.TRICKLE, {"total": 0.8, "reply": 0.6}, "0.8 s allowed for the whole connection"),
    ],
)
def test_timed_out(unit, context, fault, limits, cause):
    unit.fault, unit.trickle_seconds = fault, 0.05
    with pytest.raises(errors.TimedOut, match=cause):
        survey(unit.host, unit.port, context, replace(QUICK, **limits))


def test_reply_in_single_bytes_is_read(unit, client):
    unit.fault, unit.trickle_seconds = Fault.TRICKLE, 0
    assert client.get_device_info().product == unit.product


def test_connection_is_not_used_again_after_a_bad_reply(unit, client):
    unit.fault = Fault.WRONG_ID
    with pytest.raises(errors.BadReply):
        client.get_status()
    with pytest.raises(ValueError, match="closed"):
        client.get_status()


def test_refused_until_switched_on_again(simulator, unit, context):
    survey(unit.host, unit.port, context)
    simulator.switch_off(unit)
    with pytest.raises(errors.ConnectionRefused, match=f"port {unit.port}"):
        survey(unit.host, unit.port, context)
    simulator.switch_on(unit)
    assert survey(unit.host, unit.port, context).product == unit.product


def test_unreachable(unit, context, monkeypatch):
    def no_route(*_):
        raise OSError(errno.EHOSTUNREACH, "No route to host")

    monkeypatch.setattr(socket.socket, "connect", no_route)
    with pytest.raises(errors.Unreachable, match="No route to host"):
        Client(unit.host, unit.port, context)


def test_name_is_never_resolved(unit, context):
    with pytest.raises(ValueError, match="IPv4 or IPv6 address"):
        Client("localhost", unit.port, context)


def test_busy_is_retried_under_new_ids(unit, client):
    unit.busy = 3
    assert client.get_status().omb_status == OmbStatus.NO_SHOW_LOADED
    assert [request.request_id for request in unit.requests] == [1, 2, 3, 4]


def test_retries_are_bounded(unit, client):
    unit.busy = 100
    with pytest.raises(errors.Busy):
        client.get_status()
    assert len(unit.requests) == 6


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        (packs.GetStatusResponse(status=Status.RRP_FAILED), "RRP_FAILED"),
        (packs.GetStatusResponse(status=Status(77)), "RESERVED_77"),
        (packs.BadRequestResponse(), "does not know getStatus"),
    ],
)
def test_failed_request_is_not_retried_and_leaves_the_connection_usable(unit, client, reply, cause):
    unit.override = lambda _: reply
    with pytest.raises(errors.RequestFailed, match=cause):
        client.get_status()
    unit.override = None
    client.get_status()
    assert len(unit.requests) == 2


def test_threads_that_share_a_client_take_turns(unit, client):
    with ThreadPoolExecutor(8) as pool:
        replies = list(pool.map(lambda _: client.get_status(), range(40)))
    assert sorted(reply.request_id for reply in replies) == list(range(1, 41))
