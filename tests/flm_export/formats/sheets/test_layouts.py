"""However a circuit lays out its list, the same units come of it."""

import pytest

from flm_export.formats.sheets import columns
from tests.flm_export.formats.sheets.support import found, merged, only_cinema, read, refusal, units, xlsx

BOOTH = ["Rex 1 SM Dolby IMS3000 500001", "Rex 1 PR Barco SP4K-15 700001"]
TWO = ["Rex 1 SM 11", "Rex 2 SM 12", "Roxy 1 SM 21"]
HEADER = "Cinema,Screen,Type,Serial\n"
NAMELESS = "Screen,Type,Serial\n"


@pytest.mark.parametrize(
    "header",
    [
        "Cinema,Screen,Server make,Server model,Server S/N,Projector make,Projector model,Projector S/N",
        "Theatre,Aud #,IMB Mfr,IMB Model #,IMB Serial #,Proj. Brand,Proj. Type,Proj. SN",
        "Site,Scr,Make of server,Model (server),Serial (server),Make (projector),Model of projector,S/N projector",
        "Cinema,Screen,Server,Model,S/N,Projector,Model,S/N",
        "Cinema,Screen,Server make,Model,Serial,Projector make,Model,Serial",
        "Cinema,Screen,Server,,,Projector,,\n,,Make,Model,S/N,Make,Model,S/N",
        ",,Server,,,Projector,,\nCinema,Screen,Make,Type,S/N,Make,Type,S/N",
        "Our booths\nWhere,,IMB,IMB,IMB,Projector,,\nCinema,Screen,Make,Model,S/N,Make,Model,S/N",
    ],
)
def test_a_row_to_a_screen(header):
    sheet = f"{header}\nRex,1,Dolby,IMS3000,500001,Barco,SP4K-15,700001\n"
    assert (units(sheet), found(sheet)) == (BOOTH, set())


@pytest.mark.parametrize(
    ("sheet", "expected"),
    [
        ("Server,Server S/N,Projector,Projector S/N\nRex,1,Dolby IMS3000,500001,Barco SP4K-15,700001", BOOTH),
        ("Server,IMB S/N\nRex,1,Doremi ShowVault,500001", ["Rex 1 SM 500001", "Rex 1 PLY Doremi ShowVault"]),
        ("Server S/N,IMB S/N\nRex,1,11,-\nRex,2,12,13", ["Rex 1 SM 11", "Rex 2 SM 13", "Rex 2 PLY 12"]),
        ("Server,Projector\nRex,1,Dolby IMS3000 (SN 500001),Barco\xa0SP4K-15 #700001", BOOTH),
        ("IMB,Projector\nRex,1,500001,CP2220", ["Rex 1 SM 500001", "Rex 1 PR CP2220"]),
        ("IMB S/N,Projector 1 S/N,Projector 2 S/N\nRex,1,1,2,3", ["Rex 1 SM 1", "Rex 1 PR 2", "Rex 1 PR 3"]),
        (
            "Server S/N,TMS model,TMS S/N\nRex,1,1,T,9\nRex,2,2,T,9",
            ["Rex TMS T 9", "Rex 1 SM 1", "Rex 2 SM 2"],
        ),
        ("Server S/N,Old server S/N,Server S/N (old)\nRex,1,11,8,9", ["Rex 1 SM 11"]),
        ("Server,,Lamp,\n,,Make,S/N,Make,S/N\nRex,1,GDC,11,Osram,9", ["Rex 1 SM GDC 11"]),
        ("Type,Server S/N,Projector\nRex,1,Premium,11,None", ["Rex 1 SM 11"]),
        ("Type,Serial,TMS,Projector\nRex,1,SM,11,yes,Barco", ["Rex 1 SM 11"]),
    ],
)
def test_groups_of_columns(sheet, expected):
    assert units(f"Cinema,Screen,{sheet}\n") == expected


def test_a_wide_row_keeps_what_it_says_of_the_screen_and_names_its_own_columns():
    sheet = "Cinema,Screen,Server S/N,Projector S/N,Resolution,Seats\nRex,1,11,12,4K laser,200\n,2,,,,90\n"
    first, second = only_cinema(sheet).auditoriums
    assert (first.seating_capacity, second.seating_capacity, second.suites) == (200, 90, ())
    assert [device.resolution for device in first.suites[0].devices] == [None, "4K"]
    assert refusal(sheet.replace("12", "1.2E+11")).where == 'Row 2, column D "Projector S/N"'


