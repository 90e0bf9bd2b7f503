"""The formats in which one revision can be had."""

from flm_export.models import Revision

# By the name that commands and the API give them.
FORMATS = {"st430-16": "SMPTE ST 430-16"}


def export_revision(revision: Revision, format: str) -> bytes:
    return revision.xml
