"""Certificates as vendors ship them and people paste them. The content decides, never the file's name."""

import base64
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO

from devices.pki.certificates import readable
from devices.pki.chains import Chain, arrange
from devices.pki.der import Tag, first
from flmcore import limits
from flmcore.files import Archive, binary_kind, is_zip, read_whole, require_size
from flmcore.findings import Finding, Refused, error, info, warning
from flmcore.text import marked_encoding, printable

FILE_BYTES = limits.MIB
ZIP_UNPACKED_BYTES = 4 * limits.MIB

_ADVICE = "Give the device's certificate: PEM, DER, PKCS #7 or a zip of them."
NOTHING_KNOWN = error("no-certificate", f"The file holds no certificate. {_ADVICE}")

# Word processors turn hyphens into dashes, which may arrive in an unknown code page.
_MARKER = re.compile(r"[-\u2010-\u2015\ufffd] ?(BEGIN|END)\s([A-Z0-9#\s]{1,40})[-\u2010-\u2015\ufffd]")
_BARE_BASE64 = re.compile(r"\b(?:MI[AGHI]|MHc|MC4|b3Blbn)[A-Za-z0-9+/\s]{40,}")
_ESCAPED_LINE_BREAK = re.compile(r"\\[rn]|&#(?:1[03]|x[AaDd]);")
_NOT_BASE64 = re.compile(r"[^A-Za-z0-9+/=]+")
_MARKUP = re.compile(r"\s*<[?!A-Za-z]")
_KEY_IN_TEXT = re.compile(r"PRIVATE\sKEY ?[-\u2013\u2014]|Private-Key: \(|PuTTY-User-Key-File")

_SEQUENCE = rb"\x30(?:[\x00-\x80]|\x81.|\x82..|\x83...)"
_PKCS = rb"\x2a\x86\x48\x86\xf7\x0d\x01"  # the OID 1.2.840.113549.1
_CERTIFICATE_START = re.compile(_SEQUENCE * 2 + rb"\xa0\x03\x02\x01", re.DOTALL)
_PKCS7_START = re.compile(_SEQUENCE + rb"\x06\x09" + _PKCS + rb"\x07\x02", re.DOTALL)
# How each container of keys begins, so that one that is cut short is known too.
_KEY_STARTS = (
    rb"\x02\x01[\x00\x01]\x02(?:\x41|\x81.|\x82..)\x00",  # PKCS #1, DSA
    rb"\x02\x01\x01\x04[\x18-\x42]",  # SEC 1
    rb"\x02\x01[\x00\x01]\x30.\x06(?:\x09" + _PKCS + rb"\x01[\x01\x0a]|\x07\x2a|\x03\x2b)",  # PKCS #8
    _SEQUENCE + rb"\x06." + _PKCS + rb"[\x05\x0c]",  # PKCS #8, encrypted
    rb"\x02\x01\x03" + _SEQUENCE + rb"\x06\x09" + _PKCS + rb"\x07",  # PKCS #12
)
_KEY = re.compile(_SEQUENCE + b"(?:" + b"|".join(_KEY_STARTS) + b")|openssh-key-v1|PRIVATE KEY-", re.DOTALL)

_OTHER_LABELS = {
    "REQUEST": "a request for a certificate",
    "PUBLIC KEY": "a bare public key",
    "CRL": "a revocation list",
}
_XML_KINDS = {
    "FacilityListMessage": "an FLM, which goes through the import",
    "DCinemaSecurityMessage": "a KDM",
    "<html": "a web page",
    "<HTML": "a web page",
}
_NAMES_LISTED = 5
_FEWEST_LETTERS = 40  # of base64: no key or certificate is shorter


@dataclass(frozen=True)
class CertificateFile:
    chains: tuple[Chain, ...]
    findings: tuple[Finding, ...]


@dataclass
class _Contents:
    """What one file holds. Of anything but certificates, only the fact is kept."""

    name: str
    ders: list[bytes] = field(default_factory=list)
    has_key: bool = False
    has_lost_block: bool = False
    kind: str = ""


def read_certificates(stream: IO[bytes]) -> CertificateFile:
    """Every chain in a file or zip. Raises Refused unless at least one certificate can be read."""
    zipped = is_zip(stream)
    if zipped:
        archive = Archive(stream, ZIP_UNPACKED_BYTES)
        files = [_read(archive.read(entry), printable(entry.filename)) for entry in archive]
    else:
        files = [_read(read_whole(stream))]
    findings = tuple(_findings(files))
    chains = arrange([file.ders for file in files])
    if not any(chain.certificates for chain in chains):
        raise Refused(
            _no_certificate(files, zipped), *(f for f in findings if f.code == "private-key-ignored")
        )
    return CertificateFile(tuple(chains), findings)


def is_private_key(der: bytes) -> bool:
    """Whether bytes that are no certificate hold a private key, or the start of one, anywhere."""
    if readable(der):
        return False
    # A key pasted after a cut-short block of base64 is decoded out of step.
    text = base64.b64encode(der).decode().rstrip("=")
    return any(_KEY.search(_from_base64(text[shift:])) for shift in range(4))


