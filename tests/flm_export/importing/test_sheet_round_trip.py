"""An export imports again with no change, and once edited with just that change."""

import random
from dataclasses import replace
from datetime import timedelta

import pytest
from django.db import transaction
from django.utils import timezone
from hypothesis import given, settings
from hypothesis import strategies as st

from facilities.models import Facility
from flm_export.formats.sheets import cells
from flm_export.models import Publication
from tests import factories
from tests.factories import auditorium_record, codes, device_record, facility_record, flm, import_bytes
from tests.flm_export.formats.strategies import generate_flm
from tests.flm_export.importing.support import as_csv, content_of, csv_rows, exported, outcome_of, zipped


def test_any_valid_flm_comes_back_unchanged_from_every_list(exhibitor):
    @settings(max_examples=8)
    @given(st.integers(0, 2**32))
    def check(seed):
        with transaction.atomic():
            assert import_bytes(exhibitor, generate_flm(random.Random(seed))).ok
            for format in ("csv", "xlsx", "dcpomatic"):
                outcome = outcome_of(exhibitor, exported(format))
                assert (outcome.status, outcome.differences) == ("unchanged", ()), (format, outcome.findings)
            transaction.set_rollback(True)

    check()


@given(st.text("'=+-@;\t\r\na"))
def test_the_escape_is_undone_exactly(text):
    assert cells.unescape(cells.escape(text)) == text
    assert not cells.escape(text).startswith(tuple("=+-@\t\r"))


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_awkward_text_and_places_reach_an_empty_hub_as_they_were(exhibitor, format):
    record = facility_record(
        name="=Rex;-1\n'+2",
        circuit="'@home",
        auditoriums=(
            auditorium_record("01", device_record("SM", "000123"), device_record("PR", "000123")),
            auditorium_record("1", non_security_devices=(device_record("SM", "-5", type_scope="urn:x:y"),)),
        ),
        devices=(device_record("TMS", "+1"),),
        unassigned_devices=(device_record("SM", "spare"),),
    )
    with transaction.atomic():
        import_bytes(exhibitor, flm(record))
        data = exported(format)
        assert outcome_of(exhibitor, data).status == "unchanged"
        transaction.set_rollback(True)

    content = content_of(outcome_of(exhibitor, data))

    assert (content.identifier, content.name, content.circuit) == (record.identifier, record.name, "'@home")
    assert list(content.placed_devices()) == [
        (p, replace(d, key_infos=())) for p, d in record.placed_devices()
    ]


def test_a_cinema_with_no_screen_and_a_screen_with_no_name_come_back_unchanged(exhibitor):
    cinema = Facility.objects.create(organisation=exhibitor, name="Unbuilt")
    assert outcome_of(exhibitor, exported("csv")).status == "unchanged"
    import_bytes(
        exhibitor,
        flm(
            facility_record(
                identifier=cinema.identifier, auditoriums=(auditorium_record("", device_record()),)
            )
        ),
    )
    assert outcome_of(exhibitor, exported("csv")).status == "unchanged"


def edited(rows, **cells):
    return as_csv([row | cells for row in rows])


def test_an_edited_export_needs_no_force_until_the_same_thing_is_edited_here(exhibitor, cinema):
    cinema.circuit = "By hand"
    cinema.save()
    rows = csv_rows(exported("csv"))
    assert outcome_of(exhibitor, edited(rows, Circuit="By sheet")).status == "updated"
    assert outcome_of(exhibitor, edited(rows, Circuit="Again")).status == "updated"

    cinema.refresh_from_db()
    cinema.name = "Renamed"
    cinema.save()
    outcome = outcome_of(exhibitor, edited(rows, Circuit="Again"))
    assert (outcome.status, codes(outcome.findings)) == ("conflict", {"import-undoes-edits"})


def test_an_emptied_cell_clears_only_in_an_export(exhibitor, cinema):
    rows = csv_rows(exported("csv"))
    assert outcome_of(exhibitor, edited(rows, Seats="", Exported="")).status == "unchanged"
    content = content_of(outcome_of(exhibitor, edited(rows, Seats="")))
    assert [auditorium.seating_capacity for auditorium in content.auditoriums] == [None, None]


def test_a_sheet_neither_moves_nor_trips_over_the_date_of_the_last_flm(exhibitor):
    for issued in (timezone.now() - timedelta(days=9), timezone.now() + timedelta(hours=9)):
        import_bytes(exhibitor, flm(facility_record(), issued))
        assert outcome_of(exhibitor, edited(csv_rows(exported("csv")), Circuit="New")).status == "updated"
        assert Publication.objects.get().last_import_issued_at == issued


def test_a_stale_export_does_not_swap_a_block_back(exhibitor, cinema):
    stale = exported("csv")
    swap = {"a.csv": stale.replace(b"odeum-S1", b"2002"), "b.pem": factories.chain_of("SM", "2002").pem}
    assert outcome_of(exhibitor, zipped(swap)).status == "updated"
    outcome = outcome_of(exhibitor, stale)
    assert (outcome.status, outcome.findings[0].code) == ("conflict", "import-older")
    assert factories.security_manager(cinema).serial == "2002"
    assert outcome_of(exhibitor, stale, force=True).status == "updated"


def test_what_excel_does_to_a_csv_changes_nothing(exhibitor):
    block = device_record("SM", "000123", install_date="2024-02-01")
    factories.cinema(exhibitor, auditoriums=(auditorium_record("01", block),))
    outcome = outcome_of(
        exhibitor, edited(csv_rows(exported("csv")), Serial="123", Screen="1", Installed="1/2/2024")
    )
    assert (outcome.status, codes(outcome.findings)) == ("unchanged", {"leading-zeros-kept"})
