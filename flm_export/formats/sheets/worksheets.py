"""Finding the tables in worksheets: their headers, the labels above them, and the cinema that each is of."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice

from flm_export.formats.lists import MOST_ROWS
from flm_export.formats.sheets import columns, vocabulary
from flm_export.formats.sheets.cells import Cell
from flm_export.formats.sheets.columns import Column
from flm_export.formats.sheets.comparing import compared
from flm_export.formats.sheets.grid import MOST_COLUMNS, Line, Worksheet, is_filled, text_of
from flm_export.formats.sheets.guesses import described, likeliest_header, samples_of
from flm_export.formats.sheets.headers import (
    LINES_TO_HEADER,
    TurnedTitles,
    header_merit,
    is_header,
    labels_in,
    read_layout,
    two_row_titles,
)
from flm_export.formats.sheets.lines import NUMBERED_SCREEN, LineReader
from flm_export.formats.sheets.table import (
    NO_HEADER,
    Header,
    NotUnderstood,
    Row,
    Sheet,
    place_of,
    require_few_rows,
)
from flm_export.formats.sheets.template import HELP_WORKSHEET
from flm_export.formats.sheets.titles import Titles
from flm_export.formats.sheets.turning import turned
from flm_export.formats.st430_16.places import quoted
from flmcore.findings import Finding, Refused, error, info, warning
from flmcore.text import fold
from flmcore.values import forbidden_character

_MOST_LISTED = 20
_MOST_HEADERS = 5000
_LONGEST_TAB = 31  # Excel cuts a name there
# Above a table of many cinemas, an address or a contact is the head office's.
_OF_EVERY_CINEMA = (columns.CIRCUIT, columns.COUNTRY)
_HIDDEN = (
    "These rows are hidden, filtered out or struck through, and were not read: {}. Show them if they count."
)
_NO_CINEMA = (
    'The table names no cinema. Add a column Cinema, or write "Cinema: " and its name above the header.'
)


def read_worksheets(worksheets: Iterable[Worksheet], titles: Titles, *, are_several: bool = False) -> Sheet:
    """Raises Refused for a fault that spoils every row."""
    book, passed_over, tops = _Book(titles), [], []
    for worksheet in worksheets:
        lines = (line for line in worksheet.lines if any(map(is_filled, line[1])))
        top = list(islice(lines, LINES_TO_HEADER))
        name = worksheet.name if are_several else ""
        if not top or worksheet.name == HELP_WORKSHEET:
            continue
        if worksheet.is_visible and list(turned(top, titles)) != top:
            top = _turned_whole(worksheet, chain(top, lines), book, name)
        start = _first_header(top[:LINES_TO_HEADER], titles) if worksheet.is_visible else None
        if start is not None:
            _require_few_columns(top[start][1])
            below = list(islice(chain(top[start:], lines), MOST_ROWS + 2))
            book.count(len(below) - 1)
            shown = [line for line in below if line[0] not in worksheet.hidden_rows or line is below[0]]
            if _Walk(book, worksheet.name, name).read([*top[:start], *shown], start):
                hidden = [number for number, _ in below[1:] if number in worksheet.hidden_rows]
                book.list_rows(name, hidden, "row-hidden", _HIDDEN)
                continue
        passed_over.append(quoted(worksheet.name))
        if worksheet.is_visible and start is None:
            tops.append((name, top))
    if not book.rows and not book.refusals and passed_over:
        book.refusals += book.nameless or [error("sheet-without-header", NO_HEADER)]
        for name, top in tops:
            book.describe(likeliest_header(top, name, titles))
    if book.refusals:
        refusal = NotUnderstood(*book.refusals[:_MOST_LISTED])
        refusal.headers = list(book.headers.values())
        raise refusal
    if passed_over:
        message = f"Worksheets that are hidden, or name no columns or no cinema, were not read: {_listed(passed_over)}."
        book.note(warning("worksheet-ignored", message))
    return Sheet(compared(book.rows), list(book.findings.values()), list(book.headers.values()), book.remarks)


def _turned_whole(worksheet: Worksheet, lines: Iterable[Line], book: "_Book", name: str) -> list[Line]:
    whole = list(islice(lines, MOST_ROWS + 1))
    require_few_rows(len(whole))
    book.list_rows(name, [n for n, _ in whole if n in worksheet.hidden_rows], "row-hidden", _HIDDEN)
    return list(turned([line for line in whole if line[0] not in worksheet.hidden_rows], book.titles))


def _first_header(top: Sequence[Line], titles: Titles) -> int | None:
    """The first line that is clearly one, or failing that the one that names most columns."""
    merits = [0 if _is_label(line, titles) else header_merit(line, titles) for _, line in top]
    for index, (_, line) in enumerate(top):
        if index + 1 < len(top) and two_row_titles(line, top[index + 1][1], titles):
            return index
        if is_header(line, titles) and not labels_in(line, titles):
            return index
    return merits.index(max(merits)) if any(merits) else None


def _is_label(line: Sequence[Cell], titles: Titles) -> bool:
    return any(text_of(cell).endswith(":") for cell in line[:MOST_COLUMNS]) and bool(labels_in(line, titles))


def _require_few_columns(header: Sequence[Cell]) -> None:
    if len(header) > MOST_COLUMNS:
        raise Refused(error("sheet-too-large", f"The sheet has more than {MOST_COLUMNS} columns."))


def _listed(names: Sequence[object]) -> str:
    return ", ".join(map(str, names[:_MOST_LISTED])) + (" and more" if len(names) > _MOST_LISTED else "")


def _may_name_a_cinema(text: str) -> bool:
    is_generic = vocabulary.pattern_of("generic").search(fold(text[:200]))
    return (
        any(map(str.isalpha, text)) and len(text) <= 80 and not is_generic and not forbidden_character(text)
    )


class _Book:
    """What the worksheets have given so far."""

    def __init__(self, titles: Titles) -> None:
        self.titles = titles
        self.rows: list[Row] = []
        self.remarks: list[Row] = []
        self.headers: dict[str, Header] = {}
        self.findings: dict[str, Finding] = {}
        self.refusals: list[Finding] = []
        self.nameless: list[Finding] = []
        self.site_numbers: set[str] = set()
        self.tables = self._lines = 0

    def count(self, lines: int) -> None:
        self._lines += lines
        require_few_rows(self._lines)

    def describe(self, header: Header) -> None:
        self.headers.setdefault(header.signature, header)

    def note(self, finding: Finding) -> None:
        """Every cinema's result carries these, so a hundred worksheets must not say the same a hundred times."""
        key = f"{finding.where} {finding.message}" if finding.code.startswith("row-") else finding.message
        if len(self.findings) < 5 * _MOST_LISTED:
            self.findings.setdefault(key, finding)

    def list_rows(self, worksheet: str, numbers: Sequence[int], code: str, message: str) -> None:
        if numbers:
            self.note(warning(code, message.format(_listed(numbers)), place_of(worksheet, numbers[0])))


