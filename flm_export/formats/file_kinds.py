"""Which reader a file is for. Its first bytes decide, never its name."""

import io
from collections.abc import Sequence
from enum import Enum, auto

from flm_export.formats.dcpomatic.database import MAGIC
from flm_export.formats.dcpomatic.xml_list import is_dcpomatic_xml
from flm_export.formats.sheets.csv_reader import has_header, is_table, read_csv
from flm_export.formats.sheets.ods_reader import is_ods, read_ods
from flm_export.formats.sheets.table import Header, NotUnderstood
from flm_export.formats.sheets.titles import ColumnMapping
from flm_export.formats.sheets.xls_reader import is_xls, read_xls
from flm_export.formats.sheets.xlsx_reader import read_xlsx
from flmcore.files import WORKBOOK, Archive, binary_kind, is_zip
from flmcore.findings import Refused, error
from flmcore.text import opening_text

TAKEN = "Send an FLM, a spreadsheet as XLSX, XLS, ODS or CSV, DCP-o-matic's cinema list, or certificates."


class Kind(Enum):
    XML = auto()
    CSV = auto()
    XLSX = auto()
    XLS = auto()
    ODS = auto()
    DCPOMATIC_XML = auto()
    DCPOMATIC_DATABASE = auto()
    OTHER = auto()  # certificates, if anything


SHEET_READERS = {Kind.CSV: read_csv, Kind.XLSX: read_xlsx, Kind.XLS: read_xls, Kind.ODS: read_ods}


def headers_in(data: bytes, mapping: ColumnMapping | None = None) -> Sequence[Header]:
    """For mapping a sheet's columns, even if none is understood. Empty for a file that is no sheet. Raises Refused."""
    kind = kind_of(data, mapping)
    try:
        return SHEET_READERS.get(kind, read_csv)(data, mapping).headers if may_be_a_sheet(data, kind) else ()
    except NotUnderstood as refusal:
        return refusal.headers


def _is_plainly_certificates(data: bytes) -> bool:
    """PEM or DER. They come by the thousand, and looking for a header in each would take most of the time."""
    return data.startswith((b"-----BEGIN ", b"\x30\x82"))


def may_be_a_sheet(data: bytes, kind: Kind) -> bool:
    """A table with no known title may be one, given a mapping."""
    return kind in SHEET_READERS or (
        kind is Kind.OTHER and not _is_plainly_certificates(data) and is_table(data)
    )


def kind_of(data: bytes, mapping: ColumnMapping | None = None) -> Kind:
    """Raises Refused for a file that is known to be of no use."""
    if data.startswith(MAGIC):
        return Kind.DCPOMATIC_DATABASE
    if _is_plainly_certificates(data):
        return Kind.OTHER
    stream = io.BytesIO(data)
    archive = Archive(stream) if is_zip(stream) else None
    if archive and is_ods(archive):
        return Kind.ODS
    if is_xls(data):
        return Kind.XLS
    name = (archive and archive.document_kind) or binary_kind(data)
    if name == WORKBOOK:
        return Kind.XLSX
    if name:
        raise Refused(error("wrong-kind-of-file", f"This is {name}. {TAKEN}"))
    opening = opening_text(data).lstrip("\ufeff \t\r\n")
    if opening.startswith("<") or not opening:
        return Kind.DCPOMATIC_XML if is_dcpomatic_xml(opening) else Kind.XML
    return Kind.CSV if has_header(data, mapping) else Kind.OTHER
