"""How KDMs travel: in zips, ST 430-9 bundles and e-mails, and in any of those inside another.

Each is told by its bytes, since names and MIME types are unreliable. The limits hold for all levels together.
"""

import codecs
import email
import gzip
import io
import posixpath
import re
import tarfile
import zlib
from base64 import b64decode
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from email.errors import HeaderParseError
from email.header import decode_header, make_header
from email.message import Message
from functools import partial
from typing import IO

from flmcore import limits
from flmcore.files import Archive, is_litter, is_zip, read_whole, require_size, size_of
from flmcore.findings import Finding, Refused, error
from flmcore.text import opening_text, printable
from flmcore.xml import local_name, parse_xml

LEVELS = 5

_HEAD = 4096
_MAIL_STEPS = 10**7
_MAIL = re.compile(
    rb"(?:From .*\n)?(?:[\w.-]+:.*\n|[ \t].*\n)*?"
    rb"(?:from|to|received|return-path|delivered-to|mime-version|content-type|message-id|subject):",
    re.IGNORECASE,
)
_NEXT_MAIL = re.compile(rb"\r?\n\r?\nFrom \S+ .*\n(?=[\w.-]+:)")
_TNEF = b"\x78\x9f\x3e\x22"
_OFFICE = (".docx", ".xlsx", ".pptx", ".odt", ".ods")  # zips, but of no KDMs
_PACKING_FAULTS = (tarfile.TarError, zlib.error, EOFError, OSError, ValueError, OverflowError, RecursionError)

Entries = list[tuple[str, Callable[[], bytes]]]


@dataclass(frozen=True)
class Enclosure:
    """A file that should be a KDM, or why it could not be had."""

    name: str
    data: bytes = b""
    findings: tuple[Finding, ...] = ()


class _TooMuch(Refused):
    """Ends the whole upload, where other refusals concern one file."""


@dataclass
class _Allowance:
    size: int = limits.KDM_ZIP_UNPACKED_BYTES
    entries: int = limits.ZIP_ENTRIES

    def spend(self, size: int = 0, entries: int = 0) -> None:
        self.size -= size
        self.entries -= entries
        if self.size < 0:
            most = limits.KDM_ZIP_UNPACKED_BYTES // limits.MIB
            message = f"Unpacked at every level, this is more than {most} MiB. Send fewer KDMs at once."
            raise _TooMuch(error("zip-too-large", message))
        if self.entries < 0:
            message = f"In all, this holds more than {limits.ZIP_ENTRIES:,} files. Send fewer KDMs at once."
            raise _TooMuch(error("zip-too-many-entries", message))


Opener = Callable[[IO[bytes], _Allowance], Entries]


def is_parcel(stream: IO[bytes]) -> bool:
    return _opener(stream) is not None


def unpack(stream: IO[bytes], name: str) -> list[Enclosure]:
    """The stream itself, or all that is inside it. Raises Refused if it cannot be opened, or holds too much."""
    if opener := _opener(stream):
        allowance = _Allowance()
        return list(_enclosures(opener(stream, allowance), "", allowance, level=1))
    return [Enclosure(printable(name), read_whole(stream))]


def _enclosures(entries: Entries, folder: str, allowance: _Allowance, level: int) -> Iterator[Enclosure]:
    for entry, read in entries:
        name = folder + printable(entry)[: limits.KEY_CHARACTERS]
        try:
            data = read()
            if not (opener := _opener(io.BytesIO(data))):
                yield Enclosure(name, data)
            elif level < LEVELS:
                yield from _enclosures(opener(io.BytesIO(data), allowance), f"{name}/", allowance, level + 1)
            else:
                message = f"This is packed inside {LEVELS} others. Unpack one of them."
                raise Refused(error("zip-too-deep", message))
        except _TooMuch:
            raise
        except Refused as refusal:
            yield Enclosure(name, findings=refusal.findings)


def _opener(stream: IO[bytes]) -> Opener | None:
    if is_zip(stream):
        return _open_zip
    head = stream.read(_HEAD)
    stream.seek(0)
    if head.startswith(b"\x1f\x8b"):
        return _open_gzip
    if head[257:262] == b"ustar" and head[262:263] in b"\0 ":
        return _open_tar
    return _open_mail if _MAIL.match(_unpadded(head)) else None


def _open_zip(stream: IO[bytes], allowance: _Allowance) -> Entries:
    archive = Archive(stream, limits.KDM_ZIP_UNPACKED_BYTES)
    if kind := archive.document_kind:
        raise Refused(error("wrong-kind-of-file", f"This is {kind}, not a KDM."))
    allowance.spend(archive.unpacked_size, len(archive.every_entry))
    return _contents([(entry.filename, partial(archive.read, entry)) for entry in archive], "zip")


def _open_gzip(stream: IO[bytes], allowance: _Allowance) -> Entries:
    require_size(size_of(stream), limits.KDM_ZIP_UNPACKED_BYTES)
    inside = io.BytesIO()
    try:
        with gzip.GzipFile(fileobj=stream, mode="rb") as packed:
            # In pieces, so that one that fails at its end has still been counted.
            while piece := packed.read(limits.MIB):
                allowance.spend(inside.write(piece))
    except _PACKING_FAULTS as fault:
        raise _damaged("gzip archive", fault) from fault
    if _opener(inside) is _open_tar:
        return _open_tar(inside, allowance, is_counted=True)
    return [("unpacked", inside.getvalue)]


