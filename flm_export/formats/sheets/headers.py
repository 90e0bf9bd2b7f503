"""Telling a header from other lines, and what its columns mean beside one another."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from openpyxl.utils import get_column_letter

from flm_export.formats.sheets import columns, vocabulary
from flm_export.formats.sheets.cells import Cell
from flm_export.formats.sheets.columns import Column, Level
from flm_export.formats.sheets.grid import MOST_COLUMNS, text_of
from flm_export.formats.sheets.titles import Certainty, Group, Meaning, Titles
from flm_export.formats.st430_16.places import quoted
from flmcore.names import screen_key

LINES_TO_HEADER = 30

_NAMING = {columns.CINEMA, columns.FACILITY_ID}
_LABEL = re.compile(r"([^:：]{1,40})[:：]\s*(.*)", re.DOTALL)  # noqa: RUF001
_NUMBER = re.compile(r"[0-9]+$|[A-Z]{0,3}[0-9]{4}")
_CODE = re.compile(r"[A-Z]{0,3}-?[0-9]+(?:\.0)?")
_LIKE_A_SERIAL = re.compile(r"[A-Z]?[0-9]{5,}")


class TurnedTitles(list[Cell]):
    """A header that stood down the side of its table."""


@dataclass(frozen=True)
class Layout:
    """A header, read. Its columns are known by their indexes."""

    titles: Sequence[str]
    meanings: dict[int, Meaning]
    left_out: frozenset[int]  # by the mapping
    rivals: tuple[int, int] | None  # two that mean the same
    is_turned: bool = False  # so that a column has no letter

    def name(self, index: int) -> str:
        if self.is_turned:
            return quoted(self.titles[index])
        letter = get_column_letter(index + 1)
        return f"{letter} {quoted(self.titles[index])}" if self.titles[index] else letter

    def has(self, *wanted: Column) -> bool:
        return any(meaning.column in wanted for meaning in self.meanings.values())

    @property
    def names_cinemas(self) -> bool:
        return self.has(*_NAMING)


def header_merit(line: Sequence[Cell], titles: Titles) -> int:
    """How many columns the line names, if it says what its rows are about."""
    meanings = {meaning for cell in line[:MOST_COLUMNS] if (meaning := titles(text_of(cell)))}
    # Alone, a word such as Name heads many a list that is not of cinemas.
    sure = {
        meaning.column for meaning in meanings if meaning.certainty > Certainty.FALLBACK or len(meanings) > 2
    }
    return len(meanings) if sure & _NAMING or (columns.SCREEN in sure and len(meanings) > 1) else 0


def is_header(line: Sequence[Cell], titles: Titles) -> bool:
    """Whether a line among the rows is a header, and no row that happens to have such words as Kino and Server."""
    if _has_numbers(line):
        return False
    meanings = [titles(text) for text in map(text_of, line[:MOST_COLUMNS]) if text]
    known = {meaning for meaning in meanings if meaning and not meaning.is_bare}
    is_mostly_known = len(known) > 3 or 2 * sum(map(bool, meanings)) > len(meanings)
    return len(known) > 1 and is_mostly_known and header_merit(line, titles) > 0


def _has_numbers(line: Sequence[Cell]) -> bool:
    return any(not isinstance(cell, str) or _NUMBER.match(cell) for cell in line)


def labels_in(line: Sequence[Cell], titles: Titles) -> dict[Column, str]:
    """What a line such as "Cinema: Rialto" says, be it in one cell or two. Empty for any other line."""
    texts, labels = filter(None, map(text_of, line[:MOST_COLUMNS])), {}
    for text in texts:
        found = _LABEL.fullmatch(text)
        meaning = titles(found[1] if found else text)
        is_of_cinema = meaning and (
            meaning.column.level is Level.CINEMA
            or meaning.column in (columns.FACILITY_ID, columns.SITE_NUMBER)
        )
        if not (found or is_of_cinema):
            return {}
        value = (found and found[2]) or next(texts, "")
        if not (found and found[2]) and (not value or titles(value)):
            return {}
        if meaning and is_of_cinema:
            labels[meaning.column] = value
    return labels


def two_row_titles(upper: Sequence[Cell], lower: Sequence[Cell], titles: Titles) -> list[str] | None:
    """ "Server" above "Make" and "S/N" gives "Server Make" and "Server S/N". None if these are no such lines."""
    if _has_numbers(lower) or _has_numbers(upper) or max(len(upper), len(lower)) > MOST_COLUMNS:
        return None
    named = [meaning.column for meaning in map(titles, map(text_of, lower)) if meaning]
    if not named or (columns.TYPE in named and len(set(named)) == len(named) and header_merit(lower, titles)):
        return None  # a whole header, below a row about a server
    joined, spanning, is_grouped = [], "", False
    for above, below in zip_longest(map(text_of, upper), map(text_of, lower), fillvalue=""):
        spanning = above or (spanning if below else "")
        both, alone = titles(f"{spanning} {below}"), titles(below)
        if not (spanning and below) or spanning == below:
            joined.append(below or above)
        elif both or not alone or alone.column.level is Level.DEVICE:
            joined.append(f"{spanning} {below}")
            is_grouped |= bool(both and both.group and not both.is_bare)
        else:
            joined.append(below)
    return joined if is_grouped and header_merit(joined, titles) else None


def distinct_titles(texts: Sequence[str]) -> list[str]:
    """As a mapping names them: "Serial", "Serial (2)", and "Column D" for one that has none."""
    seen: Counter[str] = Counter()
    names = []
    for index, text in enumerate(texts):
        seen[vocabulary.key(text)] += 1
        count = seen[vocabulary.key(text)]
        names.append(
            f"Column {get_column_letter(index + 1)}"
            if not text
            else f"{text} ({count})"
            if count > 1
            else text
        )
    return names


def read_layout(texts: Sequence[str], samples: Sequence[Sequence[str]], titles: Titles) -> Layout:
    """`samples` has a few of each column's values, which tell where a title does not."""
    meanings, left_out = {}, set()
    for index, (text, name) in enumerate(zip(texts, distinct_titles(texts), strict=True)):
        if meaning := titles(name if titles.is_mapped(name) else text):
            meanings[index] = meaning
        elif titles.is_mapped(name):
            left_out.add(index)
        elif _lists_devices(samples[index]):
            meanings[index] = Meaning(columns.TYPE, certainty=Certainty.FALLBACK)
    meanings = {index: m for index, m in meanings.items() if not _is_belied(m, samples[index])}
    meanings = _with_one_type(meanings, samples)
    meanings = _by_values(_grouped(meanings), samples)
    if not any(m.column is columns.SCREEN or m.column.level is Level.DEVICE for m in meanings.values()):
        # In a list of cinemas alone, Seats is a sum.
        meanings = {index: m for index, m in meanings.items() if m.column.level is not Level.SCREEN}

    chosen: dict[tuple[Column, Group | None], int] = {}
    rivals = None
    for index in sorted(meanings, key=lambda index: -meanings[index].certainty):
        meaning = meanings[index]
        first = chosen.setdefault((meaning.column, meaning.group), index)
        if first == index:
            continue
        if meaning.is_bare and not any(
            (m.column, m.group) == (columns.MAKER, meaning.group) for m in meanings.values()
        ):
            meanings[index] = replace(meaning, column=columns.MAKER)  # Projector, and then Model
            chosen[columns.MAKER, meaning.group] = index
        elif meaning.certainty == meanings[first].certainty > Certainty.FALLBACK:
            rivals = rivals or (first, index)
    kept = {index: meanings[index] for index in sorted(chosen.values())}
    return Layout(texts, kept, frozenset(left_out), rivals)


