"""One small, flawless FLM, and ways to spoil it."""

import base64
import uuid
from functools import cache

from flm_export.formats.st430_16 import read_flm, write_flm
from flmcore.xml import DSIG_NAMESPACE, FLM_NAMESPACE
from tests.devices.pki import factory
from tests.flm_export.formats.strategies import reference_schema

SM_ID = uuid.UUID(int=1).urn


@cache
def sm_chain():
    return factory.chain()


def x509(der):
    return f"<ds:X509Certificate>{base64.b64encode(der).decode()}</ds:X509Certificate>"


def key_info(ders):
    return f"<ds:KeyInfo>{''.join(f'<ds:X509Data>{x509(der)}</ds:X509Data>' for der in ders)}</ds:KeyInfo>"


def device(kind="PR", number=2, active="true"):
    return (
        f'<Device><DeviceTypeID>{kind}</DeviceTypeID><DeviceIdentifier idtype="DeviceUID">'
        f"{uuid.UUID(int=number).urn}</DeviceIdentifier><DeviceSerial>S{number}</DeviceSerial>"
        f"<Manufacturer>Acme</Manufacturer><ModelNumber>M</ModelNumber><IsActive>{active}</IsActive>"
        "<Capabilities/></Device>"
    )


def flm(*changes):
    """The file, with each (old, new) replaced."""
    text = f"""<?xml version="1.0" encoding="UTF-8"?>
<FacilityListMessage xmlns="{FLM_NAMESPACE}" xmlns:ds="{DSIG_NAMESPACE}" xmlns:x="urn:example:x">
<MessageId>urn:uuid:5b0f6a52-0000-4000-8000-000000000000</MessageId>
<IssueDate>2024-05-02T09:15:30+02:00</IssueDate>
<FacilityInfo>
<FacilityID>urn:example:rex</FacilityID>
<FacilityName>Cinéma Rex</FacilityName>
<FacilityTimeZone>Europe/Paris</FacilityTimeZone>
<Circuit>Lumen</Circuit>
<ContactList><Contact><Name>Booth</Name><Phone1>+33 1 99 00 00 00</Phone1>
<Email>booth@example.com</Email></Contact></ContactList>
<AddressList><Physical><StreetAddress>1 Rue Haute</StreetAddress><City>Lille</City><Province>Nord</Province>
<Country>FR</Country></Physical></AddressList>
<Capabilities><KDMDeliveryMethodList><DeliveryMethod><Email><EmailAddress>kdm@example.com</EmailAddress></Email>
<Network><URL>ftp://rex:secret@example.com/kdm</URL></Network>
</DeliveryMethod></KDMDeliveryMethodList></Capabilities>
</FacilityInfo>
<AuditoriumList><Auditorium>
<AuditoriumNumberOrName>3</AuditoriumNumberOrName>
<AuditoriumInstallDate>2016-06-01</AuditoriumInstallDate>
<ScreenWidth units="meter">12</ScreenWidth>
<SeatingCapacity>120</SeatingCapacity>
<SuiteList><Suite><Device>
<DeviceTypeID>SM</DeviceTypeID>
<DeviceIdentifier idtype="DeviceUID">{SM_ID}</DeviceIdentifier>
<DeviceSerial>1001</DeviceSerial>
<Manufacturer>Acme</Manufacturer>
<ModelNumber>IMB</ModelNumber>
<IsActive>true</IsActive>
<KeyInfoList>{key_info(sm_chain().ders)}</KeyInfoList>
<Capabilities><Resolution>4K</Resolution></Capabilities>
</Device></Suite></SuiteList>
</Auditorium></AuditoriumList>
</FacilityListMessage>
"""
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    return text.encode()


def read(*changes):
    """The reading of the changed file, which must also survive being written and read again."""
    reading = read_flm(flm(*changes))
    assert_survives(reading.document)
    return reading


def assert_survives(document):
    data = write_flm(document)
    reference_schema().validate(data.decode())
    assert read_flm(data).document == document
    return data


def codes(findings):
    return [finding.code for finding in findings]


def manager(facility):
    return facility.auditoriums[0].suites[0].security_manager
