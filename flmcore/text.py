"""Text as people save it, and as they search for it."""

import codecs
import re
import unicodedata

from flmcore.findings import Finding, Refused, error, warning

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# Letters whose stroke or ligature Unicode does not decompose.
_PLAIN_LETTERS = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ħ": "h", "\u0131": "i", "æ": "ae", "œ": "oe", "þ": "th"}
)
_URL_PASSWORD = re.compile(r"(://[^/:\s]*:)(?:[^\s<>]{1,500}|[^/<>@\n]{1,500})(@)")
_UTF_8_LETTER = re.compile(rb"[\xc2-\xc5][\x80-\xbf]|\xe2[\x80\x82][\x80-\xbf]")
# What other code pages look like when read as Windows-1252: runs of accents, and odd signs in words.
_NOT_WESTERN = re.compile(
    r"[^\x00-\x7fÀ-ÿŒœ\xa0‘’“”„–—…€£°ºª«»·´®©™]|[^\x00-\x7f\xa0]{3}|[^\W\d][‘“”„…€£«»®©™×÷][^\W\d]"  # noqa: RUF001
)
_ACCENTED_WORD = re.compile(r"\w{0,20}[^\x00-\x7f]\w{0,20}")
_OPENING_BYTES = 32 * 1024
_WORD_OR_NUMBER = re.compile(r"\d+|[^\W\d_]+")
_SORTED_BYTES = 200

MASK = "********"


def marked_encoding(data: bytes) -> str | None:
    """The encoding that the bytes themselves show, by a byte-order mark or the zeros of UTF-16."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4]
    if len(head) == 4 and head.count(0) == 2:
        if head[1] == head[3] == 0:
            return "utf-16-le"
        if head[0] == head[2] == 0:
            return "utf-16-be"
    return None


def decode(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as fault:
        line = data[: fault.start].decode(encoding, "replace").count("\n") + 1
        name = encoding.removesuffix("-sig").upper()
        message = f"Byte 0x{fault.object[fault.start]:02X} is not {name}. Save the file as UTF-8."
        raise Refused(error("wrong-encoding", message, line=line)) from fault


def opening_text(data: bytes) -> str:
    """Enough of a file, roughly decoded, to tell what kind it is."""
    return data[:_OPENING_BYTES].decode(marked_encoding(data) or "utf-8", "replace")


def decode_plain(data: bytes) -> tuple[str, list[Finding]]:
    """Text that cannot declare its encoding. The one code page ever assumed is Western, and that is reported."""
    encoding = marked_encoding(data)
    try:
        return decode(data, encoding or "utf-8"), []
    except Refused as refusal:
        if encoding or _UTF_8_LETTER.search(data):
            raise
        line = refusal.findings[0].line
    text = data.decode("cp1252", "replace")
    if _NOT_WESTERN.search(text):
        message = "The file is not UTF-8, and its code page cannot be told. Save it as UTF-8."
        raise Refused(error("wrong-encoding", message, line=line))
    word = next(_ACCENTED_WORD.finditer(text))[0]
    message = f'The file was read as Windows-1252, which gives "{word}". If that is wrong, save it as UTF-8.'
    return text, [warning("encoding-assumed", message, line=line)]


def fold(text: str) -> str:
    """Text without case and accents, so that "elysee" finds "Élysée" on any database."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold())
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return unicodedata.normalize("NFC", plain).casefold().translate(_PLAIN_LETTERS)


def sort_key(text: str) -> bytes:
    """Orders as people expect: Élysée under E, and Screen 2 before Screen 10. Bytes, so that no collation has a say."""
    words = (_padded(word) if word.isdecimal() else word for word in _WORD_OR_NUMBER.findall(fold(text)))
    return " ".join(words).encode()[:_SORTED_BYTES]


def _padded(number: str) -> str:
    digits = "".join(str(int(digit)) for digit in number).lstrip("0")
    return f"{len(digits):02}{digits}"


def slug(text: str) -> str:
    """Any text as a harmless part of a file name."""
    return re.sub(r"[\W_]+", "-", fold(text))[:40].strip("-")


def mask_passwords(text: str) -> str:
    """Hide the password of every URL in the text."""
    return _URL_PASSWORD.sub(rf"\1{MASK}\2", text)


def unmask_password(typed: str, stored: str) -> str:
    """Put the stored URL's password back where a person left the mask standing."""
    secret = _URL_PASSWORD.search(stored)
    if secret is None:
        return typed
    return typed.replace(f":{MASK}@", f":{stored[secret.end(1) : secret.start(2)]}@", 1)


def printable(text: str) -> str:
    """Text that cannot steer a terminal, or break a database that is told of it."""
    return "".join(c if c == "\n" or unicodedata.category(c) not in ("Cc", "Cs") else "\ufffd" for c in text)
