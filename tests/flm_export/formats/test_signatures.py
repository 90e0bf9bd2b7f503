import base64
import re
import shutil
import subprocess
from datetime import timedelta

import pytest
from django.utils import timezone

from devices.identity import hub_identity
from devices.keyring import store_certificates
from devices.models import BlockedCertificate, TrustedRoot
from devices.pki.chains import Chain
from devices.pki.issuing import Identity, sign
from flm_export.formats.flms import read_any_flm
from flm_export.formats.schema import DCML_2008_NAMESPACE, DCML_NAMESPACE
from flmcore.findings import Refused
from flmcore.xml import DSIG_NAMESPACE
from tests.conftest import skip_unless_ci
from tests.devices.pki.factory import authority
from tests.factories import codes
from tests.flm_export.formats.older_files import changed, signed, signer, st430_7, take, unsigned

INCLUSIVE = "http://www.w3.org/TR/2001/REC-xml-c14n-20010315#WithComments"
EXCLUSIVE = "http://www.w3.org/2001/10/xml-exc-c14n#"
TO_SHA1 = (
    ("http://www.w3.org/2001/04/xmldsig-more#rsa-sha256", f"{DSIG_NAMESPACE}rsa-sha1"),
    ("http://www.w3.org/2001/04/xmlenc#sha256", f"{DSIG_NAMESPACE}sha1"),
)
PRIVATE = '<etm:AuthenticatedPrivate Id="ID_AuthenticatedPrivate"/>'


@pytest.fixture
def xmlsec1(tmp_path):
    if not shutil.which("xmlsec1"):
        skip_unless_ci("xmlsec1 is not installed")
    (tmp_path / "key.pem").write_bytes(signer().to_pem())
    (tmp_path / "root.pem").write_text(signer().chain.root.pem)

    def run(data, *arguments):
        (tmp_path / "message.xml").write_bytes(data)
        ids = ("--id-attr:Id", "AuthenticatedPublic", "--id-attr:Id", "AuthenticatedPrivate")
        return subprocess.run(["xmlsec1", *arguments, *ids, "message.xml"], cwd=tmp_path, capture_output=True)

    return run


def refusal(data):
    with pytest.raises(Refused) as caught:
        read_any_flm(data)
    return codes(caught.value.findings)


def test_xmlsec1_verifies_ours(xmlsec1):
    data = st430_7(annotation="Köln <&>\r\n")
    verify = ("--verify", "--trusted-pem", "root.pem")
    assert xmlsec1(data, *verify).returncode == 0
    assert xmlsec1(changed(data, (">Odeum<", ">Other<")), *verify).returncode == 1


@pytest.mark.parametrize(
    ("changes", "found"),
    [
        ([], set()),
        (TO_SHA1, {"signature-weak"}),
        ([("xmlns:etm=", "xmlns="), ("etm:", ""), (' xmlns:flm="', ' xml:lang="de" xmlns:flm="')], set()),
        ([("<ds:SignedInfo>", "<ds:SignedInfo><!-- signed -->"), ("Odeum<", "Ode<!-- --><?a b?>um<")], set()),
        ([(INCLUSIVE, EXCLUSIVE)], set()),
        (
            [
                (
                    "<ds:DigestMethod",
                    f'<ds:Transforms><ds:Transform Algorithm="{EXCLUSIVE}"/></ds:Transforms><ds:DigestMethod',
                )
            ],
            set(),
        ),
        (
            [
                ("flm:FLMRequiredExtensions", "etm:FLMRequiredExtensions"),
                (DCML_2008_NAMESPACE, DCML_NAMESPACE),
            ],
            set(),
        ),
    ],
)
def test_we_verify_what_xmlsec1_signed(xmlsec1, changes, found):
    ours = st430_7()
    result = xmlsec1(changed(ours, *changes), "--sign", "--privkey-pem", "key.pem")
    reading = read_any_flm(result.stdout)
    assert (reading.signer, codes(reading.findings)) == (signer().chain.ders, found)
    assert (
        reading.document.facility.unassigned_devices
        == read_any_flm(ours).document.facility.unassigned_devices
    )
    assert reading.document.facility.name == "Odeum"


def public_part(data):
    return re.search(rb"<etm:AuthenticatedPublic.*</etm:AuthenticatedPublic>", data, re.DOTALL)[0].decode()


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (">Odeum<", ">Other<"),
        (">Odeum<", ">Ode<?pi?>um<"),
        ("<flm:FLMPartial>", " <flm:FLMPartial>"),
        ("<ds:SignedInfo>", "<ds:SignedInfo><!-- -->"),
        ("<ds:SignatureValue>", "<ds:SignatureValue>AAAA"),
        ("<ds:SignatureValue>", "<ds:SignatureValue>?"),
        ("<ds:KeyInfo>\n      <ds:X509Data>", '<ds:KeyInfo Id="ID_AuthenticatedPublic"><ds:X509Data>'),
        (PRIVATE, ""),
        (PRIVATE, f"{PRIVATE}<ds:Signature/>"),
        ('URI="#ID_AuthenticatedPublic"', 'URI="file:///missing.xml"'),
        ("rsa-sha256", "hmac-sha256"),
        (
            "<ds:DigestMethod",
            '<ds:Transforms><ds:Transform Algorithm="urn:xslt"/></ds:Transforms><ds:DigestMethod',
        ),
        (" xmlns:flm=", ' xmlns:odd="relative" xmlns:flm='),
    ],
)
def test_a_changed_message_is_refused(old, new):
    assert refusal(changed(st430_7(), (old, new))) == {"signature-invalid"}