@pytest.mark.parametrize(
    "sheet",
    [
        HEADER + "Rex,1,SM,11\n,2,SM,12\nRoxy,1,SM,21",
        HEADER + "NORTH\nRex,1,SM,11\n,see Bob\nPage 1 of 2\n,2,SM,12\nSOUTH\nRoxy,1,SM,21\n* not checked",
        HEADER + "Rex,1,SM,11\nRex,2,SM,12\nRoxy,1,SM,21\nTOTAL CIRCUIT,3",
        HEADER + "Rex,,,\n,1,SM,11\n,2,SM,12\n\nRoxy,,,\n,1,SM,21",
        HEADER + 'Rex,1,SM,11\n",2,",12\nRoxy,1,",21',
        HEADER + "Rex,1,SM,11\n〃,2,idem,12\nRoxy,1,Same as above,21",
        HEADER + "Rex,1,SM,11\nRex,2,SM,12\nRex Total,2,,2\nRoxy,1,SM,21\nRoxy,Subtotal,,1\nGrand Total,3,,",
        HEADER + "Rex,1,SM,11\nRex,2,SM,12\n,,Total,2\nRoxy,1,SM,21\nTotal Roxy,,,\n合计,,,",
        HEADER + "Rex,1,SM,11\nRex,2,SM,12\nSerial,Type,Cinema,Screen,Seats\n21,SM,Roxy,1,90",
        HEADER + "Rex,1,SM,11\nRex,2,SM,12\n\nCinema,Screen,Server S/N\nRoxy,1,21",
        f"Cinema:,Rex\n{NAMELESS}1,SM,11\n2,SM,12\n\nCinema:,Roxy\n{NAMELESS}1,SM,21",
        f"Theatre: Rex\nChecked: May\n{NAMELESS}1,SM,11\n2,SM,12\nTheatre: Roxy\n1,SM,21",
        f"Cinema,Rex\n{NAMELESS}1,SM,11\n{NAMELESS}2,SM,12\nCinema,Roxy\nSerial,Type,Screen\n21,SM,1",
        f"Equipment list\nRex\n{NAMELESS}1,SM,11\n2,SM,12\nRoxy\n{NAMELESS}1,SM,21\nAsk the manager",
        f"{NAMELESS}Rex\n1,SM,11\nlamp due in May\n2,SM,12\nRoxy\n1,SM,21",
        "Rex\nScreen,Server,\n,S/N,Notes\n1,11,\n2,12,\nRoxy\nScreen,Server,\n,S/N,Notes\n1,21,",
        "Site,Cinema,Type,Serial\nRex,1,SM,11\nRex,2,SM,12\nRoxy,1,SM,21",
        "Screen name,Screen #,Name,Type,Serial\nGold,1,Rex,SM,11\nBlue,2,Rex,SM,12\n,1,Roxy,SM,21",
    ],
)
def test_two_cinemas(sheet):
    assert units(sheet + "\n") == TWO


def test_a_worksheet_to_a_cinema():
    header = ["Screen", "Server S/N", "Popcorn"]
    book = xlsx(
        {
            "Summary": [["Screens", 3]],
            "Rex": [["Booths, as checked in May"], header, [1, 11], [2, 12]],
            "Sheet3": [["Cinema:", "Roxy", None, "City:", "Leeds"], ["Country: UK"], header, [1, 21]],
            "Sheet4": [header, [1, 31]],
        }
    )
    cinemas, findings = merged(book)
    assert units(book) == TWO
    assert (cinemas["Roxy"].addresses[0].city, cinemas["Rex"].addresses) == ("Leeds", ())
    assert [finding.code for finding in findings] == [
        "cinema-name-assumed",
        "column-unknown",
        "worksheet-ignored",
    ]
    assert findings[-1].message.endswith('"Summary", "Sheet4".')


def test_a_table_that_names_no_cinema_says_how_to():
    assert "Add a column Cinema" in refusal(f"Equipment list\n{NAMELESS}1,SM,11\n").message


def test_an_empty_screen_cell_is_the_screen_above_but_never_another_cinemas():
    rows = "Rex,1,SM,11\nRex,,PR,12\nRex,,NET,13\nRex,,TMS,14\n"
    assert units(HEADER + rows) == ["Rex TMS 14", "Rex 1 SM 11", "Rex 1 PR 12", "Rex 1 NET 13"]
    assert "names no screen" in refusal("Cinema,Screen,Server S/N\nRex,,11\n").message
    assert "names no screen" in refusal(HEADER + rows + "Roxy,,PR,22\n").message


def test_words_that_only_look_like_a_total_or_a_header():
    rows = "Total Cinema,1,SM,11\nKino,Gold,Server,A12\n"
    assert units(HEADER + rows) == ["Total Cinema 1 SM 11", "Kino Gold SM A12"]


@pytest.mark.parametrize(
    ("row", "cause"), [("ditto,1,SM,11", "there is none"), ("Rex,1,SM,ditto", "one serial")]
)
def test_a_ditto_that_cannot_be(row, cause):
    assert cause in refusal(f"{HEADER}{row}\n").message


@pytest.mark.parametrize("header", ["Theatre #,Theatre Name", "Facility ID,Cinema", "Site,Site name"])
def test_a_circuits_own_number_is_no_facility_id(header):
    rows = read(f"{header},Screen\n101,Rex,1\n,,2\n").rows
    assert [(r[columns.SITE_NUMBER], r[columns.FACILITY_ID], r[columns.CINEMA]) for r in rows] == [
        ("101", "", "Rex")
    ] * 2


def test_a_county_is_the_province_only_where_there_is_no_state():
    both = only_cinema("Cinema,County,State,Country\nRex,Arapahoe,CO,US\n")
    alone = only_cinema("Cinema,County,Country\nRex,Kent,GB\n")
    assert (both.addresses[0].province, alone.addresses[0].province) == ("CO", "Kent")


def test_tabs_with_quotation_marks_that_quote_nothing():
    assert units('Cinema\tScreen\tType\tSerial\nRex\t"Gold" Lounge\tSM\t1\n') == ['Rex "Gold" Lounge SM 1']