def _grouped(meanings: dict[int, Meaning]) -> dict[int, Meaning]:
    """In a row of several devices, a plain "Model" or "S/N" belongs to the device that was named before it."""
    groups = {meaning.group: index for index, meaning in reversed(meanings.items()) if meaning.group}
    loose = {i: m for i, m in meanings.items() if m.column.level is Level.DEVICE and not m.group}
    counts = Counter(meaning.column for meaning in loose.values())
    if not groups:
        return meanings
    types = [index for index, meaning in loose.items() if meaning.column is columns.TYPE]
    is_typed = len(types) == 1 and (len(loose) > 1 or all(m.is_bare for m in meanings.values() if m.group))
    if is_typed and max(counts.values()) == 1 and types[0] < min(groups.values()):
        return {
            index: meaning for index, meaning in meanings.items() if not meaning.is_bare
        }  # a row to a device

    placed, latest, is_open = {}, None, False
    for index, meaning in meanings.items():
        if meaning.group:
            is_open = meaning.is_bare or (is_open and meaning.group == latest)
            placed[index], latest = meaning, meaning.group
        elif index not in loose:
            placed[index], is_open = meaning, False
        elif meaning.column is columns.RESOLUTION and counts[meaning.column] == 1 and Group("PR") in groups:
            placed[index] = replace(meaning, group=Group("PR"))
        elif latest and (is_open or counts[meaning.column] > 1 or len(groups) == 1):
            is_type = meaning.column is columns.TYPE
            placed[index] = (
                Meaning(columns.MODEL, latest, Certainty.FALLBACK)
                if is_type
                else replace(meaning, group=latest)
            )
    return placed


