"""The files behind paths, folders and zips, opened one at a time."""

import io
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO, NoReturn

from flmcore import limits
from flmcore.files import Archive, is_litter, is_zip, read_whole
from flmcore.findings import Refused, error
from flmcore.text import printable

_INNER_ENTRIES = 10 * limits.ZIP_ENTRIES


@dataclass(frozen=True)
class InputFile:
    name: str
    # Raises Refused. Call it before asking for the next file, which may close this one.
    read: Callable[[], bytes]


def files_in(stream: IO[bytes], name: str) -> Iterator[InputFile]:
    """The stream itself, or if it is a zip each of its files. A workbook is one file."""
    name = printable(name)
    try:
        archive = Archive(stream) if is_zip(stream) else None
    except Refused as refusal:
        yield _refused(name, refusal)
        return
    if archive is None or archive.document_kind:
        yield InputFile(name, partial(read_whole, stream))
    else:
        yield from _entries(archive, name, _Allowance(limits.ZIP_UNPACKED_BYTES - archive.unpacked_size))


@dataclass
class _Allowance:
    """What the zips inside one zip may still unpack to, together."""

    size: int
    entries: int = _INNER_ENTRIES

    def open(self, data: bytes) -> Archive:
        archive = Archive(io.BytesIO(data))
        self.size -= archive.unpacked_size
        self.entries -= len(archive.every_entry)
        if self.size < 0 or self.entries < 0:
            raise Refused(
                error("zip-too-large", "The zips inside the zip hold too much. Send fewer at once.")
            )
        return archive


def _entries(archive: Archive, name: str, allowance: _Allowance | None) -> Iterator[InputFile]:
    """Makers ship zips, so those directly inside are opened too."""
    entries = sorted(archive, key=lambda entry: entry.filename)
    for entry in entries:
        file = InputFile(f"{name}/{printable(entry.filename)}", partial(archive.read, entry))
        try:
            if not is_zip(io.BytesIO(next(archive.pieces(entry, 4), b""))):
                inner = None
            elif allowance:
                inner = allowance.open(file.read())
            else:
                raise Refused(error("zip-too-deep", "This zip is inside two others. Unpack one of them."))
        except Refused as refusal:
            yield _refused(file.name, refusal)
            continue
        yield from _entries(inner, file.name, None) if inner and not inner.document_kind else [file]
    if not entries:
        yield _refused(name, Refused(error("file-empty", "The zip holds no files.")))


def files_at(paths: Iterable[Path]) -> Iterator[InputFile]:
    for path in paths:
        if path.is_dir():
            found = sorted(
                p for p in path.rglob("*") if p.is_file() and not is_litter(str(p.relative_to(path)))
            )
            yield from files_at(found)
            if not found:
                yield _refused(str(path), Refused(error("file-empty", "The folder holds no files.")))
            continue
        try:
            with path.open("rb") as stream:
                yield from files_in(stream, str(path))
        except OSError as fault:
            cause = fault.strerror or "it is not a plain file"
            yield _refused(str(path), Refused(error("file-unreadable", f"The file cannot be read: {cause}.")))


def _refused(name: str, refusal: Refused) -> InputFile:
    def read() -> NoReturn:
        raise refusal

    return InputFile(printable(name), read)
