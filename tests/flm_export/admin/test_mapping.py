import json

import pytest
from django.core.management import CommandError, call_command

from facilities.models import Facility
from tests import factories
from tests.flm_export.admin.test_imports import preview
from tests.flm_export.importing.support import outcome_of
from tests.forms import errors_of, page_of, saved, submit, text_of

SHEET = "Haus,Raum Nr,Kasten\n{},1,{}\n"
MAPPING = {"Haus": "Cinema", "Raum Nr": "Screen", "Kasten": "Server serial"}


def serials():
    return set(Facility.objects.values_list("name", "devices__serial"))


def choose(client, url, mapping):
    labels = page_of(client.get(url)).xpath("//*[@class='column']//label")
    return submit(client, url, **{each.get("for")[3:]: mapping[each.text] for each in labels})


def test_columns_are_asked_about_once_for_an_organisation(exhibitor, editor, signed_in):
    client = signed_in(editor)
    job = preview(client, SHEET.format("Rex", 5000011))
    columns = client.get(job).url
    assert "Kasten 5000011" in text_of(client.get(columns))
    assert "Our guess: Serial" in text_of(client.get(columns))
    assert "is Cinema too" in errors_of(choose(client, columns, MAPPING | {"Kasten": "Cinema"}))

    saved(choose(client, columns, MAPPING))
    saved(submit(client, job))
    job = preview(client, SHEET.format("Roxy", 5000022).replace("Kasten", "KASTEN"))
    assert "“KASTEN” → Server serial" in text_of(client.get(job))
    saved(submit(client, job))
    assert outcome_of(exhibitor, SHEET.format("Ritz", 5000033)).ok
    assert serials() == {("Rex", "5000011"), ("Roxy", "5000022"), ("Ritz", "5000033")}
    assert not outcome_of(factories.organisation("rival"), SHEET.format("Ritz", 5000033)).ok


def test_a_mapping_that_makes_nothing_of_the_sheet_can_be_changed(editor, signed_in):
    client = signed_in(editor)
    job = preview(client, SHEET.format("Rex", 5000011))
    columns = client.get(job).url
    saved(choose(client, columns, dict.fromkeys(MAPPING, "")))
    assert "Change how columns are read" in text_of(client.get(job))
    saved(choose(client, columns, MAPPING))
    saved(submit(client, job))
    assert serials() == {("Rex", "5000011")}


def test_the_command_takes_a_mapping(exhibitor, tmp_path):
    sheet, mapping = tmp_path / "sheet.csv", tmp_path / "mapping.json"
    sheet.write_text(SHEET.format("Rex", 5000011))
    for text, fault in (("[]", "a JSON object"), ('{"Haus": "Palace of dreams"}', "none of our columns")):
        mapping.write_text(text)
        with pytest.raises(CommandError, match=fault):
            call_command("import_files", sheet, org=exhibitor.slug, mapping=mapping)
    mapping.write_text(json.dumps(MAPPING))
    call_command("import_files", sheet, org=exhibitor.slug, mapping=mapping)
    assert serials() == {("Rex", "5000011")}


@pytest.mark.parametrize("as_sent", [str, factories.upload])
def test_the_api_takes_a_mapping(writer, as_sent):
    def send(mapping):
        sheet = factories.upload(SHEET.format("Rex", 5000011))
        return writer.post("/api/v1/imports/", {"file": sheet, "mapping": as_sent(mapping)})

    assert list(send('{"Haus": 1}').json()) == ["mapping"]
    assert send(json.dumps(MAPPING)).status_code == 200
    assert serials() == {("Rex", "5000011")}
