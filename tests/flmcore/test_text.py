import pytest

from flmcore.findings import Finding, error
from flmcore.text import fold, mask_passwords, printable, unmask_password


@pytest.mark.parametrize(
    ("text", "folded"), [("Élysée", "elysee"), ("STRAßE", "strasse"), ("Łódź Ø", "lodz o"), ("극장", "극장")]
)
def test_fold(text, folded):
    assert fold(text) == folded


@pytest.mark.parametrize(
    ("text", "masked"),
    [
        ("ftp://a:b@example.com/", "ftp://a:********@example.com/"),
        ("to sftp://a@b:p@ss/w:d@example.com now", "to sftp://a@b:********@example.com now"),
        ("https://example.com:8443/a", "https://example.com:8443/a"),
        ("kdm@example.com", "kdm@example.com"),
    ],
)
def test_masking_and_unmasking(text, masked):
    assert mask_passwords(text) == masked
    assert unmask_password(masked, text) == text


def test_printable():
    assert printable("a\x1b[2J\x00\nb") == "a\ufffd[2J\ufffd\nb"


def test_a_finding_as_text_and_as_json():
    finding = error("code", "Wrong.", "City", line=3, clause="§5").within("a.xml")
    assert str(finding) == "a.xml, City, line 3: Wrong. (§5)"
    assert Finding.from_json(finding.as_json()) == finding
