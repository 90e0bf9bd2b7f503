from datetime import UTC, datetime

import pytest

from flm_export.formats.st430_16 import read_flm
from flmcore.values import DEVICE_TYPE_SCOPE, is_uuid_urn
from flmcore.xml import FLM_NAMESPACE
from tests.flm_export.formats.files import SM_ID, codes, device, flm, manager, read

NAME, CIRCUIT = "<FacilityName>Cinéma Rex</FacilityName>", "<Circuit>Lumen</Circuit>"


def test_a_flawless_file_needs_no_repair():
    reading = read()
    assert reading.findings == ()
    assert not reading.knows_extension
    assert reading.document.issue_date == datetime(2024, 5, 2, 7, 15, 30, tzinfo=UTC)


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ([(NAME, ""), (CIRCUIT, CIRCUIT + NAME)], "element-out-of-order"),
        ([("SeatingCapacity", "seatingcapacity")], "name-mended"),
        ([("units=", "Units=")], "name-mended"),
        ([(f' xmlns="{FLM_NAMESPACE}"', "")], "name-mended"),
        ([(FLM_NAMESPACE, f"{FLM_NAMESPACE}/")], "name-mended"),
        ([("<ds:", "<"), ("</ds:", "</")], "name-mended"),
        ([(">true<", ">True<")], "value-mended"),
        ([(">4K<", ">4k<")], "value-mended"),
        ([(">SM<", ">sm<")], "value-mended"),
        ([('"meter"', '"Metres"')], "value-mended"),
        ([(">120<", ">120.0<")], "value-mended"),
        ([("Europe/Paris", "europe/PARIS")], "value-mended"),
        ([(">FR<", ">fr<")], "value-mended"),
        ([(">FR<", ">France<")], "value-mended"),
        ([(">FR<", "> FR <")], "value-invalid"),
        ([("2016-06-01", "2016-06-01T00:00:00Z")], "value-mended"),
        ([("2016-06-01", "2016/6/1")], "value-mended"),
        ([(SM_ID, SM_ID.removeprefix("urn:uuid:"))], "value-mended"),
        ([(' idtype="DeviceUID"', "")], "value-mended"),
        ([("DeviceUID", "CertThumbprint")], "value-mended"),
        (
            [("<DeviceTypeID>", f'<DeviceTypeID scope="{DEVICE_TYPE_SCOPE.replace("/#", "#")}">')],
            "value-mended",
        ),
        ([("<ds:X509Certificate>", "<ds:X509Certificate>-----BEGIN CERTIFICATE-----")], "value-mended"),
        ([("<IsActive>true</IsActive>", "")], "element-missing"),
        ([("<IsActive>true", "<InstallDate/><IsActive>true")], "element-empty"),
        ([("</Physical>", "</Physical><Billing><City/><Country/></Billing>")], "element-empty"),
        ([(NAME, f"<AlternateFacilityIDList/>{NAME}")], "element-missing"),
        ([(CIRCUIT, CIRCUIT * 2)], "element-repeated"),
        ([("<Circuit>", '<Circuit x:checked="yes">')], "attribute-dropped"),
    ],
)
def test_a_fault_with_one_meaning_gives_the_same_document(changes, code):
    reading = read(*changes)
    assert reading.document == read_flm(flm()).document
    assert set(codes(reading.findings)) == {code}
    assert all(finding.line and finding.where for finding in reading.findings)


def test_a_repair_names_its_element_and_line():
    [finding] = read((">true<", ">TRUE<")).findings
    assert str(finding) == (
        'Auditorium 3, Device SM 1001, IsActive, line 29: "TRUE" was read as "true". (ST 430-16 §5.9)'
    )


@pytest.mark.parametrize(
    ("old", "new", "kept", "code"),
    [
        ("Europe/Paris", "Europe/Pariss", "Europe/Pariss", "time-zone-unknown"),
        ("booth@example.com", "ask Anna", "ask Anna", "value-not-carried"),
        ("kdm@example.com", "kdm at example", "kdm at example", "value-not-carried"),
        (">4K<", ">8K<", "8K", "value-not-carried"),
        (">120<", ">0<", ">0<", "value-not-carried"),
        (">120<", ">1.200<", "1.200", "value-not-carried"),
        (">12<", ">12.5<", "12.5", "value-not-carried"),
        (' units="meter"', "", ">12<", "value-not-carried"),
        ("2016-06-01", "01/06/2016", "01/06/2016", "value-not-carried"),
        ("2016-06-01", "2016-06-01T14:30:00", "14:30:00", "value-mended"),
        ("</Contact>", "<x:Fax>1</x:Fax></Contact>", "<x:Fax", "extension-misplaced"),
        ("</Contact>", "after six</Contact>", "after six", "text-misplaced"),
        ("</Auditorium>", "<x:a><ds:KeyValue/></x:a></Auditorium>", "KeyValue", "extension-invalid"),
        ("<ds:X509Certificate>", "<ds:X509Certificate>*", "*MII", "value-not-carried"),
        (SM_ID, "server-7", "server-7", "device-identifier-replaced"),
    ],
)
def test_what_cannot_be_carried_is_kept(old, new, kept, code):
    reading = read((old, new))
    facility = reading.document.facility
    assert (
        kept
        in facility.legacy_fields + facility.auditoriums[0].legacy_fields + manager(facility).legacy_fields
    )
    assert set(codes(reading.findings)) == {code}


