"""A cinema with every field that older formats lack, and files of those formats."""

from dataclasses import replace
from functools import cache

from django.utils import timezone
from lxml import etree

from flm_export.formats import document as doc
from flm_export.formats import envelope
from flm_export.formats.st430_7.writer import Contents, write_st430_7
from flm_export.formats.xml_kinds import DRAFT_NAMESPACE, FLMX_NAMESPACE
from flm_export.importing.apply import apply_proposal
from flm_export.importing.flms import propose_flm
from flm_export.importing.outcome import Options
from flm_export.revisions.inventory import Inventory
from flmcore.xml import DSIG_NAMESPACE, FLM_NAMESPACE
from tests.devices.pki.factory import authority
from tests.factories import TESTS, auditorium_record, chain_of, device_record, facility_record, flm
from tests.flm_export.formats.files import key_info

EXTENSION = '<x:Note xmlns:x="urn:example:x">kept</x:Note>'


def full_record(**fields):
    manager = device_record(
        "SM",
        "S1",
        manufacturer_scope="urn:example:makers",
        install_date="2020-03-04",
        install_date_actual=False,
        components=(
            doc.Component(kind="Hardware", description="Board", version="B"),
            doc.Component(kind="Firmware", manufacturer="Acme", description="Main", version="1.0"),
        ),
        forensic_marks=(doc.ForensicMark(algorithm="urn:example:mark", mark_id=524287),),
        capability_extensions=EXTENSION,
    )
    first = auditorium_record(
        1,
        manager,
        device_record("PR", "P1", resolution="4K"),
        non_security_devices=(device_record("TAS", "A1", chains=[]), device_record("PWR", "U1", chains=[])),
        seating_capacity=120,
        screen_width=12,
        screen_width_units="meter",
        masking="All",
        audio_formats=(doc.AudioFormat(name="51"), doc.AudioFormat(name="71")),
        large_format="Giant",
        large_format_install_date="2019-01-02",
        digital_3d_active=True,
        screen_luminance="48",
        screen_luminance_units="candela-per-square-metre",
        has_closed_captions=True,
        closed_caption_kind="Glasses",
        has_narration=True,
    )
    contact = doc.Contact(name="Booth", country="US", phone1="+1 (212) 555-0100", email="booth@example.com")
    record = facility_record(
        auditoriums=(first, auditorium_record(2, device_record("SM", "S2"))),
        contacts=(contact,),
        delivery_methods=(
            doc.DeliveryMethod(purpose="kdm", emails=(doc.EmailDelivery(address="k@example.com"),)),
        ),
        unassigned_devices=(device_record("SM", "Spare"),),
        message_extensions=EXTENSION,
    )
    return replace(record, **fields)


def flmx_device(type, serial, *, written_as=None, before="", after="", certified=True):
    keys = f"<KeyInfoList>{key_info(chain_of(type, serial).ders)}</KeyInfoList>" if certified else ""
    return f"""<Device>
<DeviceTypeID>{written_as or type}</DeviceTypeID>
<DeviceIdentifier idtype="DeviceUID">{device_record(type, serial, chains=[]).identifier}</DeviceIdentifier>
<DeviceSerial>{serial}</DeviceSerial><ManufacturerName>Acme</ManufacturerName><ModelNumber>Model</ModelNumber>
{before}<IsActive>true</IsActive>{after}{keys}</Device>"""


def flmx_auditorium(number, *devices, facts=""):
    groups = f"<DeviceGroupList><DeviceGroup>{''.join(devices)}</DeviceGroup></DeviceGroupList>"
    return f"<Auditorium><AuditoriumNumber>{number}</AuditoriumNumber>\n{facts}\n{groups}</Auditorium>"


def flmx(*changes, auditoriums=None):
    """All that FLM-x can say of `full_record`, with each (old, new) replaced."""
    manager = flmx_device(
        "SM",
        "S1",
        written_as="PLY",
        before="<InstallDate>2020-03-04T00:00:00</InstallDate>",
        after="""<IPAddressList><IPAddress><Address>192.0.2.7</Address><Host>imb-one</Host></IPAddress></IPAddressList>
<SoftwareList><Software><SoftwareKind>Firmware</SoftwareKind><SoftwareProducer>Acme</SoftwareProducer>
<Description>Main</Description><Version>1.0</Version></Software></SoftwareList>""",
    )
    facts = """<AdjustableScreenMask>Both</AdjustableScreenMask><AudioFormat>71</AudioFormat>
<LargeFormatType>Giant</LargeFormatType>
<Digital3DSystem><IsActive>true</IsActive><ScreenLuminance>14</ScreenLuminance></Digital3DSystem>"""
    projector = flmx_device("PR", "P1", before="<Resolution>4K</Resolution>")
    auditoriums = auditoriums or (
        flmx_auditorium(1, manager, projector, flmx_device("TAS", "A1", certified=False), facts=facts),
        flmx_auditorium(2, flmx_device("SM", "S2")),
    )
    text = f"""<?xml version="1.0" encoding="UTF-8"?>
<FacilityListMessage xmlns="{FLMX_NAMESPACE}" xmlns:ds="{DSIG_NAMESPACE}">
<MessageId>urn:uuid:00000000-0000-4000-8000-000000000001</MessageId>
<IssueDate>2100-01-01T00:00:00Z</IssueDate>
<FacilityInfo>
<FacilityID>urn:x-facilityID:example.com:odeum</FacilityID>
<FacilityName>Odeum</FacilityName>
<FacilityTimeZone>Europe/Berlin</FacilityTimeZone>
<Circuit>Riverside</Circuit>
<FLMPartial>false</FLMPartial>
<ContactList><Contact><Name>Booth</Name><CountryCode>US</CountryCode><Phone1>+1 (212) 555-0100</Phone1>
<Email>booth@example.com</Email></Contact></ContactList>
<AddressList><Address><Physical><StreetAddress>1 High Street</StreetAddress><City>Köln</City><Province/>
<Country>DE</Country></Physical></Address></AddressList>
<KDMDeliveryMethodList><DeliveryMethod><Email><EmailAddress>k@example.com</EmailAddress></Email>
</DeliveryMethod></KDMDeliveryMethodList>
</FacilityInfo>
<AuditoriumList>{"".join(auditoriums)}</AuditoriumList>
</FacilityListMessage>
"""
    return changed(text.encode(), *changes)


def draft(record):
    return changed(flm(record), (FLM_NAMESPACE, DRAFT_NAMESPACE))


def changed(data, *changes):
    for old, new in changes:
        assert old.encode() in data
        data = data.replace(old.encode(), new.encode())
    return data


@cache
def signer():
    return authority().identity("CS.tms.example.com")


def st430_7(record=None, identity=None, **contents):
    now = timezone.now()
    return write_st430_7(
        record or full_record(), Contents(**contents), identity or signer(), issued=now, now=now
    )


def unsigned(data):
    root = etree.fromstring(data)
    root.remove(root[-1])
    return etree.tostring(root, encoding="utf-8")


def signed(data, identity=None):
    root = etree.fromstring(data)
    envelope.sign(root, identity or signer())
    return etree.tostring(root, encoding="utf-8")


def take(organisation, data, **options):
    return apply_proposal(
        propose_flm(data, "file.xml"), Options(actor=TESTS, organisation=organisation, **options)
    )


def on_file(outcome):
    assert outcome.ok, outcome.findings
    return Inventory.load(outcome.id).content()


def serials(facility):
    """Where each device stands: an auditorium and suite, or None."""
    return {device.serial: (place.auditorium, place.suite) for place, device in facility.placed_devices()}
