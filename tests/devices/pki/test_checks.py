from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import pytest
from asn1crypto import core, keys, x509
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat

from devices.pki.chains import Chain
from devices.pki.checks import EXPIRY_WARNING, check_chain, check_role, check_validity
from devices.pki.rules import LINK_RULES, MEMBER_RULES
from tests.devices.pki import factory
from tests.devices.pki.tampering import forged, reissued, set_attribute, set_extension, set_field, with_leaf

NOW = datetime(2030, 1, 1, tzinfo=UTC)
SECOND = timedelta(seconds=1)
LEAF, ISSUER, ROOT = factory.chain().ders


def summary(findings):
    return [f"{finding.severity} {finding.code}" for finding in findings]


def certified(exponent, bits):
    return factory.authority().certify(rsa.RSAPublicNumbers(exponent, 2**bits - 1).public_key(), "SM.X")


def generalized_time(body):
    body["validity"]["not_after"] = x509.Time(name="general_time", value=datetime(2049, 1, 1, tzinfo=UTC))


BREACHES = [
    ("certificate-encoding", lambda: with_leaf(set_attribute("common_name", "SM.A_B"))),
    ("certificate-version", lambda: with_leaf(set_field("version", "v2"))),
    (
        "certificate-critical-extension",
        lambda: with_leaf(set_extension("1.2.3", core.ParsableOctetString(b""))),
    ),
    ("certificate-missing-extension", lambda: with_leaf(set_extension("key_usage", None))),
    ("certificate-missing-extension", lambda: with_leaf(set_extension("authority_key_identifier", None))),
    (
        "certificate-path-length",
        lambda: with_leaf(set_extension("basic_constraints", {"path_len_constraint": 1})),
    ),
    ("certificate-key-usage", lambda: with_leaf(set_extension("key_usage", {"digital_signature"}))),
    ("certificate-key-usage", lambda: with_leaf(set_extension("key_usage", {"key_encipherment"}), "PR.X")),
    (
        "certificate-key-usage",
        lambda: with_leaf(set_extension("key_usage", {"key_encipherment", "crl_sign"})),
    ),
    ("certificate-organisation", lambda: with_leaf(set_attribute("organization_name", "elsewhere"))),
    ("certificate-no-role", lambda: factory.chain(".X")),
    ("certificate-sha1", lambda: factory.chain(hash="sha1")),
    ("certificate-signature-algorithm", lambda: factory.chain(hash="sha512")),
    ("certificate-signature-algorithm", lambda: with_leaf(set_field("signature", {"algorithm": "sha1_rsa"}))),
    ("certificate-key", lambda: certified(65537, 1024)),
    ("certificate-key", lambda: certified(3, 2048)),
    ("certificate-dn-qualifier", lambda: with_leaf(set_attribute("dn_qualifier", "AAAA"))),
    ("certificate-serial", lambda: with_leaf(set_field("serial_number", 2**64))),
    ("certificate-serial", lambda: with_leaf(set_field("serial_number", -1))),
    ("certificate-time-encoding", lambda: with_leaf(generalized_time)),
    ("certificate-name-attributes", lambda: with_leaf(set_attribute("country_name", "FR"))),
    ("certificate-name-type", lambda: with_leaf(set_attribute("common_name", "SM.X", "utf8_string"))),
    (
        "certificate-authority-key",
        lambda: with_leaf(set_extension("authority_key_identifier", {"key_identifier": b"1"})),
    ),
    ("certificate-issuer-name", lambda: with_leaf(set_attribute("common_name", ".other", of="issuer"))),
    ("certificate-outlives-issuer", lambda: factory.chain(not_after=datetime(2070, 1, 1, tzinfo=UTC))),
]


@pytest.mark.parametrize(("code", "make"), BREACHES, ids=[code for code, _ in BREACHES])
def test_each_breach_gives_its_warning_alone(code, make):
    assert summary(check_chain(make())) == [f"warning {code}"]


def test_every_rule_is_tested():
    codes = {rule.code for rule in (*MEMBER_RULES, *LINK_RULES)}
    assert codes == {code for code, _ in BREACHES}


