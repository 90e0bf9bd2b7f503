"""XLSX, XLS and ODS give the same, and what their cells show."""

import random
from contextlib import suppress
from datetime import date

import pytest

from flm_export.formats.sheets import columns, grid, table
from flm_export.formats.sheets.cells import Number
from flmcore.findings import Refused
from tests.flm_export.formats.sheets.support import (
    found,
    merged,
    ods,
    only_cinema,
    read,
    refusal,
    units,
    xls,
    xlsx,
)

HEADER = ["Cinema", "Screen", "Type", "Serial"]
each_format = pytest.mark.parametrize("book", [xlsx, xls, ods])


@each_format
def test_numbers_keep_the_zeros_that_they_show(book):
    header = [*HEADER, "Software", "Phone", "ZIP", "Country", "Seats", "Width (m)", "Installed"]
    row = [
        "Rex",
        1,
        "SM",
        (100, "0000;@", "0100"),
        (2.1, "0.00", "2.10"),
        (1134960123, "0### ### ####", "0113 496 0123"),
    ]
    row += [
        2134,
        "US",
        (1200, "#,##0", "1,200"),
        (12.5, "0.000", "12.500"),
        (date(2024, 2, 1), "dd/mm/yy", "01/02/24"),
    ]
    data = book({"Screens": [header, row]})
    cinema = only_cinema(data)
    [screen], [(_, device)] = cinema.auditoriums, cinema.placed_devices()
    assert (device.serial, device.components[0].version, device.install_date) == (
        "0100",
        "2.10",
        "2024-02-01",
    )
    assert (cinema.contacts[0].phone1, cinema.addresses[0].postal_code) == ("0113 496 0123", "02134")
    assert (screen.seating_capacity, screen.screen_width, found(data)) == (
        1200,
        1250,
        {"leading-zeros-restored"},
    )


@pytest.mark.parametrize(
    ("value", "number_format", "shown"),
    [
        (101, "0000_ ", "0101"),
        (42, '"A"00000', "A00042"),
        (6175550100, r"[<=9999999]###\-####;\(###\)\ ###\-####", "(617) 555-0100"),
        (123456789, r'0#" "##" "##" "##" "##', "01 23 45 67 89"),
        (123456, "000", "123456"),
        (2.125, "0.0", "2.125"),
        (123456789012, "0.00E+00", "123456789012"),
        (500001, "#,##0", "500001"),
    ],
)
def test_number_formats(value, number_format, shown):
    cell = grid.number_cell(value, number_format)
    assert (cell.shown if isinstance(cell, Number) else cell) == shown


@each_format
def test_what_is_hidden_is_left_out_and_named(book):
    rows = [HEADER, ["Rex", 1, "SM", 11], ["Rex", "2 (closed)", "SM", 12], ["Rex", 3, "SM", 13]]
    data = book({"Now": rows, "Old": [HEADER, ["Roxy", 1, "SM", 21]]}, hidden=[3, "Old"])
    assert units(data) == ["Rex 1 SM 11", "Rex 3 SM 13"]
    assert [(f.code, f.where) for f in merged(data)[1]] == [
        ("row-hidden", 'Worksheet "Now", row 3'),
        ("worksheet-ignored", ""),
    ]


@each_format
def test_merged_cells_under_a_merged_header(book):
    rows = [
        ["Cinema", "Screen", "Server", None],
        [None, None, "Make", "S/N"],
        ["Rex", 1, "GDC", 11],
        [None, 2, None, 12],
    ]
    data = book({"Screens": rows}, merges=[(1, 2, 1), (1, 2, 2), (3, 4, 1), (3, 4, 3)])
    assert (units(data), found(data)) == (["Rex 1 SM GDC 11", "Rex 2 SM GDC 12"], set())


def test_the_empty_million_rows_of_an_ods_cost_nothing_and_filled_ones_count():
    tail = '<table:table-row table:number-rows-repeated="1048000"><table:table-cell {}</table:table-row>'
    rows = {"Screens": [HEADER, ["Rex", 1, "SM", 11]]}
    assert units(ods(rows, tail=tail.format('table:number-columns-repeated="16384"/>'))) == ["Rex 1 SM 11"]
    assert (
        refusal(ods(rows, tail=tail.format("><text:p>x</text:p></table:table-cell>"))).code
        == "sheet-too-large"
    )


@pytest.mark.parametrize(
    "book", [xlsx, xls, ods, lambda sheets: "".join(f"{a},{b}\n" for a, b in sheets["A"])]
)
def test_the_limit_of_rows_is_exact(book, monkeypatch):
    monkeypatch.setattr(table, "MOST_ROWS", 3)
    rows = [HEADER[:2], *(["Rex", number] for number in range(1, 5))]
    assert [row[columns.SCREEN] for row in read(book({"A": rows[:4]})).rows] == ["1", "2", "3"]
    assert refusal(book({"A": rows})).code == "sheet-too-large"


def test_too_many_rows_are_refused_before_any_is_parsed(monkeypatch):
    data = xlsx({"A": [HEADER, ["Rex", 1], ["Rex", 2]]})
    monkeypatch.setattr(table, "MOST_ROWS", 1)
    monkeypatch.delattr("openpyxl.load_workbook")
    assert refusal(data).code == "sheet-too-large"


@pytest.mark.parametrize("book", [xls, ods])
def test_damage_is_refused_and_never_raised(book):
    whole, refused = book({"A": [HEADER, ["Rex", 1, "SM", (11, "000", "011")]]}), 0
    for seed in range(150):
        rng, data = random.Random(seed), bytearray(whole)
        for _ in range(rng.choice([1, 4, 20])):
            data[rng.randrange(8, min(len(data), 2000))] = rng.randrange(256)
        refused += 1
        with suppress(Refused):
            read(bytes(data))
            refused -= 1
    assert refused
