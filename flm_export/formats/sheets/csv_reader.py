"""CSV in any common encoding, with any common separator."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from flm_export.formats.sheets.cells import Cell
from flm_export.formats.sheets.table import LINES_TO_HEADER, NO_HEADER, Line, Sheet, header_merit, read_table
from flmcore.findings import Refused, error
from flmcore.text import decode_plain, opening_text

_SEPARATORS = ",;\t|"
_MOST_SEPARATORS = 50_000  # in a row: more than the opening text can hold, and than Excel has columns
_HINT = re.compile(r'\A\ufeff*(?:"?sep=.?"?[^\r\n]*(?:\r\n?|\n))?')  # for Excel, which shows no row for it


def has_header(data: bytes) -> bool:
    return _separator(opening_text(data)) is not None


def read_csv(data: bytes) -> Sheet:
    """Raises Refused."""
    text, findings = decode_plain(data)
    sheet = read_table(_lines(text, _separator(opening_text(data)) or ","))
    if sheet is None:
        raise Refused(error("sheet-without-header", NO_HEADER))
    return Sheet(sheet.rows, [*findings, *sheet.findings])


def _separator(opening: str) -> str | None:
    """The one that makes the best header."""
    merits = dict.fromkeys(_SEPARATORS, 0)
    for separator in merits:
        filled = (line for line in _records(opening, separator, strict=False) if "".join(line).strip())
        with suppress(csv.Error):
            for line in islice(filled, LINES_TO_HEADER):
                merits[separator] = max(merits[separator], header_merit(line))
    best = max(merits, key=merits.__getitem__)
    return best if merits[best] else None


def _records(text: str, separator: str, *, strict: bool) -> Iterator[list[str]]:
    separators = 0

    def lines() -> Iterator[str]:
        # Counted before the row is split, since millions of small cells would take a gigabyte.
        nonlocal separators
        for line in io.StringIO(_HINT.sub("", text), newline=""):
            separators += line.count(separator)
            if separators > _MOST_SEPARATORS:
                raise Refused(error("sheet-too-large", f"A row has more than {_MOST_SEPARATORS:,} cells."))
            yield line

    for record in csv.reader(lines(), delimiter=separator, skipinitialspace=True, strict=strict):
        separators = 0
        yield record


def _lines(text: str, separator: str) -> Iterator[Line]:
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
    if held and len(held) < width and not header_merit(held) and not text.endswith(("\n", "\r")):
        raise Refused(error("sheet-malformed", "The file ends in mid-row. Save it again.", f"Row {number}"))
    yield number, held
