"""Each pack against bytes written out from its table: byte 12 of the key, the length, then the items."""

from uuid import UUID

import pytest

from devices.omb import codes as c
from devices.omb import packs as p
from devices.omb.codec import Decoder, encode

ID = UUID("00112233-4455-6677-8899-aabbccddeeff")
ID_HEX = "00112233445566778899aabbccddeeff"
UL_HEX = "060e2b34040101050e09060400000000"
N = {"request_id": 0x01020304}
T = 1_800_000_000  # 6b49d200

TABLES = [
    (p.BadRequestResponse(), "01", "000001 02"),
    (p.GetCertificateRequest(c.CertificateKind.LS, **N), "02", "000005 01020304 01"),
    (p.GetCertificateResponse(c.ErrorCode(9), b"\x30\x00", **N), "03", "00000c 01020304 00 09 00000002 3000"),
    (p.AdjustSecureTimeRequest(-360, "é", **N), "04", "00000e 01020304 fffffe98 00000002 c3a9"),
    (
        p.AdjustSecureTimeResponse(c.AdjustmentError.SECURITY_CLOCK_ADJUST_FAILED, **N),
        "05",
        "000006 01020304 00 02",
    ),
    (p.GetSecureTimeRequest(**N), "06", "000004 01020304"),
    (
        p.GetSecureTimeResponse(T, c.ClockError.SECURITY_CLOCK_RETRIEVAL_FAILED, **N),
        "07",
        "00000e 01020304 00 000000006b49d200 01",
    ),
    (
        p.ValidateCplRequest("A", b"<a/>", (p.AssetHash(ID, b"\xee" * 20),), **N),
        "08",
        f"00003d 01020304 00000001 41 00000004 3c612f3e 00000001 00000024 {ID_HEX} {'ee' * 20}",
    ),
    (p.ValidateCplResponse(c.ErrorCode(7), **N), "09", "000006 01020304 00 07"),
    (p.GetCplValidationResultRequest(ID, **N), "0a", f"000014 01020304 {ID_HEX}"),
    (
        p.GetCplValidationResultResponse(
            c.CplVerdict.CPL_INVALID_DSIG | c.CplVerdict.ASSET_MISSING_ERROR, **N
        ),
        "0b",
        "000006 01020304 00 44",
    ),
    (p.ValidateKdmRequest("A", b"<a/>", **N), "0c", "000011 01020304 00000001 41 00000004 3c612f3e"),
    (p.ValidateKdmResponse(c.ErrorCode(7), **N), "0d", "000006 01020304 00 07"),
    (p.GetKdmValidationResultRequest(ID, **N), "0e", f"000014 01020304 {ID_HEX}"),
    (
        p.GetKdmValidationResultResponse(
            c.KdmVerdict.KDM_BAD_RECIPIENT | c.KdmVerdict.KDM_DECRYPTION_FAILED, **N
        ),
        "0f",
        "000009 01020304 00 00000180",
    ),
    (p.ValidatePlaybackRequest("AB", **N), "10", "00000a 01020304 00000002 4142"),
    (
        p.ValidatePlaybackResponse(
            (p.CplValidation(ID, c.PlaybackVerdict.CPL_KDM_EXPIRED, 1, T),), c.NEVER, **N
        ),
        "11",
        f"000039 01020304 00 00000001 00000024 {ID_HEX} 00000004"
        " 0000000000000001 000000006b49d200 7fffffffffffffff",
    ),
    (p.InvalidatePlaybackRequest(**N), "12", "000004 01020304"),
    (p.InvalidatePlaybackResponse(status=c.Status.RESPONDER_BUSY, **N), "13", "000005 01020304 03"),
    (p.GetDeviceInfoRequest(**N), "14", "000004 01020304"),
    (
        p.GetDeviceInfoResponse("OMB", "1.0", (bytes.fromhex(UL_HEX),), **N),
        "15",
        f"00002b 01020304 00 00000003 4f4d42 00000003 312e30 00000001 00000010 {UL_HEX}",
    ),
    (p.GetStatusRequest(**N), "16", "000005 01020304 00"),
    (
        p.GetStatusResponse(0, c.OmbStatus.DEVICE_PLAYING, T, **N),
        "17",
        "00000f 01020304 00 00 03 000000006b49d200",
    ),
    (
        p.GenerateSecurityLogReportRequest(-1, T, **N),
        "18",
        "000014 01020304 ffffffffffffffff 000000006b49d200",
    ),
    (
        p.GenerateSecurityLogReportResponse(c.GenerationStatus.GENERATION_ALREADY_STARTED, **N),
        "19",
        "000006 01020304 00 01",
    ),
    (p.GetSecurityLogReportRequest(**N), "1a", "000004 01020304"),
    (
        p.GetSecurityLogReportResponse(c.ExportStatus.REPORT_IS_PARTIAL, T, b"<a/>", **N),
        "1b",
        "000016 01020304 00 01 000000006b49d200 00000004 3c612f3e",
    ),
    (p.CancelSecurityLogReportRequest(**N), "1c", "000004 01020304"),
    (p.CancelSecurityLogReportResponse(status=c.Status.RRP_FAILED, **N), "1d", "000005 01020304 01"),
    (p.GenerateCplProcessedLogReportRequest(**N), "1e", "000004 01020304"),
    (
        p.GenerateCplProcessedLogReportResponse(c.GenerationStatus.GENERATION_CANCELED, **N),
        "1f",
        "000006 01020304 00 02",
    ),
    (p.GetCplProcessedLogReportRequest(**N), "20", "000004 01020304"),
    (
        p.GetCplProcessedLogReportResponse(c.ExportStatus.REPORT_IS_PARTIAL, b"<a/>", **N),
        "21",
        "00000e 01020304 00 01 00000004 3c612f3e",
    ),
    (p.CancelCplProcessedLogReportRequest(**N), "22", "000004 01020304"),
    (p.CancelCplProcessedLogReportResponse(**N), "23", "000005 01020304 00"),
]