@pytest.mark.parametrize(
    "layout",
    ["{forged}{real}", "{real}{forged}", "{renamed}{real}", "{forged}<a>{real}</a>"],
)
def test_a_second_public_part_is_refused(layout):
    data = st430_7()
    real = public_part(data)
    forged = real.replace("Odeum", "Other")
    parts = layout.format(real=real, forged=forged, renamed=forged.replace("ID_Auth", "Other_"))
    assert refusal(changed(data, (real, parts))) == {"envelope-invalid"}


@pytest.mark.parametrize(
    "reference",
    ['<ds:Reference URI="#other">{rest}', '<ds:Reference URI="#ID_AuthenticatedPrivate">{rest}', ""],
)
def test_a_sound_signature_over_something_else_is_refused(xmlsec1, reference):
    data = changed(st430_7(), ("</ds:Signature>", '<ds:Object Id="other">x</ds:Object></ds:Signature>'))
    first = re.search(
        r'<ds:Reference URI="#ID_AuthenticatedPublic">(.*?</ds:Reference>)', data.decode(), re.DOTALL
    )
    result = xmlsec1(
        changed(data, (first[0], reference.format(rest=first[1]))), "--sign", "--privkey-pem", "key.pem"
    )
    assert refusal(result.stdout) == {"signature-invalid"}


def test_what_the_signature_leaves_open_cannot_change_the_reading():
    data = st430_7()
    body = re.search(rb"<etm:RequiredExtensions>.*</etm:RequiredExtensions>", data, re.DOTALL)[0].decode()
    meddled = changed(
        data,
        ("example.com:odeum<", "example.com:ode<!-- -->um<"),
        (PRIVATE, f"{PRIVATE}<etm:Other>{body.replace('Odeum', 'Other')}</etm:Other>"),
    )
    assert read_any_flm(meddled) == read_any_flm(data)


def test_a_signer_that_cryptography_cannot_load():
    leaf, *issuers = authority().certify(signer().key.public_key(), "CS.odd-name", hash="sha1").certificates
    der = sign(leaf.signed_bytes.replace(b"odd-name", b"odd_name"), authority().key, "sha1")
    identity = Identity(signer().key, Chain((der, *(issuer.der for issuer in issuers))))
    assert read_any_flm(st430_7(identity=identity)).signer == identity.chain.ders


def test_another_certificate_for_the_signing_key_is_noticed():
    other = authority().identity("CS.other", key=signer().key)
    assert codes(read_any_flm(signed(unsigned(st430_7()), other)).findings) == {"signer-mismatch"}


def signer_findings(organisation, data):
    findings = take(organisation, data, dry_run=True).findings
    return {finding.code: finding for finding in findings if finding.code.startswith("sign")}


def test_the_signer_is_shown_and_judged(exhibitor):
    found = signer_findings(exhibitor, st430_7())
    assert {code: each.severity for code, each in found.items()} == {
        "signed-by": "info",
        "signer-unknown": "warning",
    }
    assert "CS.tms.example.com" in found["signed-by"].message
    assert set(signer_findings(exhibitor, st430_7(identity=hub_identity()))) == {"signed-by"}
    assert set(signer_findings(exhibitor, unsigned(st430_7()))) == {"signature-missing"}

    store_certificates([signer().chain.root.der])
    TrustedRoot.objects.create(certificate_id=signer().chain.root.fingerprint)
    assert set(signer_findings(exhibitor, st430_7())) == {"signed-by"}
    expired = authority().identity("CS.old", key=signer().key, not_after=timezone.now() - timedelta(days=9))
    assert set(signer_findings(exhibitor, st430_7(identity=expired))) == {"signed-by", "signer-expired"}
    BlockedCertificate.objects.create(thumbprint=signer().chain.leaf.public_key_thumbprint, reason="Stolen")
    assert set(signer_findings(exhibitor, st430_7())) == {"signed-by", "signer-blocked"}


def test_a_trusted_root_that_merely_comes_along_vouches_for_nobody(exhibitor):
    root = hub_identity().chain.root
    store_certificates([root.der])
    TrustedRoot.objects.create(certificate_id=root.fingerprint)
    extra = f"<ds:X509Data><ds:X509Certificate>{base64.b64encode(root.der).decode()}</ds:X509Certificate></ds:X509Data>"
    data = changed(st430_7(), ("</ds:KeyInfo>\n  </ds:Signature>", f"{extra}</ds:KeyInfo></ds:Signature>"))
    assert "signer-unknown" in signer_findings(exhibitor, data)