def test_an_unknown_zone_is_not_guessed():
    reading = read(("Europe/Paris", "asai/seoul"))
    assert reading.document.facility.time_zone is None
    assert "Asia/Seoul" in reading.findings[0].message


def test_uk_is_gb():
    assert read((">FR<", ">UK<")).document.facility.addresses[0].country == "GB"


def test_a_missing_text_is_empty():
    reading = read((CIRCUIT, ""))
    assert (reading.document.facility.circuit, codes(reading.findings)) == ("", ["element-missing"])


@pytest.mark.parametrize(
    ("text", "moment"),
    [
        ("2024-05-02T09:15:30.125", datetime(2024, 5, 2, 9, 15, 30, 125000, tzinfo=UTC)),
        ("2024-05-02", datetime(2024, 5, 2, tzinfo=UTC)),
        ("2024-05-02T24:00:00", datetime(2024, 5, 3, tzinfo=UTC)),
        ("2024-05-02 09:15+0100", datetime(2024, 5, 2, 8, 15, tzinfo=UTC)),
        ("0001-01-01T00:00:00+10:00", None),
        ("yesterday", None),
    ],
)
def test_issue_dates(text, moment):
    reading = read(("2024-05-02T09:15:30+02:00", text))
    assert (reading.document.issue_date, len(reading.findings)) == (moment, 1)


def test_a_malformed_message_id_is_none():
    reading = read(("urn:uuid:5b0f6a52", "7"))
    assert (reading.document.message_id, codes(reading.findings)) == (None, ["message-id-unknown"])


def test_an_id_that_names_nothing_still_tells_cinemas_apart():
    def identifier(*changes):
        return read(("urn:example:rex", "urn:"), *changes).document.facility.identifier

    assert is_uuid_urn(identifier())
    assert identifier() == identifier((">120<", ">140<"), ("Cinéma Rex", "CINÉMA  REX"))
    assert len({identifier(), identifier(("Rex", "Lux")), identifier(("Lille", "Lyon"))}) == 3


def test_a_derived_device_identifier_follows_the_serial():
    def identifier(*changes):
        return manager(read((SM_ID, ""), *changes).document.facility).identifier

    assert identifier() == identifier((">3<", ">4<")) != identifier((">1001<", ">1002<"))


def test_several_facility_devices():
    reading = read(("</AddressList>", f"</AddressList><DeviceList>{device()}{device('TMS', 3)}</DeviceList>"))
    assert [each.serial for each in reading.document.facility.devices] == ["S2", "S3"]
    assert codes(reading.findings) == ["several-facility-devices"]


def test_an_inactive_second_sm_becomes_unassigned():
    reading = read(("<Suite>", f"<Suite>{device('SM', active='false')}"))
    facility = reading.document.facility
    assert (manager(facility).serial, facility.unassigned_devices[0].serial) == ("1001", "S2")
    assert codes(reading.findings) == ["inactive-sm-unassigned"]


def test_a_repeated_device_identifier_is_only_a_warning():
    assert codes(read(("</Suite>", f"{device(number=1)}</Suite>")).findings) == ["device-identifier-repeated"]


def test_a_key_info_with_no_certificate_is_kept():
    reading = read(("<KeyInfoList>", "<KeyInfoList><ds:KeyInfo><ds:KeyName>spare</ds:KeyName></ds:KeyInfo>"))
    assert "spare" in manager(reading.document.facility).extensions
    assert codes(reading.findings) == ["key-info-without-certificate"]


@pytest.mark.parametrize("padding", ["", "x" * 30, "x" * 100])
def test_no_finding_shows_a_password(padding):
    [finding] = read(("secret@example.com", f"secret{padding}@[")).findings
    assert "secret" not in str(finding)
