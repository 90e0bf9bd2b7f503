"""Sheets as people save them give the same cinema, or a message that names the cause."""

import io
import zipfile
from datetime import date, time

import openpyxl
import pytest

from flm_export.formats.document import Facility
from flm_export.formats.sheets import xlsx_reader
from flm_export.formats.sheets.csv_reader import read_csv
from flm_export.formats.sheets.xlsx_reader import read_xlsx
from flm_export.merging.sheets import merge_rows
from flmcore.findings import Refused
from tests.factories import codes
from tests.flm_export.importing.support import zipped

CLEAN = (
    "Cinema,Screen,Device type,Serial,Screen width,Installed,City,Country\n"
    "Élysée,1,SM,007,12.5 m,2024-03-31,Köln,DE\n"
    "Élysée,2,SM,008,,,,\n"
)
HEADER = ["Cinema", "Screen", "Device type", "Serial", "Installed"]


def cinema_of(sheet):
    return merge_rows(Facility(identifier="urn:x:y"), sheet.rows)[0]


def refusal(read, data):
    with pytest.raises(Refused) as caught:
        cinema_of(read(data))
    return caught.value.findings[0]


def workbook(*rows, prepare=lambda sheet: None):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in (HEADER, *rows):
        book.active.append(row)
    prepare(book.active)
    book.save(stream)
    return stream.getvalue()


def with_part_changed(data, old, new, encoding="utf-8"):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    name = "xl/worksheets/sheet1.xml"
    assert old in parts[name].decode()
    return zipped(parts | {name: parts[name].decode().replace(old, new).encode(encoding)})


def devices_of(data):
    return [
        (place.auditorium, device.serial) for place, device in cinema_of(read_xlsx(data)).placed_devices()
    ]


@pytest.mark.parametrize(
    "data",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        *(CLEAN.replace(",", separator).encode() for separator in (";", "\t", "|", ", ")),
        *(CLEAN.replace("\n", ending).encode() for ending in ("\r\n", "\r", "\n,,,\n\n", ",,\n")),
        ("sep=;\n" + CLEAN.replace(",", ";").replace("12.5", "12,5")).encode(),
        ("Cinema\nOur equipment; as of May, 2024\n\n" + CLEAN).encode(),
        CLEAN.replace(
            "Cinema,Screen,Device type,Serial", " THEATRE ,auditorium,device_type,Serial No."
        ).encode(),
        CLEAN.replace("Screen width", "Width (m)").replace(" m,", ",").encode(),
        CLEAN.replace("Élysée,2", CLEAN.splitlines()[0] + "\nÉlysée,2").encode(),
        CLEAN.replace(",1,SM,", ",1.0,sm.,").encode(),
        (CLEAN + "-----\nTotal:,2,,,12.5\n").encode(),
        CLEAN.replace("DE", "germany").rstrip().encode(),
    ],
)
def test_the_same_cinema_however_it_was_saved(data):
    clean = cinema_of(read_csv(CLEAN.encode()))
    first = clean.auditoriums[0]
    assert (first.screen_width, first.screen_width_units, clean.addresses[0].city) == (
        1250,
        "centimeter",
        "Köln",
    )
    assert first.suites[0].devices[0].serial == "007"
    assert cinema_of(read_csv(data)) == clean


def test_an_assumed_code_page_is_reported_with_what_it_gave():
    [finding] = read_csv(CLEAN.encode("cp1252")).findings
    assert (finding.code, '"Élysée"' in finding.message) == ("encoding-assumed", True)


@pytest.mark.parametrize(
    "name",
    [
        "Октябрь".encode("cp1251"),
        "Łódź".encode("cp1250"),
        "Élysée".encode("mac_roman"),
        "Köln".encode("cp850"),
        "映画館".encode("shift_jis"),
        "Köln".encode() + "é".encode("cp1252"),
    ],
)
def test_a_code_page_that_cannot_be_told_is_refused(name):
    finding = refusal(read_csv, b"Cinema,Screen\n" + name + b",1\n")
    assert (finding.code, finding.line) == ("wrong-encoding", 2)


@pytest.mark.parametrize(
    "text",
    [
        "31/03/2024",
        "3/31/2024",
        "31.3.2024",
        "2024/3/31",
        "31 Mar 2024",
        "March 31, 2024",
        "2024-03-31 00:00",
    ],
)
def test_a_date_with_one_meaning(text):
    [(_, device)] = cinema_of(read_csv(f"Cinema;Type;Installed\nRex;TMS;{text}".encode())).placed_devices()
    assert device.install_date == "2024-03-31"


