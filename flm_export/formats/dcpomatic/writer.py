import sqlite3
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path

from flm_export.formats.dcpomatic.records import OFFSET_UNKNOWN, Cinema

_SCHEMA = """
CREATE TABLE cinemas (
    id INTEGER PRIMARY KEY, name TEXT, emails TEXT, notes TEXT, utc_offset_hour INTEGER, utc_offset_minute INTEGER
);
CREATE TABLE screens (
    id INTEGER PRIMARY KEY, cinema INTEGER, name TEXT, notes TEXT, recipient TEXT, recipient_file TEXT
);
CREATE TABLE trusted_devices (id INTEGER PRIMARY KEY, screen INTEGER, certificate_or_thumbprint TEXT);
"""


def write_database(cinemas: Iterable[Cinema], path: Path) -> None:
    with closing(sqlite3.connect(path)) as database, database:
        database.executescript(_SCHEMA)
        for cinema in cinemas:
            offset = cinema.utc_offset or 0
            hours = int(offset / 60)  # towards zero: the minutes have the hour's sign
            notes = f"{OFFSET_UNKNOWN}\n{cinema.notes}" if cinema.utc_offset is None else cinema.notes
            row = (cinema.name, " ".join(cinema.emails), notes, hours, offset - 60 * hours)
            cinema_id = database.execute("INSERT INTO cinemas VALUES (NULL, ?, ?, ?, ?, ?)", row).lastrowid
            for screen in cinema.screens:
                screen_id = database.execute(
                    "INSERT INTO screens VALUES (NULL, ?, ?, ?, ?, '')",
                    (cinema_id, screen.name, screen.notes, screen.recipient),
                ).lastrowid
                database.executemany(
                    "INSERT INTO trusted_devices VALUES (NULL, ?, ?)",
                    [(screen_id, device) for device in screen.trusted_devices],
                )
