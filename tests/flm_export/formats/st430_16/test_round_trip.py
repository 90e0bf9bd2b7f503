import random

import pytest
from hypothesis import given, settings

from flm_export.formats.st430_16 import read_flm, validate_flm, write_flm
from flmcore.findings import Severity
from tests.flm_export.formats.files import assert_survives, codes, flm, manager
from tests.flm_export.formats.sameness import assert_same_flm
from tests.flm_export.formats.strategies import (
    assert_reach_whole_schema,
    flms,
    generate_flm,
    reference_schema,
)


def errors(data):
    return [finding for finding in validate_flm(data) if finding.severity is Severity.ERROR]


def test_any_valid_flm_comes_back_whole():
    files = []

    @settings(max_examples=40)
    @given(flms())
    def round_trip(data):
        files.append(data)
        reading = read_flm(data)
        written = write_flm(reading.document)
        assert reading.findings == ()
        assert_same_flm(data, written)
        assert read_flm(written).document == reading.document
        assert errors(data) == errors(written) == []

    round_trip()
    assert_reach_whole_schema(files)


def test_a_second_validator_accepts_a_full_flm_and_our_copy():
    data = generate_flm(random.Random(1), fullness=1)
    assert reference_schema().is_valid(data.decode())
    assert_survives(read_flm(data).document)


def test_the_reach_check_notices_what_is_never_generated():
    with pytest.raises(AssertionError):
        assert_reach_whole_schema([flm()])


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("<x:a> 1</x:a>", "<x:a>1</x:a>"),
        ("<x:a/><x:b/>", "<x:b/><x:a/>"),
        ('<x:a><b xmlns=""/></x:a>', "<x:a><b/></x:a>"),
        ('<x:a xmlns:y="urn:y">y:b</x:a>', "<x:a>y:b</x:a>"),
        ("<Capabilities><HearingImpairedSystem/></Capabilities>", ""),
        ("<Capabilities><Supports35MM>0</Supports35MM></Capabilities>", ""),
        ("", "<x:a/>"),
    ],
)
def test_the_comparison_notices_a_loss(before, after):
    with pytest.raises(AssertionError):
        assert_same_flm(*(flm(("</Auditorium>", f"{part}</Auditorium>")) for part in (before, after)))


@pytest.mark.samples
def test_smptes_example(samples):
    data = (samples / "flm/st430-16b-2017.xml").read_bytes()
    reading = read_flm(data)
    facility = reading.document.facility
    assert (len(facility.auditoriums), len(list(facility.placed_devices()))) == (1, 3)
    assert [len(key_info.certificates) for key_info in manager(facility).key_infos] == [3]
    assert "device-identifier-repeated" in codes(reading.findings)
    assert_same_flm(data, assert_survives(reading.document))


@pytest.mark.samples
def test_smptes_example_obeys_the_schema_but_not_the_prose(samples):
    assert set(codes(validate_flm((samples / "flm/st430-16b-2017.xml").read_bytes()))) >= {
        "certificate-expired",
        "certificate-no-sm-role",
    }
    assert set(codes(errors((samples / "flm/st430-16b-2017.xml").read_bytes()))) == {
        "certificates-share-x509-data",
        "chain-incomplete",
        "chain-unreadable-issuer",
        "device-identifier-invalid",
        "device-identifier-repeated",
        "device-type-unknown",
    }
