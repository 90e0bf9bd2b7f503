from unittest.mock import Mock
from uuid import uuid4

import pytest
from django.utils import timezone
from kombu.exceptions import OperationalError

from accounts.models import Token
from facilities.models import Facility
from flm_export.models import ImportJob
from flm_export.tasks.imports import run_import
from tests import factories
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


@pytest.fixture
def queued(monkeypatch):
    """The arguments of each job that waits for a worker."""
    calls = []
    monkeypatch.setattr(run_import, "apply_async", lambda arguments, **_: calls.append(arguments))
    return calls


def send_async(client, query=""):
    file = upload("Cinema,Screen,Seats\nRex,1,5\nRoxy,1,6\nRitz,1,many\n")
    return client.post(
        f"/api/v1/imports/{query}", {"file": file}, headers={"Prefer": "wait=5, respond-async"}
    )


@pytest.mark.parametrize(("query", "stored"), [("", 2), ("?dry_run=true", 0)])
def test_an_asynchronous_import_is_a_job_to_poll(writer, queued, query, stored):
    accepted = send_async(writer, query)
    assert (accepted.status_code, accepted["Preference-Applied"]) == (202, "respond-async")
    assert writer.get(accepted["Location"]).json()["state"] == "running"
    assert not Facility.objects.exists()

    run_import(*queued[0])
    job = writer.get(accepted["Location"] + "?page_size=2").json()
    results = job["results"] + writer.get(job["next"]).json()["results"]
    assert (job["state"], job["counts"]["created"], Facility.objects.count()) == ("done", 2, stored)
    assert sorted(each["status"] for each in results) == ["created", "created", "refused"]


def test_a_poll_starts_a_stalled_job_again_and_only_one_message_runs_it(writer, exhibitor, queued):
    address = send_async(writer)["Location"]
    ImportJob.objects.update(claim=uuid4(), moved_at=timezone.now() - ImportJob.STALLED_AFTER)
    run_import(*queued[0])
    assert factories.api_client(exhibitor, write=True).get(address).json()["stalled"]
    assert (len(queued), Facility.objects.count()) == (1, 0)

    assert [writer.get(address).json()["stalled"] for _ in range(2)] == [True, False]
    for message in queued:
        run_import(*message)
    job = writer.get(address).json()
    assert (len(queued), job["state"], job["counts"]["created"], len(job["results"])) == (2, "done", 2, 3)


def test_the_job_of_a_token_that_was_revoked_meanwhile_imports_nothing(writer, queued):
    send_async(writer)
    Token.objects.update(revoked_at=timezone.now())
    run_import(*queued[0])
    assert (ImportJob.objects.get().state, Facility.objects.count()) == ("failed", 0)


def test_a_broker_that_is_down_is_503_and_leaves_no_job(writer, monkeypatch):
    monkeypatch.setattr(run_import, "apply_async", Mock(side_effect=OperationalError))
    assert (send_async(writer).status_code, ImportJob.objects.count()) == (503, 0)
