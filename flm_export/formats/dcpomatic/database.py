"""Reading `cinemas.sqlite3` (DCP-o-matic 2.18) from a copy. Nothing that the file defines is run."""

import sqlite3
from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from flm_export.formats.dcpomatic.records import Cinema, Screen, offset_minutes, split_addresses
from flm_export.formats.lists import MOST_ROWS
from flmcore import limits
from flmcore.findings import Finding, Refused, error, info, warning

MAGIC = b"SQLite format 3\x00"

_READS_FROM_MEMORY = hasattr(sqlite3.Connection, "deserialize")  # not always before SQLite 3.36
_WAL_VERSIONS = slice(18, 20)
_STEPS_A_CHECK = 10_000
_MOST_CHECKS = 1_000
_COLUMNS = {
    "cinemas": ("id", "name", "emails", "notes", "utc_offset_hour", "utc_offset_minute"),
    "screens": ("id", "cinema", "name", "notes", "recipient"),
    "trusted_devices": ("id", "screen", "certificate_or_thumbprint"),
}


def read_database(data: bytes) -> tuple[list[Cinema], list[Finding]]:
    """Raises Refused."""
    findings = []
    image = bytearray(data)
    if image[_WAL_VERSIONS] == b"\2\2":
        image[_WAL_VERSIONS] = b"\1\1"  # a database in memory can have no write-ahead log
        message = (
            "The latest changes may be in a -wal file beside this one. Close DCP-o-matic before copying it."
        )
        findings.append(warning("database-may-be-behind", message))
    try:
        with _opened(image) as database:
            if _lists_dkdm_recipients(database):
                return [], []
            cinemas, screens, trusted = (_rows(database, table) for table in _COLUMNS)
    except (sqlite3.Error, UnicodeDecodeError, MemoryError) as fault:
        # SQLite's own message may quote the file.
        raise Refused(error("database-unreadable", "The database is damaged. Copy it again.")) from fault

    devices_of, screens_of = defaultdict(list), defaultdict(list)
    for _, screen, device in trusted:
        devices_of[screen].append(_text(device))
    for pk, cinema, name, notes, recipient in screens:
        devices = tuple(filter(None, devices_of.pop(pk, ())))
        screens_of[cinema].append(
            Screen(name=_text(name), notes=_text(notes), recipient=_text(recipient), trusted_devices=devices)
        )
    found = [
        Cinema(
            name=_text(name),
            emails=split_addresses(_text(emails)),
            notes=_text(notes),
            utc_offset=offset_minutes(_text(hours), _text(minutes)),
            screens=tuple(screens_of.pop(pk, ())),
        )
        for pk, name, emails, notes, hours, minutes in cinemas
    ]
    if orphans := sum(map(len, screens_of.values())) + sum(map(len, devices_of.values())):
        message = (
            f"Screens and trusted devices that DCP-o-matic kept after a deletion were left out: {orphans}."
        )
        findings.append(info("orphans-ignored", message))
    return found, findings


@contextmanager
def _opened(image: bytearray) -> Iterator[sqlite3.Connection]:
    with ExitStack() as stack:
        if _READS_FROM_MEMORY:
            database = stack.enter_context(closing(sqlite3.connect(":memory:")))
            database.deserialize(image)
        else:
            path = Path(stack.enter_context(TemporaryDirectory()), "copy")
            path.write_bytes(image)
            database = stack.enter_context(closing(sqlite3.connect(f"{path.as_uri()}?immutable=1", uri=True)))
        checks = count()
        database.set_progress_handler(lambda: next(checks) > _MOST_CHECKS, _STEPS_A_CHECK)
        database.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, limits.MIB)
        for setting in ("query_only = ON", "trusted_schema = OFF", "cell_size_check = ON"):
            database.execute(f"PRAGMA {setting}")
        yield database


def _lists_dkdm_recipients(database: sqlite3.Connection) -> bool:
    """That database lies beside the list in DCP-o-matic's preferences."""
    tables = {name for (name,) in database.execute("SELECT name FROM sqlite_master")}
    return "cinemas" not in tables and not tables.isdisjoint({"dkdm_recipients", "recipients"})


def _rows(database: sqlite3.Connection, table: str) -> list[tuple[Any, ...]]:
    # Views, virtual tables and computed columns would run the file's own SQL.
    definitions = database.execute("SELECT sql FROM sqlite_master WHERE lower(name) = ?", [table])
    are_plain = [_text(sql).upper().startswith("CREATE TABLE ") for (sql,) in definitions]
    computed = (
        {row[1]: row[6] for row in database.execute(f"PRAGMA table_xinfo({table})")}
        if are_plain == [True]
        else {}
    )
    if any(computed.values()) or not computed.keys() >= set(_COLUMNS[table]):
        message = (
            f"This is an SQLite database, but not DCP-o-matic's cinemas.sqlite3: it lacks the table {table}."
        )
        raise Refused(error("wrong-kind-of-file", message))
    rows, size = [], 0
    for row in database.execute(f"SELECT {', '.join(_COLUMNS[table])} FROM {table} NOT INDEXED"):
        rows.append(row)
        # Rows can share pages or a default, and so hold more than the file does.
        size += sum(len(value) for value in row if isinstance(value, str | bytes))
        if len(rows) > MOST_ROWS or size > limits.FILE_BYTES:
            raise Refused(error("file-too-large", f"The table {table} is too large. Split the list."))
    return rows


def _text(value: object) -> str:
    """SQLite lets any column hold any type."""
    if isinstance(value, bytes):
        return value.decode(errors="surrogateescape").strip()
    return "" if value is None else str(value).strip()
