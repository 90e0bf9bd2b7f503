"""Writing a zip as it is sent.

`zipfile` keeps a record of every entry until the end, which for every screen of a large hub is some hundred
megabytes. Here the directory waits in a temporary file. The layouts are those of PKWARE's APPNOTE §4.3.
"""

import struct
import tempfile
import zlib
from collections.abc import Iterable, Iterator
from datetime import datetime

_LOCAL_HEADER, _CENTRAL_HEADER = b"PK\3\4", b"PK\1\2"
_END, _END_64, _END_64_LOCATOR = b"PK\5\6", b"PK\6\6", b"PK\6\7"
_VERSION, _VERSION_64, _UNIX = 20, 45, 3 << 8
_UTF8_NAMES, _DEFLATED, _PLAIN_FILE = 1 << 11, 8, 0o100644 << 16
_FULL_16, _FULL_32 = 0xFFFF, 0xFFFFFFFF
_CHUNK = 64 * 1024

# From here on, an offset needs the 64-bit records.
FAR = _FULL_32


def stream_zip(files: Iterable[tuple[str, bytes]], made: datetime) -> Iterator[bytes]:
    """Names must be safe and unique already. Memory holds one file at a time."""
    clock = made.hour << 11 | made.minute << 5 | made.second // 2
    day = (made.year - 1980) << 9 | made.month << 5 | made.day
    offset = count = 0
    with tempfile.SpooledTemporaryFile(_CHUNK) as directory:
        for text, data in files:
            name, packed, far = text.encode(), zlib.compress(data, wbits=-zlib.MAX_WBITS), offset >= FAR
            facts = struct.pack(
                "<5H3LH",
                *(_VERSION_64 if far else _VERSION, _UTF8_NAMES, _DEFLATED, clock, day),
                *(zlib.crc32(data), len(packed), len(data), len(name)),
            )
            extra = struct.pack("<2HQ", 1, 8, offset) if far else b""
            place = struct.pack("<4H2L", len(extra), 0, 0, 0, _PLAIN_FILE, _FULL_32 if far else offset)
            directory.write(
                _CENTRAL_HEADER + struct.pack("<H", _UNIX | _VERSION_64) + facts + place + name + extra
            )
            entry = _LOCAL_HEADER + facts + struct.pack("<H", 0) + name + packed
            yield entry
            offset, count = offset + len(entry), count + 1
        size = directory.tell()
        directory.seek(0)
        yield from iter(lambda: directory.read(_CHUNK), b"")
    yield _end(count, size, offset)


def _end(count: int, size: int, offset: int) -> bytes:
    if count < _FULL_16 and offset + size < FAR:
        return _END + struct.pack("<4H2LH", 0, 0, count, count, size, offset, 0)
    return b"".join(
        [
            _END_64 + struct.pack("<Q2H2L4Q", 44, _VERSION_64, _VERSION_64, 0, 0, count, count, size, offset),
            _END_64_LOCATOR + struct.pack("<LQL", 0, offset + size, 1),
            _END + struct.pack("<4H2LH", 0, 0, _FULL_16, _FULL_16, _FULL_32, _FULL_32, 0),
        ]
    )
