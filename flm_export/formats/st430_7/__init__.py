"""SMPTE ST 430-7, the signed Facility List Message."""
