"""The ST 433 types that no ST 430-16 element uses."""

import pytest
from lxml import etree

from flm_export.formats.schema import DCML_NAMESPACE, schema_errors
from flmcore.xml import HUB_NAMESPACE, XSI_NAMESPACE

ID = '<{0} idtype="CertThumbprint">AAAA</{0}>'
EITHER_ORDER = ["<AdditionalID/>", "<DeviceSubsystemTypeID>LD</DeviceSubsystemTypeID>"]
VERSION = "<VersionInfo><Name>a</Name><Value>1</Value></VersionInfo>"


def is_valid(type_name, attributes, content):
    namespaces = f'xmlns="{DCML_NAMESPACE}" xmlns:i="{XSI_NAMESPACE}"'
    value = f'<v {namespaces} i:type="{type_name}" {attributes}>{content}</v>'
    return not schema_errors(
        etree.fromstring(f'<LegacyFields xmlns="{HUB_NAMESPACE}">{value}</LegacyFields>')
    )


def description(middle, end):
    start = ID.format("DeviceIdentifier") + "<DeviceTypeID>SM</DeviceTypeID>"
    return f"{start}{''.join(middle)}<DeviceSerial>1</DeviceSerial><ModelNumber>m</ModelNumber>{end}"


@pytest.mark.parametrize(
    ("type_name", "attributes", "good", "bad"),
    [
        ("RationalType", "", "-24000 1001", "24 0"),
        ("temperatureType", 'units="kelvin"', "290.5", "warm"),
        ("voltageType", 'units="volts" mode="AC"', "230", ""),
        ("currentType", 'units="amps" mode="DC"', "2", ""),
        ("durationType", 'units="hour"', "1.5", "1h"),
        ("rateType", 'event="frame" period="second"', "24 1", "24"),
        ("deviceIdentifierListType", "", ID.format("PrimaryID"), ID.format("SecondaryID")),
        ("parameterListType", "", "<Parameter><Name>a</Name><Value><b/></Value></Parameter>", ""),
        ("deviceDescriptionType", "", description(EITHER_ORDER, VERSION), description([], "")),
        ("deviceDescriptionType", "", description(EITHER_ORDER[::-1], VERSION), ""),
    ],
    ids=lambda value: value[:24],
)
def test_st_433_types(type_name, attributes, good, bad):
    assert is_valid(type_name, attributes, good)
    assert not is_valid(type_name, attributes, bad)
