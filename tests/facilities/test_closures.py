from datetime import UTC, date, datetime, timedelta
from unittest.mock import patch

import pytest
from django.urls import reverse
from django.utils import timezone

from facilities.closures import closed_today, covers, day_at
from facilities.models import Auditorium, Closure
from tests import factories
from tests.factories import TESTS, codes, latest
from tests.forms import errors_of, saved, submit, text_of


def day(number):
    return timezone.now().date() + timedelta(days=number)


def close(writer, cinema, first, last, screen=None):
    room = screen and cinema.auditoriums.get(name=screen).pk
    body = {"facility": cinema.pk, "auditorium": room, "first_day": day(first), "last_day": day(last)}
    return writer.post("/api/v1/closures/", body | {"reason": "Mould"}, format="json")


@pytest.mark.parametrize(
    ("moment", "closed"),
    [((2, 28, 10, 59), False), ((2, 28, 11, 0), True), ((3, 2, 10, 59), True), ((3, 2, 11, 0), False)],
)
def test_it_begins_and_ends_by_the_cinemas_clock(exhibitor, moment, closed):
    cinema = factories.cinema(exhibitor, screens=1, time_zone="Pacific/Auckland")
    Closure.objects.create(facility=cinema, first_day=date(2031, 3, 1), last_day=date(2031, 3, 2))
    now = datetime(2031, *moment, tzinfo=UTC)
    today = day_at(cinema, now)
    assert covers(Closure.objects.all(), today, today) is closed
    with patch("django.utils.timezone.now", return_value=now):
        assert Auditorium.objects.filter(closed_today(TESTS)).exists() is closed


def test_only_a_window_with_no_open_day_stops_a_key(writer, reader, cinema):
    def targets(query=""):
        found = reader.get(f"/api/v1/kdm-targets/?{query}").json()["results"]
        return [(t["auditorium"], t["ready"], "screen-closed" in codes(t["findings"])) for t in found]

    def window(first, last):
        return f"window_start={day(first)}&window_end={day(last)}T23:00"

    cursor = reader.get("/api/v1/changes/").json()["cursor"]
    assert close(writer, cinema, -1, 10, "1").status_code == 201
    whole = close(writer, cinema, 11, 12).json()
    assert len(reader.get("/api/v1/changes/", {"cursor": cursor}).json()["results"]) == 1
    assert latest(cinema).number == 1 and "Mould" not in reader.get("/api/v1/closures/").content.decode()

    assert targets() == [("1", True, True), ("2", True, False)]
    assert targets(window(5, 12)) == [("1", False, True), ("2", True, True)]
    assert targets(f"{window(5, 12)}&ready=true") == [("2", True, True)]
    assert targets(window(5, 13)) == [("1", True, True), ("2", True, True)]
    assert targets(window(13, 20)) == [("1", True, False), ("2", True, False)]

    path = f"/api/v1/closures/{whole['id']}/"
    assert writer.patch(path, {"last_day": day(13)}, format="json").status_code == 200
    assert targets(window(5, 13))[0] == ("1", False, True)
    assert writer.delete(path).status_code == 204
    assert targets(window(11, 12)) == [("1", True, False), ("2", True, False)]


def test_days_that_cannot_be_meant_are_refused(writer, cinema):
    assert "before the first" in close(writer, cinema, 5, 4).json()["last_day"][0]
    assert "Check the year" in close(writer, cinema, -365, -360).json()["last_day"][0]
    assert not Closure.objects.exists()


def test_the_cinemas_page_counts_a_closed_screen_apart(editor, signed_in, cinema):
    client, url = signed_in(editor), reverse("admin:close", args=[cinema.pk])
    room = str(cinema.auditoriums.first().pk)
    assert "before the first" in errors_of(submit(client, url, auditorium=room, last_day=day(-5)))
    page = saved(submit(client, url, auditorium=room, last_day=day_at(cinema))).url
    assert "1 of 1 screen ready 1 screen closed" in text_of(client.get(page))
    saved(submit(client, reverse("admin:reopen", args=[Closure.objects.get().pk]), {"sure": ""}))
    assert "2 of 2 screens ready" in text_of(client.get(page))