def _read(data: bytes, name: str = "") -> _Contents:
    contents = _Contents(name, kind=binary_kind(data) or "")
    if contents.kind:
        return contents
    require_size(len(data), FILE_BYTES)
    if _CERTIFICATE_START.match(data) or _PKCS7_START.match(data) or _KEY.match(data):
        _take(data, contents)
        return contents
    text = _decode(data)
    contents.has_key = bool(_KEY_IN_TEXT.search(text))
    if not text.strip():
        contents.kind = "empty"
    elif _MARKUP.match(text):
        # Its certificates belong to many devices, or to whoever signed it.
        contents.kind = next((kind for word, kind in _XML_KINDS.items() if word in text), "an XML document")
    else:
        _read_text(_ESCAPED_LINE_BREAK.sub("\n", text), contents)
    return contents


def _decode(data: bytes) -> str:
    # Files joined with cat may differ in encoding. What matters in UTF-16 is ASCII with zeros between.
    encoding = None if b"-BEGIN" in data else marked_encoding(data)
    return data.decode(encoding or "utf-8-sig", "replace").replace("\0", "")


def _read_text(text: str, contents: _Contents) -> None:
    parts = ["END", "", *_MARKER.split(text)]
    for edge, label, body in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
        if edge == "END":
            for run in _BARE_BASE64.findall(body):
                _take(_from_base64(_NOT_BASE64.sub("", run)), contents)
        elif "PRIVATE" in label:
            contents.has_key = True
        else:
            _read_block(label, body, contents)


def _read_block(label: str, body: str, contents: _Contents) -> None:
    if "Proc-Type:" in body:  # only an encrypted key has this header
        contents.has_key = True
        return
    blobs = [_from_base64(run) for run in _NOT_BASE64.sub("", body).split("=") if len(run) > _FEWEST_LETTERS]
    understood = [_take(blob, contents) for blob in blobs]
    if any(understood):
        return
    other = next((kind for word, kind in _OTHER_LABELS.items() if word in label), "")
    if other:
        contents.kind = other
    elif "CERTIFICATE" in label or "PKCS" in label:
        contents.has_lost_block = True


def _from_base64(letters: str) -> bytes:
    """Decode unpadded base64, as far as it goes."""
    return base64.b64decode((letters[:-1] if len(letters) % 4 == 1 else letters) + "==")


def _take(data: bytes, contents: _Contents) -> bool:
    """Keep the certificates in a run of DER. False if it holds nothing that we know."""
    count = len(contents.ders)
    if _PKCS7_START.match(data):
        data = _unwrap_pkcs7(data)
    while der := _leading_certificate(data):
        contents.ders.append(der)
        data = data[len(der) :]
    if is_private_key(data):
        contents.has_key = True
        return True
    # Damaged bytes are kept only if they begin as a certificate does: anything else might be a secret.
    if _CERTIFICATE_START.match(data):
        contents.ders.append(data)
    return len(contents.ders) > count


def _leading_certificate(data: bytes) -> bytes | None:
    try:
        der = first(data).encoded
    except ValueError:
        return None
    return der if readable(der) else None


def _unwrap_pkcs7(data: bytes) -> bytes:
    """The certificates of a SignedData, and whatever follows it. Damaged data comes back as it is."""
    try:
        whole = first(data)
        _, wrapper = whole.children()
        fields = first(wrapper.contents).children()
    except ValueError:
        return data
    return b"".join(f.contents for f in fields if f.tag == Tag.EXPLICIT_0) + data[len(whole.encoded) :]


def _findings(files: list[_Contents]) -> Iterator[Finding]:
    if keys := [file for file in files if file.has_key]:
        message = (
            "A private key came with this upload. It was ignored and is not stored. "
            "Treat it as exposed, and have it replaced."
        )
        yield warning("private-key-ignored", message, _names(keys))
    if lost := [file for file in files if file.has_lost_block]:
        message = "A block marked as a certificate holds none, and was left out. Fetch the file again."
        yield warning("certificate-block-ignored", message, _names(lost))
    if others := [file for file in files if not (file.ders or file.has_key or file.has_lost_block)]:
        yield info("certificate-file-ignored", "No certificate was found here.", _names(others))


def _names(files: list[_Contents]) -> str:
    listed = ", ".join(file.name[:100] for file in files[:_NAMES_LISTED])
    return f"{listed} and {len(files) - _NAMES_LISTED} more" if len(files) > _NAMES_LISTED else listed


def _no_certificate(files: list[_Contents], zipped: bool) -> Finding:
    if any(file.ders or file.has_lost_block for file in files):
        return error("certificate-unreadable", "The certificate is cut short or damaged. Fetch it again.")
    if zipped and any(file.kind == "a zip" for file in files):
        cause = "The zip holds other zips, which are not opened"
    elif zipped:
        cause = "The zip holds no certificate"
    elif files[0].kind:
        cause = f"The file is {files[0].kind}"
    elif files[0].has_key:
        cause = "The file holds only a private key, or is a key store (PKCS #12)"
    else:
        return NOTHING_KNOWN
    return error("no-certificate", f"{cause}. {_ADVICE}")
