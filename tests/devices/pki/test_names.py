import pytest
from hypothesis import given
from hypothesis import strategies as st

from devices.pki.names import DeviceHints, describe_device, same_name
from tests.devices.pki.tampering import set_attribute, with_leaf

NAME = r"dnQualifier=a\+o=,CN=SM SPB.A\,B,O=Café"


@pytest.mark.parametrize(
    "spelling",
    [
        r"dnQualifier=a+o=,CN=SM SPB.A\,B,O=Café",
        r"2.5.4.46=a\2Bo\=,cn=sm spb.a\2cb,O=Caf\C3\A9",
        r"OID.2.5.4.46=#1304612b6f3d,CN=SM SPB.A\,B,O=Café",
        '\n DNQ="a+o=", CN = "SM  SPB.A,B"; O=Café\n',
    ],
)
def test_spellings_of_one_name(spelling):
    assert same_name(NAME, spelling)


@pytest.mark.parametrize(
    "other",
    [
        r"dnQualifier=A\+o=,CN=SM SPB.A\,B,O=Café",
        r"O=Café,CN=SM SPB.A\,B,dnQualifier=a\+o=",
        r"dnQualifier=a\+o=,CN=SM SPB.A\,B",
        r"dnQualifier=a\+o=,CN=SM SPB.A\,B,OU=Café",
        "",
    ],
)
def test_different_names(other):
    assert not same_name(NAME, other)


@given(st.text('\\",;+=# 0aF\ud800') | st.text())
def test_any_text_can_be_compared(text):
    assert not same_name(f"CN={text}", NAME)


@pytest.mark.parametrize(
    ("organisation", "common_name", "hints"),
    [
        ("ca.example.com", "SM SPB.IMB-1001", ("", "IMB", "1001")),
        ("ca.example.com", "SM.IMB-S2-A1001.rest.of-it", ("", "IMB-S2", "A1001")),
        ("ca.example.com", "SM.projection-booth", ("", "", "")),
        ("DC2.SMPTE.DOREMILABS.COM", "SM.Dolby-IMS3000-380001.DC", ("Dolby", "IMS3000", "380001")),
        ("ca.example.com", "SM.A90002.SA2100.SERVERS.PRODUCTS.CA.GDC-TECH.COM", ("GDC", "SA2100", "A90002")),
        ("DC256.Cinea.Com", "SM.Dolby256-CAT862-0007CEF5", ("Dolby", "CAT862", "511733")),
        ("ca.example.com", "SM.Dolby-CAT745-00001BC6", ("Dolby", "CAT745", "H0007110")),
        ("ca.example.com", "SM.Dolby-CAT745-0000232c", ("Dolby", "CAT745", "H0009004")),
        ("ca.example.com", "SM.Dolby-CAT745-00000150", ("Dolby", "CAT745", "H0000336")),
        ("ca.example.com", "RMB SPB MDE FMA.Dolby-CP850-F1234567", ("Dolby", "CP850", "F1234567")),
        # No pattern is known for these.
        ("ca.example.com", "SM.Dolby256-DSP100-00000150", ("Dolby", "DSP100", "")),
        ("ca.example.com", "SM.Dolby-CAT745-150", ("Dolby", "CAT745", "")),
        ("ca.example.com", "SM.Block-0000232c", ("", "", "")),
        (".gdc-tech.com", "SM.SX-2000.A01234", ("GDC", "", "")),
        ("ca.barco.com", "SM.Barco.ICMP.9730000001", ("Barco", "ICMP", "")),
        ("ca.christiedigital.com", "SM.Christie.IMB-S2.000000001234", ("Christie", "IMB-S2", "")),
    ],
)
def test_device_hints(organisation, common_name, hints):
    leaf = with_leaf(set_attribute("organization_name", organisation), common_name).leaf
    assert describe_device(leaf) == DeviceHints(*hints)