class _Walk:
    """Down one worksheet."""

    def __init__(self, book: _Book, tab: str, name: str) -> None:
        self._book, self._titles, self._tab, self._name = book, book.titles, tab, name
        self._reader: LineReader | None = None
        self._readers: list[tuple[int, LineReader]] = []
        self._labels: dict[Column, str] = {}
        self._captions: list[tuple[int, str]] = []  # lines of one cell, whose part only the next line shows
        self._rows: list[Row] = []
        self._remarks: list[int] = []
        self._guessed: list[str] = []  # names of cinemas that no label gave

    def read(self, lines: Sequence[Line], start: int) -> bool:
        """False if no cinema is named."""
        for above in lines[:start]:
            self._take_as_label(above, is_above=True)
        numbered = iter(range(start, len(lines)))
        for index in numbered:
            number, line = lines[index]
            below = lines[index + 1][1] if index + 1 < len(lines) else ()
            is_export = self._reader is not None and self._reader.layout.has(columns.EXPORTED)
            joined = None if is_export else two_row_titles(line, below, self._titles)
            if joined and self._take_as_label(lines[index]):
                continue
            if joined or index == start or self._is_header(line, is_export=is_export):
                first = index + (2 if joined else 1)
                texts, rows = joined or list(map(text_of, line)), lines[first : first + LINES_TO_HEADER]
                self._open(number, texts, rows, is_turned=isinstance(line, TurnedTitles))
                if joined:
                    next(numbered)
            elif not self._take_as_label(lines[index], below):
                self._take_as_row(number, line)
        self._remarks += (number for number, _ in self._captions)
        if not self._close(lines[start][0]):
            return False
        by_number = dict(lines)
        self._book.remarks += (self._remark(number, by_number[number]) for number in sorted(self._remarks))
        return True

    def _remark(self, number: int, line: Sequence[Cell]) -> Row:
        column = columns.SCREEN if self._reader and self._reader.screen_in(line) else columns.CINEMA
        return Row(number, self._name, {}, {column: " ".join(filter(None, map(text_of, line)))})

    def _is_header(self, line: Sequence[Cell], *, is_export: bool) -> bool:
        assert self._reader
        titles = self._reader.layout.titles
        if text_of(line[0]) == titles[0] and list(map(text_of, line)) == titles:
            return True
        return not is_export and is_header(line, self._titles) and not labels_in(line, self._titles)

    def _take_as_label(self, line: Line, below: Sequence[Cell] = (), *, is_above: bool = False) -> bool:
        if not is_above and (self._reader is None or self._reader.layout.names_cinemas):
            return False
        if labels := labels_in(line[1], self._titles):
            self._labels |= labels
            return True
        texts = [text for text in map(text_of, line[1]) if text]
        if len(texts) != 1 or vocabulary.pattern_of("total").search(fold(texts[0][:200])):
            return False
        if (
            self._reader
            and NUMBERED_SCREEN.fullmatch(self._reader.screen_in(line[1]))
            and not is_header(below, self._titles)
        ):
            return False  # a screen with no devices
        self._captions.append((line[0], texts[0]))
        return True

    def _open(self, number: int, texts: Sequence[str], below: Sequence[Line], *, is_turned: bool) -> None:
        previous = self._reader
        # A printed list repeats its header on each page.
        if previous and previous.layout.titles == texts:
            self._name_cinema(previous, is_sure=True)
            return
        _require_few_columns(texts)
        self._book.tables += 1
        if self._book.tables > _MOST_HEADERS:
            raise Refused(
                error("sheet-too-large", f"The sheet has more than {_MOST_HEADERS:,} headers. Split it.")
            )
        own = [line for line in below if not is_header(line[1], self._titles)]
        samples = samples_of(own, len(texts))
        layout = replace(read_layout(texts, samples, self._titles), is_turned=is_turned)
        where = place_of(self._name, number)
        if len(self._book.headers) < _MOST_LISTED:
            self._book.describe(described(layout, samples, where))
        if layout.rivals:
            message = "Columns {} and {} mean the same. Keep one.".format(*map(layout.name, layout.rivals))
            self._book.refusals.append(error("column-repeated", message, where))
        self._reader = LineReader(layout, self._name, previous.labels if previous else {})
        self._readers.append((number, self._reader))
        self._name_cinema(self._reader, is_sure=True)

    def _name_cinema(self, reader: LineReader, *, is_sure: bool) -> None:
        """By a label, or else by a line that has nothing but a name. `is_sure` that a new cinema may begin here."""
        if reader.layout.names_cinemas:
            reader.labels = {
                c: text for c, text in (reader.labels | self._labels).items() if c in _OF_EVERY_CINEMA
            }
        elif self._labels.keys() & {columns.CINEMA, columns.FACILITY_ID}:
            reader.begin(self._labels)
        elif not is_sure:
            return
        elif names := [name for _, name in self._captions if _may_name_a_cinema(name)]:
            self._guessed.append(names[0])
            reader.begin(self._labels | {columns.CINEMA: names[0]})
        else:
            reader.labels |= self._labels
        self._labels, self._captions = {}, []

    def _take_as_row(self, number: int, line: Sequence[Cell]) -> None:
        reader = self._reader
        assert reader
        if self._labels or self._captions:
            # A line of one cell is a remark, unless the screens begin again below it.
            begins = bool(self._labels) or not reader.screens or reader.screen_in(line) in reader.screens
            self._name_cinema(reader, is_sure=begins)
            self._remarks += (number for number, _ in self._captions)
            self._captions = []
        self._rows += reader.rows(number, line)

    def _name_after_tab(self) -> None:
        """A worksheet with one cinema is named after it more often than the line above the table is."""
        tab, caption = self._tab.strip(), "".join(self._guessed[:1])
        is_one = {(row[columns.CINEMA], row[columns.FACILITY_ID]) for row in self._rows} == {(caption, "")}
        is_cut_short = len(self._tab) == _LONGEST_TAB and caption.startswith(tab)
        if is_one and _may_name_a_cinema(tab) and not is_cut_short:
            self._guessed = [tab]
            self._rows = [row.having({columns.CINEMA: tab}) for row in self._rows]

    def _drop_headings(self) -> None:
        """Among cinemas with screens, a name with nothing beside or below it is a region's, or a footnote."""
        if any(row[columns.SCREEN] for row in self._rows):
            real = {row[columns.CINEMA] for row in self._rows if row.cells.keys() != {columns.CINEMA}}
            self._remarks += (row.number for row in self._rows if row[columns.CINEMA] not in real)
            self._rows = [row for row in self._rows if row[columns.CINEMA] in real]

    def _is_of_listed_sites(self) -> bool:
        """Whether its rows give only the numbers of cinemas that an earlier worksheet names."""
        numbers = {row[columns.SITE_NUMBER] for row in self._rows if not row[columns.CINEMA]} - {""}
        return bool(numbers) and numbers <= self._book.site_numbers

    def _close(self, first: int) -> bool:
        book, readers = self._book, [reader for _, reader in self._readers]
        if not (any(reader.layout.names_cinemas for reader in readers) or self._is_of_listed_sites()):
            self._name_after_tab()
            if not any(row[columns.CINEMA] or row[columns.FACILITY_ID] for row in self._rows):
                book.nameless.append(error("sheet-without-header", _NO_CINEMA, place_of(self._name, first)))
                return False
        self._remarks += (number for reader in readers for number in reader.remarks)
        self._drop_headings()
        book.rows += self._rows
        book.site_numbers.update(row[columns.SITE_NUMBER] for row in self._rows)
        for finding in self._findings():
            book.note(finding)
        book.list_rows(
            self._name,
            sorted(self._remarks),
            "row-ignored",
            "These rows look like remarks, and were not read: {}.",
        )
        examples = [number for reader in readers for number in reader.examples]
        book.list_rows(self._name, examples, "row-ignored", "The template's examples were not read: rows {}.")
        return True

    def _findings(self) -> Iterator[Finding]:
        if self._guessed:
            message = (
                "There is no column Cinema, so each is named after its worksheet, or the line above its rows."
            )
            yield warning("cinema-name-assumed", message)
        for header, reader in self._readers:
            layout = reader.layout
            for number in reader.totals[:_MOST_LISTED]:
                message = "This looks like a total or a rule, and was not read."
                yield warning("row-ignored", message, place_of(self._name, number))
            if reader.continued:
                message = (
                    "Here and below, a row that leaves its cinema or screen empty has that of the row above."
                )
                yield info("cells-as-above", message, place_of(self._name, reader.continued[0]))
            titled = {index for index, title in enumerate(layout.titles) if title}
            if unread := sorted((titled | reader.unread) - layout.meanings.keys() - layout.left_out):
                listed = _listed(list(map(layout.name, unread)))
                message = f"These columns are not known, and were not read: {listed}. The template has those that are."
                yield warning("column-unknown", message, place_of(self._name, header))
