"""The files behind paths, folders and zips, opened one at a time."""

import io
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO, NoReturn
from zipfile import ZipInfo

from flmcore import limits
from flmcore.files import Archive, is_litter, is_zip, read_whole, stated_entries
from flmcore.findings import Refused, error
from flmcore.text import printable

_TOO_MUCH_INSIDE = error("zip-too-large", "The zips inside the zip hold too much. Send fewer at once.")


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
        if archive and not archive.document_kind:
            _require_small_inner_zips(archive)
    except Refused as refusal:
        yield _refused(name, refusal)
        return
    if archive is None or archive.document_kind:
        yield InputFile(name, partial(read_whole, stream))
    else:
        yield from _entries(archive, name, is_inner=False)


def _require_small_inner_zips(archive: Archive) -> None:
    """Together, and before any is unpacked. One that is at fault by itself is refused when its turn comes."""
    size, entries, opened = archive.unpacked_size, 0, []
    for entry in archive:
        with suppress(Refused):
            if _is_zip(archive, entry):
                entries += stated_entries(io.BytesIO(archive.read(entry)))
                opened.append(entry)
        if entries > limits.INNER_ZIP_ENTRIES:
            raise Refused(_TOO_MUCH_INSIDE)
    # The count above is quick, but it is only what each zip says of itself.
    entries = 0
    for entry in opened:
        with suppress(Refused):
            inner = Archive(io.BytesIO(archive.read(entry)))
            size, entries = size + inner.unpacked_size, entries + len(inner.every_entry)
        if size > limits.ZIP_UNPACKED_BYTES or entries > limits.INNER_ZIP_ENTRIES:
            raise Refused(_TOO_MUCH_INSIDE)


def _is_zip(archive: Archive, entry: ZipInfo) -> bool:
    return is_zip(io.BytesIO(next(archive.pieces(entry, 4), b"")))


def _entries(archive: Archive, name: str, *, is_inner: bool) -> Iterator[InputFile]:
    """Makers ship zips, so those directly inside are opened too."""
    entries = sorted(archive, key=lambda entry: entry.filename)
    for entry in entries:
        file = InputFile(f"{name}/{printable(entry.filename)}", partial(archive.read, entry))
        try:
            if not _is_zip(archive, entry):
                inner = None
            elif is_inner:
                raise Refused(error("zip-too-deep", "This zip is inside two others. Unpack one of them."))
            else:
                inner = Archive(io.BytesIO(file.read()))
        except Refused as refusal:
            yield _refused(file.name, refusal)
            continue
        yield from _entries(inner, file.name, is_inner=True) if inner and not inner.document_kind else [file]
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
