import io

import openpyxl
import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from devices.models import BlockedCertificate
from facilities.archive import archive
from facilities.changes import Source, changing
from facilities.models import Facility
from kdms.downloads import lists as list_exports
from kdms.downloads.lists import LIST_FORMATS, list_response
from tests import factories
from tests.factories import auditorium_record, chain_of, device_record
from tests.flm_export.importing.support import csv_rows, exported, opened


def screens(data):
    return opened(data).execute("SELECT name, recipient, notes FROM screens ORDER BY id").fetchall()


def test_every_device_and_every_bare_auditorium_or_cinema_has_a_row(exhibitor):
    auditoriums = (auditorium_record(1, device_record("SM", "007")), auditorium_record(2))
    factories.cinema(exhibitor, auditoriums=auditoriums, devices=(device_record("TMS", "9"),))
    Facility.objects.create(organisation=exhibitor, name="Unbuilt")
    rows = csv_rows(exported("csv"))
    assert [(row["Cinema"], row["Screen"], row["Suite"], row["Serial"]) for row in rows] == [
        ("Odeum", "1", "1", "007"),
        ("Odeum", "2", "", ""),
        ("Odeum", "", "cinema", "9"),
        ("Unbuilt", "", "", ""),
    ]
    assert (rows[0]["City"], rows[0]["KDM e-mails"]) == ("Köln", "keys@example.com")


@pytest.mark.parametrize(
    ("text", "escaped"),
    [("=1+1", "'=1+1"), ("+1", "'+1"), ("-1", "'-1"), ("@a", "'@a"), ("a;=1\n@b", "a;'=1\n'@b")],
)
def test_text_never_becomes_a_formula(exhibitor, text, escaped):
    factories.cinema(exhibitor, screens=1, name=text)
    assert csv_rows(exported("csv"))[0]["Cinema"] == escaped
    cell = openpyxl.load_workbook(io.BytesIO(exported("xlsx"))).active["A2"]
    assert (cell.value, cell.data_type, cell.number_format) == (text, "s", "@")


def test_a_list_has_only_what_the_actor_may_see_and_nothing_archived(cinema, exhibitor, rival, booker):
    factories.cinema(rival, "unshared", 1)
    closed = factories.cinema(exhibitor, "closed", 1)
    with changing(closed, factories.TESTS, Source.ADMIN):
        archive(closed)
    assert {row["Cinema"] for row in csv_rows(exported("csv", booker))} == {"Odeum"}
    assert opened(exported("dcpomatic", booker)).execute("SELECT name FROM cinemas").fetchall() == [
        ("Odeum",)
    ]
    assert {row["Cinema"] for row in csv_rows(exported("csv"))} == {"Odeum", "Unshared"}


@pytest.mark.parametrize("format", LIST_FORMATS)
def test_queries_grow_with_batches_and_not_with_facilities(exhibitor, monkeypatch, format):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            exported(format)
        return len(captured)

    factories.cinema(exhibitor, "a", 1)
    one = queries()
    factories.cinema(exhibitor, "b", 2)
    assert queries() == one
    monkeypatch.setattr(list_exports, "BATCH", 1)
    assert queries() == 2 * one - 1


def test_dcpomatic_gets_a_screen_for_each_suite(exhibitor):
    known = device_record("SPB", "3", chains=[], known_thumbprint="A" * 27 + "=")
    first = auditorium_record("IMAX", device_record("SM", "1"), device_record("PR", "2"), known)
    second = auditorium_record("IMAX", device_record("SM", "4"))
    both = type(first)(name="IMAX", suites=first.suites + second.suites)
    factories.cinema(exhibitor, auditoriums=(both,), time_zone="Pacific/Marquesas")

    data = exported("dcpomatic")

    assert [screen[:2] for screen in screens(data)] == [
        ("IMAX (suite 1)", chain_of("SM", "1").leaf.pem),
        ("IMAX (suite 2)", chain_of("SM", "4").leaf.pem),
    ]
    query = opened(data).execute
    assert query("SELECT screen, certificate_or_thumbprint FROM trusted_devices").fetchall() == [
        (1, chain_of("PR", "2").leaf.pem),
        (1, known.known_thumbprint),
    ]
    assert query("SELECT emails, utc_offset_hour, utc_offset_minute FROM cinemas").fetchall() == [
        ("keys@example.com", -9, -30)
    ]


@pytest.mark.parametrize(("type", "serial"), [("SM", "odeum-S1"), ("PR", "odeum-P1")])
def test_dcpomatic_gets_no_recipient_through_which_a_blocked_device_could_play(cinema, type, serial):
    BlockedCertificate.objects.create(
        thumbprint=chain_of(type, serial).leaf.public_key_thumbprint, reason="Stolen"
    )
    (_, withheld, notes), (_, given, _) = screens(exported("dcpomatic"))
    assert (withheld, given) == ("", chain_of("SM", "odeum-S2").leaf.pem)
    assert "blocked" in notes


def test_the_download_is_named_for_its_program(cinema, booker):
    response = list_response(Facility.objects.all(), "dcpomatic", booker)
    assert response["Content-Disposition"] == 'attachment; filename="cinemas.sqlite3"'
    assert len(screens(response.getvalue())) == 2


def test_the_upload_page_offers_a_template(cinema, editor, signed_in):
    client, url = signed_in(editor), reverse("admin:flm_export_importjob_template")
    assert f"{url}?format=xlsx" in client.get(reverse("admin:flm_export_importjob_add")).text
    header, *examples = client.get(url, {"format": "csv"}).getvalue().decode("utf-8-sig").splitlines()
    titles, *rows = openpyxl.load_workbook(
        io.BytesIO(client.get(url, {"format": "xlsx"}).getvalue())
    ).active.values
    assert (list(titles), len(rows)) == (header.split(","), len(examples))
    assert client.get(url, {"format": "pdf"}).status_code == 404


def test_the_command_writes_what_an_organisation_sees(cinema, distributor, rival, tmp_path, capsysbinary):
    factories.cinema(rival, "unshared", 1)
    call_command("export_list", "--org", "northlight")
    assert {row["Cinema"] for row in csv_rows(capsysbinary.readouterr().out)} == {"Odeum"}
    call_command("export_list", "--format", "dcpomatic", "--output", tmp_path / "list")
    assert len(screens((tmp_path / "list").read_bytes())) == 3
    with pytest.raises(CommandError, match="needs --output"):
        call_command("export_list", "--format", "xlsx")
