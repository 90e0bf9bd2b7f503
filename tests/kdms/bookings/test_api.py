import csv
import io
import sqlite3
import zipfile
from contextlib import closing

import pytest

from facilities.models import Suite
from facilities.sharing import share
from kdms.downloads.screens import SCREEN_FORMATS
from kdms.models import Booking
from tests import factories
from tests.calls import results, send, url
from tests.kdms.bookings.steps import block, book, coverage, day, file, screens


@pytest.mark.parametrize(
    "fields",
    [
        {"cpl_ids": []},
        {"cpl_ids": ["Night Train"]},
        {"window_end": "2001-01-01"},
        {"window_start": "2027-01-01T10:00Z"},
        {"title": ""},
        {"suite": []},
    ],
)
def test_a_bad_field_is_named(desk, fields):
    assert list(book(desk, status=400, **fields)) == list(fields)
    assert not Booking.objects.exists()


def test_only_a_distributors_write_token_books_and_only_what_it_sees(cinema, rival, desk, reader, writer):
    booking = book(desk)
    for client in (reader, writer):
        book(client, status=403)
        send(client.delete, url("bookings", booking), status=403)
    factories.cinema(rival, "hidden", 1)
    assert list(book(desk, status=400)) == ["suites"]

    other = factories.organisation("other", "distributor")
    share(cinema.organisation, other, None, factories.TESTS)
    client = factories.api_client(other, write=True)
    send(client.get, url("bookings", booking, "screens"), status=404)
    send(client.delete, url("bookings", booking), status=404)


def test_a_booking_is_changed_added_to_and_deleted(cinema, desk):
    first, second = Suite.objects.order_by("auditorium__name")
    booking = book(desk, [first, first], window_start=f"{day(3)}T00:00")
    changes = {
        "window_end": f"{day(4)}T18:30",
        "suites": [first.pk, second.pk],
        "screens": [{"cinema": "Rex"}],
    }
    changed = send(desk.patch, url("bookings", booking), changes)
    assert (changed["window_start"], changed["window_end"]) == (f"{day(3)}T00:00:00", f"{day(4)}T18:30:00")
    assert coverage(desk, booking) == ["missing", "missing", "not_ready"]
    line = screens(desk, booking)[2]
    assert (line["line"]["cinema"], line["findings"][0]["code"]) == ("Rex", "booking-line-unresolved")
    send(desk.delete, url("bookings", booking, f"screens/{line['id']}"), status=204)
    assert len(screens(desk, booking)) == 2
    send(desk.delete, url("bookings", booking), status=204)
    assert results(desk, "bookings") == []


def test_two_lines_are_never_taken_for_one_screen(cinema, desk):
    lines = [("Odeum", "1"), ("ODEUM", "Screen 01"), ("Odeum Köln", "1")]
    booking = book(desk, screens=[{"cinema": name, "screen": screen} for name, screen in lines])
    _first, second = screens(desk, booking)
    assert "same screen as “Odeum, 1”" in second["findings"][0]["message"]


def test_a_filtered_list_is_paged(exhibitor, desk):
    factories.cinema(exhibitor, screens=4)
    file(desk, block(2))
    link, names = url("bookings", book(desk), "screens") + "?coverage=missing&page_size=2", []
    while link:
        page = send(desk.get, link)
        link, names = page["next"], [*names, [row["auditorium"] for row in page["results"]]]
    assert names == [["1", "3"], ["4"]]


def test_an_exhibitor_sees_its_own_screens_for_the_coming_week(cinema, rival, distributor, desk, writer):
    factories.cinema(rival, "rex", 1)
    share(rival, distributor, None, factories.TESTS)
    lines = [{"cinema": name, "screen": "1", "code": f"SECRET-{name}"} for name in ("Odeum", "Rex", "Lux")]
    soon = book(desk, screens=lines)
    later = book(desk, window_start=day(8))
    book(desk, window_start=day(-9), window_end=day(-2))
    file(desk, block(1))
    assert [each["id"] for each in results(writer, "bookings")] == [soon]
    send(writer.get, url("bookings", later, "screens"), status=404)
    [row] = screens(writer, soon)
    assert (row["coverage"], "SECRET" in str(row)) == ("covered", False)
    assert sum(send(writer.get, url("bookings", soon, "counts")).values()) == 1


def test_the_uncovered_recipients_come_in_every_format(cinema, desk, tmp_path):
    booking = book(desk)
    file(desk, block(1))
    files = {}
    for format in SCREEN_FORMATS:
        response = desk.get(url("bookings", booking, "recipients"), {"format": format})
        files[format] = b"".join(response.streaming_content)
        assert files[format], format
    chains = zipfile.ZipFile(io.BytesIO(files["chains"]))
    assert [chains.read(name).decode() for name in chains.namelist()] == [block(2).pem]
    assert {row["Screen"] for row in csv.DictReader(io.StringIO(files["csv"].decode("utf-8-sig")))} == {"2"}
    (tmp_path / "list").write_bytes(files["dcpomatic"])
    with closing(sqlite3.connect(tmp_path / "list")) as database:
        assert database.execute("SELECT name FROM screens").fetchall() == [("2",)]
