"""KDMs that are for the right screen, or nearly, and will not play."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
from django.utils import timezone

from devices.pki.chains import Chain
from devices.pki.issuing import random_public_key
from flm_export.formats.kdm import ASSUME_TRUST, read_kdm
from flm_export.formats.schema import ETM_NAMESPACE
from flm_export.formats.xml_kinds import INTEROP_KDM_NAMESPACE
from tests.devices.pki.factory import authority
from tests.factories import codes, device_record
from tests.flm_export.formats.older_files import unsigned
from tests.kdms.checks.files import CPL, in_days, kdm, studio
from tests.kdms.checks.test_checking import SM, check, screen

ENTRY = f"<CertificateThumbprint>{ASSUME_TRUST}</CertificateThumbprint>"
LIST = f"<AuthorizedDeviceInfo><DeviceList>{ENTRY}</DeviceList></AuthorizedDeviceInfo>"


def year(number):
    return datetime(number, 1, 1, tzinfo=UTC)


def signer_with(change):
    return replace(studio(), chain=Chain(change(*studio().chain.ders)))


def spoilt(der):
    return der[:-1] + bytes([der[-1] ^ 1])


@pytest.mark.parametrize(
    ("identity", "code", "words"),
    [
        (lambda: studio(year(2020), year(2024)), "kdm-signer-expired", "to 2024-01-01"),
        (lambda: studio(year(2020), year(2031)), "kdm-outside-signer", "expires before the window closes"),
        (lambda: studio(year(2031), year(2040)), "kdm-outside-signer", "from 2031-01-01"),
        (lambda: signer_with(lambda a, b, c: (a, c)), "kdm-signer-incomplete", "“.issuer”"),
        (lambda: signer_with(lambda a, b, c: (a, b)), "kdm-signer-incomplete", "“.root”"),
        (
            lambda: signer_with(lambda a, b, c: (spoilt(a), b, c)),
            "kdm-signer-bad-signature",
            "“CS.studio” has",
        ),
        (lambda: signer_with(lambda a, b, c: (a, b, spoilt(c))), "kdm-signer-bad-signature", "“.root” has"),
    ],
)
def test_the_signer(identity, code, words):
    data = kdm(SM, identity=identity(), opens="2030-01-01T00:00:00Z", closes="2032-01-01T00:00:00Z")
    [finding] = read_kdm(data).findings
    assert (finding.code, finding.severity, words in finding.message) == (code, "error", True)


def test_an_issue_date_before_the_signers_time_is_a_warning():
    data = kdm(SM, ("<Signer>", "<IssueDate>1999-01-01T00:00:00Z</IssueDate><Signer>"))
    assert [(f.code, f.severity) for f in read_kdm(data).findings] == [
        ("kdm-issued-outside-signer", "warning")
    ]


def test_an_unsigned_kdm_does_not_play():
    assert [(f.code, f.severity) for f in read_kdm(unsigned(kdm(SM))).findings] == [
        ("signature-missing", "error")
    ]


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ((LIST, ""), "kdm-device-list-missing"),
        ((ENTRY, ""), "kdm-device-list-empty"),
        ((ENTRY, ASSUME_TRUST), "kdm-device-list-malformed"),
        ((ASSUME_TRUST, "0a1b2c"), "kdm-device-list-malformed"),
        ((LIST, LIST * 2), "kdm-device-list-malformed"),
    ],
)
def test_a_device_list_that_cannot_be_used(exhibitor, change, code):
    screen(exhibitor, device_record())
    result = check(kdm(SM, change))
    assert (result.ok, result.device_list, codes(result.findings)) == (False, None, {code})


def test_interop(exhibitor):
    screen(exhibitor, device_record())
    wrapper = '<KDMRequiredExtensions xmlns="http://www.smpte-ra.org/schemas/430-1/2006/KDM">'
    changes = (
        (ETM_NAMESPACE, INTEROP_KDM_NAMESPACE),
        (wrapper, ""),
        ("</KDMRequiredExtensions>", ""),
        (LIST, ""),
    )
    result = check(kdm(SM, *changes))
    assert (result.match, result.kdm.cpl_id, result.findings) == ("current", CPL, [])


def test_near_misses_name_the_screen_and_the_cause(exhibitor):
    screen(exhibitor, device_record())
    leaf = SM.leaf
    for code, data in {
        "kdm-issuer-reversed": kdm(SM, (leaf.issuer, ",".join(reversed(leaf.issuer.split(","))))),
        "kdm-other-certificate": kdm(authority().certify(leaf.rsa_key.public_key(), "SM.renamed")),
        "kdm-other-key": kdm(authority().certify(random_public_key(), leaf.common_name)),
    }.items():
        result = check(data)
        assert (result.match, result.ok, result.auditorium.name) == ("none", False, "7")
        assert (result.findings[0].code, result.findings[0].where) == (code, "Odeum, Auditorium 7")


def test_a_name_that_two_units_bear_is_no_near_miss(exhibitor):
    first, second, third = (authority().certify(random_public_key(), "SM.block") for _ in range(3))
    screen(exhibitor, device_record(chains=[first]))
    screen(exhibitor, device_record(serial="2", chains=[second]), key="rex")
    assert (check(kdm(third)).device, codes(check(kdm(third)).findings)) == (None, {"kdm-recipient-unknown"})


def test_a_kdm_with_no_subject_goes_by_issuer_and_serial(exhibitor):
    screen(exhibitor, device_record())
    assert check(kdm(SM, (SM.leaf.subject, ""))).match == "current"
    assert check(kdm(SM, (SM.leaf.subject, r"CN=\00,dnQualifier=\00"))).match == "none"


@pytest.mark.parametrize("closes", [7, -1])
def test_no_new_kdm_helps_an_expired_screen(exhibitor, closes):
    end = timezone.now() - timedelta(days=30)
    expired = authority().certify(random_public_key(), "SM.old-1001", not_after=end)
    screen(exhibitor, device_record(chains=[expired]))
    first, *rest = check(kdm(expired, opens=in_days(-2), closes=in_days(closes))).findings
    assert (first.code, f"{end.date()}, so no new KDM will help" in first.message) == (
        "certificate-expired",
        True,
    )
    assert not any("Ask for" in finding.message for finding in rest)


@pytest.mark.samples
def test_real_signers_pass(samples):
    assert [read_kdm(path.read_bytes()).findings for path in (samples / "kdm").iterdir()] == [(), ()]


@pytest.mark.parametrize(
    ("listed", "carried", "words"), [(2, 2, []), (2, 1, ["carries 1 of the 2"]), (0, 0, ["lists no keys"])]
)
def test_a_kdm_carries_the_keys_that_it_lists(listed, carried, words):
    ids = f"<TypedKeyId><KeyId>{CPL}</KeyId></TypedKeyId>" * listed
    keys = f'Id="private">{"<EncryptedKey/>" * carried}</AuthenticatedPrivate>'
    found = read_kdm(
        kdm(SM, (LIST, f"{LIST}<KeyIdList>{ids}</KeyIdList>"), ('Id="private"/>', keys))
    ).findings
    assert all(f.severity == "error" and said in f.message for f, said in zip(found, words, strict=True))
