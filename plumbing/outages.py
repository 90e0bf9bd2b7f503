"""Telling a database that is down, locked or full from a fault of our own. docs/faults.md describes each."""

import errno
import sqlite3
from enum import Enum, auto

import psycopg
from django.utils.translation import gettext as _


class Outage(Enum):
    DOWN = auto()
    BUSY = auto()
    FULL = auto()

    def __str__(self) -> str:
        # Not translated on import, which would load the settings before the command has chosen them.
        return {
            Outage.DOWN: _(
                "The hub cannot reach its database. Nothing is half saved. Try again in a minute."
            ),
            Outage.BUSY: _(
                "The hub’s database has been locked for too long. Nothing is half saved. Try again in a minute."
            ),
            Outage.FULL: _(
                "The disk is full or cannot be written. Nothing is half saved. Try again once there is room."
            ),
        }[self]


_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_BY_SQLITE_CODE = {
    sqlite3.SQLITE_BUSY: Outage.BUSY,
    sqlite3.SQLITE_CANTOPEN: Outage.DOWN,
    sqlite3.SQLITE_FULL: Outage.FULL,
    sqlite3.SQLITE_IOERR: Outage.FULL,  # what a quota gives
    sqlite3.SQLITE_READONLY: Outage.FULL,
}
# By how PostgreSQL's SQLSTATE begins.
_BY_STATE = {
    "08": Outage.DOWN,  # the connection failed
    "25006": Outage.DOWN,  # a standby answers, as during a failover
    "40P01": Outage.BUSY,  # deadlock
    "53100": Outage.FULL,
    "55P03": Outage.BUSY,  # lock_timeout
    "57P": Outage.DOWN,  # shutting down, or starting
}


def outage_behind(fault: BaseException | None) -> Outage | None:
    """The first cause counts: on a full disk SQLite ends the transaction, and undoing it then fails too."""
    return (outage_behind(fault.__cause__ or fault.__context__) or _outage(fault)) if fault else None


def database_failure(fault: Exception) -> str:
    outage = outage_behind(fault)
    return f"{outage}\nThe database said: {fault}" if outage else f"The database failed: {fault}"


def _outage(fault: BaseException) -> Outage | None:
    if isinstance(fault, sqlite3.Error):
        return _BY_SQLITE_CODE.get(getattr(fault, "sqlite_errorcode", 0) & 0xFF)
    if isinstance(fault, psycopg.Error) and fault.sqlstate:
        return next((outage for start, outage in _BY_STATE.items() if fault.sqlstate.startswith(start)), None)
    if isinstance(fault, psycopg.OperationalError):  # with no state, so no server answered
        return Outage.DOWN
    return Outage.FULL if isinstance(fault, OSError) and fault.errno in _NO_ROOM else None
