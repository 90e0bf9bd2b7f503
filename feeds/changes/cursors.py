"""Where a client stands in its organisation's ledger."""

import base64
import hashlib
import struct
import uuid
from dataclasses import astuple, dataclass
from typing import Self
from uuid import UUID

from django.db.models import Max

from accounts.models import Organisation
from feeds.models import LedgerEntry, LedgerFork
from flmcore.findings import Refused, error

_NUMBERS = struct.Struct(">3Q")


@dataclass(frozen=True)
class Cursor:
    position: int  # the client has read up to here
    # Where it last had read everything. An entry that has moved on since may hold news from before `position`.
    caught_up: int
    began: int  # what was removed up to here, the client never held

    def encode(self, history: "History") -> str:
        numbers = _NUMBERS.pack(*astuple(self))
        # A check against mistakes. It needs no secret: any cursor shows only the caller's own entries.
        check = hashlib.sha256(history.mark_at(max(astuple(self))) + numbers).digest()[:6]
        return base64.urlsafe_b64encode(numbers + check).decode()

    @classmethod
    def decode(cls, text: str, history: "History", latest: int) -> Self:
        try:
            cursor = cls(*_NUMBERS.unpack_from(base64.urlsafe_b64decode(text)))
        except (ValueError, struct.error):
            cursor = None
        if cursor is None or cursor.encode(history) != text:
            other_cause = ", or the hub has since gone back to an older backup" if history.forks else ""
            raise _refusal(f"This cursor was not given to your organisation by this hub{other_cause}.")
        if max(astuple(cursor)) > latest:
            fork(history.reader, latest)  # the database was put back by other means than `restore`
            raise _refusal("This cursor is ahead of the hub, which may have been restored from a backup.")
        return cursor


class History:
    """A restore forks a ledger: the numbers above the backup's last have been given out in a past that is lost.

    A cursor bears the mark of the last fork below it. So those up to the backup stay good, and no later one ever is.
    """

    def __init__(self, reader: UUID) -> None:
        self.reader = reader
        self.forks = list(LedgerFork.objects.filter(reader=reader).order_by("-after"))

    def mark_at(self, number: int) -> bytes:
        return self.reader.bytes + next((each.mark.bytes for each in self.forks if each.after < number), b"")


def fork(reader: UUID, latest: int) -> None:
    LedgerFork.objects.update_or_create(reader_id=reader, after=latest, defaults={"mark": uuid.uuid4()})


def fork_every_ledger() -> None:
    """Call this once a backup has been restored, before anything is numbered."""
    latest = dict(LedgerEntry.objects.values_list("reader").annotate(Max("number")))
    for reader in Organisation.objects.values_list("pk", flat=True):
        fork(reader, latest.get(reader, 0))


def _refusal(cause: str) -> Refused:
    return Refused(error("cursor-invalid", f"{cause} Drop your copy, and start with no cursor.", "cursor"))
