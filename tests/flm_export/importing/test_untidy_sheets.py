"""Sheets that were never meant for a program, from the file to what is on file."""

import io

import openpyxl
import pytest
from openpyxl.styles import Font

from flm_export.revisions import history
from tests.factories import codes, latest
from tests.flm_export.formats.sheets.support import saved, xlsx
from tests.flm_export.importing.estate import estate
from tests.flm_export.importing.support import outcome_of, outcomes_of

WIDE = "Cinema,Screen,Server S/N\n"
TWO = "1=SM 500001; 2=SM 500002"
SHEETS = {
    "namesakes with empty cells": (
        "Cinema,City,Country,Screen,Server S/N\nRex,Lyon,FR,1,500001\n,,,2,500002\n"
        "Rex,Nice,FR,1,600001\n,,,2,600002",
        f"Rex@Lyon: {TWO} | Rex@Nice: 1=SM 600001; 2=SM 600002",
    ),
    "totals and counts": (
        "Region,Cinema,Screen,Server S/N\nNorth,Rex,1,500001\n,,2,500002\n,,2 screens,\n,計,2,\nNorth total,,7,",
        f"Rex: {TWO}",
    ),
    "a name with a word of counting": ("Cinema,Screen\nCount Hall,1", "Count Hall: 1="),
    "places that are no screens": (
        "Cinema,Screen,Device,Serial\nRex,1,IMB,500001\nRex,Spare,IMB,500009\nRex,All,TMS,T100",
        "Rex: 1=SM 500001; =SM 500009, TMS T100",
    ),
    "a row to a cinema": (
        "Cinema,Screen 1 Server S/N,Server S/N Screen 2,3号厅服务器序列号\nRex,500001,500002,\nLux,,,500003",
        f"Lux: 3=SM 500003 | Rex: {TWO}",
    ),
    "screens above their columns": (
        "Kino,Saal 1,,Saal 2,\n,Server SN,Projektor SN,Server SN,Projektor SN\nRex,500001,700001,500002,",
        "Rex: 1=PR 700001, SM 500001; 2=SM 500002",
    ),
    "types told by models": (
        "Cinema,Screen,Model,Serial\nRex,1,IMS3000,500001\nRex,1,CP2220,700001",
        "Rex: 1=PR 700001, SM 500001",
    ),
    "types told by worksheets": (
        xlsx(
            {
                "Servers": [["Cinema", "Screen", "Serial"], ["Rex", 1, 500001]],
                "Projectors": [["Cinema", "Screen", "Serial"], ["Rex", 1, 700001]],
            }
        ),
        "Rex: 1=PR 700001, SM 500001",
    ),
    "a summary, and screens by site number": (
        xlsx(
            {
                "Sites": [["Site #", "Cinema", "Seats"], [7, "Rex", 300]],
                "Booth": [["Site #", "Screen", "Server S/N"], [7, 1, 500001], [7, 2, 500002]],
            }
        ),
        f"Rex: {TWO}",
    ),
    "a column to a screen": (
        xlsx(
            {
                "Rex": [["Screen", 1, 2], ["Server S/N", 500001, 500002], ["Seats", 200, 90]],
                "Lux": [
                    [None, "Salle 1"],
                    ["Serveur", "IMS3000"],
                    ["N° de série", 600001],
                    ["Fauteuils", 80],
                ],
            }
        ),
        f"Lux: Salle 1=SM 600001 | Rex: {TWO}",
    ),
    "types with more words": (
        "Cinema,Screen,What,Serial\nRex,1,Servidor (IMS),500001\nRex,1,4K laser projector,700001\n"
        "Rex,2,Serveur DCI,500002",
        "Rex: 1=PR 700001, SM 500001; 2=SM 500002",
    ),
    "a type that is a model": (
        "Kino,Saal,Komponente,Typ,S/N\nRex,1,IMB,CAT745,500001\nRex,1,Projektor,NC900,700001",
        "Rex: 1=PR 700001, SM 500001",
    ),
    "titles put together": (
        "Sr. No.,Property Name,Audi No.,Server Serial (for KDMs),Laser projector\n1,Rex,1,500001,Y\n2,Rex,2,500002,N",
        f"Rex: {TWO}",
    ),
    "screens called cinemas": (
        "Filmtheater,Kino,Server SN\nRex,Kino 1,500001",
        "Rex: Kino 1=SM 500001",
    ),
    "screens under Cinema #": ("Location,Cinema #,Server S/N\nRex,1,500001\nRex,2,500002", f"Rex: {TWO}"),
    "a block that was taken out": (
        "Cinema,Screen,Device,Serial,Status\nRex,1,IMB,400001,Removed\nRex,1,IMB,500001,Installed",
        "Rex: 1=SM 500001; =SM 400001",
    ),
    "a word for a serial, and a footer": (
        f"{WIDE}Rex,1,500001\nRex,2,CLOSED\nPrinted by the office,,Page 1 of 1",
        "Rex: 1=SM 500001; 2=",
    ),
    "Chinese numerals": (
        "影院,影厅,设备,序列号\n星河,十二号厅,服务器,500001\n星河,12号厅,激光放映机,700001",
        "星河: 十二号厅=PR 700001, SM 500001",
    ),
}


