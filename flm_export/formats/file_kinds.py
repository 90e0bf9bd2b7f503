"""Which reader a file is for. Its first bytes decide, never its name."""

import io
from enum import Enum, auto

from flm_export.formats.dcpomatic.database import MAGIC
from flm_export.formats.dcpomatic.xml_list import is_dcpomatic_xml
from flm_export.formats.sheets.csv_reader import has_header
from flmcore.files import WORKBOOK, Archive, binary_kind, is_zip
from flmcore.findings import Refused, error
from flmcore.text import opening_text

TAKEN = "Send an FLM, a spreadsheet as XLSX or CSV, DCP-o-matic's cinema list, or certificates."


class Kind(Enum):
    XML = auto()
    CSV = auto()
    XLSX = auto()
    DCPOMATIC_XML = auto()
    DCPOMATIC_DATABASE = auto()
    OTHER = auto()  # certificates, if anything


def kind_of(data: bytes) -> Kind:
    """Raises Refused for a file that is known to be of no use."""
    if data.startswith(MAGIC):
        return Kind.DCPOMATIC_DATABASE
    stream = io.BytesIO(data)
    name = (Archive(stream).document_kind if is_zip(stream) else None) or binary_kind(data)
    if name == WORKBOOK:
        return Kind.XLSX
    if name:
        raise Refused(error("wrong-kind-of-file", f"This is {name}. {TAKEN}"))
    opening = opening_text(data).lstrip("\ufeff \t\r\n")
    if opening.startswith("<") or not opening:
        return Kind.DCPOMATIC_XML if is_dcpomatic_xml(opening) else Kind.XML
    return Kind.CSV if has_header(data) else Kind.OTHER
