"""A table with a column to a screen, as in a site survey, turned so that it has a row to a screen."""

from collections.abc import Iterator, Sequence
from itertools import islice, takewhile

from flm_export.formats.sheets import columns
from flm_export.formats.sheets.cells import Cell
from flm_export.formats.sheets.columns import Level
from flm_export.formats.sheets.grid import MOST_COLUMNS, Line, is_filled, text_of, trimmed
from flm_export.formats.sheets.headers import TurnedTitles, labels_in
from flm_export.formats.sheets.titles import Titles
from flmcore.names import screen_key


def turned(lines: Sequence[Line], titles: Titles) -> Iterator[Line]:
    """The lines, with each such table as a header and rows that all have the number of its first line."""
    index = 0
    while index < len(lines):
        number, line = lines[index]
        body = _body_below(lines, index, titles)
        index += 1 + len(body)
        if not body:
            yield number, line
            continue
        side = _first_filled(body[0])
        yield number, TurnedTitles([columns.SCREEN.title, *(each[side] for each in body)])
        for at in range(side + 1, min(len(line), MOST_COLUMNS)):
            if is_filled(line[at]):
                yield number, trimmed([each[at] if at < len(each) else "" for each in (line, *body)])


def _body_below(lines: Sequence[Line], index: int, titles: Titles) -> list[Sequence[Cell]]:
    """The table's other lines, if this one names its screens and they begin with titles."""
    line = lines[index][1]
    if index + 2 >= len(lines):
        return []
    side = _first_filled(lines[index + 1][1])
    if not _names_screens(line, side, titles):
        return []

    def belongs(each: Sequence[Cell]) -> bool:
        is_beside = _first_filled(each) == side
        return is_beside and not labels_in(each, titles) and not _names_screens(each, side, titles)

    body = list(
        takewhile(belongs, islice((lines[n][1] for n in range(index + 1, len(lines))), MOST_COLUMNS - 1))
    )
    meanings = [meaning for each in body if (meaning := titles(text_of(each[side])))]
    about_screens = {m for m in meanings if m.column.level in (Level.SCREEN, Level.DEVICE) and not m.is_bare}
    return body if len(about_screens) > 1 else []


def _names_screens(line: Sequence[Cell], side: int, titles: Titles) -> bool:
    """As "Screen", 1, 2 does, and "Screen 1", "Screen 2" beside any corner."""
    names = list(filter(None, map(text_of, line[side + 1 : MOST_COLUMNS])))
    if not names:
        return False
    corner = titles(text_of(line[side]))
    if corner and corner.column is columns.SCREEN:
        return not any(map(titles, names))
    return all(_is_called_a_screen(name) for name in names)


def _is_called_a_screen(name: str) -> bool:
    return any(map(str.isalpha, name)) and screen_key(name).isdecimal()


def _first_filled(line: Sequence[Cell]) -> int:
    return next((index for index, cell in enumerate(line) if is_filled(cell)), 0)