def _open_tar(stream: IO[bytes], allowance: _Allowance, is_counted: bool = False) -> Entries:
    allowance.spend(0 if is_counted else size_of(stream))
    entries: Entries = []
    try:
        # From memory, where a header that claims an enormous size can make nothing be allocated.
        data = stream.read()
        with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as bundle:
            for member in bundle:
                allowance.spend(entries=1)
                name, start = posixpath.normpath(member.name), member.offset_data
                if member.isreg() and not member.issparse() and not is_litter(name):
                    entries.append((name, partial(bytes, data[start : start + member.size])))
            if not data.startswith(bytes(tarfile.BLOCKSIZE), bundle.offset):
                raise EOFError("it is cut short")
    except _PACKING_FAULTS as fault:
        raise _damaged("bundle", fault) from fault
    return _contents(entries, "bundle")


def _contents(entries: Entries, kind: str) -> Entries:
    """Of an ST 430-9 bundle only CONTENT counts. Its catalogue is unsigned, so it only tells what is missing."""
    if catalogue := dict(entries).get("CATALOG"):
        entries = [(name, read) for name, read in entries if name.startswith("CONTENT/")]
        with suppress(Refused):
            root, _ = parse_xml(catalogue())
            paths = root.iter("{*}FilePath") if local_name(root) == "Catalog" else ()
            listed = {posixpath.normpath(f"CONTENT/{(path.text or '').strip()}") for path in paths}
            entries += [
                (name, _lacking) for name in sorted(listed - dict(entries).keys())[: limits.ZIP_ENTRIES]
            ]
    if not entries:
        raise Refused(error("file-empty", f"The {kind} holds no files."))
    return sorted(entries, key=lambda entry: entry[0])


def _lacking() -> bytes:
    message = "The bundle’s catalogue lists this KDM, but it is not there. Ask for the bundle again."
    raise Refused(error("kdm-not-in-bundle", message))


def _open_mail(stream: IO[bytes], allowance: _Allowance) -> Entries:
    require_size(size_of(stream))
    allowance.spend(size_of(stream))
    data = _unpadded(stream.read())
    # The parser builds an object for every part, so count what may be a boundary first.
    allowance.spend(entries=data.count(b"\n--"))
    mails = _NEXT_MAIL.split(data) if data.startswith(b"From ") else [data]
    allowance.spend(entries=len(mails))
    # And it holds each line against every boundary above it.
    if sum(mail.count(b"\n") * (10 + mail.lower().count(b"boundary")) for mail in mails) > _MAIL_STEPS:
        message = "The e-mail has too many lines and parts. Save its attachments, and send those."
        raise _TooMuch(error("file-too-large", message))
    try:
        parts = [part for mail in mails for part in _parts(email.message_from_bytes(mail))]
    except (RecursionError, ValueError) as fault:
        raise _damaged("e-mail", "its parts cannot be told apart") from fault
    entries: Entries = [
        (name or f"attachment {number}", _winmail if content.startswith(_TNEF) else partial(bytes, content))
        for number, (name, content) in enumerate(parts, 1)
        if content.startswith(_TNEF) or _may_be_keys(name, content)
    ]
    if not entries:
        message = "No KDM is attached to the e-mail. If it gives a link, download the file from there."
        raise Refused(error("file-empty", message))
    return entries


def _unpadded(mail: bytes) -> bytes:
    """As it was before an editor saved it."""
    return mail.removeprefix(codecs.BOM_UTF8).lstrip(b"\r\n")


def _winmail() -> bytes:
    message = "Outlook has packed the attachments in its own format. Save them from the mail, and send those."
    raise Refused(error("wrong-kind-of-file", message))


def _parts(message: Message) -> Iterator[tuple[str, bytes]]:
    payload = message.get_payload()
    if not isinstance(payload, list):
        content = message.get_payload(decode=True)
        yield _file_name(message), content if isinstance(content, bytes) else b""
    elif (
        message.get_content_maintype() == "message"
        and "base64" in str(message.get("Content-Transfer-Encoding")).lower()
    ):
        # A forwarded mail must not be encoded, but some programs do.
        yield _file_name(message) or "forwarded.eml", b64decode("".join(str(each) for each in payload))
    else:
        for part in payload:
            yield from _parts(part) if isinstance(part, Message) else ()


def _file_name(part: Message) -> str:
    with suppress(HeaderParseError, LookupError, TypeError, ValueError):
        return str(make_header(decode_header(part.get_filename(""))))
    return ""


def _may_be_keys(name: str, content: bytes) -> bool:
    """Not the letter itself, nor a logo or an invoice. What is named as a KDM is looked at, whatever it holds."""
    text = opening_text(content).lstrip()
    return (
        name.lower().endswith((".xml", ".kdm", ".zip", ".tar", ".gz", ".tgz", ".7z", ".rar", ".eml", ".msg"))
        or (
            text.lstrip("\ufeff").startswith("<") and bool(re.search(r"<(\w+:)?DCinemaSecurityMessage", text))
        )
        or (_opener(io.BytesIO(content)) not in (None, _open_mail) and not name.lower().endswith(_OFFICE))
    )


def _damaged(kind: str, cause: object) -> Refused:
    return Refused(
        error("zip-unreadable", f"The {kind} is damaged ({printable(str(cause))}). Fetch it again.")
    )