def _by_values(meanings: dict[int, Meaning], samples: Sequence[Sequence[str]]) -> dict[int, Meaning]:
    def all_are(index: int, pattern: re.Pattern[str]) -> bool:
        return bool(samples[index]) and all(map(pattern.fullmatch, samples[index]))

    def all_are_screens(index: int) -> bool:
        is_wanted = bool(samples[index]) and (columns.SCREEN, None) not in taken
        return is_wanted and all(
            len(key := screen_key(text)) < 3 and key.isdecimal() for text in samples[index]
        )

    def counts_up(index: int) -> bool:
        """As Cinema # does within each cinema, where it is the screen."""
        has_more = any(len(samples[each]) < len(samples[index]) for each in cinemas)
        return has_more and "1" in samples[index] and all_are_screens(index)

    def says_yes_or_no(index: int) -> bool:
        return any(len(text) > 2 and vocabulary.means(text, "yes") for text in samples[index])

    taken = {(meaning.column, meaning.group) for meaning in meanings.values()}
    cinemas = [index for index, meaning in meanings.items() if meaning.column is columns.CINEMA]
    coded = [index for index in cinemas if all_are(index, _CODE) or all_are_screens(index)]
    settled = {}
    for index, meaning in meanings.items():
        if meaning.column is columns.IN_SERVICE and meaning.certainty is Certainty.FALLBACK:
            # A status is a unit's only in a row to a unit, and only if it says yes or no.
            is_of_units = (columns.TYPE, None) in taken and not meaning.group
            if not (is_of_units and all(map(_is_yes_or_no, samples[index]))):
                continue
        elif (
            meaning.certainty is Certainty.FALLBACK
            and meaning.column.level is not Level.SCREEN
            and says_yes_or_no(index)
        ):
            continue  # Estado is a state or a status, and a column TMS may only say that there is one
        column = meaning.column
        if (
            meaning.is_bare
            and (columns.SERIAL, meaning.group) not in taken
            and all_are(index, _LIKE_A_SERIAL)
        ):
            column = columns.SERIAL
        elif index in coded and coded != cinemas and meaning.certainty < Certainty.MAPPED:
            # Beside a name, Site holds the circuit's numbers; and in some countries Cinema 3 is a screen.
            column = columns.SCREEN if all_are_screens(index) else columns.SITE_NUMBER
        elif column is columns.SITE_NUMBER and meaning.certainty < Certainty.MAPPED and counts_up(index):
            column = columns.SCREEN
        settled[index] = replace(meaning, column=column)
    return settled


def _with_one_type(meanings: dict[int, Meaning], samples: Sequence[Sequence[str]]) -> dict[int, Meaning]:
    """Beside a column that names devices, a Type that names none is their model."""
    types = [index for index, meaning in meanings.items() if meaning.column is columns.TYPE]
    models = [
        index
        for index in types
        if meanings[index].certainty < Certainty.MAPPED and not any(map(columns.device_named, samples[index]))
    ]
    if models == types:
        return meanings
    return meanings | dict.fromkeys(models, Meaning(columns.MODEL, certainty=Certainty.FALLBACK))


def _lists_devices(samples: Sequence[str]) -> bool:
    """Whatever its title, a column that has both servers and projectors holds their types."""
    kinds = set(map(columns.device_named, samples))
    return "PR" in kinds and not kinds.isdisjoint({"SM", columns.SERVER})


def _is_belied(meaning: Meaning, samples: Sequence[str]) -> bool:
    """Whether a title that may mean something else has values which show that it does."""
    if meaning.certainty is not Certainty.FALLBACK or not samples:
        return False
    if meaning.column is columns.SERIAL and not meaning.group:
        return all(text.isdecimal() and len(text) < 4 for text in samples)  # Sr. No. also numbers the rows
    return (
        meaning.is_bare
        and all(map(_is_yes_or_no, samples))
        and any(vocabulary.means(text, "yes") for text in samples)
    )


def _is_yes_or_no(text: str) -> bool:
    return vocabulary.means(text, "yes") or vocabulary.means(text, "no")
