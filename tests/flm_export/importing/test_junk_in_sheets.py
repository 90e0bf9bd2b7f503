"""Junk in a cell never retires a unit or renames anything, and a server is told from a media block."""

import pytest

from tests import factories
from tests.factories import auditorium_record, codes, device_record, security_manager
from tests.flm_export.importing.support import as_csv, content_of, csv_rows, exported, outcome_of


@pytest.fixture
def rex(exhibitor):
    screen = auditorium_record("1", device_record("SM", "500001"))
    return factories.cinema(exhibitor, name="Rex", auditoriums=(screen,))


def sheets_with(serial):
    long = {"Cinema": "Rex", "Screen": "1", "Type": "Server", "Serial": serial}
    wide = {"Cinema": "Rex", "Screen": "1", "Server S/N": serial}
    return as_csv([long]), as_csv([wide]), as_csv([csv_rows(exported("csv"))[0] | {"Serial": serial}])


def test_the_serial_on_file_in_disguise(exhibitor, rex):
    for serial in (
        *(
            "500,001",
            "500.001",
            "500\u202f001",
            "500001.00",
            "500,001.00",
            "500001\u200b",
            "\ufeff500001\xa0",
        ),
        *(
            "\uff1500001",
            "'500001",
            '="500001"',
            "S/N 500001",
            "SN:500001",
            "#500001",
            "500001 (new)",
            "500001*",
        ),
    ):
        for sheet in sheets_with(serial):
            outcome = outcome_of(exhibitor, sheet)
            assert (outcome.status, outcome.findings) == ("unchanged", ()), serial


def test_what_is_no_serial_is_reported(exhibitor, rex):
    for serial in (
        "#N/A",
        "#REF!",
        "#NV",
        "#¡VALOR!",
        "#####",
        "TBC",
        "n/a",
        "???",
        "0",
        "see notes",
        "不明",
        "inconnu",
    ):
        long, wide, export = (outcome_of(exhibitor, sheet) for sheet in sheets_with(serial))
        assert {long.status, wide.status, export.status} == {"unchanged"}, serial
        assert codes(long.findings) == {"value-left-out"}, serial


def test_what_may_or_may_not_be_a_new_unit_is_refused(exhibitor, rex):
    for serial in ("500001/500777", "500777 (was 500001)", "swapped", "5.00001E+05"):
        assert {outcome_of(exhibitor, sheet).status for sheet in sheets_with(serial)} == {"refused"}, serial


def test_a_serial_on_file_keeps_its_own_punctuation(exhibitor):
    factories.cinema(
        exhibitor, name="Rex", auditoriums=(auditorium_record("1", device_record("SM", "500.001")),)
    )
    assert {outcome_of(exhibitor, sheet).status for sheet in sheets_with("500.001")} == {"unchanged"}


@pytest.mark.parametrize(
    ("name", "is_reported"), [("星見シネマ", True), ("Kino Łódź", True), ("Kino Niš ć", False)]
)
def test_a_name_that_lost_its_letters_stays(exhibitor, name, is_reported):
    factories.cinema(exhibitor, name=name, screens=1)
    outcome = outcome_of(
        exhibitor, exported("csv").decode("utf-8-sig").encode("cp1252", "replace").decode("cp1252")
    )
    assert (outcome.status, "text-damaged" in codes(outcome.findings)) == ("unchanged", is_reported)


@pytest.mark.parametrize("row", ["????,1", "Rex,1??", "Rex,1?"])
def test_lost_letters_make_no_cinema_and_no_screen(exhibitor, row):
    outcome = outcome_of(exhibitor, f"Cinema,Screen\n{row}\n")
    assert (outcome.status, codes(outcome.findings)) == ("refused", {"text-damaged"})


def test_text_that_was_opened_in_the_wrong_encoding_is_mended(exhibitor):
    outcome = outcome_of(exhibitor, "Cinéma,Salle\nÉlysée,1\n".encode().decode("cp1252"))
    assert (outcome.name, "text-damaged" in codes(outcome.findings)) == ("Élysée", True)


def types_of(outcome):
    return sorted((device.type, device.serial) for _, device in content_of(outcome).placed_devices())


def test_a_list_of_servers_leaves_the_media_blocks_beside_them_alone(exhibitor):
    outcome_of(exhibitor, "Cinema,Screen,Type,Serial\nRex,1,IMB,11\nRex,1,Server,12\n")
    outcome = outcome_of(exhibitor, "Cinema,Screen,Server S/N\nRex,Screen 1,13\n")
    assert types_of(outcome) == [("PLY", "13"), ("SM", "11")]


def test_a_lone_player_on_file_becomes_the_media_block(exhibitor):
    assert types_of(outcome_of(exhibitor, "Cinema,Screen,Type,Serial\nRex,1,PLY,11\n")) == [("PLY", "11")]
    outcome = outcome_of(exhibitor, "Cinema,Screen,Type,Serial\nRex,1,Server,11\n")
    assert types_of(outcome) == [("SM", "11")]
    assert content_of(outcome).auditoriums[0].suites[0].security_manager


def test_a_new_server_replaces_the_media_block(exhibitor, rex):
    outcome = outcome_of(exhibitor, "Cinema,Screen,Server S/N\nRex,1,500777\n")
    assert (security_manager(rex).serial, "device-replaced" in codes(outcome.findings)) == ("500777", True)


def test_no_takes_away_a_3d_system_and_a_dash_does_not(exhibitor):
    for text, is_active in (("RealD", True), ("-", True), ("yes", True), ("no", None)):
        [screen] = content_of(outcome_of(exhibitor, f"Cinema,Screen,3D\nRex,1,{text}\n")).auditoriums
        assert (screen.digital_3d_active, screen.digital_3d_configuration) == (
            is_active,
            is_active and "RealD",
        )
