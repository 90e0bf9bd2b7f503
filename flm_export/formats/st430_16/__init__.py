"""SMPTE ST 430-16, the Extended Facility List Message."""

from flm_export.formats.st430_16.reader import read_flm, read_tree
from flm_export.formats.st430_16.validator import validate_flm
from flm_export.formats.st430_16.writer import write_flm

__all__ = ["read_flm", "read_tree", "validate_flm", "write_flm"]