@pytest.mark.parametrize(
    ("ders", "expected"),
    [
        ((LEAF, ISSUER, ROOT), []),
        ((), ["error certificate-unreadable"]),
        ((LEAF[:99], ISSUER, ROOT), ["error certificate-unreadable"]),
        ((ISSUER, ROOT), ["error certificate-is-ca", "warning chain-short"]),
        ((forged(LEAF), ISSUER, ROOT), ["error certificate-bad-signature"]),
        ((LEAF, forged(ISSUER), ROOT), ["error certificate-bad-signature"]),
        ((LEAF, ISSUER, forged(ROOT)), ["error certificate-bad-signature"]),
        ((LEAF,), ["warning chain-incomplete"]),
        ((LEAF, ISSUER), ["warning chain-incomplete"]),
        ((LEAF, ISSUER[:99], ROOT), ["warning chain-unreadable-issuer", "warning chain-incomplete"]),
        ((LEAF, ISSUER, forged(ISSUER), ROOT), ["warning chain-stray-certificate"]),
    ],
    ids=range(11),
)
def test_shape_of_the_chain(ders, expected):
    assert summary(check_chain(Chain(ders))) == expected


@pytest.mark.parametrize(("name", "usage"), [("SM.X", "key_encipherment"), ("LS.X", "digital_signature")])
def test_media_block_may_split_its_key_usages(name, usage):
    assert check_chain(with_leaf(set_extension("key_usage", {usage}), name)) == []


@pytest.mark.parametrize(
    ("change", "code"),
    [
        (set_extension("basic_constraints", {"ca": True}), "certificate-path-length"),
        (set_extension("key_usage", {"key_cert_sign", "digital_signature"}), "certificate-key-usage"),
    ],
)
def test_rules_for_authorities(change, code):
    findings = check_chain(Chain((LEAF, reissued(ISSUER, change))))
    assert summary(findings) == ["warning chain-incomplete", f"warning {code}"]


def test_key_that_is_not_rsa():
    key = ec.generate_private_key(ec.SECP256R1()).public_key()
    info = keys.PublicKeyInfo.load(key.public_bytes(Encoding.DER, PublicFormat.SubjectPublicKeyInfo))
    assert "not RSA" in check_chain(with_leaf(set_field("subject_public_key_info", info)))[0].message


def test_members_that_break_a_rule_alike_share_a_finding():
    ders = tuple(reissued(der, set_field("serial_number", -1)) for der in (LEAF, ISSUER))
    _, finding = check_chain(Chain(ders))
    assert finding.message.startswith("Certificates “SM SPB.IMB-1001” and “.issuer” have a serial number")


def dated(name, not_before=NOW, not_after=NOW + 9 * EXPIRY_WARNING):
    return SimpleNamespace(common_name=name, not_before=not_before, not_after=not_after)


@pytest.mark.parametrize(
    ("dates", "expected"),
    [
        ({"not_after": NOW + EXPIRY_WARNING + SECOND}, []),
        ({"not_after": NOW + EXPIRY_WARNING}, ["warning certificate-expiring"]),
        ({"not_after": NOW}, ["warning certificate-expiring"]),
        ({"not_after": NOW - SECOND}, ["error certificate-expired"]),
        ({"not_before": NOW + SECOND}, ["error certificate-not-yet-valid"]),
    ],
)
def test_validity_of_any_member(dates, expected):
    assert (
        summary(check_validity([dated("SM.X"), dated(".a", **dates), dated(".b", **dates)], NOW)) == expected
    )


def test_expiry_names_the_member_and_the_date():
    [finding] = check_validity([dated("SM.X"), dated(".ca", not_after=NOW - SECOND)], NOW)
    assert "“.ca” expired on 2029-12-31 at 23:59 UTC" in finding.message
    assert check_validity([], NOW) == []


def test_role_is_a_whole_word():
    assert check_role(("SPB", "SM")) == check_role(("PR",), "PR") == []
    assert summary(check_role(("SMS",))) == summary(check_role(())) == ["error certificate-no-sm-role"]
