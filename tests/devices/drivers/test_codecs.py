"""Bytes written out from the protocols' descriptions, not by our own encoders."""

import base64
from contextlib import suppress
from uuid import UUID

import pytest
from hypothesis import given
from hypothesis import strategies as st

from devices.drivers import Reading, errors, soap
from devices.drivers.barco import codec as barco
from devices.drivers.certificates import with_certificates
from devices.drivers.dolby_soap import codec as dolby
from devices.drivers.doremi_klv import codec as klv
from devices.drivers.gdc import codec as gdc
from flmcore.xml import parse_xml
from tests.devices.pki.factory import chain

KDM_ID = UUID("aaaaaaaa-bbbb-4ccc-8ddd-eeeeeeeeeeee")
KEY = bytes.fromhex("060e2b340205010a0e10010101")
PRODUCT = b"IMS2000".ljust(16, b"\0") + b"399001\0junk".ljust(16) + bytes(16) + b"\2\x08\x1e\0\1\0\0\1"


def xml(text):
    return parse_xml(text.encode())[0]


def test_klv_request():
    assert klv.encode(klv.Request.GetKDMList.value, 9) == KEY + bytes.fromhex("020100 83000004 00000009")


@pytest.mark.parametrize("length", ["1d", "811d", "8300001d", "88000000000000001d"])
def test_klv_reply_with_any_form_of_length_split_anywhere(length):
    data = KEY + bytes.fromhex(f"020200 {length} 00000009 00000001 00000010") + KDM_ID.bytes + b"\0"
    assert not any(klv.decode(data[:cut], 100) for cut in range(len(data)))
    assert klv.kdm_ids(klv.payload_of(klv.decode(data, 100), klv.Request.GetKDMList, 9)) == [KDM_ID]


@pytest.mark.parametrize("result", [b"", b"\0"])
def test_klv_product_with_or_without_a_result(result):
    frame = klv.Frame(b"\5\2\0", 1, PRODUCT + result, 0)
    found = klv.product(klv.payload_of(frame, klv.Request.GetProductInfo, 1))
    assert (found.product, found.serial, found.version) == ("IMS2000", "399001", "2.8.30.0")


def test_klv_failure_with_a_whole_payload_is_a_failure():
    with pytest.raises(errors.Declined):
        klv.payload_of(klv.Frame(b"\5\2\0", 1, PRODUCT + b"\1", 0), klv.Request.GetProductInfo, 1)


def test_klv_times_that_are_not_seconds_are_unknown():
    found = klv.kdm(KDM_ID.bytes * 2 + (1_800_000_000_000).to_bytes(8) + bytes(8), KDM_ID)
    assert (found.cpl_id, found.not_before, found.not_after) == (KDM_ID, None, None)


@given(st.binary(max_size=80))
def test_any_bytes_give_a_value_or_our_error(data):
    for attempt in (
        lambda: klv.decode(KEY + data, 100),
        lambda: klv.product(data),
        lambda: klv.kdm_ids(data),
        lambda: klv.kdm(KDM_ID.bytes + data, KDM_ID),
        lambda: gdc.decode(gdc.REPLY_KEY + data, 100),
    ):
        with suppress(errors.Malformed):
            attempt()
    with pytest.raises(errors.Malformed):
        gdc.response(data, gdc.Command.KDM)
    with pytest.raises(errors.Malformed):
        soap.content_of(data, "It")


def test_gdc_request():
    data = gdc.request(gdc.Command.SERVER_INFO)
    assert data[:20] == bytes.fromhex("060e2b34020501010f15011000000000 83") + len(data[20:]).to_bytes(3)
    assert dict(parse_xml(data[20:])[0].attrib) == {"version": "2.2", "cmd": "GET_SERVER_INFO"}


@pytest.mark.parametrize(
    "content",
    [
        '<serial>A1</serial><version software="9.0" firmware="1.0"/>',
        "<server_info><serial_number>A1</serial_number><software_version>9.0</software_version>"
        "<firmware_version>1.0</firmware_version></server_info>",
    ],
)
def test_gdc_describes_itself_in_two_ways(content):
    found = gdc.product(xml(f"<response>{content}</response>"))
    assert (found.serial, found.version, found.versions) == ("A1", "9.0", (("firmware", "1.0"),))


def test_gdcs_zone_is_not_guessed():
    with pytest.raises(errors.Malformed, match="offset"):
        gdc.clock(xml("<response><datetime>2027-01-31T18:00:00</datetime></response>"))


@pytest.mark.parametrize("decode", [dolby.kdms, gdc.kdm_ids])
def test_a_list_in_an_unknown_form_is_not_an_empty_one(decode):
    with pytest.raises(errors.Malformed, match="has content"):
        decode(xml(f"<reply><kdm><id>{KDM_ID.urn}</id></kdm></reply>"))


def test_dolbys_arguments_have_no_namespace_and_barcos_have():
    [argument] = soap.content_of(dolby.call("GetCertificateList", sessionId="<7>").body(), "It")
    assert (argument.tag, argument.text) == ("sessionId", "<7>")
    [argument] = soap.content_of(barco.call("Login", userName="a").body(), "It")
    assert argument.tag == "{http://www.barco.com/sms/sms_1}userName"


def test_a_certificate_may_be_bare_base64():
    der = chain().ders[0]
    assert with_certificates(Reading(protocol="qube"), [base64.b64encode(der).decode()]).sm_certificate == der
