"""One poll."""

from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime

import pytest

from devices.omb import packs
from devices.omb.codes import NEVER, CertificateKind, ClockError, ErrorCode, OmbStatus, Status
from devices.omb.errors import BadReply, TimedOut
from devices.omb.limits import Limits
from devices.omb.simulator import Fault
from devices.omb.survey import clock_offset, survey
from devices.pki.certificates import load_certificate
from devices.pki.chains import Chain
from tests.devices.omb.support import QUICK, on


@pytest.fixture
def poll(unit, context):
    return lambda: survey(unit.host, unit.port, context, QUICK)


def test_what_is_sent_and_learnt(unit, poll):
    unit.status, unit.version = OmbStatus.DEVICE_PLAYING, "4.2"
    unit.log.record_show(0, 100)
    found = poll()
    assert unit.commands == [
        "getStatus",
        "getDeviceInfo",
        "getCertificate",
        "getSecureTime",
        "getCertificate",
    ]
    assert (found.product, found.version, found.status.name) == (unit.product, "4.2", "DEVICE_PLAYING")
    assert found.essence_codings == ("urn:smpte:ul:060e2b34.04010105.0e090604.00000000",)
    assert (found.clock_offset_seconds, found.tls_version, found.notes) == (0, "TLSv1.3", ())
    assert found.delinquency_time == datetime(1970, 1, 8, tzinfo=UTC)
    assert found.handshake_chain == unit.sm_chain.ders
    assert found.sm_certificate == unit.sm_chain.ders[0]
    assert found.log_signer_certificate == unit.log_signer_chain.ders[0]


@pytest.mark.parametrize(
    "reply",
    [
        packs.GetCertificateResponse(status=Status.RRP_FAILED),
        packs.GetCertificateResponse(status=Status.RRP_INVALID),
        packs.GetCertificateResponse(status=Status.RESPONDER_BUSY),
        packs.GetCertificateResponse(ErrorCode(1)),
        packs.GetCertificateResponse(),
        packs.GetCertificateResponse(certificate=bytes(8)),
        packs.BadRequestResponse(),
        b"",
    ],
)
def test_no_log_signer_however_it_is_said(unit, poll, reply):
    unit.override = lambda request: reply if getattr(request, "kind", None) == CertificateKind.LS else None
    found = poll()
    assert (found.log_signer_certificate, found.clock_offset_seconds) == (None, 0)
    assert [note.partition(":")[0] for note in found.notes] == ["No log signer"]


def test_sm_certificate_given_twice_is_no_log_signer(unit, poll):
    unit.log_signer_chain = unit.sm_chain
    assert poll().log_signer_certificate is None


@pytest.mark.parametrize(
    "reply",
    [
        packs.GetSecureTimeResponse(0, ClockError.SECURITY_CLOCK_RETRIEVAL_FAILED),
        packs.GetSecureTimeResponse(NEVER),
        packs.GetSecureTimeResponse(-(2**63)),
        b"garbage",
    ],
)
def test_unreadable_clock_keeps_the_certificate(unit, poll, reply):
    unit.override = on(packs.GetSecureTimeRequest, reply)
    found = poll()
    assert (found.clock_offset_seconds, found.sm_certificate) == (None, unit.sm_chain.ders[0])
    assert found.notes[0].startswith("No clock")


def test_clock_that_is_behind_gives_a_negative_offset(unit, poll):
    unit.clock_offset = -400
    assert poll().clock_offset_seconds == pytest.approx(-400, abs=3)


@pytest.mark.parametrize(
    ("timestamp", "sent", "received", "offset"),
    [
        (1000, 1000.9, 1001.1, 0),
        (1000, 1000.0, 1004.0, 0),
        (1202, 1000.4, 1004.4, 200),
        (700, 1000.5, 1000.6, -300),
    ],
)
def test_offset_allows_for_the_round_trip(timestamp, sent, received, offset):
    assert clock_offset(timestamp, sent, received) == offset


@pytest.mark.parametrize("timestamp", [NEVER, NEVER - 1, -(2**63), 253_402_300_799])
def test_delinquency_time_that_is_no_date(unit, poll, timestamp):
    unit.override = on(packs.GetStatusRequest, packs.GetStatusResponse(0, OmbStatus(99), timestamp))
    found = poll()
    assert (found.delinquency_time, found.status.name) == (None, "RESERVED_99")


@pytest.mark.parametrize(
    ("sent", "kept"),
    [
        (b"Cin\xe9 \xef\xbf\xbf", "Cin\ufffd \ufffd"),
        (b" 1.0\r\nbeta\0\0junk", "1.0 beta"),
        (b"\x1b[2J", "\ufffd[2J"),
        (b"x" * 5000, "x" * 200),
    ],
    ids=["not UTF-8", "C string", "escape", "long"],
)
def test_text_is_made_safe_to_store(unit, poll, sent, kept):
    unit.version = sent.decode("utf-8", "surrogateescape")
    assert poll().version == kept


def test_unreadable_sm_certificate_fails_the_poll(unit, poll):
    unit.sm_chain = Chain((b"not DER",))
    with pytest.raises(BadReply, match="SM certificate"):
        poll()


def test_handshake_leaf_need_not_be_the_sms(unit, poll):
    unit.fault = Fault.OTHER_LEAF
    found = poll()
    assert found.handshake_chain[0] != found.sm_certificate == unit.sm_chain.ders[0]
    assert Chain((found.sm_certificate, *found.handshake_chain[1:])).is_complete


@pytest.mark.parametrize("own_key", [True, False])
def test_renewal_keeps_the_key_and_a_swap_does_not(simulator, context, own_key):
    unit, seen = simulator.add(own_key=own_key), []
    for change in (lambda: None, unit.renew, unit.swap_key):
        change()
        found = survey(unit.host, unit.port, context)
        assert (found.handshake_chain[0] == found.sm_certificate) == own_key
        seen.append(load_certificate(found.sm_certificate))
    first, renewed, swapped = seen
    assert first != renewed
    assert first.public_key_thumbprint == renewed.public_key_thumbprint != swapped.public_key_thumbprint


def test_128_polls_at_once_share_one_context(simulator, context):
    units = [simulator.add(own_key=False, log_signer=False) for _ in range(128)]
    units[0].fault = Fault.NO_HANDSHAKE
    with ThreadPoolExecutor(128) as pool:
        dead = pool.submit(survey, units[0].host, units[0].port, context, Limits(connect=0.5))
        polls = [
            pool.submit(survey, u.host, u.port, context, Limits(connect=60, reply=60)) for u in units[1:]
        ]
    assert isinstance(dead.exception(), TimedOut)
    assert [poll.result().sm_certificate for poll in polls] == [unit.sm_chain.ders[0] for unit in units[1:]]
