"""Columns that are not understood: what a person is shown of them, and a mapping that settles them."""

import io

import pytest

from flm_export.formats.file_kinds import Kind, headers_in, kind_of
from flm_export.formats.sheets import template
from flm_export.formats.sheets.writer import write_template
from tests.factories import chain_of
from tests.flm_export.formats.sheets.support import found, merged, read, refusal, units, xlsx

DUTCH = b"Overzicht\nBioscoop;Zaal;Serienummer;Sleutels naar\nRex;1;500001;keys@example.com\nRex;2;500002;\n"
MAPPING = {"bioscoop": "Cinema", "Zaal": "Screen", "Serienummer": "Server serial", "Sleutels naar": ""}


@pytest.mark.parametrize(
    "data", [DUTCH, xlsx({"A": [line.split(";") for line in DUTCH.decode().splitlines()]})], ids=len
)
def test_a_sheet_of_which_nothing_is_understood(data):
    [header] = headers_in(data)
    assert header.where == "Row 2"
    assert [(each.title, each.samples, each.guess) for each in header.unknown] == [
        ("Bioscoop", ("Rex",), None),
        ("Zaal", ("1", "2"), "Screen"),
        ("Serienummer", ("500001", "500002"), "Serial"),
        ("Sleutels naar", ("keys@example.com",), "KDM e-mails"),
    ]

    [mapped] = headers_in(data, MAPPING)
    assert (mapped.signature, mapped.unknown) == (header.signature, [])
    assert (units(data, MAPPING), merged(data, MAPPING)[1]) == (["Rex 1 SM 500001", "Rex 2 SM 500002"], [])


def test_a_signature_is_that_of_the_titles():
    one, same, other = (
        headers_in(text)[0].signature
        for text in (
            b"Cinema,Screen\nRex,1\n",
            b"A list\nSCREEN; cinema\n2;Roxy\n",
            b"Cinema,Screen,Foo\nRex,1,2\n",
        )
    )
    assert one == same != other


def test_a_mapping_outweighs_the_vocabulary_and_tells_equal_titles_apart():
    sheet = b"Theatre,Cinema,Serial,Serial,\nRex,Gold,11,12,90\n"
    assert refusal(sheet).code == "column-repeated"
    assert [each.title for each in headers_in(sheet)[0].unknown] == ["Cinema", "Serial (2)", "Column E"]
    mapping = {"Cinema": "Screen", "Serial": "IMB S/N", "Serial (2)": "Projector serial", "Column E": "Seats"}
    assert units(sheet, mapping) == ["Rex Gold SM 11", "Rex Gold PR 12"]


def test_a_mapping_to_a_column_that_does_not_exist():
    assert refusal(DUTCH, {"Zaal": "Popcorn"}).code == "mapping-invalid"


def test_other_files_have_no_headers():
    pem = chain_of("SM", "1001").pem.encode()
    assert (headers_in(pem), headers_in(b"<a>1,2\n3,4</a>"), kind_of(pem, MAPPING)) == ((), (), Kind.OTHER)


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_the_templates_examples_are_sound_and_never_imported(format, monkeypatch):
    write_template(format, stream := io.BytesIO())
    sheet = read(stream.getvalue())
    assert (sheet.rows, [finding.code for finding in sheet.findings]) == ([], ["row-ignored"])

    monkeypatch.setattr("flm_export.formats.sheets.lines.EXAMPLE_CINEMA", "Another")
    assert (len(units(stream.getvalue())), found(stream.getvalue())) == (len(template.EXAMPLE_ROWS), set())
