"""What a device says of itself, made safe to keep."""

from flmcore.text import printable

LABEL_CHARACTERS = 200

_NOT_IN_XML = dict.fromkeys((0xFFFE, 0xFFFF), 0xFFFD)


def label(text: str, longest: int = LABEL_CHARACTERS) -> str:
    """A device's text as one line that a terminal, a database and XML all take. C strings end at a NUL."""
    line = " ".join(text.partition("\0")[0].split())
    return printable(line[:longest].rstrip()).translate(_NOT_IN_XML)
