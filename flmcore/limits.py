"""Every limit on input. docs/formats.md states them for users."""

MIB = 1024 * 1024

FILE_BYTES = 16 * MIB
XML_DEPTH = 64
# Elements, attributes and comments: each takes some 250 bytes in a tree, and as few as four in a file.
XML_NODES = 500_000
# Attributes on an element, and prefixes in a file: lxml's time grows with the square of each.
XML_NAMES = 256
# A file's elements times its breaches of the schema: lxml walks the tree to place each breach.
SCHEMA_STEPS = 10**8
ZIP_BYTES = 256 * MIB
ZIP_UNPACKED_BYTES = 1024 * MIB
ZIP_ENTRIES = 10_000
# KDMs are checked while the caller waits.
KDM_ZIP_UNPACKED_BYTES = 64 * MIB
# An upload waits in the database for its confirmation, or for a worker.
UPLOAD_BYTES = 64 * MIB
INNER_ZIP_ENTRIES = 10 * ZIP_ENTRIES
# Lists and certificates wait in memory until all of an import's files are read.
BATCH_BYTES = 256 * MIB
BYTES_A_ROW = 1024
MAPPING_BYTES = MIB

# Values that are looked up: four bytes a character still fit one entry of a PostgreSQL index.
KEY_CHARACTERS = 500
# What a database's integer column holds.
INTEGER = 2**63 - 1
