import csv
import io
from datetime import timedelta

import pytest
from django.utils import timezone
from openpyxl import load_workbook

from devices.fleet.columns import TITLES
from devices.fleet.table import Fleet
from devices.models import Device, Omb, OmbPoll
from devices.readiness import Judge, assess, current_suites
from devices.readiness.reasons import REASONS
from devices.spares import To, take_out
from facilities.changes import Source, changing
from tests import factories

FLEET = "/api/v1/fleet/"


def get(client, path="", **query):
    response = client.get(FLEET + path, query)
    assert response.status_code == 200, response.content
    return response.json()


def serials(client, **query):
    answer = get(client, **query)
    assert answer["count"] == len(answer["results"])
    return [row["serial"] for row in answer["results"]]


def polled(serial):
    omb = Omb.objects.create(device=Device.objects.get(serial=serial), host="booth.example", port=1)
    OmbPoll.objects.create(omb=omb, number=1, at=timezone.now() - timedelta(days=2))
    OmbPoll.objects.create(omb=omb, number=2, at=timezone.now(), error_code="silent")


def test_rows_sort_as_people_expect_across_pages(estate, writer):
    found, address = [], f"{FLEET}?page_size=3"
    while address:
        answer = writer.get(address).json()
        found, address = found + answer["results"], answer["next"]
    assert [row["serial"] for row in found] == ["2001", "2002", "1002", "77", "1010", "9001", None]
    assert (found[-1]["screen"], found[-1]["state"], found[-1]["reason"]) == (
        "2",
        "not_ready",
        "no_media_block",
    )
    assert serials(writer, sort="-cinema") == ["9001", None, "1002", "77", "1010", "2001", "2002"]
    assert serials(writer, sort="maker") == ["2001", "2002", "1002", "9001", "77", "1010", None]
    assert serials(writer, sort="-version") == ["1010", "2002", "9001", "2001", "1002", "77", None]
    assert serials(writer, sort="expires")[:2] == ["1010", "2001"]
    assert serials(writer, sort="state")[:3] == [None, "9001", "1010"]


@pytest.mark.parametrize("sort", ["expires", "-expires", "seen", "-seen"])
def test_pages_by_time_are_the_whole_list_in_pieces(estate, owner, sort):
    polled("2002")
    polled("1002")
    fleet = Fleet(Judge(owner), {})
    assert [pk for at in range(8) for pk in fleet.ids(sort, at, at + 1)] == fleet.ids(sort)


def test_filters_and_search(estate, writer, reader):
    polled("2002")
    today = timezone.now().date()
    assert serials(writer, search="DOREMI elysee") == ["1002"]
    assert serials(writer, search="ecran") == ["77"]
    assert serials(writer, search="zoo") == ["9001", None]
    assert serials(writer, model="IMS2000", version="2.10") == ["2002", "9001"]
    assert serials(writer, expires_before=today + timedelta(days=60)) == ["2001", "1010"]
    assert serials(writer, state="not_ready") == ["1010", "9001", None]
    assert serials(writer, seen_before=today) == ["2002"]
    assert serials(reader, seen_before=today) == []  # polls are the exhibitor's own
    assert writer.get(FLEET, {"make": "GDC"}).status_code == 400


def test_a_state_is_the_one_that_the_suite_is_assessed_to_have(estate, exhibitor, writer, owner):
    twin = factories.auditorium_record(1, factories.device_record(serial="twin"))
    for key in ("one", "other"):
        factories.cinema(exhibitor, key, auditoriums=(twin,))
    rows = {row["device"]: row for row in get(writer)["results"]}
    assessed = assess(list(current_suites(owner)), Judge(owner))
    assert {each.state for each in assessed} == {"ready", "in_doubt", "not_ready"}
    for each in assessed:
        assert {rows[str(member.device.pk)]["state"] for member in each.members} == {each.state}
    assert {row["reason"] for row in rows.values()} >= {"out_of_date", "no_certificate", "another_suite"}


def test_every_count_leads_to_just_so_many_rows(estate, writer):
    polled("2002")
    for column in TITLES:
        found = get(writer, "groups/", group=column)["results"]
        assert sum(group["count"] for group in found) == 7
        for group in found:
            assert len(serials(writer, sort=column, **group["filters"])) == group["count"], group
    versions = get(writer, "groups/", group=["model", "version"], maker="Doremi")["results"]
    assert [(*group["labels"], group["count"]) for group in versions] == [
        ("IMS2000", "Software 2.8", 2),
        ("IMS2000", "Software 2.10", 2),
    ]
    ending = [group for group in get(writer, "expiries/")["results"] if group["count"]]
    assert [(group["labels"][0], serials(writer, **group["filters"])) for group in ending] == [
        ("Doremi", ["2001"]),
        ("Doremi", ["2002", "1002"]),
        ("GDC", ["1010"]),
    ]


def test_an_export_is_the_view_and_keeps_text_as_text(estate, writer):
    def download(**query):
        return b"".join(writer.get("/api/v1/downloads/fleet/", query).streaming_content)

    [titles, line] = csv.reader(io.StringIO(download(maker="GDC").decode("utf-8-sig")))
    assert dict(zip(titles, line, strict=True)).items() >= {"Model": "'=1+1", "State": "Not ready"}.items()
    sheet = load_workbook(io.BytesIO(download(format="xlsx", group="model", maker="GDC"))).active
    assert list(sheet.values) == [("Model", "Count"), ("=1+1", 1)]
    assert sheet["A2"].data_type == "s"


def test_an_export_has_times_that_a_spreadsheet_can_filter(cinema, writer):
    answer = writer.get("/api/v1/downloads/fleet/", {"format": "xlsx", "serial": "odeum-S1"})
    row = dict(zip(*load_workbook(io.BytesIO(answer.getvalue())).active.values, strict=True))
    ends = factories.security_manager(cinema).certificates.get().valid_until
    assert (row["Certificate ends"], row["Last seen"]) == (ends.replace(tzinfo=None), None)


def test_every_reason_has_words_of_its_own():
    assert len({reason.label for reason in REASONS.values()}) == len(REASONS)


def test_a_spare_is_on_no_screen_and_only_its_exhibitor_sees_it(cinema, writer, reader):
    with changing(cinema, factories.TESTS, Source.API):
        take_out(factories.security_manager(cinema), To.REPAIR)
    [spare] = get(writer, place="repair")["results"]
    assert (spare["serial"], spare["screen"], spare["state"]) == ("odeum-S1", None, None)
    assert serials(writer, screen="1", reason="no_media_block") == ["odeum-P1"]
    assert serials(writer) == [*serials(reader), "odeum-S1"]
