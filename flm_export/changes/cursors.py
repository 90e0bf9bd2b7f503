"""Where a client stands in its organisation's ledger."""

import base64
import hashlib
import struct
from dataclasses import astuple, dataclass
from typing import Self
from uuid import UUID

from flmcore.findings import Refused, error

_NUMBERS = struct.Struct(">3Q")


@dataclass(frozen=True)
class Cursor:
    position: int  # the client has read up to here
    # Where it last had read everything. An entry that has moved on since may hold news from before `position`.
    caught_up: int
    began: int  # what was removed up to here, the client never held

    def encode(self, reader: UUID) -> str:
        numbers = _NUMBERS.pack(*astuple(self))
        # A check against mistakes. It needs no secret: any cursor shows only the caller's own entries.
        check = hashlib.sha256(reader.bytes + numbers).digest()[:6]
        return base64.urlsafe_b64encode(numbers + check).decode()

    @classmethod
    def decode(cls, text: str, reader: UUID, latest: int) -> Self:
        try:
            cursor = cls(*_NUMBERS.unpack_from(base64.urlsafe_b64decode(text)))
        except (ValueError, struct.error):
            cursor = None
        if cursor is None or cursor.encode(reader) != text:
            raise _refusal("This cursor was not given to your organisation by this hub.")
        if max(astuple(cursor)) > latest:
            raise _refusal("This cursor is ahead of the hub, which may have been restored from a backup.")
        return cursor


def _refusal(cause: str) -> Refused:
    return Refused(error("cursor-invalid", f"{cause} Drop your copy, and start with no cursor.", "cursor"))
