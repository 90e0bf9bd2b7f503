"""The lines under one header, each as a row for every device in it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date

from flm_export.formats.sheets import cells, columns, vocabulary
from flm_export.formats.sheets.cells import BadCell, Cell, Number, Unreadable
from flm_export.formats.sheets.columns import Column, Level
from flm_export.formats.sheets.device_kinds import kind_told_by
from flm_export.formats.sheets.grid import is_filled, text_of
from flm_export.formats.sheets.headers import Layout
from flm_export.formats.sheets.repairs import repaired, says_nothing
from flm_export.formats.sheets.table import Row
from flm_export.formats.sheets.template import EXAMPLE_CINEMA
from flm_export.formats.sheets.titles import Group
from flmcore.findings import error
from flmcore.text import fold
from flmcore.values import forbidden_character
from flmcore.xml import WHITE_SPACE

NUMBERED_SCREEN = re.compile(r"\D{0,12}[0-9]{1,3}\D{0,4}")

_RULE = re.compile(r"[-=_*`~]+")
_PAGE = re.compile(r"(?:page|seite|p[aá]gina) [0-9]+(?: ?\D{1,5}[0-9]+)?", re.IGNORECASE)
_DITTO_MARK = re.compile(r"""-? ?(?:["“”„″»]{1,2}|''|,,|\^) ?-?""")
_COUNT = re.compile(r"[0-9]{1,4} ?(\D+)")
_AMOUNTS = {columns.SEATS, columns.WIDTH_IN_METRES, columns.WIDTH_IN_FEET}
_OF_CINEMA = {columns.FACILITY_ID, columns.SITE_NUMBER}
_WHEREABOUTS = (columns.BY_TITLE["Street"], columns.CITY)
# Those that are of no use outside a screen.
_IN_A_SCREEN = {"SM", "PR", "SPB", "LD", "LE", columns.SERVER, "Audio processor"}
_MAKERS = re.compile(
    r"(Barco|Christie|Cinemeccanica|Datasat|Dolby|Doremi|GDC|IMAX|JBL|Kinoton|NEC|QSC|Qube|Sony|Trinnov|USL)"
    r"(?:[\s/-]+(.*))?",
    re.IGNORECASE,
)
_WITH_SERIAL = re.compile(r"(.*?)[\s,(-]+(?:S/?N[\s:.#]+|serial[\s:#]+|#)([\w-]+)\)?", re.IGNORECASE)


class LineReader:
    """Remembers the line above, to which a ditto mark or an empty cell may refer."""

    def __init__(self, layout: Layout, worksheet: str, labels: Mapping[Column, str]) -> None:
        self.layout, self._worksheet = layout, worksheet
        self.unread: set[int] = set()  # columns that have values, and no meaning
        self.totals: list[int] = []
        self.remarks: list[int] = []
        self.examples: list[int] = []
        self.continued: list[int] = []
        self._index = {(m.column, m.group): index for index, m in layout.meanings.items()}
        self._groups = list(dict.fromkeys(m.group for m in layout.meanings.values() if m.group))
        # Cells are written in this order, and Atmos adds to what Audio formats has put.
        meanings = sorted(layout.meanings.items(), key=lambda each: each[1].column is columns.ATMOS)
        self._titles = {
            group: {m.column: layout.name(i) for i, m in meanings if m.group in (None, group)}
            for group in (None, *self._groups)
        }
        self.begin(labels)

    def begin(self, labels: Mapping[Column, str]) -> None:
        """The lines from here on are of the cinema that these labels describe."""
        self.labels = dict(labels)
        self.screens: set[str] = set()
        self._above: dict[int, str] = {}
        self._cinema: dict[Column, str] = {}
        self._screen = ""
        self._leaves_screens_empty = False
        self._shared: set[tuple[str, ...]] = set()

    def screen_in(self, line: Sequence[Cell]) -> str:
        index = self._index.get((columns.SCREEN, None), len(line))
        return text_of(line[index]) if index < len(line) else ""

    def rows(self, number: int, line: Sequence[Cell]) -> list[Row]:
        texts, complaints = self._texts(line)
        if not (texts or complaints):
            return []
        is_export = self._index.get((columns.EXPORTED, None)) in texts
        if not is_export:
            self._resolve_dittos(texts, complaints)
        common = Row(number, self._worksheet, self._titles[None], self._cells(texts, None))
        if not is_export:
            if self._is_total(common, line):
                self.totals.append(number)
                self._screen = ""
                return []
            if self._is_remark(common, line):
                self.remarks.append(number)
                return []
            self._above |= texts
            common = self._continued(common, is_wide=bool(self._groups))
            if common[columns.CINEMA] == EXAMPLE_CINEMA:
                self.examples.append(number)
                return []
            self.screens.add(common[columns.SCREEN])
            common = _out_of_screens(self._typed(common))
        if self.labels:
            common = common.having({c: text for c, text in self.labels.items() if not common[c]})
        if complaints:
            faults = (error("cell-invalid", text, self._where(common, i)) for i, text in complaints.items())
            common = replace(common, faults=tuple(faults))
        common = repaired(common)
        if not self._groups:
            return [common]
        devices = list(self._devices(common, texts))
        says_more = (
            common[columns.TYPE]
            or common.notes
            or common.faults
            or not any(d[columns.SCREEN] for d in devices)
        )
        return [common, *devices] if says_more else devices

    def _texts(self, line: Sequence[Cell]) -> tuple[dict[int, str], dict[int, str]]:
        """By index, each cell's text, or else what is wrong with it."""
        texts, complaints = {}, {}
        for index, cell in enumerate(line):
            if cell == "":
                continue
            if meaning := self.layout.meanings.get(index):
                try:
                    if text := _text(cell, meaning.column):
                        texts[index] = text
                except BadCell as bad:
                    complaints[index] = str(bad)
            elif is_filled(cell) and index < len(self.layout.titles):
                self.unread.add(index)
            elif is_filled(cell):
                complaints[-1] = "The row has more cells than the header. Look for a stray separator."
        return texts, complaints

    def _where(self, row: Row, index: int) -> str:
        return row.where() + (f", column {self.layout.name(index)}" if index >= 0 else "")

    def _cells(self, texts: Mapping[int, str], group: Group | None) -> dict[Column, str]:
        meanings = self.layout.meanings
        return {
            meanings[index].column: text for index, text in texts.items() if meanings[index].group == group
        }

    def _resolve_dittos(self, texts: dict[int, str], complaints: dict[int, str]) -> None:
        for index, text in list(texts.items()):
            column = self.layout.meanings[index].column
            if column is columns.PROVINCE and len(text) == 2 and text.isalpha():
                continue  # ID is Idaho
            if not (
                _DITTO_MARK.fullmatch(text) or (not text.isdecimal() and vocabulary.means(text, "ditto"))
            ):
                continue
            if column is columns.SERIAL:
                complaints[index] = "Two units cannot have one serial. Write this one's, or clear the cell."
            elif index not in self._above:
                complaints[index] = "This repeats the cell above, and there is none. Write the value."
            texts[index] = self._above.get(index, "")

    def _is_total(self, row: Row, line: Sequence[Cell]) -> bool:
        if row[columns.FACILITY_ID]:
            return False
        cinema, screen = row[columns.CINEMA], row[columns.SCREEN]
        if _RULE.fullmatch(cinema) or vocabulary.means(cinema, "total") or vocabulary.means(screen, "total"):
            return True
        if not screen.isdecimal() and _is_footer(line):
            return True
        words = vocabulary.pattern_of("total")
        rest, found = words.subn("", fold(cinema[:200]))
        # There are cinemas with such a word in their names, but they have screens.
        if found and vocabulary.key(rest) == vocabulary.key(self._cinema.get(columns.CINEMA, "")):
            return True
        if found and self.layout.has(columns.SERIAL) and sum(map(is_filled, line)) <= 2:
            return True
        if not self._lists_a_unit(line):
            if vocabulary.means(cinema, "tally") or vocabulary.means(screen, "tally"):
                return True
            count = _COUNT.fullmatch(screen)
            if count and vocabulary.means(count[1], "generic"):
                return True  # 12 screens
            # The word stands in a column such as Region, and under Screen is a count.
            before = line[: self._index.get((columns.SCREEN, None), 0)]
            if not cinema and any(words.search(fold(text_of(cell)[:200])) for cell in before):
                return True
        if screen and not words.search(fold(screen[:200])):
            return False
        if row[columns.SERIAL] and columns.device_named(row[columns.TYPE]):
            return False
        is_bare_sum = row.cells.keys() == {columns.SEATS} and sum(map(is_filled, line)) == 1
        return (
            bool(found or screen)
            or is_bare_sum
            or any(vocabulary.means(text_of(cell), "total") for cell in line)
        )

    def _lists_a_unit(self, line: Sequence[Cell]) -> bool:
        return any(
            meaning.column.level is Level.DEVICE and any(map(is_filled, line[index : index + 1]))
            for index, meaning in self.layout.meanings.items()
        )

    def _typed(self, row: Row) -> Row:
        if not row[columns.SERIAL] or self._groups or self.layout.has(columns.TYPE, columns.DEVICE_ID):
            return row
        kind = kind_told_by(f"{row[columns.MAKER]} {row[columns.MODEL]}", self._worksheet)
        return row.having({columns.TYPE: kind}) if kind else row

    def _is_remark(self, row: Row, line: Sequence[Cell]) -> bool:
        """Words under Screen, and nothing else."""
        is_alone = bool(row[columns.SCREEN]) and sum(map(is_filled, line)) == 1
        return is_alone and not NUMBERED_SCREEN.fullmatch(row[columns.SCREEN])

    def _continued(self, row: Row, *, is_wide: bool) -> Row:
        """With the cinema and the screen above, where it leaves them empty."""
        own = {
            c: text for c, text in row.cells.items() if text and (c.level is Level.CINEMA or c in _OF_CINEMA)
        }
        naming = own.keys() & {columns.CINEMA, *_OF_CINEMA}
        taken: dict[Column, str] = {}
        if any(own[column] != self._cinema.get(column) for column in naming):
            self._cinema, self._screen = own, ""
        else:
            if self._is_namesake(own):
                self._cinema, self._screen = {columns.CINEMA: self._cinema[columns.CINEMA]} | own, ""
            if columns.CINEMA not in own and columns.FACILITY_ID not in own:
                taken = {column: text for column, text in self._cinema.items() if column not in own}

        device = columns.device_named(row[columns.TYPE])
        if screen := row[columns.SCREEN]:
            self._screen = "" if says_nothing(screen, columns.SCREEN) else screen
        elif self._screen and device != "TMS" and not row[columns.SUITE].isalpha():
            self._leaves_screens_empty |= is_wide or device in _IN_A_SCREEN
            if self._leaves_screens_empty and (is_wide or row[columns.TYPE]):
                taken[columns.SCREEN] = self._screen
        if not taken:
            return row
        self.continued.append(row.number)
        return row.having(taken)

    def _is_namesake(self, own: Mapping[Column, str]) -> bool:
        """Whether the row has the name of the cinema above, in another place."""
        above = self._cinema
        if columns.CINEMA not in above or above.keys() & own.keys() & _OF_CINEMA:
            return False
        return any(
            vocabulary.key(own[column]) != vocabulary.key(above[column])
            for column in _WHEREABOUTS
            if column in own and column in above
        )

    def _devices(self, common: Row, texts: Mapping[int, str]) -> Iterator[Row]:
        place = {
            c: text
            for c, text in common.cells.items()
            if c.level is not Level.DEVICE and c is not columns.DEVICE_ID
        }
        for group in self._groups:
            own = self._cells(texts, group)
            if not any(_names_a_unit(column, text) for column, text in own.items()):
                continue
            own |= _told_by_model(own)
            titles = {c: title for c, title in common.titles.items() if c.level is not Level.DEVICE}
            titles |= {c: title for c, title in self._titles[group].items() if (c, group) in self._index}
            row = repaired(Row(common.number, common.worksheet, titles, {}).having(own))
            if not any(_names_a_unit(column, text) for column, text in row.cells.items() if text):
                # Only junk, which is reported and makes no device.
                yield replace(common, notes=row.notes, faults=(*common.faults, *row.faults))
                continue
            row = replace(row, faults=(*common.faults, *row.faults)).having(
                place | {columns.TYPE: group.device}
            )
            if group.screen:
                row = row.having({columns.SCREEN: group.screen})
            if group.device == "TMS":
                # The cinema has one, however many of its rows name it.
                unit = (row[columns.CINEMA], row[columns.FACILITY_ID], *own.values())
                if unit in self._shared:
                    continue
                self._shared.add(unit)
                row = row.having(
                    {c: "" for c in place if c.level is Level.SCREEN or c in (columns.SCREEN, columns.SUITE)}
                )
            elif columns.SCREEN in titles and not (row[columns.SCREEN] or row[columns.SUITE]):
                row = row.refused(columns.SCREEN, BadCell("names no screen, yet the row lists its devices."))
            yield row


def _is_footer(line: Sequence[Cell]) -> bool:
    return sum(map(is_filled, line)) < 4 and any(_PAGE.fullmatch(text_of(cell)) for cell in line)


def _out_of_screens(row: Row) -> Row:
    """Spare and Office are no screens, and must not become ones that keys are made for."""
    is_shared = row[columns.TYPE] and columns.device_named(row[columns.TYPE]) not in _IN_A_SCREEN
    if is_shared and vocabulary.means(row[columns.SCREEN], "whole cinema"):
        return row.having({columns.SCREEN: "", columns.SUITE: columns.WHOLE_CINEMA})
    if not vocabulary.means(row[columns.SCREEN], "spare") or row[columns.SEATS]:
        return row
    row = row.noting(columns.SCREEN, "value-left-out", "is no screen. What the row lists is left unassigned.")
    return row.having({columns.SCREEN: "", columns.SUITE: columns.UNASSIGNED})


def _told_by_model(own: Mapping[Column, str]) -> dict[Column, str]:
    """One cell may say it all: "Dolby IMS3000, S/N 340001"."""
    told, model = {}, own.get(columns.MODEL, "")[:200]
    if columns.SERIAL not in own and (found := _WITH_SERIAL.fullmatch(model)):
        told, model = {columns.MODEL: found[1], columns.SERIAL: found[2]}, found[1]
    if columns.MAKER not in own and (found := _MAKERS.fullmatch(model)):
        told |= {columns.MAKER: found[1], columns.MODEL: found[2] or ""}
    return told


def _names_a_unit(column: Column, text: str) -> bool:
    """A group with only dashes, or with a No, stands for a device that the screen does not have."""
    is_telling = column in (columns.MAKER, columns.MODEL, columns.SERIAL)
    return is_telling and not (says_nothing(text, column) or vocabulary.means(text, "no"))


def _text(cell: Cell, column: Column) -> str:
    """Raises BadCell, with a whole sentence."""
    if isinstance(cell, Unreadable):
        raise BadCell(cell.message)
    if isinstance(cell, Number):
        return cell.plain if column in _AMOUNTS else cell.shown
    if isinstance(cell, date):
        if column is columns.INSTALLED:
            return cell.isoformat()
        raise BadCell(
            f"The spreadsheet made the date {cell} of this. Format the column as text, and type it again."
        )
    if character := forbidden_character(cell):
        raise BadCell(f"This holds the invisible character U+{ord(character):04X}. Type it again.")
    return cells.unescape(cell).strip(WHITE_SPACE) if cell.strip() else ""
