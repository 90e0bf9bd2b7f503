"""Lists and certificates wait in memory until all of an import's files are in. Too many are refused unparsed."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress

from flm_export.formats.file_kinds import Kind, headers_in, kind_of
from flm_export.formats.row_counts import rows_in
from flm_export.formats.sheets.table import Header
from flm_export.importing.outcome import Outcome, Status
from flm_export.importing.sources import InputFile
from flmcore import limits
from flmcore.findings import Refused, error

# So much costs little to read, and a bad file among it is then reported in its turn.
_READ_AT_ONCE = limits.MIB
_MOST_HEADERS = 20
_TOO_MANY = error(
    "batch-too-large", "There are too many lists and certificates, so none was taken. Send fewer at once."
)


class Waiting:
    """Gives each file to `read`, which may raise Refused, once it is known not to be a waste of time."""

    def __init__(self, read: Callable[[str, bytes], None]) -> None:
        self._read = read
        self._names: list[str] = []
        self._unread: deque[tuple[str, bytes]] = deque()
        self._weight = 0

    @property
    def is_too_large(self) -> bool:
        return self._weight > limits.BATCH_BYTES

    def add(self, name: str, kind: Kind, data: bytes) -> None:
        """Raises Refused for a file that is at fault by itself."""
        if not self.is_too_large:
            self._weight += len(data) + rows_in(data, kind) * limits.BYTES_A_ROW
        if self.is_too_large:
            self._unread.clear()
        elif self._weight <= _READ_AT_ONCE:
            self._read(name, data)
        else:
            self._unread.append((name, data))
        self._names.append(name)

    def finish(self) -> Iterator[Outcome]:
        """Read the rest, and give the refusals."""
        for name in self._names if self.is_too_large else ():
            yield Outcome(file=name, status=Status.REFUSED, findings=(_TOO_MANY,))
        while self._unread:
            name, data = self._unread.popleft()
            try:
                self._read(name, data)
            except Refused as refusal:
                yield Outcome(file=name, status=Status.REFUSED, findings=refusal.findings)


def headers_of(files: Iterable[InputFile]) -> list[Header]:
    """Those of the sheets among the files, read with no mapping. What is wrong with a file is for the import to say."""
    headers: dict[str, Header] = {}
    waiting = Waiting(lambda name, data: headers.update((each.signature, each) for each in headers_in(data)))
    for file in files:
        with suppress(Refused):
            if (kind := kind_of(data := file.read())) is not Kind.XML:
                waiting.add(file.name, kind, data)
    list(waiting.finish())
    return [] if waiting.is_too_large else list(headers.values())[:_MOST_HEADERS]
