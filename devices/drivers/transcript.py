"""An exchange with a device, for a bug report. Whoever adds to it leaves the logins out."""

from flmcore.limits import MIB
from flmcore.text import printable

MOST_BYTES = 4 * MIB


class Transcript:
    def __init__(self) -> None:
        self.turns: list[tuple[str, bytearray]] = []
        self._room = MOST_BYTES

    def add(self, direction: str, data: bytes) -> None:
        if kept := data[: self._room]:
            self._room -= len(kept)
            if not self.turns or self.turns[-1][0] != direction:
                self.turns.append((direction, bytearray()))
            self.turns[-1][1].extend(kept)

    def __str__(self) -> str:
        turns = [f"--- {direction}\n{_shown(bytes(data))}\n" for direction, data in self.turns]
        return "".join(turns) + ("" if self._room else "--- the rest is left out\n")


def _shown(data: bytes) -> str:
    """Text as it is, after any binary header; all else in hexadecimal."""
    header, start, rest = data.partition(b"<?xml")
    for binary, tail in ((b"", data), (header, start + rest)):
        text = tail.decode(errors="replace").replace("\r\n", "\n").expandtabs()
        if "\ufffd" not in printable(text):
            return "\n".join(filter(None, (_hexadecimal(binary), text)))
    return _hexadecimal(data)


def _hexadecimal(data: bytes) -> str:
    return "\n".join(data[start : start + 32].hex(" ") for start in range(0, len(data), 32))
