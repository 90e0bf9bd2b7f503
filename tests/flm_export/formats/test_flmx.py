import pytest

from flm_export.formats import document as doc
from flm_export.formats.flms import read_any_flm
from flm_export.formats.xml_kinds import FLMX_NAMESPACE
from flmcore.findings import Refused
from tests.factories import codes, facility_record
from tests.flm_export.formats.files import assert_survives, manager
from tests.flm_export.formats.older_files import EXTENSION, draft, flmx, flmx_auditorium, flmx_device


def read(*changes, **parts):
    reading = read_any_flm(flmx(*changes, **parts))
    assert_survives(reading.document)
    return reading.document.facility, reading.findings


def test_every_element_finds_its_place():
    facility, findings = read()
    room, device = facility.auditoriums[0], manager(facility)
    assert codes(findings) == {"device-retyped", "ip-addresses-dropped"}
    assert facility.addresses[0].city == "Köln"
    assert facility.delivery_methods[0].emails[0].address == "k@example.com"
    assert (room.name, room.masking, room.large_format) == ("1", "SideTop", "Giant")
    assert (room.screen_luminance, room.screen_luminance_units) == ("14", "foot-lambert")
    assert room.audio_formats == (doc.AudioFormat(name="71"),)
    assert (device.serial, device.manufacturer, device.install_date) == ("S1", "Acme", "2020-03-04")
    assert device.components == (
        doc.Component(kind="Firmware", manufacturer="Acme", description="Main", version="1.0"),
    )
    assert ">PLY<" in device.legacy_fields
    assert room.suites[0].devices[1].resolution == "4K"


@pytest.mark.parametrize(
    ("before", "element", "record"),
    [
        ("<FacilityName>", "<BookingPartnerFacilityID>B-7</BookingPartnerFacilityID>", "facility"),
        ("</AddressList>", "<Address><Physical><City>B-7</City></Physical></Address>", "facility"),
        ("<AudioFormat>", "<AuditoriumName>B-7</AuditoriumName>", "auditorium"),
        ("</Digital3DSystem>", "<GhostbustingConfiguration>B-7</GhostbustingConfiguration>", "auditorium"),
        ("<AudioFormat>", "<Popcorn>B-7</Popcorn>", "auditorium"),
        ("<InstallDate>", "<ManufacturerID>urn:B-7</ManufacturerID>", "device"),
        ("</Software>", "<FileName>B-7</FileName>", "device"),
        ("<SoftwareList>", "<KDMDeliveryMethodList><a>B-7</a></KDMDeliveryMethodList>", "device"),
        (
            "<SoftwareList>",
            "<NonCriticalDeviceExtensions><Integrator>B-7</Integrator></NonCriticalDeviceExtensions>",
            "device",
        ),
    ],
)
def test_what_has_no_place_is_kept_with_its_record(before, element, record):
    facility, _ = read((before, element + before))
    records = {"facility": facility, "auditorium": facility.auditoriums[0], "device": manager(facility)}
    assert [name for name, each in records.items() if "B-7" in each.legacy_fields] == [record]


def test_extensions_stay_extensions():
    holder = f"<NonCriticalFacilityExtensions>{EXTENSION}</NonCriticalFacilityExtensions>"
    facility, _ = read(("</FacilityInfo>", f"{holder}</FacilityInfo>"))
    assert (facility.extensions, facility.legacy_fields) == (EXTENSION, "")


@pytest.mark.parametrize(
    "changes",
    [
        [],
        [("IPAddressList", "ipaddresslist"), ("IPAddress>", "IpAdress>")],
        [("<IPAddressList>", "<Other><IPAddressList>"), ("</IPAddressList>", "</IPAddressList></Other>")],
    ],
)
def test_ip_addresses_get_nowhere(changes):
    facility, findings = read(*changes)
    assert "ip-addresses-dropped" in codes(findings)
    assert not any(private in repr((facility, findings)) for private in ("192.0.2.7", "imb-one"))


@pytest.mark.parametrize(
    "changes",
    [
        [("DeviceGroupList", "devicegrouplist"), ("ManufacturerName", "MANUFACTURERNAME")],
        [
            ("FacilityName", "facilityname"),
            (">true<", ">True<"),
            (">Both<", ">BOTH<"),
            (">false<", ">False<"),
        ],
        [("2020-03-04T00:00:00", "2020-03-04"), ("<AudioFormat>", "<AuditoriumName/><AudioFormat>")],
        [("<FLMPartial>false</FLMPartial>", "<FLMPartial/>"), ("</Address>", "</Address><Address/>")],
        [("AuditoriumNumber", "AuditoriumName"), ("Odeum", "Ode<!-- -->um")],
        [("<Circuit>Riverside</Circuit>", ""), ("<FacilityID>", "<Circuit>Riverside</Circuit><FacilityID>")],
    ],
)
def test_untidy_spellings_mean_the_same(changes):
    assert read(*changes)[0] == read()[0]


def test_a_file_with_no_namespace_is_known_by_its_elements():
    assert manager(read((f'xmlns="{FLMX_NAMESPACE}"', ""))[0]).serial == "S1"


def test_a_derived_id_does_not_depend_on_how_accents_and_spaces_are_saved():
    no_id = ("urn:x-facilityID:example.com:odeum", "urn:")
    retyped, _ = read(no_id, ("Köln", "Ko\u0308ln"), ("High Street", "High\u00a0Street"))
    assert retyped.identifier == read(no_id)[0].identifier


def test_a_luminance_that_is_no_foot_lamberts_is_not_guessed():
    room = read((">14<", ">48<"))[0].auditoriums[0]
    assert room.screen_luminance is None
    assert ">48<" in room.legacy_fields


@pytest.mark.parametrize(("old", "new", "line"), [(">false<", ">perhaps<", 10), (">DE<", ">Atlantis<", 14)])
def test_a_refusal_names_the_line_of_the_file(old, new, line):
    with pytest.raises(Refused) as caught:
        read((old, new))
    assert [finding.line for finding in caught.value.findings] == [line]


@pytest.mark.parametrize(
    ("group", "types"),
    [
        ([("SMS", "a", "PLY"), ("SM", "b", "DEC")], ["PLY", "SM"]),
        ([("SM", "a", "PLY"), ("SM", "a", "SM")], ["PLY", "SM"]),
        ([("SM", "a", "PLY"), ("SM", "a", "SPB")], ["SM", "SPB"]),
        ([("PR", "a", "SM"), ("SM", "b", "PLY")], ["", "SM"]),
        ([("PR", "a", "SM")], ["SM"]),
    ],
)
def test_the_sm_is_known_by_its_role(group, types):
    devices = [flmx_device(role, serial, written_as=type) for role, serial, type in group]
    facility, _ = read(auditoriums=[flmx_auditorium(1, *devices)])
    assert [device.type for _, device in facility.placed_devices()] == types


def test_the_draft_differs_only_in_its_namespace_and_its_types():
    record = facility_record()
    assert read_any_flm(draft(record)).document.facility == record
    reading = read_any_flm(draft(record).replace(b">SM<", b">PLY<"))
    assert ">PLY<" in manager(reading.document.facility).legacy_fields


@pytest.mark.parametrize(
    ("data", "kind"),
    [
        (b"<CompositionPlaylist/>", "CPL"),
        (b"<DCinemaSecurityMessage><a><b><KDMRequiredExtensions/></b></a></DCinemaSecurityMessage>", "KDM"),
        (b"%PDF-1.7", "PDF"),
    ],
)
def test_another_kind_of_file_is_named(data, kind):
    with pytest.raises(Refused, match=kind):
        read_any_flm(data)