def wire(number, rest):
    return bytes.fromhex(f"060e2b34 02050101 0c0302{number} 00000000 83 {rest}")


def decode(data):
    decoder = Decoder()
    decoder.feed(data)
    return decoder.next_pack()


def test_all_35_packs_are_listed():
    assert [type(pack) for pack, _, _ in TABLES] == [p.PACKS[number] for number in range(1, 36)]
    assert len(p.PACKS) == 35


@pytest.mark.parametrize(("pack", "number", "rest"), TABLES, ids=[type(row[0]).__name__ for row in TABLES])
def test_pack_has_the_bytes_of_its_table(pack, number, rest):
    assert encode(pack) == wire(number, rest)
    assert repr(decode(wire(number, rest))) == repr(pack)


def test_reserved_code_survives():
    data = wire("17", "00000f 00000001 00 00 c8 7fffffffffffffff")
    assert decode(data).omb_status.name == "RESERVED_200"
    assert encode(decode(data)) == data


def test_reserved_bits_survive():
    data = wire("0f", "000009 00000001 00 80000002")
    assert decode(data).verdict.names == ["KDM_NOT_COMPLIANT_SMPTE_430_1", "RESERVED_2147483648"]
    assert encode(decode(data)) == data


def test_text_that_is_not_utf8_survives():
    data = wire("10", "00000a 00000001 00000002 e9ff")
    assert encode(decode(data)) == data


def test_empty_batch_may_state_any_element_length():
    assert decode(wire("15", "000015 00000001 00 00000000 00000000 00000000 deadbeef")).essence_codings == ()


@pytest.mark.parametrize("rest", ["000005 00000001 01", "00000a 00000001 01 00 ffffffff"])
def test_items_after_a_failure_mean_nothing(rest):
    assert decode(wire("03", rest)) == p.GetCertificateResponse(request_id=1, status=c.Status.RRP_FAILED)


def test_registry_version_of_the_key_is_ignored():
    data = bytes.fromhex("060e2b34 0205010e 0c030206 00000000 83000004 00000001")
    assert decode(data) == p.GetSecureTimeRequest(request_id=1)


@pytest.mark.parametrize(
    ("pack", "cause"),
    [
        (p.AdjustSecureTimeRequest(2**31, ""), "offset cannot hold 2147483648"),
        (p.ValidateCplRequest("", b"", (p.AssetHash(ID, b"short"),)), "digest has 5 bytes, not 20"),
        (p.ValidateKdmRequest("", bytes(2**24)), "at most 16,777,215 bytes"),
    ],
)
def test_value_that_does_not_fit_is_named(pack, cause):
    with pytest.raises(ValueError, match=cause):
        encode(pack)
