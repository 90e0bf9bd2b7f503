"""The files behind paths, folders and zips, opened one at a time."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO, NoReturn

from flmcore.files import Archive, is_litter, is_zip, read_whole
from flmcore.findings import Refused, error
from flmcore.text import printable


@dataclass(frozen=True)
class InputFile:
    name: str
    # Raises Refused. Call it before asking for the next file, which may close this one.
    read: Callable[[], bytes]


def files_in(stream: IO[bytes], name: str) -> Iterator[InputFile]:
    """The stream itself, or if it is a zip each of its files."""
    name = printable(name)
    if not is_zip(stream):
        yield InputFile(name, partial(read_whole, stream))
        return
    try:
        archive = Archive(stream)
    except Refused as refusal:
        yield _refused(name, refusal)
        return
    entries = sorted(archive, key=lambda entry: entry.filename)
    for entry in entries:
        yield InputFile(f"{name}/{printable(entry.filename)}", partial(archive.read, entry))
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
