"""Which cinema and device a row is about, and what it changes."""

from dataclasses import replace

import pytest

from devices.models import Device
from facilities.models import Facility
from flm_export.formats.document import Place
from tests import factories
from tests.factories import auditorium_record, chain_of, codes, device_record, security_manager
from tests.flm_export.importing.support import as_csv, content_of, csv_rows, exported, outcome_of, outcomes_of

HEADER = "Cinema,Screen,Type,Serial\n"


def layout(facility):
    return [(p.auditorium, p.suite, d.type, d.serial) for p, d in content_of(facility).placed_devices()]


def test_a_new_cinema_is_built_once_and_apart_from_its_namesake_elsewhere(exhibitor, rival):
    sheet = (
        HEADER + "Rex,1,Media block,007\nREX,1,Projector,007\nRex,1,NET,\nRex,1,NET,\nRex,2,,\nRex,,TMS,9\n"
    )
    outcome = outcome_of(exhibitor, sheet)
    assert layout(outcome) == [
        (None, None, "TMS", "9"),
        ("1", 0, "SM", "007"),
        ("1", 0, "PR", "007"),
        ("1", None, "NET", None),
        ("1", None, "NET", None),
    ]
    assert [auditorium.name for auditorium in content_of(outcome).auditoriums] == ["1", "2"]
    assert outcome_of(exhibitor, sheet).status == "unchanged"
    theirs = outcome_of(rival, sheet)
    assert (theirs.status, theirs.facility_id == outcome.facility_id) == ("created", False)


def test_only_the_sheets_columns_and_rows_change(exhibitor, cinema):
    before = content_of(cinema)
    outcome = outcome_of(exhibitor, "Theatre,Auditorium,Device type,Model\nodeum,Screen 2,PR,CP4220\n")
    assert [str(each) for each in outcome.differences] == [
        "Auditorium 2, PR odeum-P2 (Acme CP4220): model changed from Model to CP4220"
    ]
    assert replace(content_of(cinema), auditoriums=before.auditoriums) == before


def test_a_name_that_two_cinemas_have_is_refused(exhibitor):
    for key in "ab":
        factories.cinema(exhibitor, key, 0, name="Rex", auditoriums=(auditorium_record(1),))
    assert codes(outcome_of(exhibitor, HEADER + "Rex,1,SM,1\n").findings) == {"facility-ambiguous"}


def test_another_organisations_cinema_is_out_of_reach(cinema, rival):
    outcome = outcome_of(rival, exported("csv").replace(b"Riverside", b"Taken"))
    assert (codes(outcome.findings), cinema.revisions.count()) == ({"facility-id-taken"}, 1)


@pytest.mark.parametrize("by_identifier", [True, False])
def test_a_swapped_block_does_not_keep_the_old_key(exhibitor, cinema, by_identifier):
    old = security_manager(cinema)
    sheet = exported("csv").replace(b"odeum-S1", b"2002") if by_identifier else HEADER + "Odeum,1,SM,2002\n"

    outcome = outcome_of(exhibitor, sheet)

    new = security_manager(cinema)
    assert (new.serial, new.certificates.count(), new.identifier == old.identifier) == ("2002", 0, False)
    assert Device.objects.get(pk=old.pk).retired_at
    assert "device-replaced" in codes(outcome.findings)
    assert any(difference.affects_keys for difference in outcome.differences)
    assert outcome_of(exhibitor, sheet).status == "unchanged"


def test_a_serial_corrected_to_that_of_the_certificate_keeps_the_key(exhibitor):
    block = device_record("SM", "1010", chains=[chain_of("SM", "1001")])
    cinema = factories.cinema(exhibitor, auditoriums=(auditorium_record(1, block),))
    outcome = outcome_of(exhibitor, HEADER + "Odeum,1,SM,1001\n")
    assert [each.what for each in outcome.differences] == ["serial"]
    assert security_manager(cinema).certificates.get().retired_at is None


def test_blocks_that_trade_places_take_their_keys_along(exhibitor, cinema):
    first, second = security_manager(cinema, "1"), security_manager(cinema, "2")
    rows = csv_rows(exported("csv"))
    rows[0]["Serial"], rows[2]["Serial"] = rows[2]["Serial"], rows[0]["Serial"]
    assert outcome_of(exhibitor, as_csv(rows)).ok
    assert (security_manager(cinema, "1"), security_manager(cinema, "2")) == (second, first)


def test_a_block_that_gives_way_to_another_waits_unassigned(exhibitor, cinema):
    outcome = outcome_of(exhibitor, HEADER + "Odeum,1,SM,odeum-S2\n")
    assert security_manager(cinema).serial == "odeum-S2"
    assert [device.serial for device in content_of(cinema).unassigned_devices] == ["odeum-S1"]
    assert "device-displaced" in codes(outcome.findings)


def test_a_copied_row_is_a_new_device(exhibitor, cinema):
    rows = csv_rows(exported("csv"))
    assert outcome_of(exhibitor, as_csv([rows[0] | {"Screen": "3", "Serial": "3003"}, *rows])).ok
    devices = dict(content_of(cinema).placed_devices())
    assert devices[Place(auditorium="3", suite=0)].identifier != rows[0]["Device ID"]
    assert security_manager(cinema).serial == "odeum-S1"


@pytest.mark.parametrize(
    ("rows", "code", "where"),
    [
        ("Rex,1,SM,1\nRex,1,SM,2", "suite-with-several-sms", 'Row 3, column C "Type"'),
        ("Rex,1,SM,1\nRex,2,SM,01", "device-repeated", 'Row 3, column D "Serial"'),
        ("Rex,,PR,2\nRex,1,SM,1", "cell-invalid", 'Row 2, column B "Screen"'),
        ("Rex,1,,1", "cell-invalid", 'Row 2, column C "Type"'),
        ("Rex,1,SM,1.23E+11", "cell-invalid", 'Row 2, column D "Serial"'),
        ("Rex,1,SM,1\x0b2", "cell-invalid", 'Row 2, column D "Serial"'),
        ("Rex,1,SM,1,2", "cell-invalid", "Row 2"),
    ],
)
def test_a_bad_row_keeps_out_its_own_cinema_only(exhibitor, rows, code, where):
    bad, good = outcomes_of(exhibitor, f"{HEADER}{rows}\nRoxy,1,SM,9\n")
    assert [(finding.code, finding.where) for finding in bad.findings] == [(code, where)]
    assert (bad.status, bad.name, good.status) == ("refused", "Rex", "created")
    assert [facility.name for facility in Facility.objects.all()] == ["Roxy"]


def test_rows_that_disagree_about_their_cinema_are_refused(exhibitor):
    [finding] = outcome_of(exhibitor, "Cinema,Screen,City,Country\nRex,1,Leeds,GB\nRex,2,Leds,uk\n").findings
    assert str(finding).startswith('Row 3, column C "City": "Leds" disagrees with "Leeds" in row 2.')


def test_a_remark_below_the_table_does_not_become_a_cinema_unnoticed(exhibitor):
    outcome = outcome_of(exhibitor, HEADER + "Total,3\nChecked in May\n", dry_run=True)
    assert codes(outcome.findings) == {"row-ignored", "facility-without-screen", "no-time-zone"}


def test_what_is_left_out_or_doubtful_is_reported(exhibitor):
    outcome = outcome_of(exhibitor, "Cinema,Screen,Type,City,Popcorn\nRex,1,Projecter,Leeds,salted\n")
    assert outcome.ok
    assert codes(outcome.findings) == {
        "column-unknown",
        "address-without-country",
        "no-time-zone",
        "device-type-not-standard",
        "suite-without-sm",
    }
