"""OpenDocument spreadsheets. Each cell carries the text that it shows, so no format has to be applied."""

import io
from collections.abc import Iterator
from datetime import date

from lxml import etree

from flm_export.formats.sheets import grid
from flm_export.formats.sheets.cells import LONGEST, Cell
from flm_export.formats.sheets.grid import Line, Worksheet
from flm_export.formats.sheets.packages import UNPACKED_BYTES, checked_pieces
from flm_export.formats.sheets.table import Sheet, require_few_rows
from flm_export.formats.sheets.titles import ColumnMapping, Titles
from flm_export.formats.sheets.worksheets import read_worksheets
from flmcore.files import Archive
from flmcore.xml import Element

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "style", "table", "text")
)
_MEDIA_TYPE = b"application/vnd.oasis.opendocument.spreadsheet"
_WIDEST = 2**14


def is_ods(archive: Archive) -> bool:
    entries = (entry for entry in archive if entry.filename == "mimetype")
    return any(next(archive.pieces(entry, 100), b"").startswith(_MEDIA_TYPE) for entry in entries)


def read_ods(data: bytes, mapping: ColumnMapping | None = None) -> Sheet:
    """Raises Refused."""
    archive = Archive(io.BytesIO(data), UNPACKED_BYTES)
    with grid.refusing_damage():
        content = [entry for entry in archive if entry.filename == "content.xml"][-1]
        for _ in checked_pieces(archive, [content]):
            pass
        worksheets = list(_worksheets(_elements(archive.pieces(content, 2**16))))
        return read_worksheets(worksheets, Titles(mapping), are_several=len(worksheets) > 1)


def _elements(pieces: Iterator[bytes]) -> Iterator[Element]:
    """Styles, rows and tables, each as it ends. None stays in memory."""
    tags = [f"{_STYLE}style", f"{_TABLE}table-row", f"{_TABLE}table"]
    parser = etree.XMLPullParser(["end"], tag=tags, resolve_entities=False, load_dtd=False, no_network=True)
    for piece in pieces:
        parser.feed(piece)
        for _, element in parser.read_events():
            yield element
            element.clear()
    parser.close()


def _worksheets(elements: Iterator[Element]) -> Iterator[Worksheet]:
    allowance, hidden_styles, count, filled = grid.Allowance(), set(), 0, 0
    table = _Table()
    for element in elements:
        if element.tag == f"{_TABLE}table-row":
            cells, repeats = table.cells_of(element), _count(element, "number-rows-repeated")
            if cells:
                filled += repeats - (not table.lines)
                require_few_rows(filled)
            allowance.spend(table.number if cells else 0, len(cells) * repeats)
            table.add(cells, repeats, is_hidden=element.get(f"{_TABLE}visibility", "visible") != "visible")
        elif element.tag == f"{_TABLE}table":
            if (count := count + 1) > grid.MOST_WORKSHEETS:
                raise grid.too_large()
            is_visible = element.get(f"{_TABLE}style-name") not in hidden_styles
            lines = grid.unmerged(table.lines, table.merged)
            yield Worksheet(element.get(f"{_TABLE}name", ""), lines, is_visible, table.hidden)
            table = _Table()
        elif any(child.get(f"{_TABLE}display") == "false" for child in element):
            hidden_styles.add(element.get(f"{_STYLE}name", ""))


class _Table:
    def __init__(self) -> None:
        self.number = 1
        self.lines: list[Line] = []
        self.hidden: set[int] = set()
        self.merged: dict[int, dict[int, int]] = {}

    def cells_of(self, row: Element) -> list[Cell]:
        cells: list[Cell] = []
        index = 0
        for element in row.iterchildren(f"{_TABLE}table-cell", f"{_TABLE}covered-table-cell"):
            repeats = _count(element, "number-columns-repeated")
            if (cell := _cell(element)) != "":
                if index + repeats > _WIDEST:
                    raise grid.too_large()
                cells += [""] * (index - len(cells)) + [cell] * repeats
                if (span := _count(element, "number-rows-spanned")) > 1:
                    self.merged.setdefault(self.number, {})[index] = self.number + span - 1
            index += repeats
        return cells

    def add(self, cells: list[Cell], repeats: int, *, is_hidden: bool) -> None:
        numbers = range(self.number, self.number + repeats) if cells else ()
        self.lines += ((number, cells) for number in numbers)
        self.hidden.update(numbers if is_hidden else ())
        self.number += repeats


def _count(element: Element, name: str) -> int:
    return max(1, int(element.get(f"{_TABLE}{name}", 1)))


def _cell(element: Element) -> Cell:
    kind = element.get(f"{_OFFICE}value-type")
    shown = "\n".join(map(_text, element.iterchildren(f"{_TEXT}p")))
    if kind in ("float", "percentage", "currency") and not shown.startswith(("#", "Err:")):
        return grid.number_cell(float(element.get(f"{_OFFICE}value", "")), shown=shown)
    if kind == "date":
        return date.fromisoformat(element.get(f"{_OFFICE}date-value", "")[:10])
    if kind == "time":
        return grid.MADE_A_TIME
    if kind == "boolean":
        return "yes" if element.get(f"{_OFFICE}boolean-value") == "true" else "no"
    if kind is None and not shown and element.get(f"{_TABLE}formula") and len(element) == 0:
        return grid.NO_RESULT
    return shown or element.get(f"{_OFFICE}string-value", "")


def _text(element: Element) -> str:
    parts = [element.text or ""]
    for child in element:
        if child.tag == f"{_TEXT}s":
            parts.append(" " * min(int(child.get(f"{_TEXT}c", 1)), 100))
        elif isinstance(child.tag, str):
            parts.append({f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}.get(child.tag) or _text(child))
        parts.append(child.tail or "")
    return "".join(parts)[:LONGEST]
