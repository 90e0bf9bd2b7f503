"""The words of sheets, from `words/`: a file to a language. A sheet may mix them, so all count at once."""

import re
import tomllib
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.resources import files
from typing import Literal

from babel import Locale

from flmcore import values
from flmcore.text import fold

Meaning = Literal[
    "yes",
    "no",
    "unknown",
    "ditto",
    "total",
    "tally",
    "spare",
    "whole cinema",
    "joiners",
    "qualifiers",
    "number",
    "name",
    "count of",
    "generic",
]

_LONGEST = 100
# "#" tells Theatre # from Theatre. Japanese writes the long vowel at a word's end or leaves it out.
_NO_PART = re.compile(r"[^\w#]+|[_ー]+")


@lru_cache(maxsize=8192)
def key(text: str) -> str:
    """The same whatever the case, accents, spacing and punctuation. Signs alone, such as ✓, stand for themselves."""
    plain = fold(unicodedata.normalize("NFKC", text[:_LONGEST])).strip()
    return _NO_PART.sub("", plain) or plain


def means(text: str, meaning: Meaning) -> bool:
    return key(text) in keys_of(meaning)


@cache
def keys_of(meaning: Meaning) -> frozenset[str]:
    return frozenset(map(key, entries("values")[meaning]))


@cache
def pattern_of(meaning: Meaning) -> re.Pattern[str]:
    """Finds the words in a folded text."""
    return as_words(entries("values")[meaning])


@lru_cache(maxsize=8192)
def unqualified(text: str) -> str:
    """The key of "Projector" for "4K laser projector"."""
    return key(pattern_of("qualifiers").sub(" ", fold(unicodedata.normalize("NFKC", text[:_LONGEST]))))


def as_words(spellings: list[str]) -> re.Pattern[str]:
    """Chinese and Japanese put no spaces between words, so only Latin letters need a boundary."""
    choices = (re.escape(fold(spelling)) for spelling in sorted(spellings, key=len, reverse=True))
    return re.compile(rf"(?<![a-z])(?:{'|'.join(choices)})(?![a-z])")


@cache
def entries(table: str) -> dict[str, list[str]]:
    """One table of every language."""
    found: defaultdict[str, list[str]] = defaultdict(list)
    for words in _languages().values():
        for name, spellings in words.get(table, {}).items():
            found[name] += map(str.strip, spellings.split(","))
    return dict(found)


@cache
def named(table: str) -> dict[str, str]:
    """Our name for each key. Ours is itself one of its spellings."""
    return {key(each): name for name, spellings in entries(table).items() for each in (name, *spellings)}


def country_code(text: str) -> str | None:
    return values.country_code(text) or (_countries().get(key(text)) if text else None)


@cache
def months() -> dict[str, int]:
    """By their folded names."""
    names = (locale.months["format"]["wide"] for locale in _locales())
    return {fold(name): number for each in names for number, name in each.items()}


@cache
def _countries() -> dict[str, str]:
    known = values.countries()
    names = (each for locale in _locales() for each in locale.territories.items())
    return {key(name): code for code, name in names if code in known} | named("countries")


def _locales() -> Iterator[Locale]:
    return map(Locale.parse, (*_languages(), "zh_Hant", "pt_PT"))


@cache
def _languages() -> dict[str, dict[str, dict[str, str]]]:
    paths = sorted(files(__package__).joinpath("words").iterdir(), key=lambda path: path.name)
    return {
        path.name.removesuffix(".toml"): tomllib.loads(path.read_text(encoding="utf-8")) for path in paths
    }
