"""Reading users' files and zips within the limits, refusing before anything large is in memory."""

import io
import lzma
import struct
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import IO

from flmcore import limits
from flmcore.findings import Refused, error

_ZIP_FAULTS = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    struct.error,
    EOFError,
    NotImplementedError,
    OSError,
    OverflowError,
    ValueError,
)
_END_RECORD = struct.Struct("<4s6xHI")  # signature, entries, size of the directory
_END_SEARCH = 22 + 0xFFFF
_DIRECTORY_BYTES_AN_ENTRY = 512

WORKBOOK = "an Excel workbook"
_KINDS = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a PNG image",
    b"\xff\xd8\xff": "a JPEG image",
    b"GIF8": "a GIF image",
    b"\x1f\x8b": "a gzip archive",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!": "a RAR archive",
    b"\xd0\xcf\x11\xe0": "an old Office document",
    b"{\\rtf": "an RTF document",
    b"\x06\x0e\x2b\x34": "an MXF track file",
    b"SQLite format 3\x00": "an SQLite database",
    b"PK\x03\x04": "a zip",
}
# Zips that are one document, by an entry that each has.
_DOCUMENTS = {
    "xl/workbook.xml": WORKBOOK,
    "xl/workbook.bin": "a binary Excel workbook (XLSB)",
    "word/document.xml": "a Word document",
    "ppt/presentation.xml": "a PowerPoint presentation",
    "META-INF/manifest.xml": "an OpenDocument file",
    "Index/Document.iwa": "a Numbers or Pages document",
}


def binary_kind(data: bytes) -> str | None:
    """What a well-known binary file is, as in "a PDF"."""
    return next((kind for magic, kind in _KINDS.items() if data.startswith(magic)), None)


def size_of(stream: IO[bytes]) -> int:
    size = stream.seek(0, io.SEEK_END)
    stream.seek(0)
    return size


def require_size(size: int, limit: int = limits.FILE_BYTES) -> None:
    if size > limit:
        message = f"The file has {size:,} bytes; the limit is {limit // limits.MIB} MiB."
        raise Refused(error("file-too-large", message))


def read_whole(stream: IO[bytes]) -> bytes:
    require_size(size_of(stream))
    # A device file claims no size, so the read has its own bound.
    data = stream.read(limits.FILE_BYTES + 1)
    require_size(len(data))
    return data


def is_zip(stream: IO[bytes]) -> bool:
    stream.seek(0)
    magic = stream.read(4)
    stream.seek(0)
    return magic in (b"PK\x03\x04", b"PK\x05\x06")


def is_litter(path: str) -> bool:
    """Whether this is what a desktop leaves in a folder, rather than a file that somebody put there."""
    parts = PurePosixPath(path.replace("\\", "/")).parts
    return any(
        (part.startswith((".", "~$")) and part != "..")
        or part.lower() in ("__macosx", "thumbs.db", "desktop.ini")
        for part in parts
    )


class Archive:
    """A zip that is known to be within the limits. Iterating gives its files; `read` unpacks one."""

    def __init__(self, stream: IO[bytes], unpacked_limit: int = limits.ZIP_UNPACKED_BYTES) -> None:
        require_size(size_of(stream), limits.ZIP_BYTES)
        stated_entries(stream)
        try:
            self._zip = zipfile.ZipFile(stream)
        except _ZIP_FAULTS as fault:
            raise _damaged(fault) from fault
        entries = self._zip.infolist()
        if len(entries) > limits.ZIP_ENTRIES:
            raise _too_many_entries()
        self.unpacked_size = unpacked = sum(entry.file_size for entry in entries)
        if unpacked > unpacked_limit:
            message = (
                f"The zip unpacks to {unpacked:,} bytes; the limit is {unpacked_limit // limits.MIB} MiB."
            )
            raise Refused(error("zip-too-large", message))
        self._entries = [e for e in entries if not e.filename.endswith("/") and not is_litter(e.filename)]

    def __iter__(self) -> Iterator[zipfile.ZipInfo]:
        return iter(self._entries)

    @property
    def document_kind(self) -> str | None:
        """What the zip is, as in "a Word document", if it is no mere bundle of files."""
        return next((kind for name, kind in _DOCUMENTS.items() if name in self._zip.NameToInfo), None)

    @property
    def every_entry(self) -> list[zipfile.ZipInfo]:
        """Hidden ones too."""
        return self._zip.infolist()

    def read(self, entry: zipfile.ZipInfo) -> bytes:
        require_size(entry.file_size)
        return b"".join(self.pieces(entry, entry.file_size + 1))

    def pieces(self, entry: zipfile.ZipInfo, size: int) -> Iterator[bytes]:
        if entry.flag_bits & 1:
            raise Refused(error("zip-encrypted", "The zip has a password. Unpack it and send its files."))
        # zipfile unpacks the other methods with no bound on the size of one step.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise Refused(error("zip-unreadable", "The zip is not packed with Deflate. Pack it again."))
        try:
            with self._zip.open(entry) as member:
                while piece := member.read(size):
                    yield piece
        except _ZIP_FAULTS as fault:
            raise _damaged(fault) from fault


def stated_entries(stream: IO[bytes]) -> int:
    """By the zip's end record, since zipfile builds an object for every entry as it opens. Raises Refused."""
    stream.seek(max(0, size_of(stream) - _END_SEARCH))
    tail = stream.read()
    start = tail.rfind(b"PK\x05\x06")
    if start < 0 or len(tail) - start < _END_RECORD.size:
        raise _damaged("it is cut short")
    _, entries, directory_size = _END_RECORD.unpack_from(tail, start)
    if entries > limits.ZIP_ENTRIES or directory_size > limits.ZIP_ENTRIES * _DIRECTORY_BYTES_AN_ENTRY:
        raise _too_many_entries()
    return int(entries)


def _too_many_entries() -> Refused:
    return Refused(error("zip-too-many-entries", f"The zip holds more than {limits.ZIP_ENTRIES:,} entries."))


def _damaged(cause: object) -> Refused:
    return Refused(error("zip-unreadable", f"The zip is damaged ({cause}). Fetch or pack it again."))
