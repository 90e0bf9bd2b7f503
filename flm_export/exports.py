"""The formats in which one revision can be had."""

from collections.abc import Collection

from django.utils import timezone

from devices.identity import hub_identity
from flm_export.formats.st430_7.writer import Contents, write_st430_7
from flm_export.models import Revision
from flmcore.findings import Refused, error

# By the name that commands and the API give them.
FORMATS = {"st430-16": "SMPTE ST 430-16", "st430-7": "SMPTE ST 430-7, signed"}
USUAL_FORMAT = "st430-16"


def export_revision(
    revision: Revision,
    format: str,
    auditoriums: Collection[str] = (),
    annotation: str = "",
    *,
    certificates_only: bool = False,
) -> bytes:
    """Raises Refused. All but the format are choices that only ST 430-7 has."""
    if format not in FORMATS:
        raise Refused(error("format-unknown", f"Choose one of the formats {', '.join(FORMATS)}."))
    if format != USUAL_FORMAT:
        contents = Contents(
            auditoriums=auditoriums, annotation=annotation, certificates_only=certificates_only
        )
        # The revision's own date, so that an old one never passes for news.
        return write_st430_7(
            revision.content(), contents, hub_identity(), issued=revision.issued_at, now=timezone.now()
        )
    if auditoriums or annotation or certificates_only:
        message = "An ST 430-16 FLM is always the whole revision. Only st430-7 can be partial or annotated."
        raise Refused(error("format-not-partial", message))
    return revision.xml
