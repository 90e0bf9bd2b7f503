import pytest

from facilities.models import Facility
from tests.factories import facility_record, flm, latest, upload


def send(client, data, query="", **fields):
    response = client.post(f"/api/v1/imports/{query}", {"file": upload(data, "tms.xml"), **fields})
    return response.status_code, response.json()["results"][0]


def test_an_import_is_recorded_under_its_token(writer):
    status, result = send(writer, flm(facility_record()), reason="Nightly")
    revision = latest(Facility.objects.get(pk=result["id"]))
    assert (status, result["status"], revision.reason) == (200, "created", "Nightly")
    assert revision.author.startswith("token “tests”")


@pytest.mark.parametrize("how", [{"query": "?dry_run=true"}, {"dry_run": "true"}])
def test_a_dry_run_changes_nothing(writer, how):
    status, result = send(writer, flm(facility_record()), **how)
    assert (status, bool(result["differences"]), Facility.objects.count()) == (200, True, 0)


def test_a_misspelt_dry_run_is_not_taken_for_no(writer):
    response = writer.post("/api/v1/imports/?dry_run=ture", {"file": upload(flm(facility_record()))})
    assert (response.status_code, list(response.json()), Facility.objects.count()) == (400, ["dry_run"], 0)


def test_a_misnamed_dry_run_imports_nothing(writer):
    for query, fields in (("?dryrun=true", {}), ("", {"dryrun": "true"})):
        response = writer.post(f"/api/v1/imports/{query}", {"file": upload(flm(facility_record())), **fields})
        assert (response.status_code, list(response.json()), Facility.objects.count()) == (400, ["dryrun"], 0)


def test_a_conflict_is_409_until_forced(writer, cinema):
    stale = latest(cinema).xml
    cinema.name = "Renamed"
    cinema.save()
    assert send(writer, stale)[0] == 409
    assert send(writer, stale, "?force=true")[0] == 200


def test_a_bad_file_is_400_with_its_line(writer):
    status, result = send(writer, b"<?xml version='1.0'?>\n<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>")
    assert (status, result["findings"][0]["code"], result["findings"][0]["line"]) == (400, "xml-doctype", 2)
