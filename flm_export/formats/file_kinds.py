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
    read = read_csv if kind is Kind.OTHER and is_table(data) else SHEET_READERS.get(kind)
    try:
        return read(data, mapping).headers if read else ()
    except NotUnderstood as refusal:
        return refusal.headers


def kind_of(data: bytes, mapping: ColumnMapping | None = None) -> Kind:
    """Raises Refused for a file that is known to be of no use."""
    if data.startswith(MAGIC):
        return Kind.DCPOMATIC_DATABASE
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
