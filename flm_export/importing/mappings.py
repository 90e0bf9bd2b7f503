"""What a person says that a sheet's columns mean, and remembering it for the next sheet with that header."""

import json
from collections.abc import Sequence
from typing import Any

from accounts.models import Organisation
from flm_export.formats.file_kinds import headers_in, kind_of, may_be_a_sheet
from flm_export.formats.sheets import vocabulary
from flm_export.formats.sheets.table import Header
from flm_export.formats.sheets.titles import ColumnMapping, Titles
from flm_export.models import SheetMapping
from flmcore.findings import Refused, error
from flmcore.values import forbidden_character

_NO_MAPPING = (
    'A mapping is a JSON object from the sheet\'s titles to ours, such as {"Box no.": "Server serial"}.'
)


def texts_in(text: str | bytes) -> dict[str, str] | None:
    """A JSON object whose values are all text, with null as empty. None for anything else."""
    try:
        pairs = {key: "" if value is None else value for key, value in json.loads(text).items()}
    except (ValueError, AttributeError, RecursionError):
        return None
    is_text = (isinstance(each, str) and not forbidden_character(each) for each in (*pairs, *pairs.values()))
    return pairs if all(is_text) else None


def read_mapping(text: str | bytes) -> dict[str, str]:
    """Raises Refused."""
    if (mapping := texts_in(text)) is None:
        raise Refused(error("mapping-invalid", _NO_MAPPING))
    Titles(mapping)
    return mapping


def remembered(organisation: Organisation, headers: Sequence[Header]) -> dict[str, str]:
    saved = SheetMapping.objects.filter(
        organisation=organisation, signature__in=[header.signature for header in headers]
    )
    # In the spelling of these headers, which may differ from that of last time in case and spacing.
    ours = {
        vocabulary.key(title): meant for row in saved.order_by("pk") for title, meant in row.columns.items()
    }
    titles = (heading.title for header in headers for heading in header.headings)
    return {title: ours[key] for title in titles if (key := vocabulary.key(title)) in ours}


def remember(organisation: Organisation, headers: Sequence[Header], mapping: ColumnMapping) -> None:
    for header in headers:
        columns = {each.title: mapping[each.title] for each in header.headings if each.title in mapping}
        which: dict[str, Any] = {"organisation": organisation, "signature": header.signature}
        if columns:
            SheetMapping.objects.update_or_create({"columns": columns}, **which)
        else:
            SheetMapping.objects.filter(**which).delete()


def mapping_for(data: bytes, organisation: Organisation, given: ColumnMapping) -> ColumnMapping:
    """The mapping that was given, or else the one remembered for this sheet's headers. Raises Refused."""
    saved = SheetMapping.objects.filter(organisation=organisation)
    if given or not (may_be_a_sheet(data, kind_of(data)) and saved.exists()):
        return given
    return remembered(organisation, headers_in(data))


def is_needed(headers: Sequence[Header], mapping: ColumnMapping) -> bool:
    """Whether a column has values, and nobody has said what they are."""
    return any(each.samples and each.title not in mapping for header in headers for each in header.unknown)
