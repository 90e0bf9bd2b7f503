import uuid

import pytest

from flmcore import values


@pytest.mark.parametrize(
    ("text", "spelling"),
    [("+014.50", "14.5"), ("-0.0", "0"), (".5", "0.5"), ("100.", "100"), (".", None), ("1e3", None)],
)
def test_canonical_decimal(text, spelling):
    assert values.canonical_decimal(text) == spelling


@pytest.mark.parametrize(
    ("xsd_type", "good", "bad"),
    [
        ("date", "2024-02-29+01:00", "2023-02-29"),
        ("anyURI", "urn:example:é", "100%"),
        ("base64Binary", "AA AA", "AA*AA"),
        ("language", "en-GB", "en\x00"),
    ],
)
def test_conforms(xsd_type, good, bad):
    assert (values.conforms(good, xsd_type), values.conforms(bad, xsd_type)) == (True, False)


@pytest.mark.parametrize(
    "uri", ["", "urn:", "URN:UUID:", "urn:x-facilityID:", "http://", uuid.UUID(int=0).urn]
)
def test_ids_that_name_nothing(uri):
    assert not values.names_something(uri)
    assert values.names_something(f"{uri}1")


@pytest.mark.parametrize(
    ("text", "code"),
    [("de", "DE"), ("U.K.", "GB"), ("south korea", "KR"), ("Trinidad and Tobago", "TT"), ("Korea", None)],
)
def test_country_code(text, code):
    assert values.country_code(text) == code


def test_nearest_time_zones():
    assert values.nearest_time_zones("new york")[0] == "America/New_York"
    assert values.nearest_time_zones("?") == []


def test_derived_ids_keep_their_facts_apart():
    assert values.derived_urn("a b", None) == values.derived_urn(" A  B", "") != values.derived_urn("a", "b")


def test_email_addresses():
    assert values.is_email_address("o'neil+kdm@a-b.example.com")
    assert not any(map(values.is_email_address, ["a@example", "a..b@example.com", "a@-b.example.com"]))
