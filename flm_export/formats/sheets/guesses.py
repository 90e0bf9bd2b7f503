"""A header as the person who maps its columns needs it: sample values, and what each column may be."""

import difflib
import hashlib
import json
from collections.abc import Callable, Sequence
from functools import cache, lru_cache

from flm_export.formats.sheets import columns, vocabulary
from flm_export.formats.sheets.grid import MOST_COLUMNS, Line, text_of
from flm_export.formats.sheets.headers import Layout, distinct_titles, read_layout
from flm_export.formats.sheets.table import Header, Heading, place_of
from flm_export.formats.sheets.titles import Titles, meaning_of, our_titles
from flmcore import values
from flmcore.text import printable

_SAMPLES = 5
_LONGEST = 80
_BY_VALUES: dict[columns.Column, Callable[[str], object]] = {
    columns.KDM_EMAILS: values.is_email_address,
    columns.TIME_ZONE: values.time_zone_named,
    columns.TYPE: columns.device_named,
    columns.COUNTRY: vocabulary.country_code,
    columns.RESOLUTION: lambda text: text.upper() in ("2K", "4K"),
    columns.SCREEN: lambda text: text.isdecimal() and len(text) < 3,
    columns.SERIAL: lambda text: text.isalnum() and sum(map(str.isdecimal, text)) > 5,
}


def samples_of(lines: Sequence[Line], width: int) -> list[list[str]]:
    """The first few different values of each column."""
    texts = ([text_of(line[index]) for _, line in lines if index < len(line)] for index in range(width))
    return [list(dict.fromkeys(text[:_LONGEST] for text in each if text))[:_SAMPLES] for each in texts]


def likeliest_header(top: Sequence[Line], worksheet: str, titles: Titles) -> Header:
    """Where no title is known: the first of the lines that have most words."""
    index = max(
        range(len(top)), key=lambda n: sum(any(map(str.isalpha, text_of(cell))) for cell in top[n][1])
    )
    number, line = top[index]
    texts = list(map(text_of, line[:MOST_COLUMNS]))
    samples = samples_of(top[index + 1 :], len(texts))
    return described(read_layout(texts, samples, titles), samples, place_of(worksheet, number))


def described(layout: Layout, samples: Sequence[Sequence[str]], where: str) -> Header:
    read_as = {index: str(meaning) for index, meaning in layout.meanings.items()} | dict.fromkeys(
        layout.left_out, ""
    )
    taken, headings = set(read_as.values()), []
    for index, title in enumerate(distinct_titles(layout.titles)):
        if not (layout.titles[index] or samples[index]):
            continue
        guesses = (
            ()
            if index in read_as
            else (_by_title(layout.titles[index][:_LONGEST]), *_by_values(samples[index]))
        )
        guess = next((each for each in guesses if each and each not in taken), None)
        taken.add(guess or "")
        shown = tuple(map(printable, samples[index]))
        headings.append(
            Heading(title=printable(title), samples=shown, read_as=read_as.get(index), guess=guess)
        )
    keys = sorted(vocabulary.key(title) for title in layout.titles if title)
    signature = hashlib.sha256(json.dumps(keys).encode()).hexdigest()
    return Header(where=where, signature=signature, headings=tuple(headings))


@lru_cache(maxsize=1024)
def _by_title(title: str) -> str | None:
    """By a near spelling, or by the longest run of its words that is a title."""
    if near := difflib.get_close_matches(vocabulary.key(title), _spellings(), n=1, cutoff=0.8):
        return _spellings()[near[0]]
    words = title.split()[:6]
    runs = (
        " ".join(words[at : at + size])
        for size in range(len(words), 0, -1)
        for at in range(len(words) - size + 1)
    )
    return next((str(meaning) for meaning in map(meaning_of, runs) if meaning and not meaning.is_bare), None)


def _by_values(samples: Sequence[str]) -> list[str]:
    return [column.title for column, fits in _BY_VALUES.items() if samples and all(map(fits, samples))]


@cache
def _spellings() -> dict[str, str]:
    return {vocabulary.key(title): title for title in our_titles()} | vocabulary.named("columns")
