"""The screen lists of ../shared/cases/sheets, each against the result that its README calls right."""

import pytest

from facilities.models import Facility
from flm_export.importing.batch import import_files
from flm_export.importing.outcome import Options
from flm_export.importing.sources import files_at
from tests.factories import TESTS
from tests.flm_export.importing.estate import estate

pytestmark = pytest.mark.samples

TWO = "1=SM 500001; 2=SM 500002"
WIDE = "Rialto: 1=PR 700001, SM 500001; 2=PR 700002, SM A50002"
PAIR = "1=PR 700001, SM 500001"
# By the start of the files' names: what is on file afterwards, and what the last import says.
CASES = {
    "01-zone-gmt": ("", ["Europe/Paris"]),
    "01-zone-without": (
        "Harbor Twin@New York: 1=SM 500001 | Mesa Six@Denver: 1=SM 500002 | Rialto@London: 1=SM 500003",
        ["America/New_York", "America/Denver", "Europe/London"],
    ),
    "02": ("Rialto@Leeds: 1=SM 500001*", ["urn:x-facilityID:example.com:rialto"]),
    "03": ("Rialto@Leeds: 1=SM 500001*", ["certificate"]),
    "05": ("Rialto@Leeds: 1=SM 500001*; 2=SM 500002*; 3=SM 500003*; 4=SM 500004*", ["#N/A"]),
    "06-stale-export": ("Rialto: 1=SM 500777", ["conflict"]),
    "06-stale-undated": ("Rialto@Leeds: 1=SM 500777*", ["conflict"]),
    "07-cinema": (
        "Lantern Theatre@Leeds: 1=SM 500001 | St. Anne's Picture House@Bath: 1=SM 500003"
        " | The Rialto@York: 1=SM 500002",
        [],
    ),
    "07-screen-renamed": ("Rialto: 1=SM 500001; The Lounge=SM 500002", []),
    "07-screen-named": (f"Rialto: {PAIR}", []),
    "07-screen-case": ("Rialto@Leeds: screen 1=SM 500001; Screen  1=SM 500002", ["auditorium-names-alike"]),
    "09-subtotal": (f"Lantern: 1=SM 500003 | Rialto: {TWO}", ["total"]),
    "09-ditto": (f"Rialto: {TWO}; 3=SM 500003", []),
    "09-label": (f"Rialto: {TWO}", []),
    "09-second": ("Lantern: 1=SM 500002 | Rialto: 1=SM 500001", []),
    "09-hidden": ("Rialto: 1=SM 500001; 3=SM 500003", ["hidden"]),
    "09-blank": (f"Rialto: {PAIR}; 2=PR 700002, SM 500002", []),
    "11-name": ("星見シネマ: 1=SM 500001", ["UTF-8"]),
    "11-cp1252": ("Le Phare: 1=SM 500001", ["Windows-1252"]),
    "11-tabs": ('Rialto: "Gold" Lounge=SM 500001; 2=SM 500002', []),
    "14-wide.": (WIDE, []),
    "14-wide-two": (WIDE, []),
    "14-server": (f"Rialto: {PAIR}", []),
    "14-theatre": (f"Harbor Twin: {TWO}", []),
    "15-headers-french": (f"Le Phare@Lyon: {PAIR}", []),
    "15-headers-german": (f"Lichtspiele am Weiher@Kassel: {PAIR}", []),
    "15-headers-chinese": ("示例影城@成都: 1号厅=PR 700001, SM A50001", []),
    "16-excel": (f"Rialto: {TWO}", []),
    "16-open": (f"Rialto: {TWO}", []),
}


@pytest.fixture
def take(samples, exhibitor):
    def take(start, organisation=exhibitor, together=False):
        paths = sorted((samples.parent / "cases" / "sheets").glob(f"{start}*"))
        for batch in [paths] if together else [[path] for path in paths]:
            outcomes = import_files(files_at(batch), Options(actor=TESTS, organisation=organisation))
            said = str([outcome.as_json() for outcome in outcomes])
        return said

    return take


@pytest.mark.parametrize("start", CASES)
def test_a_case_ends_as_it_should(take, exhibitor, start):
    expected, words = CASES[start]
    said = take(start)
    assert estate(exhibitor) == expected
    assert [word for word in words if word not in said] == []


def test_namesakes_in_one_import_are_two(take, exhibitor):
    take("04", together=True)
    assert estate(exhibitor) == "Rialto@Bristol: 1=SM 600001 | Rialto@Leeds: 1=SM 500001"


def test_no_means_no(take):
    take("08")
    screens = Facility.objects.get().auditoriums.all()
    assert [screen.name for screen in screens if screen.digital_3d_active] == ["1"]
    assert not any(screen.large_format for screen in screens)


def test_numbers_keep_their_zeros(take, exhibitor):
    said = take("10")
    assert estate(exhibitor) == "Harbor Twin@Boston: 1=SM 0100 | Rialto@Leeds: 1=SM 0101"
    assert "leading-zeros-restored" in said
    assert Facility.objects.filter(devices__components__version="2.10").exists()
    assert Facility.objects.filter(contacts__phone1="0113 496 0123").exists()
    assert Facility.objects.filter(addresses__postal_code="02134").exists()


def test_audio_spellings(take):
    take("12")
    screens = Facility.objects.get().auditoriums.order_by("name")
    assert [[format.name for format in screen.audio_formats.all()] for screen in screens] == [
        ["Atmos"],
        ["51", "71"],
        ["71"],
    ]


def test_each_circuit_finds_its_own_site_101(take, exhibitor, rival):
    for status in ("'created'", "'unchanged'"):
        assert status in take("13-site-number-1")
        assert status in take("13-site-number-2", rival)
    assert (estate(exhibitor), estate(rival)) == ("Rialto: 1=SM 500001", "Lantern: 1=SM 600001")


def test_a_state_is_the_province_beside_a_county(take):
    take("14-county")
    assert Facility.objects.get().addresses.get().province == "CO"
