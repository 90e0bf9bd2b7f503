import base64
import json
from datetime import UTC, datetime

import pytest
from lxml import etree

from devices.pki.chains import arrange, complete, pick_recipient
from devices.pki.checks import check_chain
from devices.pki.files import read_certificates
from devices.pki.names import DeviceHints, describe_device, same_name

pytestmark = pytest.mark.samples


def recipient(path, year=2026):
    with path.open("rb") as stream:
        file = read_certificates(stream)
    assert file.findings == ()
    return pick_recipient(file.chains, datetime(year, 6, 1, tzinfo=UTC))


def test_every_vendor_certificate_has_the_expected_facts(samples):
    folder = samples / "certificates"
    expectations = json.loads((folder / "expected.json").read_text())
    assert {e["file"] for e in expectations} == {path.name for path in folder.glob("*.pem")}
    for expected in expectations:
        chain = recipient(folder / expected["file"])
        leaf = chain.leaf
        facts = {
            "certificate_count": len(chain.certificates),
            "chain_complete": chain.is_complete,
            "leaf_cn": leaf.common_name,
            "leaf_is_ca": leaf.is_ca,
            "roles": list(leaf.roles),
            "not_before": leaf.not_before.isoformat(),
            "not_after": leaf.not_after.isoformat(),
            "signature_algorithm": f"{leaf.signature_hash}_rsa",
            "serial": leaf.serial_number,
            "subject_rfc2253": leaf.subject,
            "issuer_rfc2253": leaf.issuer,
            "public_key_thumbprint": leaf.public_key_thumbprint,
            "certificate_thumbprint": leaf.certificate_thumbprint,
        }
        assert facts == {key: expected[key] for key in facts}
        errors = [finding.code for finding in check_chain(chain) if finding.severity == "error"]
        assert errors == (["certificate-is-ca"] if leaf.is_ca else [])
        assert arrange([chain.ders[::-1]]) == [chain]


@pytest.mark.parametrize("year", [2000, 2012, 2026, 2040])
@pytest.mark.parametrize(
    ("name", "thumbprint", "length"),
    [
        ("dcp2000-208711.certs.zip", "9/T17NAwICoMVtiB/o5agIgsejo=", 5),
        ("cert_chain_Dolby256-CAT862-511733.pem", "ln++osZTXa4+9sZJbM5O214fMp4=", 3),
        ("cert_Dolby256-CAT862-511733.der.crt", "ln++osZTXa4+9sZJbM5O214fMp4=", 1),
        ("QCPD-10048-12-09.sha256.pem.crt", "kmHqtdCNXe4Fci91rryOHM/eK0o=", 1),
    ],
)
def test_recipient_of_a_vendor_download(samples, name, thumbprint, length, year):
    chain = recipient(samples / "vendor-downloads" / name, year)
    assert (chain.leaf.certificate_thumbprint, len(chain.ders)) == (thumbprint, length)


def test_lone_dolby_leaf_is_completed_from_its_chain(samples):
    whole = recipient(samples / "vendor-downloads/cert_chain_Dolby256-CAT862-511733.pem")
    lone = recipient(samples / "vendor-downloads/cert_Dolby256-CAT862-511733.der.crt")
    assert complete(lone, lambda _: whole.certificates) == whole


@pytest.mark.parametrize(
    ("kdm", "download"),
    [
        ("for-dcp2000-208711.xml", "dcp2000-208711.certs.zip"),
        ("for-qcpd-10048-12-09.xml", "QCPD-10048-12-09.sha256.pem.crt"),
    ],
)
def test_names_are_those_of_real_kdms(samples, kdm, download):
    named = etree.parse(samples / "kdm" / kdm).find(".//{*}Recipient")
    leaf = recipient(samples / "vendor-downloads" / download).leaf
    assert leaf.subject == named.findtext("{*}X509SubjectName")
    assert leaf.serial_number == named.findtext(".//{*}X509SerialNumber")
    assert same_name(leaf.issuer, named.findtext(".//{*}X509IssuerName"))
    assert not same_name(leaf.subject, named.findtext(".//{*}X509IssuerName"))


def test_smpte_example_keeps_its_cut_short_intermediate(samples):
    elements = etree.parse(samples / "flm/st430-16b-2017.xml").iterfind(".//{*}X509Certificate")
    ders = tuple(base64.b64decode("".join(element.xpath("text()")) + "==") for element in elements)
    [chain] = arrange([ders])
    assert chain.ders == ders[::-1]
    assert [finding.code for finding in check_chain(chain)][:2] == [
        "chain-unreadable-issuer",
        "chain-incomplete",
    ]


@pytest.mark.parametrize(
    ("name", "hints"),
    [
        ("doremi-dcp2000-208711", ("Doremi", "DCP2000", "208711")),
        ("doremi-ims-340406", ("Doremi", "IMS", "340406")),
        ("dolby-cat862-0007cef5", ("Dolby", "CAT862", "511733")),
        ("qube-qcpd-01645-09-11", ("Qube", "QCPD", "01645-09-11")),
        ("sony-lmt-100-a00-000102", ("Sony", "LMT-100", "")),
        ("ti-barco-dp2k-pr", ("Texas Instruments", "DLP-Cinema Series2", "")),
        ("example-leaf-20150605", ("", "", "")),
    ],
)
def test_device_hints(samples, name, hints):
    assert describe_device(recipient(samples / f"certificates/{name}.pem").leaf) == DeviceHints(*hints)


@pytest.mark.parametrize(
    "name", ["doremi-ims-340406", "fraunhofer-easydcp-diagonal", "dolby-cat862-0007cef5"]
)
def test_what_the_standards_allow_draws_no_finding(samples, name):
    assert check_chain(recipient(samples / f"certificates/{name}.pem")) == []
