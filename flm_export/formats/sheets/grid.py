"""A worksheet's cells, whichever format they came in."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal

from flm_export.formats.sheets.cells import Cell, Number, Unreadable
from flmcore.findings import Refused, error

# A row's number, as a spreadsheet shows it, and its cells.
Line = tuple[int, Sequence[Cell]]
# The last row of each merged range, by its first row and then its column.
Merged = Mapping[int, Mapping[int, int]]

MOST_COLUMNS = 256
MOST_WORKSHEETS = 1000
MADE_A_TIME = Unreadable("The spreadsheet made a time of this. Format the column as text, and type it again.")
NO_RESULT = Unreadable("The formula has no saved result. Open the workbook, and save it.")

_LAST_ROW = 2**20  # Excel's
_MOST_CELLS = 5_000_000  # empty ones between others included
_EXACT_DIGITS = 15
# In a number format: a literal, what shows as nothing or as space, or any other sign.
_FORMAT_PART = re.compile(r'"([^"]*)"|\\(.)|\[[^]]*\]|[_*].|(.)', re.DOTALL)
_DECIMALS = re.compile(r"[#,]*(0*)\.(0+)#*")


@dataclass(frozen=True)
class Worksheet:
    name: str
    lines: Iterable[Line]
    is_visible: bool = True
    hidden_rows: Collection[int] = ()  # complete once the lines have been read


class Allowance:
    """One bound for a whole workbook."""

    def __init__(self) -> None:
        self._cells = 0

    def spend(self, row: int, cells: int) -> None:
        self._cells += cells + 1
        if self._cells > _MOST_CELLS or row > _LAST_ROW:
            raise too_large()


def too_large() -> Refused:
    return Refused(error("sheet-too-large", "The workbook has too many cells or worksheets. Split it."))


@contextmanager
def refusing_damage() -> Iterator[None]:
    """The libraries pass on whatever a damaged part makes them raise."""
    try:
        yield
    except Refused:
        raise
    except Exception as fault:
        message = "The workbook is damaged. Open it, and save it again as XLSX or CSV."
        raise Refused(error("sheet-malformed", message)) from fault


def is_filled(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(cell.strip())


def text_of(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell.strip()
    return (
        cell.shown if isinstance(cell, Number) else "" if isinstance(cell, Unreadable) else cell.isoformat()
    )


def trimmed(cells: list[Cell]) -> list[Cell]:
    while cells and cells[-1] == "":
        cells.pop()
    return cells


def unmerged(lines: Iterable[Line], merged: Merged) -> Iterator[Line]:
    """A cell that spans rows stands in each of them."""
    spanning: dict[int, tuple[int, Cell]] = {}
    for number, line in lines:
        if line and spanning:
            spanning = {index: span for index, span in spanning.items() if span[0] >= number}
            line = [*line, *[""] * (max(spanning, default=0) + 1 - len(line))]
            for index, (_, cell) in spanning.items():
                line[index] = cell
        starting = merged.get(number, {})
        spanning |= {index: (last, line[index]) for index, last in starting.items() if index < len(line)}
        yield number, line


def number_cell(value: float, number_format: str = "", shown: str = "") -> Cell:
    """With the zeros that its format adds, or that it is known to be shown with. A format never rounds it."""
    if not abs(value) < 10**_EXACT_DIGITS:
        return Unreadable(
            "The spreadsheet rounded this number. Format the column as text, and type it again."
        )
    plain = f"{Decimal(f'{value:.{_EXACT_DIGITS}g}'):f}"
    if "0" in number_format or "#" in number_format:
        shown = _formatted(plain, number_format)
    if (
        shown
        and shown != plain
        and _significant(shown) == _significant(plain)
        and not re.search("E[+-]|%", shown)
    ):
        return Number(plain, shown)
    return plain


def _significant(text: str) -> str:
    return re.sub(r"\D", "", text).strip("0")


def _formatted(plain: str, number_format: str) -> str:
    # Of several sections the first is for numbers above zero, unless it has a condition, as those for phones do.
    sections = number_format[:255].split(";")
    section = sections[-1] if re.match(r"\[[<>=]", sections[0]) else sections[0]
    parts = _FORMAT_PART.findall(section)
    whole, _, fraction = plain.partition(".")
    if found := _DECIMALS.fullmatch("".join(sign for *_, sign in parts).strip()):
        text = "".join(quoted + escaped for quoted, escaped, _ in parts)
        return f"{whole.zfill(len(found[1]))}.{fraction.ljust(len(found[2]), '0')}{text}".strip()
    if not plain.isdecimal() or any(sign and sign not in "0#?-+() /" for *_, sign in parts):
        return plain
    digits, shown = list(plain), []
    places = sum(sign in ("0", "#", "?") for *_, sign in parts)
    for quoted, escaped, sign in reversed(parts):
        if sign in ("0", "#", "?"):
            places -= 1
            taken = digits[-1:] if places else digits[:]
            del digits[len(digits) - len(taken) :]
            shown.append("".join(taken) or ("0" if sign == "0" else ""))
        else:
            shown.append(quoted + escaped + sign)
    return "".join(reversed(shown)).strip()
