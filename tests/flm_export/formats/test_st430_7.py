from dataclasses import replace
from datetime import UTC, datetime

import pytest
from lxml import etree

from flm_export.formats import document as doc
from flm_export.formats.flms import read_any_flm
from flm_export.formats.schema import envelope_errors
from flm_export.formats.st430_7.contacts import split_phones
from flm_export.formats.st430_7.writer import Contents, write_st430_7
from flmcore.findings import Refused
from tests.factories import auditorium_record, chain_of, codes, device_record
from tests.flm_export.formats.older_files import changed, full_record, signer, st430_7, unsigned

NOW = datetime(2024, 6, 1, 12, 0, 30, tzinfo=UTC)


def write(record, now=NOW, **contents):
    return write_st430_7(record, Contents(**contents), signer(), issued=NOW, now=now)


def texts(data, path):
    return [element.text for element in etree.fromstring(data).iterfind(".//{*}" + path.replace("/", "/{*}"))]


def test_a_description_goes_both_ways():
    reading = read_any_flm(st430_7())
    given, [read, *others] = (
        full_record().auditoriums[0].suites[0].devices[0],
        reading.document.facility.unassigned_devices,
    )
    assert reading.findings == ()
    for name in ("type", "identifier", "serial", "manufacturer", "model", "key_infos", "forensic_marks"):
        assert getattr(read, name) == getattr(given, name)
    assert [(part.description, part.version) for part in read.components] == [("Board", "B"), ("Main", "1.0")]
    assert [(device.serial, device.components) for device in others] == [("P1", ()), ("S2", ())]


def test_st433_elements_that_have_no_column_are_given_back():
    data = changed(
        unsigned(st430_7()),
        (
            "<dcml:DeviceSerial>S1</dcml:DeviceSerial>",
            """<dcml:DeviceSubsystemTypeID>MDI</dcml:DeviceSubsystemTypeID>
<dcml:AdditionalID><a xmlns="urn:example:a">7</a></dcml:AdditionalID><dcml:DeviceSerial>S1</dcml:DeviceSerial>
<dcml:ManufacturerID>urn:example:acme</dcml:ManufacturerID><dcml:DeviceName>Block</dcml:DeviceName>
<dcml:DeviceComment language="de">Neu</dcml:DeviceComment>""",
        ),
    )
    device = read_any_flm(data).document.facility.unassigned_devices[0]
    again = write(full_record(auditoriums=(auditorium_record(1, device),)))
    names = ("DeviceSubsystemTypeID", "AdditionalID/a", "ManufacturerID", "DeviceName", "DeviceComment")
    assert [texts(again, name) for name in names] == [
        ["MDI"],
        ["7"],
        ["urn:example:acme"],
        ["Block"],
        ["Neu"],
    ]
    assert b'language="de">Neu' in again


def test_a_thumbprint_that_contradicts_the_certificate_is_reported():
    key, other = (chain_of("SM", serial).leaf.public_key_thumbprint for serial in ("S1", "S2"))
    data = changed(unsigned(st430_7()), (key, other))
    [finding] = [each for each in read_any_flm(data).findings if each.code == "device-identifier-mismatch"]
    assert (finding.where, finding.line) == (
        "Device SM S1, DeviceCertID",
        data[: data.index(other.encode())].count(b"\n") + 1,
    )


def test_only_devices_in_service_are_listed_each_by_its_recipient():
    old, new = chain_of("SM", "old"), chain_of("SM", "new")
    devices = [
        device_record("SM", "1", chains=[old, new], chosen_recipient=chain.leaf.certificate_thumbprint)
        for chain in (old, new)
    ]
    devices.append(device_record("SM", "away", is_active=False))
    data = write(full_record(auditoriums=tuple(auditorium_record(n, each) for n, each in enumerate(devices))))
    assert texts(data, "DeviceCertID") == [chain.leaf.public_key_thumbprint for chain in (old, new)]


def test_both_lists_are_valid_and_the_schema_notices_a_fault():
    data = write(full_record(), certificates_only=True)
    assert (len(texts(data, "SecurityDeviceCertificate")), texts(data, "DeviceDescription")) == (3, [])
    assert envelope_errors(etree.fromstring(data)) == []
    for old, new in (
        ("524287", "524288"),
        ("dcml:VersionInfo", "dcml:Versions"),
        ("NonCritical", "Critical"),
    ):
        assert envelope_errors(etree.fromstring(changed(write(full_record()), (old, new))))


@pytest.mark.parametrize(
    ("zone", "expected"),
    [
        ("Europe/Berlin", ["01:00", "02:00", "2025-03-30T01:00:00+00:00", "2024-10-27T01:00:00+00:00"]),
        ("Europe/Dublin", ["00:00", "01:00", "2025-03-30T01:00:00+00:00", "2024-10-27T01:00:00+00:00"]),
        ("America/St_Johns", ["-03:30", "-02:30", "2025-03-09T05:30:00+00:00", "2024-11-03T04:30:00+00:00"]),
        ("Australia/Lord_Howe", ["10:30", "11:00", "2024-10-05T15:30:00+00:00", "2025-04-05T15:00:00+00:00"]),
        ("Asia/Kolkata", ["05:30"]),
        (None, ["-09:30"]),
    ],
)
def test_the_offset_and_the_next_daylight_saving(zone, expected):
    data = write(full_record(time_zone=zone, utc_offset="-09:30"))
    assert [
        text for name in ("Offset", "DSTOffset", "DSTStart", "DSTEnd") for text in texts(data, name)
    ] == expected


@pytest.mark.parametrize(
    ("phones", "expected"),
    [
        (("+442079460000", None), ("44", "2079460000", "")),
        (("+353 (0)1 000", "+353 2 000"), ("353", "(0)1 000", "2 000")),
        ((None, "+1 (212) 555-0100"), ("1", "", "212 555-0100")),
        (("020 000", "+44 20 000"), ("", "020 000", "+44 20 000")),
        ((None, None), ("", "", "")),
    ],
)
def test_the_dialling_code_stands_apart(phones, expected):
    assert split_phones(doc.Contact(phone1=phones[0], phone2=phones[1])) == expected


def test_a_message_id_means_one_content():
    record = full_record()
    assert write(record) == write(record, now=NOW.replace(day=2)) == write(record, auditoriums=["1", "2"])
    messages = [
        write(record),
        write(record, now=NOW.replace(month=12)),
        write(record, annotation="Why"),
        write(record, certificates_only=True),
        write(record, auditoriums=["1"], annotation="Why"),
        write(record, auditoriums=["2"], annotation="Why"),
        write(replace(record, name="Other")),
    ]
    assert len({texts(data, "MessageId")[0] for data in messages}) == len(messages)


@pytest.mark.parametrize(
    ("contents", "code"),
    [
        ({"auditoriums": ["1"], "annotation": " "}, "annotation-missing"),
        ({"auditoriums": ["9"], "annotation": "Why"}, "auditorium-unknown"),
        ({"auditoriums": ["bare"], "annotation": "Why"}, "no-security-device"),
        ({"annotation": "\x00"}, "character-forbidden"),
    ],
)
def test_what_cannot_be_written_is_refused(contents, code):
    with pytest.raises(Refused) as caught:
        write(full_record(auditoriums=(*full_record().auditoriums, auditorium_record("bare"))), **contents)
    assert codes(caught.value.findings) == {code}
