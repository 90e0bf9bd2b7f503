"""A look through a zipped workbook's XML that costs far less than parsing it, and refuses what must not be parsed."""

import re
from collections.abc import Iterable, Iterator
from zipfile import ZipInfo

from flm_export.formats.sheets.grid import MOST_WORKSHEETS, too_large
from flm_export.formats.sheets.table import require_few_rows
from flmcore import limits
from flmcore.files import Archive
from flmcore.findings import Refused, error

UNPACKED_BYTES = 128 * limits.MIB

# These are read record by record. Of any other part, a tree is built.
_STREAMED = re.compile(rb"<(?:\w+:)?(worksheet|sst|document-content)\b")
_MOST_ELEMENTS = 4_000_000
_MOST_ELEMENTS_AT_ONCE = 300_000
_END_OF_RECORD = re.compile(rb"[/:](?:row|si|table-row)>")
# A row that only has formats, or formulas that give nothing, has none of these.
_VALUE = re.compile(rb"[^>]</(?:\w+:)?[vt]>|</text:[ps]")
_OVERLAP = 512


def checked_pieces(archive: Archive, entries: Iterable[ZipInfo]) -> Iterator[tuple[str, bytes]]:
    """Each part's name and its text, in pieces that overlap by more than a tag. Raises Refused."""
    return ((name, text) for name, text, _ in _counted_pieces(archive, entries))


def filled_rows(archive: Archive, entries: Iterable[ZipInfo]) -> int:
    """Raises Refused."""
    return max((rows for *_, rows in _counted_pieces(archive, entries)), default=0)


def _counted_pieces(archive: Archive, entries: Iterable[ZipInfo]) -> Iterator[tuple[str, bytes, int]]:
    elements = rows = worksheets = 0
    for entry in entries:
        tail, open_row, at_once, root = b"", b"", 0, None
        for raw in archive.pieces(entry, limits.MIB // 4):
            piece = raw.replace(b"\0", b"")  # without its zeros, UTF-16 reads as ASCII
            text = tail + piece
            if b"<!DOCTYPE" in text:
                raise Refused(
                    error("xml-doctype", "The workbook has a DOCTYPE. DTDs and entities are not read.")
                )
            if not tail and (found := _STREAMED.search(text)):
                root = found[1]
                worksheets += root == b"worksheet"
            worksheets += piece.count(b"<table:table ")
            count = piece.count(b"<") - piece.count(b"</")
            elements += count
            at_once = count if root and _END_OF_RECORD.search(text) else at_once + count
            if elements > _MOST_ELEMENTS or at_once > _MOST_ELEMENTS_AT_ONCE or worksheets > MOST_WORKSHEETS:
                raise too_large()
            if root in (b"worksheet", b"document-content"):
                *ended, open_row = (open_row[-_OVERLAP * 16 :] + piece).split(b"row>")
                rows += sum(1 for row in ended if _VALUE.search(row))
                require_few_rows(rows - worksheets)  # each has a header
            yield entry.filename, text, rows
            tail = text[-_OVERLAP:]
