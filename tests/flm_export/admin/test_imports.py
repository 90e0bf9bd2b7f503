from django.urls import reverse

from facilities.models import Facility
from flm_export.importing import jobs
from flm_export.models import ImportJob
from tests.factories import chain_of, facility_record, flm, latest, upload
from tests.flm_export.importing.support import zipped
from tests.forms import saved, submit, text_of, values_of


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
