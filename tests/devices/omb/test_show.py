"""The clock, and CPLs and KDMs from submission to playback."""

from dataclasses import replace

import pytest

from devices.omb import packs
from devices.omb.client import Client
from devices.omb.codes import NEVER, CplVerdict, KdmVerdict, OmbStatus, PlaybackVerdict
from devices.omb.errors import RequestFailed, TimedOut
from tests.devices.omb.support import CPL_ID, KDM_ID, QUICK, cpl, kdm


def load(client, composition, keys=None):
    client.validate_cpl(composition, [], "test")
    client.wait_for_cpl(CPL_ID)
    if keys:
        client.validate_kdm(keys, "test")
        client.wait_for_kdm(KDM_ID)
    return client.validate_playback("test").cpls


def test_clock_has_a_yearly_allowance(unit, client):
    client.adjust_secure_time(300, "test")
    with pytest.raises(RequestFailed, match="OUT_OF_RANGE"):
        client.adjust_secure_time(61, "test")
    assert unit.clock_offset == 300
    unit.clock_offset += 366 * 86_400
    client.adjust_secure_time(360, "test")
    assert unit.clock_offset == 660 + 366 * 86_400


def test_verdicts_are_waited_for(unit, client):
    unit.show.pending_polls = 3
    unit.show.cpl_verdict = CplVerdict.ASSET_HASH_ERROR | CplVerdict.CPL_INVALID_DSIG
    unit.show.kdm_verdict = KdmVerdict.KDM_DECRYPTION_FAILED
    client.validate_cpl(cpl(), [packs.AssetHash(CPL_ID, bytes(20))], "test")
    client.validate_kdm(kdm(), "test")
    assert client.wait_for_cpl(CPL_ID).names == ["CPL_INVALID_DSIG", "ASSET_HASH_ERROR"]
    assert client.wait_for_kdm(KDM_ID) == KdmVerdict.KDM_DECRYPTION_FAILED
    assert unit.commands[2:] == ["getCplValidationResult"] * 4 + ["getKdmValidationResult"] * 4


def test_verdict_that_never_comes_meets_the_deadline(unit, context):
    unit.show.pending_polls = 10**9
    with Client(unit.host, unit.port, context, replace(QUICK, pause=30)) as client:
        client.validate_cpl(cpl(), [], "test")
        with pytest.raises(TimedOut, match="waiting for the CPL's verdict"):
            client.wait_for_cpl(CPL_ID)


def test_kdm_fails_without_its_cpl(client):
    with pytest.raises(RequestFailed):
        client.validate_kdm(kdm(), "test")
    assert client.wait_for_kdm(KDM_ID) == KdmVerdict.KDM_NOT_SUBMITTED


def test_large_document_arrives_whole(unit, client):
    xml = cpl() + b"\n" * 3_000_000
    client.validate_cpl(xml, [], "test")
    assert unit.requests[0].xml == xml


@pytest.mark.parametrize(
    ("composition", "keys", "expected"),
    [
        (cpl(encrypted=False), None, (PlaybackVerdict.NO_ERROR, 0, NEVER)),
        (cpl(), None, (PlaybackVerdict.CPL_KDM_MISSING, 0, 0)),
        (cpl(), kdm(), (PlaybackVerdict.NO_ERROR, 1577836800, 3786912000)),
        (
            cpl(),
            kdm(not_after="2020-01-02T01:00:00+01:00"),
            (PlaybackVerdict.CPL_KDM_EXPIRED, 1577836800, 1577923200),
        ),
        (
            cpl(),
            kdm(not_before="2089-12-31T00:00:00Z"),
            (PlaybackVerdict.CPL_KDM_NOT_YET_VALID, 3786825600, 3786912000),
        ),
    ],
    ids=["clear", "no KDM", "valid", "expired", "early"],
)
def test_playback(client, composition, keys, expected):
    assert load(client, composition, keys) == (packs.CplValidation(CPL_ID, *expected),)


def test_uncollected_records_stop_playback(unit, client):
    unit.log.record_show(1000, 2000)
    assert load(client, cpl(), kdm())[0].verdict == PlaybackVerdict.CPLPROCESSED_DELINQUENT


def test_invalidating_purges_everything(client):
    load(client, cpl(), kdm())
    assert client.get_status().omb_status == OmbStatus.SHOW_LOADED_STOPPED
    client.invalidate_playback()
    assert client.get_status().omb_status == OmbStatus.NO_SHOW_LOADED
    assert client.validate_playback("test").cpls == ()
    assert client.get_kdm_validation_result(KDM_ID) == KdmVerdict.KDM_NOT_SUBMITTED


def test_other_protocol_version_is_not_supported(client):
    assert client.call(packs.GetStatusRequest(1)).omb_status == OmbStatus.PROTOCOL_NOT_SUPPORTED
