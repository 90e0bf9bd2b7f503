"""A likely match is asked about, and answered, in the browser, by the command and through the API."""

import io
import json
import shlex

import pytest
from django.core.management import CommandError, call_command

from facilities.models import Facility
from tests.factories import upload
from tests.flm_export.admin.test_imports import preview
from tests.flm_export.importing.support import outcome_of
from tests.forms import page_of, saved, submit, text_of

SHEET = "Cinema,Address,City,Country,Screen,Seats\n{},1 Rue Haute,Lille,FR,1,{}\n"
LIKELY = SHEET.format("Le Majestic", 99)


@pytest.fixture(autouse=True)
def on_file(exhibitor):
    return outcome_of(exhibitor, SHEET.format("Rex", 50)).facility_id


def seats():
    return sorted(Facility.objects.values_list("auditoriums__seating_capacity", flat=True))


def answer(client, job, value):
    [name] = page_of(client.get(job)).xpath("//input[@type='radio'][@value=$value]/@name", value=value)
    return saved(submit(client, job, **{name: value}))


def test_in_the_browser_an_answer_is_previewed_and_can_be_taken_back(editor, signed_in, on_file):
    client = signed_in(editor)
    job = preview(client, LIKELY)
    assert "1 to be answered" in text_of(client.get(job))
    answer(client, job, "new")
    assert "New cinema" in text_of(client.get(job))
    saved(submit(client, job, ask_again=""))
    answer(client, job, on_file)
    assert "changed from 50 to 99" in text_of(client.get(job))
    assert seats() == [50]
    saved(submit(client, job))
    assert seats() == [99]


def test_a_cinema_with_no_answer_stays_out(editor, signed_in):
    client = signed_in(editor)
    saved(submit(client, preview(client, LIKELY + "Roxy,9 Quai Bas,Nantes,FR,1,7\n")))
    assert seats() == [7, 50]


def test_the_command_prints_the_flags_that_answer(exhibitor, tmp_path):
    (sheet := tmp_path / "sheet.csv").write_text(LIKELY)
    with pytest.raises(CommandError, match="one --answer for each"):
        call_command("import_files", sheet, org=exhibitor.slug, stderr=(notes := io.StringIO()))
    same, _ = (line for line in notes.getvalue().splitlines() if line.startswith("  --answer"))
    call_command("import_files", sheet, *shlex.split(same, comments=True), org=exhibitor.slug)
    assert seats() == [99]


def test_the_api_takes_answers(writer):
    asked = writer.post("/api/v1/imports/", {"file": upload(LIKELY)})
    answers = json.dumps({asked.json()["results"][0]["question"]["key"]: "new"})
    answered = writer.post("/api/v1/imports/", {"file": upload(LIKELY), "answers": answers})
    assert (asked.status_code, answered.status_code, seats()) == (409, 200, [50, 99])
