"""Sheets in every format, and what they come to with no database."""

import io
from collections import defaultdict
from xml.sax.saxutils import escape

import openpyxl
import pytest
import xlwt

from flm_export.formats.document import Facility
from flm_export.formats.file_kinds import SHEET_READERS, kind_of
from flm_export.formats.sheets import columns
from flm_export.merging.sheets import merge_rows
from flmcore.findings import Refused
from tests.flm_export.importing.support import zipped


def read(data, mapping=None):
    data = data.encode() if isinstance(data, str) else data
    return SHEET_READERS[kind_of(data, mapping)](data, mapping)


def merged(data, mapping=None):
    """Each cinema by its name, and every finding."""
    sheet, rows_of = read(data, mapping), defaultdict(list)
    for row in sheet.rows:
        rows_of[row[columns.CINEMA]].append(row)
    results = {name: merge_rows(Facility(identifier="urn:x:y"), rows) for name, rows in rows_of.items()}
    findings = [*sheet.findings, *(finding for _, found in results.values() for finding in found)]
    return {name: facility for name, (facility, _) in results.items()}, findings


def units(data, mapping=None):
    """A line for each device: its cinema, screen, type, maker, model and serial, as far as it has them."""
    return [
        " ".join(filter(None, (name, place.auditorium, d.type, d.manufacturer, d.model, d.serial)))
        for name, facility in merged(data, mapping)[0].items()
        for place, d in facility.placed_devices()
    ]


def only_cinema(data):
    [facility] = merged(data)[0].values()
    return facility


def found(data):
    return {finding.code for finding in merged(data)[1]}


def refusal(data, mapping=None):
    with pytest.raises(Refused) as caught:
        merged(data, mapping)
    return caught.value.findings[0]


def saved(book):
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


# Each takes rows by worksheet. A cell may be (number, format, text shown); `merges` are (row, last row, column).


def xlsx(worksheets, hidden=(), merges=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in worksheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for number, row in enumerate(rows, 1):
            sheet.row_dimensions[number].hidden = number in hidden
            for index, value in enumerate(row, 1):
                cell = sheet.cell(number, index, value[0] if isinstance(value, tuple) else value)
                if isinstance(value, tuple):
                    cell.number_format = value[1]
        for first, last, column in merges:
            sheet.merge_cells(None, first, column, last, column)
    return saved(book)


def xls(worksheets, hidden=(), merges=()):
    book = xlwt.Workbook()
    for name, rows in worksheets.items():
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        sheet.visibility = int(name in hidden)
        for first, last, column in merges:
            sheet.merge(first - 1, last - 1, column - 1, column - 1)
        for number, row in enumerate(rows):
            sheet.row(number).hidden = number + 1 in hidden
            for index, value in enumerate(row):
                plain, number_format, *_ = value if isinstance(value, tuple) else (value, "General")
                sheet.write(number, index, plain, xlwt.easyxf(num_format_str=number_format))
    return saved(book)


def ods(worksheets, hidden=(), merges=(), tail=""):
    spans = {(first, column): last - first + 1 for first, last, column in merges}

    def cell(value, place):
        if value is None:
            return "<table:table-cell/>"
        plain, *_, shown = value if isinstance(value, tuple) else (value, value)
        kind = "string" if isinstance(plain, str) else "date" if hasattr(plain, "year") else "float"
        stated = {"string": "", "date": f'office:date-value="{plain}"', "float": f'office:value="{plain}"'}[
            kind
        ]
        return (
            f'<table:table-cell office:value-type="{kind}" {stated} table:number-rows-spanned="{spans.get(place, 1)}">'
            f"<text:p>{escape(str(shown))}</text:p></table:table-cell>"
        )

    def row(number, values):
        cells = "".join(cell(value, (number, index)) for index, value in enumerate(values, 1))
        visibility = "collapse" if number in hidden else "visible"
        return f'<table:table-row table:visibility="{visibility}">{cells}</table:table-row>'

    tables = "".join(
        f'<table:table table:name="{name}" table:style-name="{"off" if name in hidden else "on"}">'
        f"{''.join(row(*each) for each in enumerate(rows, 1))}{tail}</table:table>"
        for name, rows in worksheets.items()
    )
    names = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "style", "table", "text")
    )
    content = (
        f"<office:document-content {names}><office:automatic-styles>"
        '<style:style style:name="off"><style:table-properties table:display="false"/></style:style>'
        f"</office:automatic-styles><office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
        "</office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})
