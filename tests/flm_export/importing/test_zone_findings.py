"""Imports, the API and the cinema's form judge a time zone by the address."""

import pytest

from facilities.models import Facility
from tests.factories import codes, latest
from tests.flm_export.importing.support import outcome_of

SHEET = "Cinema,City,State,Country,Time zone,Screen\nRialto,{},1\n"


@pytest.mark.parametrize(
    ("cells", "named"),
    [
        ("New York,NY,US,EST", "America/New_York"),
        ("Denver,CO,US,MST", "America/Denver"),
        ("London,,GB,GMT", "Europe/London"),
    ],
)
def test_a_sheet_and_its_flm(exhibitor, cells, named):
    of_sheet = outcome_of(exhibitor, SHEET.format(cells))
    of_flm = outcome_of(exhibitor, latest(Facility.objects.get()).xml)
    for outcome in (of_sheet, of_flm):
        [finding] = [f for f in outcome.findings if f.code == "time-zone-no-summer-time"]
        assert named in finding.message


def test_an_flm_with_an_offset_for_a_zone_is_offered_that_of_its_address(exhibitor, rival):
    outcome_of(exhibitor, SHEET.format("Lyon,,FR,Europe/Paris"))
    facility = Facility.objects.get()
    xml = latest(facility).xml.decode().replace(facility.identifier, "urn:example:other")
    outcome = outcome_of(rival, xml.replace("Europe/Paris", "GMT+1"))
    assert "Europe/Paris" in next(f.message for f in outcome.findings if f.code == "time-zone-proposed")
    assert {"time-zone-unknown"} <= codes(outcome.findings)
    assert "Etc/" not in str(outcome.findings)


def test_the_api(writer):
    address = {"kind": "physical", "street": "1 Rue Haute", "city": "Lyon", "country": "FR"}
    body = {"name": "Le Phare", "time_zone": "Etc/GMT+1", "addresses": [address]}
    made = writer.post("/api/v1/facilities/", body, format="json").json()
    assert [finding["code"] for finding in made["time_zone_findings"]] == ["time-zone-reversed"]
    assert made["proposed_time_zones"] == ["Europe/Paris"]

    url = f"/api/v1/facilities/{made['id']}/"
    assert "Etc/" not in writer.patch(url, {"time_zone": "GMT+1"}, format="json").text
    assert (
        writer.put(url, made | {"time_zone": "Europe/Paris"}, format="json").json()["time_zone_findings"]
        == []
    )


def test_the_form_knows_where_to_ask(signed_in, editor):
    client = signed_in(editor)
    assert (
        'data-advice="/admin/facilities/facility/zones/"'
        in client.get("/admin/facilities/facility/add/").text
    )
    advice = client.get("/admin/facilities/facility/zones/", {"country": "FR"}).json()
    assert advice == {"warnings": [], "offers": [{"zone": "Europe/Paris", "label": "Use Europe/Paris"}]}