@pytest.mark.parametrize(
    ("title", "text", "code", "advice"),
    [
        ("Installed", "01/02/2024", "date-ambiguous", "2024-01-02 or 2024-02-01"),
        ("Installed", "31/03/24", "cell-invalid", "four digits"),
        ("Installed", "2024-02-30", "cell-invalid", "not a date"),
        ("Seats", "12,5", "cell-invalid", "whole number"),
        ("Screen width", "12", "cell-invalid", "needs a unit"),
        ("Screen width", "1.250 cm", "cell-invalid", "thousands or decimals"),
        ("Time zone", "Europe/Pariss", "time-zone-unknown", "Europe/Paris"),
        ("Country", "Narnia", "country-unknown", "ISO 3166"),
        ("KDM e-mails", "a@example.com b", "cell-invalid", "e-mail address"),
        ("In service", "perhaps", "cell-invalid", "yes nor no"),
        ("Suite", "first", "cell-invalid", "number"),
    ],
)
def test_a_bad_cell_is_named_by_row_and_column(title, text, code, advice):
    finding = refusal(read_csv, f"A title\n\nCinema;Screen;Type;{title}\nRex;1;SM;{text}\n".encode())
    assert (finding.code, finding.where) == (code, f'Row 4, column D "{title}"')
    assert advice in finding.message


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (CLEAN.replace("Köln", '"Köln'), "sheet-malformed"),
        (CLEAN.removesuffix("8,,,,\n"), "sheet-malformed"),
        (CLEAN.replace("City", "Auditorium"), "column-repeated"),
    ],
)
def test_a_fault_that_spoils_the_whole_file(text, code):
    assert refusal(read_csv, text.encode()).code == code


def test_numbers_and_dates_are_read_as_excel_shows_them():
    def prepare(sheet):
        sheet["D2"].number_format = "000000"
        sheet["D3"].number_format = r"00000\-00"

    rows = ["Rex", 1, "SM", 123, date(2024, 2, 1)], ["Rex", 2.0, "SM", 164509], ["Rex", 3, "SM", 123456789012]
    data = workbook(*rows, prepare=prepare)
    assert devices_of(data) == [("1", "000123"), ("2", "01645-09"), ("3", "123456789012")]
    assert next(cinema_of(read_xlsx(data)).placed_devices())[1].install_date == "2024-02-01"


@pytest.mark.parametrize(
    ("serial", "cause"),
    [
        (1.2345678901234567e18, "rounded"),
        (date(2024, 1, 2), "date"),
        (time(1, 2), "time"),
        ("=1+1", "formula"),
    ],
)
def test_a_cell_that_has_lost_its_value_is_an_error(serial, cause):
    finding = refusal(read_xlsx, workbook(["Rex", 1, "SM", serial]))
    assert (finding.where, cause in finding.message) == ('Row 2, column D "Serial"', True)


def test_a_formula_gives_its_saved_result():
    data = with_part_changed(workbook(["Rex", 1, "SM", "=1+1"]), "<v></v>", "<v>2</v>")
    assert devices_of(data) == [("1", "2")]


def test_merged_cells_and_several_worksheets():
    def prepare(sheet):
        sheet.merge_cells("A2:A3")
        sheet.merge_cells("B2:B3")
        for title, screen in (("More", 2), ("Hidden", 3)):
            other = sheet.parent.create_sheet(title)
            other.append(["Serial", "Type", "Screen", "Cinema"])
            other.append([f"S{screen}", "SM", screen, "Rex"])
        other.sheet_state = "hidden"
        sheet.parent.create_sheet("Notes").append(["Ask the manager"])
        sheet.parent.create_sheet("Empty")

    data = workbook(["Rex", 1, "SM", "S1"], [None, None, "PR", "P1"], prepare=prepare)
    assert devices_of(data) == [("1", "S1"), ("1", "P1"), ("2", "S2")]
    [finding] = read_xlsx(data).findings
    assert finding.message.endswith('"Hidden", "Notes".')


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_workbook_may_not_declare_entities(encoding):
    declared = '<!DOCTYPE worksheet [<!ENTITY a "b">]><worksheet'
    data = with_part_changed(workbook(["Rex", 1]), "<worksheet", declared, encoding)
    assert refusal(read_xlsx, data).code == "xml-doctype"


def test_a_workbook_is_bounded(monkeypatch):
    data = workbook(["Rex", 1])
    endless = with_part_changed(data, "</sheetData>", f"<row>{'<c/>' * 500_000}</row></sheetData>")
    wide = workbook(["Rex", 1], prepare=lambda sheet: sheet.cell(1, 300, "Far"))
    assert codes([refusal(read_xlsx, endless), refusal(read_xlsx, wide)]) == {"sheet-too-large"}
    monkeypatch.setattr("flm_export.formats.sheets.table.MOST_ROWS", 0)
    assert refusal(read_xlsx, data).code == "sheet-too-large"
    monkeypatch.setattr(xlsx_reader, "UNPACKED_BYTES", 1000)
    assert refusal(read_xlsx, data).code == "zip-too-large"
