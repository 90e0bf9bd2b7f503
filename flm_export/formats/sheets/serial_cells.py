"""What stands in a serial's cell besides the serial. Taken for another unit's, it would retire a key."""

import re
import unicodedata

from flm_export.formats.sheets import vocabulary
from flm_export.formats.sheets.cells import BadCell, code, date_readings
from flmcore.text import fold
from flmcore.values import is_placeholder_serial

_DASHES = str.maketrans(dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-"))
_WRAPPED = re.compile(
    r"""=?"(.+)"|['`’](.+?)['’]?|(?:s/?n|serial|no|nr|n°)(?:[.:#] ?| )(.+)|# ?(.+)""", re.IGNORECASE
)
_REMARK = re.compile(r"(?<=[0-9])(?: ?\([^0-9()]{2,40}\)|[*.,;]{1,3})$")
_NUMBER = re.compile(r"([0-9]+|[1-9][0-9]{0,2}([ ,.'’])[0-9]{3}(?:\2[0-9]{3})*)(?:[.,]00?)?")
_ADDRESS = re.compile(r"(?:(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])\.){3}[0-9]{1,3}")
_DATE = re.compile(r"[0-9]{1,4}([/.-])[0-9]{1,2}\1[0-9]{1,4}")
_SEVERAL = re.compile(r"(\w*[0-9]{5}\w*)(?: ?[/,;&+] ?| | [^\W\d]{1,3} )(\w*[0-9]{5}\w*)(?:\W.*)?")
_BETWEEN = re.compile(r"[\s/,;()?*>]+")


def plain_serial(text: str) -> str:
    """Without what cannot be seen, a label before it, a remark behind it, or a number's separators."""
    if text.isascii() and text.isalnum():
        return text
    visible = (
        letter for letter in unicodedata.normalize("NFKC", text) if unicodedata.category(letter) != "Cf"
    )
    text = " ".join("".join(visible).translate(_DASHES).split())
    if found := _WRAPPED.fullmatch(text):
        text = next(filter(None, found.groups()))
    text = _REMARK.sub("", text)
    number = None if _ADDRESS.fullmatch(text) else _NUMBER.fullmatch(text)
    return re.sub(r"\D", "", number[1]) if number else text


def is_no_serial(text: str) -> bool:
    if is_placeholder_serial(fold(text)):
        return True
    if _ADDRESS.fullmatch(text) or (_DATE.fullmatch(text) and date_readings(text)):
        return True  # from the next column
    is_words = (
        " " in text or not text.isascii() or vocabulary.means(text, "unknown") or vocabulary.means(text, "no")
    )
    return is_words and not _has_digit(text)


def serial_after(stored: str | None, text: str) -> str:
    """The serial that a unit has once the cell is read. Raises BadCell where the cell may not mean a new one."""
    known = plain_serial(stored or "")
    if stored and known == text:
        return stored
    if _has_digit(known) and not _has_digit(text):
        raise BadCell("is no serial. Write that of the unit, or clear the cell.")
    words = _BETWEEN.split(text)
    if known and len(words) > 1 and known in words:
        raise BadCell("holds the serial on file, and more. Write only that of the unit which is there now.")
    if (two := _SEVERAL.fullmatch(text)) and abs(len(two[1]) - len(two[2])) < 2:
        raise BadCell("holds two serials. Give each unit a row, or a column such as Projector 2 serial.")
    has_words = any(len(word) > 2 and word.isalpha() for word in words) or not text.isascii()
    if _has_digit(known) and has_words:
        raise BadCell("has words in it. Write only the serial of the unit which is there now.")
    return code(text)


def _has_digit(text: str) -> bool:
    return any(map(str.isdecimal, text))