@pytest.mark.parametrize("name", SHEETS)
def test_a_sheet_goes_in_as_it_was_meant(exhibitor, name):
    data, expected = SHEETS[name]
    outcomes_of(exhibitor, data)
    assert estate(exhibitor) == expected


def test_a_serial_of_no_known_type_is_not_guessed_at(exhibitor):
    [error] = outcome_of(exhibitor, "Cinema,Screen,Make,Serial\nRex,1,Barco,500001").errors
    assert "Server serial or Projector serial" in error.message


def test_a_row_that_is_struck_through_is_not_read(exhibitor):
    rows = [["Cinema", "Screen", "Server S/N"], ["Rex", 1, 400001], ["Rex", 1, 500001]]
    book = openpyxl.load_workbook(io.BytesIO(xlsx({"Sheet": rows})))
    for cell in book.active[2]:
        cell.font = Font(strike=True)
    assert "row-hidden" in codes(outcome_of(exhibitor, saved(book)).findings)
    assert estate(exhibitor) == "Rex: 1=SM 500001"


def test_the_next_column_in_a_serials_cell_retires_nothing(cinema, exhibitor):
    before, model = estate(exhibitor), cinema.devices.filter(type="SM")[0].model
    for junk in ("10.0.0.12", "192.168.100.101", "12/03/2025", "RMA 2026", "Dolby IMS3000", model):
        outcome = outcome_of(exhibitor, f"{WIDE}{cinema.name},1,{junk}")
        assert {"value-left-out", "cell-invalid"} & set(codes(outcome.findings))
        assert estate(exhibitor) == before


def test_a_denial_is_no_3d_system_and_an_audio_processor_is_no_surprise(exhibitor):
    sheet = (
        "Cinema,Screen,3D,Server S/N,Sound processor\nRex,1,Not fitted,500001,CP750\nRex,2,ohne 3D,500002,"
    )
    assert "device-type-not-standard" not in codes(outcome_of(exhibitor, sheet).findings)
    assert not any(screen.digital_3d_active for screen in exhibitor.facilities.get().auditoriums.all())


def test_a_new_name_with_new_units_at_one_address_is_asked_about(exhibitor):
    header = "Cinema,Street,City,Country,Screen,Server S/N\n"
    outcome_of(exhibitor, header + "Rex,1 High Street,Hull,GB,1,500001")
    assert outcome_of(exhibitor, header + "Luxe,1 High St,Hull,GB,1,600001").question


def test_history_tells_of_a_renamed_screen_in_one_line(exhibitor):
    outcome_of(exhibitor, WIDE + "Rex,2,500002")
    outcome_of(exhibitor, WIDE + "Rex,Lounge,500002")
    told = history.changes_in(latest(exhibitor.facilities.get()))
    assert list(map(str, told)) == ["Auditorium Lounge: name changed from 2 to Lounge"]


@pytest.mark.parametrize(
    ("row", "words"), [("Rex,1,500001 / 500002", "two serials"), ("Rex,1-3,500001", "several screens")]
)
def test_a_cell_that_holds_several_is_refused(exhibitor, row, words):
    [error] = outcome_of(exhibitor, WIDE + row).errors
    assert words in error.message


def test_a_namesake_with_no_country_never_takes_the_place_of_the_one_on_file(exhibitor):
    header = "Cinema,City,Screen,Server S/N\n"
    outcome_of(exhibitor, header + "Rex,Lyon,1,500001")
    question = outcome_of(exhibitor, header + "Rex,Nice,1,600001").question
    assert "with 500001" in question.choices[0].label
    assert estate(exhibitor) == "Rex: 1=SM 500001"
