"""Any FLM, whatever its format."""

from dataclasses import replace

from flm_export.formats.document import Reading
from flm_export.formats.flmx import is_flmx, read_draft, read_flmx
from flm_export.formats.st430_7.reader import is_st430_7, read_st430_7
from flm_export.formats.st430_16.reader import is_message_in, read_tree
from flm_export.formats.xml_kinds import DRAFT_NAMESPACE, wrong_kind
from flmcore.xml import FLM_NAMESPACE, Element, drop_comments, parse_xml


def read_any_flm(data: bytes) -> Reading:
    """Raises Refused, which names XML of any other kind."""
    root, findings = parse_xml(data, keep_comments=True)  # A signature may cover them.
    reading = _read(root)
    return replace(reading, findings=(*findings, *reading.findings))


def _read(root: Element) -> Reading:
    if is_st430_7(root):
        return read_st430_7(root)
    drop_comments(root)
    if is_flmx(root):
        return read_flmx(root)
    if is_message_in(root, DRAFT_NAMESPACE):
        return read_draft(root)
    if is_message_in(root, FLM_NAMESPACE, ""):
        return read_tree(root)
    raise wrong_kind(root, "a facility list (FLM)")
