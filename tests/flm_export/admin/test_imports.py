import re

from django.urls import reverse

from facilities.models import Facility
from flm_export.importing import jobs
from flm_export.models import ImportJob
from tests.factories import (
    auditorium_record,
    chain_of,
    device_record,
    facility_record,
    flm,
    import_bytes,
    latest,
    upload,
)
from tests.flm_export.importing.support import zipped
from tests.forms import errors_of, page_of, saved, submit, text_of, values_of


def preview(client, data):
    return saved(submit(client, reverse("admin:flm_export_importjob_add"), file=upload(data, "tms.xml"))).url


def test_a_conflict_needs_its_own_tick(cinema, editor, signed_in):
    client, stale = signed_in(editor), latest(cinema).xml
    cinema.name = "Renamed"
    cinema.save()

    job = preview(client, stale)
    assert "would undo" in text_of(client.get(job))
    saved(submit(client, job))
    assert latest(cinema).number == 2

    saved(submit(client, preview(client, stale), force="on", reason="The TMS is right"))
    revision = latest(cinema)
    assert (revision.number, revision.author, revision.reason) == (3, editor.email, "The TMS is right")


def test_a_waiting_file_cannot_be_read_from_the_database_and_is_gone_afterwards(editor, signed_in):
    client = signed_in(editor)
    job = preview(client, flm(facility_record()))
    assert b"hunter2" not in bytes(ImportJob.objects.get().sealed_file)

    values = values_of(client.get(job))
    elsewhere = signed_in(editor)
    assert "Only the browser that uploaded" in text_of(elsewhere.post(job, values, follow=True))
    saved(submit(client, job))
    assert (ImportJob.objects.get().state, bytes(ImportJob.objects.get().sealed_file)) == ("done", b"")


def test_a_sheet_with_certificates_is_previewed_and_then_imported(editor, signed_in):
    client, block = signed_in(editor), chain_of("SM", "1001")
    sheet = "Cinema,Screen,Type,Serial\nRex,1,SM,1001\nRoxy,1,SM,1E+11\n"
    job = preview(client, zipped({"devices.csv": sheet, "block.pem": block.pem}))
    assert 'Row 3, column D "Serial"' in text_of(client.get(job))
    assert not Facility.objects.exists()
    saved(submit(client, job))
    assert Facility.objects.get().devices.get().certificates.get().chain == block


def test_a_long_list_is_left_to_the_worker(exhibitor, editor):
    for cinemas, is_small in ((10, True), (5000, False)):
        sheet = upload("Cinema,Screen\n" + "".join(f"Rex {number},1\n" for number in range(cinemas)))
        assert jobs.is_small(*jobs.create_job(sheet, "list.csv", exhibitor, editor)) == is_small


def test_a_file_of_another_kind_is_named_and_offers_no_import(editor, signed_in):
    client = signed_in(editor)
    text = text_of(client.get(preview(client, b"%PDF-1.7 ...")))
    assert "a PDF" in text
    assert "Nothing was changed" in text


def cinemas(count):
    rows = (f"Rex {number:02},Europe/Paris,1,SM,Dolby,IMS3000,{7000 + number}\n" for number in range(count))
    return "Cinema,Time zone,Screen,Device type,Manufacturer,Model,Serial\n" + "".join(rows)


def box_of(response, name):
    [box] = page_of(response).xpath(f"//section[.//h2[.='{name}']]//input[@type='checkbox']/@name")
    return box


def test_totals_and_the_button_come_first_and_a_new_cinema_shows_its_values(editor, signed_in):
    client = signed_in(editor)
    text = text_of(client.get(preview(client, cinemas(2) + "Roxy,Nowhere/Land,1,SM,,,1\n")))
    assert "0 with keys that change 1 refused 0 changed 2 new 0 unchanged" in text
    assert text.index("unchanged") < text.index("Import Cancel") < text.index("Roxy") < text.index("Rex 00")
    assert "time zone: Europe/Paris" in text
    assert "SM 7001 (Dolby IMS3000)" in text


def test_a_swap_names_its_units_with_no_whole_thumbprint(exhibitor, editor, signed_in):
    def record(serial):
        block = device_record("SM", serial, manufacturer="Dolby", model="IMS3000")
        return flm(facility_record(auditoriums=(auditorium_record(1, block),)))

    import_bytes(exhibitor, record("1001"))
    client = signed_in(editor)
    text = text_of(client.get(preview(client, record("1002"))))
    assert re.search(r"1 with keys that change .* from SM 1001 \(Dolby IMS3000\).* to SM 1002 \(Dolby", text)
    assert not re.search(r"[\w+/]{27}=", text)


def test_cinemas_held_back_on_any_page_stay_out(editor, signed_in, monkeypatch):
    monkeypatch.setattr("flm_export.admin.preview.PAGE_SIZE", 2)
    client = signed_in(editor)
    job = preview(client, cinemas(4))
    second = saved(submit(client, job, page="2", **{box_of(client.get(job), "Rex 01"): "on"})).url
    assert "holding back 1 cinema" in text_of(client.get(second))
    assert not Facility.objects.exists()

    saved(submit(client, second, **{box_of(client.get(second), "Rex 02"): "on"}))
    assert sorted(Facility.objects.values_list("name", flat=True)) == ["Rex 00", "Rex 03"]
    assert "2 held back" in text_of(client.get(job))


def test_ticks_on_a_preview_that_was_since_read_again_import_nothing(editor, signed_in):
    client = signed_in(editor)
    job = preview(client, cinemas(2))
    stale = values_of(client.get(job)) | {box_of(client.get(job), "Rex 01"): "on"}
    saved(submit(client, job.replace("change", "columns")))
    assert "The preview has changed" in errors_of(client.post(job, stale))
    assert not Facility.objects.exists()


def test_what_is_said_of_a_whole_sheet_is_said_once(editor, signed_in):
    client = signed_in(editor)
    sheet = "Cinema,Screen,Zzz\nRex,1,\nRoxy,1,\nRitz,1,\n"
    assert text_of(client.get(preview(client, sheet))).count("columns are not known") == 1
