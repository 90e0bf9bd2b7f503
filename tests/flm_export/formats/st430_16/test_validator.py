from datetime import UTC, datetime, timedelta

import pytest

from flm_export.formats.st430_16 import validate_flm
from flmcore.findings import has_errors
from tests.devices.pki import factory
from tests.flm_export.formats.files import SM_ID, codes, device, flm, key_info, sm_chain


def test_a_flawless_file_has_no_findings():
    assert validate_flm(flm()) == []


@pytest.mark.parametrize(
    ("old", "new", "code", "line", "clause"),
    [
        ('"UTF-8"', '"ISO-8859-1"', "not-utf-8", 1, "16 §4.3"),
        ("<?xml", "\n<?xml", "xml-declaration-late", 1, "16 §4.3"),
        ("urn:example:rex", "urn:", "facility-id-invalid", 6, "16 §5.3.2"),
        ("Europe/Paris", "europe/paris", "time-zone-unknown", 8, "16 §5.3.5"),
        ("+33 1 99", "01 99", "phone-not-international", 10, "16 §5.12.4"),
        (">FR<", ">UK<", "country-unknown", 13, "16 §5.15.8"),
        (">3<", "><", "element-empty", 19, "16 §5.5.2"),
        (">SM<", ">PR<", "suite-without-sm", 23, "16 §5.7"),
        ("<DeviceTypeID>", '<DeviceTypeID scope="urn:example:x">', "suite-without-sm", 23, "16 §5.7"),
        ("</Suite>", f"{device('SM', active='false')}</Suite>", "suite-with-several-sms", 23, "16 §5.7"),
        ("</Suite>", f"{device('sound')}</Suite>", "device-type-unknown", 32, "433 §5.11"),
        ("</Suite>", f"{device(number=1)}</Suite>", "device-identifier-repeated", 32, "16 §5.9.3"),
        ("DeviceUID", "CertThumbprint", "device-identifier-invalid", 25, "433 §5.10.1.2"),
        (SM_ID, "AAAA", "device-identifier-invalid", 25, "433 §5.10.1.1"),
        (
            f'DeviceUID">{SM_ID}',
            f'CertThumbprint">{"A" * 27}=',
            "device-identifier-mismatch",
            25,
            "§5.10.1.2",
        ),
        ("</ds:X509Data><ds:X509Data>", "", "certificates-share-x509-data", 30, "16 §5.9.13"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_each_shall_is_an_error(old, new, code, line, clause):
    [finding] = validate_flm(flm((old, new)))
    assert (finding.code, finding.severity, finding.line) == (code, "error", line)
    assert finding.clause.endswith(clause)


@pytest.mark.parametrize(
    ("old", "new", "sentence"),
    [
        (
            ">true<",
            ">True<",
            'Device SM 1001, IsActive, line 29: "True" is not true or false. (ST 430-16 §5.9)',
        ),
        (">4K<", ">8K<", 'Capabilities/Resolution, line 31: "8K" is not one of 2K, 4K. (ST 430-16 §5.10)'),
        (' units="meter"', "", "ScreenWidth, line 21: The attribute units is missing."),
        ('"meter"', '"yard"', 'In the attribute units, "yard" is not one of meter, foot, inch, centimeter.'),
        ("<Circuit>", '<Circuit a="1">', "FacilityInfo/Circuit, line 9: Circuit has no attribute a."),
        ("<Circuit>Lumen</Circuit>", "", "ContactList cannot stand here: the schema expects Circuit."),
        ("<Country>FR</Country>", "", "Physical ends too early: PostalCode or Country must follow."),
        ("booth@", "booth.", 'Contact Booth, Email, line 11: "booth.example.com" is not an e-mail address.'),
        ("secret@example.com", "secret@[", '"ftp://rex:********@[/kdm" is not a URI.'),
        ("<Suite>", "<Suite>x", "Suite holds elements, not text."),
        (
            "</AuditoriumList>",
            "<Auditorium><AuditoriumNumberOrName>3</AuditoriumNumberOrName></Auditorium></AuditoriumList>",
            "line 33: Another auditorium has the same name.",
        ),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_breach_of_the_schema_is_told_in_plain_words(old, new, sentence):
    [finding] = validate_flm(flm((old, new)))
    assert finding.severity == "error"
    assert sentence in str(finding)


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("<FacilityTimeZone>Europe/Paris</FacilityTimeZone>", "", "time-zone-missing"),
        ("+02:00", "", "issue-date-without-offset"),
        ("<Network>", "<Modem><PhoneNumber>+33 1 99</PhoneNumber></Modem><Network>", "modem-deprecated"),
        ("</SuiteList>", f"<Suite>{device('SM')}</Suite></SuiteList>", "sm-without-certificate"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_each_should_is_a_warning(old, new, code):
    assert [(each.code, each.severity) for each in validate_flm(flm((old, new)))] == [(code, "warning")]


def with_certificates(ders):
    return validate_flm(flm((key_info(sm_chain().ders), key_info(ders))))


def test_a_chain_must_be_complete_but_may_come_in_any_order():
    [finding] = with_certificates(sm_chain().ders[:2])
    assert (finding.code, finding.severity, finding.line) == ("chain-incomplete", "error", 30)
    assert with_certificates(sm_chain().ders[::-1]) == []


def test_an_expired_certificate_does_not_make_the_file_invalid():
    findings = with_certificates(factory.chain(not_after=datetime.now(UTC) - timedelta(days=30)).ders)
    assert "certificate-expired" in codes(findings)
    assert not has_errors(findings)
