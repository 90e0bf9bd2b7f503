"""Every way in says when a cinema's clock is wrong, or unknown."""

import io

import pytest
from django.core.management import call_command

from facilities.models import Facility
from flm_export.formats.lists import kdm_emails
from flm_export.formats.st430_16 import validate_flm
from flmcore.values import zone_of
from tests.factories import codes, latest
from tests.flm_export.importing.support import cinemas_database, cinemas_xml, content_of, opened, outcome_of

SHEET = "Cinema,City,State,Country,Time zone,Screen\nRialto,{},1\n"


def test_an_offset_in_a_sheet_draws_the_zone_of_its_country(exhibitor):
    [finding] = outcome_of(exhibitor, SHEET.format("Lyon,,France,GMT+1")).findings
    assert (finding.code, "Europe/Paris" in finding.message) == ("time-zone-unknown", True)
    assert "Etc/" not in finding.message


def test_the_validator_judges_the_zone_by_the_address(exhibitor):
    outcome_of(exhibitor, SHEET.format("Denver,CO,US,MST"))
    findings = {finding.code: finding for finding in validate_flm(latest(Facility.objects.get()).xml)}
    assert "America/Denver" in findings["time-zone-no-summer-time"].message


@pytest.mark.parametrize("offset", ["+00:00", "-00:00"])
def test_a_stored_offset_of_zero_is_no_clock(offset):
    assert zone_of(None, offset) is None


def test_dcpomatics_zero_does_not_replace_a_known_offset(exhibitor):
    outcome_of(exhibitor, cinemas_xml())
    assert outcome_of(exhibitor, cinemas_xml(offset="<UTCOffset>0</UTCOffset>")).status == "unchanged"


@pytest.mark.parametrize(
    "data",
    [
        lambda: cinemas_xml().replace("a@example.com", "a@example.com,"),
        lambda: cinemas_database("UPDATE cinemas SET emails = 'a@example.com, b@example.com;'"),
    ],
)
def test_an_address_with_a_comma_behind_it_is_kept(exhibitor, data):
    assert list(kdm_emails(content_of(outcome_of(exhibitor, data())))) == ["a@example.com", "b@example.com"]


@pytest.mark.parametrize(("offset", "is_said"), [("", True), ("<UTCOffset>2</UTCOffset>", False)])
def test_an_export_says_where_utc_stands_for_unknown(exhibitor, tmp_path, offset, is_said):
    outcome_of(exhibitor, cinemas_xml(offset=offset))
    path, said = tmp_path / "cinemas.sqlite3", io.StringIO()

    call_command("export_list", format="dcpomatic", output=path, stderr=said)

    [(notes,)] = opened(path.read_bytes()).execute("SELECT notes FROM cinemas")
    assert ("Time zone unknown" in notes, "Élysée has no time zone" in said.getvalue()) == (is_said, is_said)
    again = outcome_of(exhibitor, path.read_bytes())
    assert (again.status, "notes-left-out" in codes(again.findings)) == ("unchanged", False)
