"""Comparing the names of cinemas, screens and places as people mean them. Equal keys are one name."""

import re
from difflib import SequenceMatcher
from functools import lru_cache

from flmcore.text import fold

_LONGEST = 200
_NEAR = 0.85
_SCREEN = re.compile(
    r"(?:(?:screen|scr|auditorium|audi?|house|hall|room|cinema|theat(?:re|er)|kino|(?:kino)?saal|salle|sala"
    r"|zaal|ecran|pantalla|第|スクリ.?ン|シアタ.?|シネマ|影厅)[ .:-]*)?(?:(?:no|nr|num|n°|#)[ .]*)?"
    r"0*([0-9]+)(?:\.0)?\.? ?(?:[号號]?影?[厅廳]|番?スクリ.?ン|[号號番])?"
    r"((?![0-9]).*)"
)
_NUMBERS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_SPELT_NUMBER = re.compile(rf"\b(?:{'|'.join(_NUMBERS)})$")
_HAN_DIGITS = "一二三四五六七八九"
_HAN_NUMBER = re.compile(rf"(?=[十{_HAN_DIGITS}])(十?)([{_HAN_DIGITS}]?)(?=[号號番厅廳])")
_WORD = re.compile(r"[^\W\d_]+|\d+")
_SPELLINGS = {
    "theater": "theatre",
    "theaters": "theatre",
    "theatres": "theatre",
    "cinemas": "cinema",
    "center": "centre",
    "ctr": "centre",
    "saint": "st",
    "sankt": "st",
    "sainte": "ste",
    "mount": "mt",
    "fort": "ft",
}
_STREET_SPELLINGS = {
    "street": "st",
    "road": "rd",
    "avenue": "av",
    "ave": "av",
    "avenida": "av",
    "boulevard": "bd",
    "blvd": "bd",
    "drive": "dr",
    "lane": "ln",
    "square": "sq",
    "place": "pl",
    "highway": "hwy",
    "north": "n",
    "south": "s",
    "east": "e",
    "west": "w",
}
_SMALL_WORDS = {"the", "le", "la", "les", "el", "il", "der", "die", "das", "and", "et", "und"}
_TRADE_WORDS = {"cinema", "cine", "cines", "kino", "theatre", "movies", "multiplex", "picturehouse"}


def name_key(name: str) -> str:
    """Without case, accents and extra spaces."""
    return " ".join(fold(name).split())


@lru_cache(maxsize=4096)
def screen_key(name: str) -> str:
    """The same for 1, Screen 01, Saal 1 and 1号厅."""
    key = _SPELT_NUMBER.sub(lambda word: str(_NUMBERS.index(word[0]) + 1), name_key(name))
    key = _HAN_NUMBER.sub(_in_digits, key)
    found = _SCREEN.fullmatch(key) if len(key) < _LONGEST else None
    return found[1] + found[2] if found else key


def _in_digits(han: re.Match[str]) -> str:
    return str(10 * len(han[1]) + (_HAN_DIGITS.index(han[2]) + 1 if han[2] else 0))


@lru_cache(maxsize=4096)
def cinema_key(name: str) -> str:
    """The same whatever the articles and punctuation, and for Theatre and Theater. It serves for cities too."""
    return "".join(_words(name)) or name_key(name)


@lru_cache(maxsize=4096)
def cinema_words(name: str) -> frozenset[str]:
    """Those that tell it from other cinemas."""
    return frozenset(_words(name)) - _TRADE_WORDS


@lru_cache(maxsize=4096)
def street_key(street: str) -> str:
    """The same for 1 High Street and High St. 1."""
    words = [_STREET_SPELLINGS.get(word, word).replace("strasse", "str") for word in _words(street)]
    return "".join(sorted(words, key=str.isdecimal))


def is_misspelt(one: str, other: str) -> bool:
    """Whether two keys differ by no more than a slip of the hand. Another number is never one."""
    matcher = SequenceMatcher(None, one[:_LONGEST], other[:_LONGEST])
    is_near = matcher.real_quick_ratio() >= _NEAR and matcher.quick_ratio() >= _NEAR
    return is_near and matcher.ratio() >= _NEAR and re.findall(r"\d+", one) == re.findall(r"\d+", other)


def _words(name: str) -> list[str]:
    words = _WORD.findall(re.sub("['’`]", "", fold(name)))
    return [_SPELLINGS.get(word, word) for word in words if word not in _SMALL_WORDS]
