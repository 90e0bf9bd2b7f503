import base64
import hashlib
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest
from cryptography import x509
from hypothesis import given, settings

from devices.pki.certificates import UnreadableCertificate, is_issued_by, load_certificate
from devices.pki.chains import Chain, arrange
from devices.pki.checks import check_chain, check_validity
from devices.pki.names import describe_device
from tests.devices.pki import factory
from tests.devices.pki.tampering import damaged, forged, set_attribute, with_leaf

CHAIN = factory.chain()


def test_facts_agree_with_a_second_reader():
    leaf = factory.chain("SM SPB.A+B, C.rest").leaf
    other = x509.load_pem_x509_certificate(leaf.pem.encode())
    assert leaf.subject == other.subject.rfc4514_string({x509.NameOID.DN_QUALIFIER: "dnQualifier"})
    assert (leaf.not_before, leaf.not_after) == (other.not_valid_before_utc, other.not_valid_after_utc)
    assert leaf.serial_number == str(other.serial_number)
    assert base64.b64decode(leaf.certificate_thumbprint) == hashlib.sha1(other.tbs_certificate_bytes).digest()
    key_digest = x509.SubjectKeyIdentifier.from_public_key(other.public_key()).digest
    assert base64.b64decode(leaf.public_key_thumbprint) == key_digest
    assert (leaf.roles, leaf.device_name) == (("SM", "SPB"), "A+B, C.rest")


@pytest.mark.parametrize("hash", ["sha256", "sha1"])
def test_only_the_signature_shows_the_issuer(hash):
    leaf, issuer, root = factory.chain(hash=hash).certificates
    assert leaf.signature_hash == hash
    assert is_issued_by(leaf, issuer)
    assert not is_issued_by(leaf, root)
    assert not is_issued_by(load_certificate(forged(leaf.der)), issuer)
    assert [c.is_self_signed for c in (leaf, issuer, root)] == [False, False, True]


def test_control_characters_in_names_are_escaped():
    leaf = with_leaf(set_attribute("common_name", "SM.é\0\x1b\uffff ", "utf8_string")).leaf
    assert leaf.common_name == r"SM.é\00\1B\EF\BF\BF "
    assert leaf.subject.startswith(r"CN=SM.é\00\1B\EF\BF\BF\ ,")


def test_the_last_day_of_time_can_be_shown_in_any_zone():
    leaf = factory.chain(not_after=datetime(9999, 12, 31, 23, 59, 59, tzinfo=UTC)).leaf
    assert leaf.not_after.astimezone(ZoneInfo("Pacific/Kiritimati")).year == 9999


@pytest.mark.parametrize(
    "der",
    [b"", b"0\0", CHAIN.ders[0][:-1], CHAIN.ders[0] + b"\0", b"0\x80" * 5000, bytes(20_000)],
    ids=["empty", "hollow", "short", "long", "deep", "huge"],
)
def test_damage_is_unreadable(der):
    with pytest.raises(UnreadableCertificate):
        load_certificate(der)


def assert_survives(der, place):
    ders = (*CHAIN.ders[:place], der, *CHAIN.ders[place + 1 :])
    for chain in (Chain(ders), *arrange([ders])):
        findings = [*check_chain(chain), *check_validity(chain.certificates, datetime.now(UTC))]
        text = [str(finding) for finding in findings]
        text += [f"{c.subject} {c.issuer} {describe_device(c)}" for c in chain.certificates]
        assert "".join(text).isprintable()
    if CHAIN.certificates[place].signed_bytes not in der:
        assert check_chain(Chain(ders))


@settings(max_examples=200)
@given(damaged(CHAIN.ders[0]), damaged(CHAIN.ders[1]), damaged(CHAIN.ders[2]))
def test_any_damage_gives_findings_and_no_exception(leaf, issuer, root):
    for place, der in enumerate((leaf, issuer, root)):
        assert_survives(der, place)
