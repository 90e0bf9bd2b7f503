"""What a driver is given for one read."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from devices.drivers.errors import ReadFailed
from devices.drivers.reading import MOST_NOTES, NOTE_CHARACTERS
from devices.drivers.transcript import Transcript
from devices.omb.labels import label
from devices.omb.limits import Limits
from flmcore.text import printable

if TYPE_CHECKING:
    from devices.omb.tls import Context


@dataclass(frozen=True)
class Login:
    user: str = field(repr=False)
    password: str = field(repr=False)

    @property
    def is_plain_text(self) -> bool:
        """A line break would end an FTP command, and XML has no control characters."""
        both = self.user + self.password
        return printable(both) == both and "\n" not in both


@dataclass
class Access:
    address: str  # an IP address that the guard has passed
    port: int
    login: Login
    limits: Limits
    deadline: float  # by time.monotonic
    context: "Context | None"
    transcript: Transcript | None
    notes: list[str] = field(default_factory=list)

    def time_left(self) -> float:
        return self.deadline - time.monotonic()

    def record(self, direction: str, data: bytes) -> None:
        if self.transcript:
            self.transcript.add(direction, data)

    def note(self, text: str) -> None:
        if len(self.notes) < MOST_NOTES and (line := label(text, NOTE_CHARACTERS)) not in self.notes:
            self.notes.append(line)

    @contextmanager
    def optional(self, what: str) -> Iterator[None]:
        """For a part without which the rest of the reading still holds."""
        try:
            yield
        except ReadFailed as fault:
            self.note(f"No {what}: {fault.what}")
