import pytest

from flm_export.formats.st430_16 import read_flm, validate_flm
from flmcore.findings import Refused
from tests.flm_export.formats.files import codes, device, flm

SECOND_THREE = "<Auditorium><AuditoriumNumberOrName> 3</AuditoriumNumberOrName></Auditorium>"
LONG_ALTERNATE = f"<AlternateFacilityIDList><AlternateFacilityID>{'x' * 501}</AlternateFacilityID>"


def refusal(data):
    with pytest.raises(Refused) as caught:
        read_flm(data)
    return caught.value.findings


@pytest.mark.parametrize(
    ("old", "new", "code", "line"),
    [
        ("<Circuit>", "<Popcorn/><Circuit>", "element-unknown", 9),
        ("Lumen", "<x:b>Lumen</x:b>", "element-unknown", 9),
        ("<Circuit>", "<Circuit>Other</Circuit><Circuit>", "element-conflicting", 9),
        ("</AuditoriumList>", f"{SECOND_THREE}</AuditoriumList>", "auditorium-name-repeated", 33),
        ("<Suite>", f"<Suite>{device('SM')}", "suite-with-several-sms", 23),
        (">FR<", ">Atlantis<", "country-unknown", 13),
        ("<Country>FR</Country>", "", "country-unknown", 12),
        (">true<", ">maybe<", "value-ambiguous", 29),
        ("urn:example:rex", "x" * 501, "value-too-large", 6),
        ("<FacilityName>", f"{LONG_ALTERNATE}</AlternateFacilityIDList><FacilityName>", "value-too-large", 7),
        (">3<", f">{'x' * 501}<", "value-too-large", 19),
        (">1001<", f">{'x' * 501}<", "value-too-large", 26),
        (">120<", f">{2**63}<", "value-too-large", 22),
        (">120<", f">{'9' * 5000}<", "value-too-large", 22),
    ],
    ids=lambda value: str(value)[:24],
)
def test_what_is_ambiguous_or_too_large_is_refused(old, new, code, line):
    [finding] = refusal(flm((old, new)))
    assert (finding.code, finding.line) == (code, line)
    assert finding.where


def test_one_attempt_shows_every_fault():
    assert codes(refusal(flm((">FR<", ">ZZ<"), (">true<", ">?<")))) == ["country-unknown", "value-ambiguous"]


def test_no_auditorium():
    data = flm(("<Auditorium>", "<!--"), ("</Auditorium>", "-->"))
    assert codes(refusal(data)) == ["no-auditorium"]


def test_a_file_that_tells_nothing_of_its_cinema():
    assert codes(refusal(flm(("<FacilityInfo>", "<!--"), ("</FacilityInfo>", "-->")))) == [
        "facility-unidentified"
    ]


@pytest.mark.parametrize(
    ("data", "kind"),
    [
        (b'<CompositionPlaylist xmlns="urn:example:cpl"/>', "CPL"),
        (b"<PackingList/>", "PKL"),
        (b"<AssetMap/>", "ASSETMAP"),
        (b"<SiteList/>", "SiteList"),
        (b"<DCinemaSecurityMessage><a><b><KDMRequiredExtensions/></b></a></DCinemaSecurityMessage>", "KDM"),
        (b"<!DOCTYPE html>\n<html><br></html>", "HTML"),
        (b"<html><body><br></body></html>", "HTML"),
        (b'<FacilityListMessage xmlns="http://isdcf.com/2010/06/FLM"/>', "FLM-x"),
        (b"%PDF-1.7", "PDF"),
    ],
)
def test_another_kind_of_file_is_named(data, kind):
    for [finding] in (refusal(data), validate_flm(data)):
        assert finding.code == "wrong-kind-of-file"
        assert kind in finding.message


def test_a_huge_file_full_of_faults_is_refused_rather_than_explained():
    data = flm(("<ContactList>", "<ContactList>" + "<Contact/>" * 30_000))
    assert codes(refusal(data)) == codes(validate_flm(data)) == ["too-many-faults"]


def test_a_huge_file_with_one_fault_is_read():
    data = flm(("<ContactList>", "<ContactList>" + "<Contact><Name/></Contact>" * 6000), (">true<", ">True<"))
    assert codes(read_flm(data).findings) == ["value-mended"]
