import io
import zipfile

import pytest

from flmcore import limits
from flmcore.files import Archive, is_zip, read_whole
from flmcore.findings import Refused


def zipped(files, method=zipfile.ZIP_DEFLATED):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return stream


def unpack(stream, **limit):
    archive = Archive(stream, **limit)
    return {entry.filename: archive.read(entry) for entry in archive}


def refusal(stream, **limit):
    with pytest.raises(Refused) as caught:
        unpack(stream, **limit)
    return caught.value.findings[0].code


def patched(stream, offset, value):
    """The zip, with bytes of its one directory entry changed."""
    data = bytearray(stream.getvalue())
    start = data.index(b"PK\x01\x02") + offset
    data[start : start + len(value)] = value
    return io.BytesIO(data)


def test_folders_and_litter_are_passed_over():
    stream = zipped({"a/": "", "a/b.xml": "b", "__MACOSX/a/._b.xml": "", "a/Thumbs.db": "", ".DS_Store": ""})
    assert is_zip(stream)
    assert unpack(stream) == {"a/b.xml": b"b"}


def test_a_file_past_the_limit_is_refused_unread():
    stream = io.BytesIO(bytes(limits.FILE_BYTES + 1))
    with pytest.raises(Refused, match="16 MiB"):
        read_whole(stream)
    assert stream.tell() == 0


def test_zips_that_unpack_to_too_much():
    assert refusal(zipped({"a": bytes(limits.MIB), "b": b"1"}), unpacked_limit=limits.MIB) == "zip-too-large"
    assert refusal(zipped({"a": bytes(limits.FILE_BYTES + 1)})) == "file-too-large"


def test_a_zip_that_understates_its_size():
    assert (
        refusal(patched(zipped({"a": bytes(limits.MIB)}), 24, (10).to_bytes(4, "little"))) == "zip-unreadable"
    )


def test_too_many_entries():
    files = dict.fromkeys(map(str, range(limits.ZIP_ENTRIES + 1)), "")
    assert refusal(zipped(files, zipfile.ZIP_STORED)) == "zip-too-many-entries"


def test_zips_that_cannot_be_read():
    assert refusal(io.BytesIO(zipped({"a": "b"}).getvalue()[:-10])) == "zip-unreadable"
    assert refusal(zipped({"a": "b"}, zipfile.ZIP_BZIP2)) == "zip-unreadable"
    assert refusal(patched(zipped({"a": "b"}), 8, b"\x01")) == "zip-encrypted"
