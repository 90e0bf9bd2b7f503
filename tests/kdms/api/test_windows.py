from datetime import UTC, date, datetime, timedelta

import pytest
from django.utils import timezone

from flmcore.values import time_zones, zone_of
from kdms.windows import Window
from tests import factories
from tests.calls import results, url
from tests.devices.pki.factory import chain
from tests.factories import auditorium_record, codes, device_record

YEAR = timezone.now().year + 2


def cinema_with(exhibitor, key, validity, **fields):
    screen = auditorium_record("1", device_record(serial=key, chains=[chain(f"SM SPB.{key}", **validity)]))
    return factories.cinema(exhibitor, key, auditoriums=(screen,), **fields)


@pytest.mark.parametrize(
    ("zone", "start", "end", "not_before", "not_after"),
    [
        ("Europe/Berlin", "2025-03-28", "2025-04-03", "2025-03-27T23:00:00", "2025-04-03T21:59:59"),
        ("Asia/Kathmandu", "2025-06-01T18:00", "2025-06-01", "2025-06-01T12:15:00", "2025-06-01T18:14:59"),
        # The clocks move by half an hour.
        ("Australia/Lord_Howe", "2025-10-05", "2025-10-05", "2025-10-04T13:30:00", "2025-10-05T12:59:59"),
        # Times that are skipped, then times that come twice.
        (
            "Europe/Berlin",
            "2025-03-30T02:15",
            "2025-03-30T02:45",
            "2025-03-30T00:15:00",
            "2025-03-30T01:45:00",
        ),
        (
            "Europe/Berlin",
            "2025-10-26T02:15",
            "2025-10-26T02:45",
            "2025-10-26T00:15:00",
            "2025-10-26T01:45:00",
        ),
        # A day with no midnight, one whose last hour comes twice, and one whose first does.
        ("America/Santiago", "2025-09-07", "2025-09-07", "2025-09-07T04:00:00", "2025-09-08T02:59:59"),
        ("America/Santiago", "2025-04-05", "2025-04-05", "2025-04-05T03:00:00", "2025-04-06T03:59:59"),
        ("America/Havana", "2025-11-02", "2025-11-02", "2025-11-02T04:00:00", "2025-11-03T04:59:59"),
    ],
)
def test_a_window_is_given_in_utc(exhibitor, reader, zone, start, end, not_before, not_after):
    factories.cinema(exhibitor, screens=1, time_zone=zone)
    window = results(reader, "kdm-targets", window_start=start, window_end=end)[0]["window"]
    assert (window["not_before"], window["not_after"]) == (f"{not_before}+00:00", f"{not_after}+00:00")
    assert datetime.fromisoformat(window["not_after_local"]) == datetime.fromisoformat(window["not_after"])
    assert window["not_after_local"].startswith(end[:10])


def test_in_every_zone_a_day_is_exactly_that_day():
    second = timedelta(seconds=1)
    days = [date(2025, month, day) for month in (3, 4, 9, 10, 11) for day in (2, 5, 6, 7, 9, 25, 26, 29, 30)]
    for zone in map(zone_of, time_zones()):
        for day in days:
            span = Window(day, day).in_zone(zone)
            assert (span.not_before - second).astimezone(zone).date() < day == span.not_before_local.date()
            assert span.not_after_local.date() == day < (span.not_after + second).astimezone(zone).date()


def test_the_filter_agrees_with_each_target_in_its_own_zone(exhibitor, reader):
    ends = {"not_after": datetime(YEAR, 1, 7, 22, 59, 59, tzinfo=UTC)}
    for key, zone, offset in (
        ("berlin", "Europe/Berlin", None),  # to the very second
        ("london", "Europe/London", None),
        ("tokyo", "Asia/Tokyo", None),
        ("east", None, "+05:30"),
        ("west", None, "-03:30"),
        ("nowhere", None, None),
    ):
        cinema_with(exhibitor, key, ends, time_zone=zone, utc_offset=offset)
    window = {"window_start": f"{YEAR}-01-01", "window_end": f"{YEAR}-01-07"}
    targets = {target["facility_name"]: target for target in results(reader, "kdm-targets", **window)}
    assert [name for name, target in targets.items() if target["ready"]] == ["Berlin", "Tokyo", "East"]
    for ready in (True, False):
        expected = [target for target in targets.values() if target["ready"] is ready]
        assert results(reader, "kdm-targets", ready=ready, **window) == expected
    assert results(reader, "kdm-targets", ready=True, search="nowhere", **window) == []
    assert results(reader, "kdm-targets", ready=False, search="nowhere", **window) == [targets["Nowhere"]]

    assert targets["London"]["findings"][0]["code"] == "window-not-covered"
    assert (targets["Nowhere"]["window"], targets["Nowhere"]["findings"][0]["code"]) == (
        None,
        "window-no-time-zone",
    )
    assert "window-fixed-offset" in codes(targets["East"]["findings"])
    assert targets["West"]["window"]["not_before"] == f"{YEAR}-01-01T03:30:00+00:00"


def test_a_chain_that_starts_later_is_ready_for_a_later_window(exhibitor, reader):
    cinema_with(exhibitor, "later", {"not_before": datetime(YEAR, 1, 1, tzinfo=UTC)})
    assert results(reader, "kdm-targets", ready=True) == []
    for start, ready in ((f"{YEAR}-01-01", False), (f"{YEAR}-01-02", True)):
        [target] = results(reader, "kdm-targets", ready=ready, window_start=start, window_end=f"{YEAR}-02-01")
        assert (target["ready"], target["recipient"]["certificate"]["findings"] == []) == (ready, ready)


def test_a_trusted_device_that_expires_meanwhile_is_a_warning(exhibitor, reader):
    projector = device_record("PR", chains=[chain("PR.1", not_after=datetime(YEAR, 1, 3, tzinfo=UTC))])
    factories.cinema(exhibitor, auditoriums=(auditorium_record("1", device_record(), projector),))
    [target] = results(
        reader, "kdm-targets", ready=True, window_start=f"{YEAR}-01-01", window_end=f"{YEAR}-01-07"
    )
    assert (target["ready"], codes(target["findings"])) == (True, {"window-not-covered"})


def test_a_malformed_window_is_refused(reader):
    for end in ("", "2029-12-31", "2030-01-01T00:00", "2030-02-30", "2030-01-07T10:00Z", "9999-12-31", None):
        query = {"window_start": "2030-01-01"} | ({} if end is None else {"window_end": end})
        response = reader.get(url("kdm-targets"), query)
        assert (response.status_code, list(response.json())) == (400, ["window_end"])
