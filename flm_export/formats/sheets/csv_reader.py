"""CSV in any common encoding, with any common separator."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from flm_export.formats.sheets.cells import Cell
from flm_export.formats.sheets.grid import Line, Worksheet
from flm_export.formats.sheets.headers import LINES_TO_HEADER, header_merit, two_row_titles
from flm_export.formats.sheets.table import Sheet
from flm_export.formats.sheets.titles import ColumnMapping, Titles
from flm_export.formats.sheets.worksheets import read_worksheets
from flmcore.findings import Finding, Refused, error, warning
from flmcore.text import decode, decode_plain, marked_encoding, opening_text

_SEPARATORS = ",;\t|"
_MOST_SEPARATORS = 50_000  # in a row: more than the opening text can hold, and than Excel has columns
_HINT = re.compile(r'\A\ufeff*(?:"?sep=.?"?[^\r\n]*(?:\r\n?|\n))?')  # for Excel, which shows no row for it
# What Excel saves CSV in, where it is Chinese or Japanese. Only a header that reads as one shows which.
_EASTERN = {"gb18030": "GB 18030", "cp932": "Shift JIS", "cp950": "Big5"}
_OPENING_BYTES = 32 * 1024
_QUOTED = re.compile(r'"(?:[^"]|"")*+"')


def has_header(data: bytes, mapping: ColumnMapping | None = None) -> bool:
    return _dialect(data, Titles(mapping))[0] > 0


def is_table(data: bytes) -> bool:
    """Whether this is text whose lines are mostly divided by one separator, whatever its header says."""
    opening = opening_text(data)
    lines = opening.splitlines()[:LINES_TO_HEADER]
    divided = max(sum(separator in line for line in lines) for separator in _SEPARATORS)
    return "\0" not in opening and divided > max(1, len(lines) // 2)


def read_csv(data: bytes, mapping: ColumnMapping | None = None) -> Sheet:
    """Raises Refused."""
    titles = Titles(mapping)
    _, encoding, separator = _dialect(data, titles)
    text, findings = _decoded(data, encoding)
    sheet = read_worksheets([Worksheet("", _lines(text, separator, titles))], titles)
    return replace(sheet, findings=[*findings, *sheet.findings])


def _decoded(data: bytes, encoding: str) -> tuple[str, list[Finding]]:
    if encoding not in _EASTERN:
        return decode_plain(data)
    message = f"The file was read as {_EASTERN[encoding]}, in which its header makes sense."
    return decode(data, encoding), [warning("encoding-assumed", message)]


def _dialect(data: bytes, titles: Titles) -> tuple[int, str, str]:
    """The merit of the best header, with the code page and the separator that give it."""
    openings = {"": opening_text(data)}
    if "\ufffd" in openings[""][:-1] and not marked_encoding(data):
        openings |= {name: data[:_OPENING_BYTES].decode(name, "replace") for name in ("cp1252", *_EASTERN)}
    # Where no header is known, the separator is the commonest.
    separators = sorted(_SEPARATORS, key=openings[""].count, reverse=True)
    choices = [
        (_merit(text, each, titles), name, each) for name, text in openings.items() for each in separators
    ]
    return max(choices, key=lambda choice: choice[0])


def _merit(opening: str, separator: str, titles: Titles) -> int:
    best, above = 0, list[str]()
    filled = (line for line in _records(opening, separator, strict=False) if "".join(line).strip())
    with suppress(csv.Error):
        for line in islice(filled, LINES_TO_HEADER):
            best = max(best, header_merit(two_row_titles(above, line, titles) or line, titles))
            above = line
    return best


def _requoted(line: str, separator: str, width: int) -> str:
    """Some programs quote nothing, so that a ditto mark, or "Gold" Lounge, looks like the start of a quotation."""
    cells = line.rstrip("\r\n").split(separator)
    stray = [cell for cell in cells if cell.startswith('"') and not _QUOTED.fullmatch(cell.rstrip())]
    is_whole = len(cells) == width and not any(cell.count('"') % 2 for cell in cells if cell != '"')
    # A last cell may well begin with a line break.
    if not (stray and is_whole) or (stray == ['"'] and cells[-1] == '"'):
        return line
    return separator.join('"{}"'.format(c.replace('"', '""')) if c in stray else c for c in cells) + "\n"


def _records(text: str, separator: str, *, strict: bool) -> Iterator[list[str]]:
    separators, width, is_first = 0, 0, True

    def lines() -> Iterator[str]:
        # Counted before the row is split, since millions of small cells would take a gigabyte.
        nonlocal separators, is_first
        for line in io.StringIO(_HINT.sub("", text), newline=""):
            separators += line.count(separator)
            if separators > _MOST_SEPARATORS:
                raise Refused(error("sheet-too-large", f"A row has more than {_MOST_SEPARATORS:,} cells."))
            mended = _requoted(line, separator, width) if is_first and '"' in line else line
            is_first = False
            yield mended

    for record in csv.reader(lines(), delimiter=separator, skipinitialspace=True, strict=strict):
        separators, width, is_first = 0, len(record) or width, True
        yield record


def _lines(text: str, separator: str, titles: Titles) -> Iterator[Line]:
    # DOS ends a text file with Ctrl-Z.
    text = text.removesuffix("\x1a")
    number, width = 0, 0
    held: list[Cell] = []
    try:
        for record in _records(text, separator, strict=True):
            yield number, held
            number, width, held = number + 1, len(held), list(record)
    except csv.Error as fault:
        message = (
            f"The row cannot be split into cells ({fault}). Look for a quotation mark that has no partner."
        )
        raise Refused(error("sheet-malformed", message, f"Row {number + 1}")) from fault
    # Half a serial would pass for another device's.
    if held and len(held) < width and not header_merit(held, titles) and not text.endswith(("\n", "\r")):
        raise Refused(error("sheet-malformed", "The file ends in mid-row. Save it again.", f"Row {number}"))
    yield number, held
