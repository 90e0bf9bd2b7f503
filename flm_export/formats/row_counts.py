"""About how many rows a sheet has, at a small part of the cost of reading it."""

import io
import re
from itertools import islice

from flm_export.formats.file_kinds import Kind, may_be_a_sheet
from flm_export.formats.lists import MOST_ROWS
from flm_export.formats.sheets.packages import UNPACKED_BYTES, filled_rows
from flmcore.files import Archive

_FILLED_LINE = re.compile(rb'[^\s,;|"\0][^\r\n]*')
_BYTES_A_ROW_OF_XLS = 128


def rows_in(data: bytes, kind: Kind) -> int:
    """Raises Refused for a workbook that is past a limit."""
    if kind in (Kind.XLSX, Kind.ODS):
        archive = Archive(io.BytesIO(data), UNPACKED_BYTES)
        parts = (each for each in archive.every_entry if kind is Kind.XLSX or each.filename == "content.xml")
        return filled_rows(archive, parts)
    if kind is Kind.XLS:
        return min(len(data) // _BYTES_A_ROW_OF_XLS, MOST_ROWS)
    if may_be_a_sheet(data, kind):
        # A cell may hold line breaks, so whether one file has too many rows is for its reader to say.
        return sum(1 for _ in islice(_FILLED_LINE.finditer(data), MOST_ROWS))
    return 0
