from dataclasses import replace
from datetime import timedelta

import pytest
from django.utils import timezone

from facilities.archive import archive
from facilities.changes import Source, changing
from tests.devices.pki.factory import chain
from tests.factories import (
    TESTS,
    auditorium_record,
    codes,
    device_record,
    facility_record,
    flm,
    import_bytes,
    latest,
)

YESTERDAY = timezone.now() - timedelta(days=1)


def seat(facility, count):
    auditorium = facility.auditoriums.get(name="1")
    auditorium.seating_capacity = count
    auditorium.save()


def test_an_older_file_needs_force(cinema, exhibitor):
    old = flm(facility_record(name="Old name"), YESTERDAY)
    outcome = import_bytes(exhibitor, old)
    assert (outcome.status, codes(outcome.findings)) == ("conflict", {"import-older"})
    assert outcome.differences
    assert cinema.revisions.count() == 1
    assert import_bytes(exhibitor, old, force=True).status == "updated"


def test_an_older_file_with_the_same_content_is_no_change_and_opens_no_door(cinema, exhibitor):
    assert import_bytes(exhibitor, flm(facility_record(), YESTERDAY)).status == "unchanged"
    later = YESTERDAY + timedelta(hours=1)
    assert import_bytes(exhibitor, flm(facility_record(name="Other"), later)).status == "conflict"


def test_a_file_that_would_undo_an_edit_needs_force(cinema, exhibitor):
    download = latest(cinema).xml
    seat(cinema, 77)
    outcome = import_bytes(exhibitor, download)
    assert (outcome.status, codes(outcome.findings)) == ("conflict", {"import-undoes-edits"})
    assert "from 101 to 77" in outcome.findings[0].message
    assert import_bytes(exhibitor, download, force=True).status == "updated"
    assert cinema.auditoriums.get(name="1").seating_capacity == 101


def test_a_file_that_keeps_the_edit_goes_in(cinema, exhibitor):
    issued = timezone.now()
    seat(cinema, 77)
    record = replace(latest(cinema).content(), name="Renamed")
    assert import_bytes(exhibitor, flm(record, issued)).status == "updated"


def test_a_download_can_be_changed_and_sent_back(cinema, exhibitor):
    seat(cinema, 77)
    assert import_bytes(exhibitor, latest(cinema).xml.replace(b">77<", b">78<")).status == "updated"


def test_a_file_issued_after_the_edit_goes_in(cinema, exhibitor):
    seat(cinema, 77)
    assert import_bytes(exhibitor, flm(facility_record())).status == "updated"


@pytest.mark.parametrize(("stale", "status"), [(True, "conflict"), (False, "updated")])
def test_only_a_newer_file_restores_an_archived_facility(cinema, exhibitor, stale, status):
    download = latest(cinema).xml
    with changing(cinema, TESTS, Source.ADMIN):
        archive(cinema)
    assert import_bytes(exhibitor, download if stale else flm(facility_record())).status == status
    cinema.refresh_from_db()
    assert bool(cinema.archived_at) is stale


def test_force_reaches_no_further_than_the_preview(cinema, exhibitor):
    seat(cinema, 77)
    outcome = import_bytes(exhibitor, flm(facility_record()), force=True, previewed={cinema.identifier: 1})
    assert (outcome.status, codes(outcome.findings)) == ("conflict", {"import-overtaken"})


def test_a_stale_flm_does_not_take_back_a_key_that_was_imported_in_bulk(exhibitor):
    record = facility_record(auditoriums=(auditorium_record(1, device_record(serial="1001")),))
    stale = flm(record)
    import_bytes(exhibitor, stale)
    assert import_bytes(exhibitor, chain("SM.MODEL-1001").pem.encode()).status == "updated"
    assert codes(import_bytes(exhibitor, stale).findings) == {"import-undoes-edits", "recipient-changed"}
