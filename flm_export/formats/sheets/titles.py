"""What one title means: a column of ours, perhaps of one device among several in the row."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cache, lru_cache

from flm_export.formats.sheets import columns, vocabulary
from flm_export.formats.sheets.columns import BY_TITLE, Column, Level
from flm_export.formats.sheets.repairs import unscrambled
from flm_export.formats.st430_16.places import quoted
from flmcore.findings import Refused, error

# From a sheet's titles to ours. "" leaves a column out.
ColumnMapping = Mapping[str, str]

_DEVICE_NAMES = {
    "SM": "Media block",
    "PR": "Projector",
    columns.SERVER: "Server",
    "Audio processor": "Audio processor",
}
_COMPOUNDS: dict[vocabulary.Meaning, dict[Column, Column]] = {
    "number": {columns.SCREEN: columns.SCREEN, columns.CINEMA: columns.SITE_NUMBER},
    "name": {each: each for each in (columns.CINEMA, columns.SCREEN, columns.CITY, columns.CIRCUIT)},
    "count of": {columns.SEATS: columns.SEATS},
}
_IN_BRACKETS = re.compile(r"\s*[(\[（][^()]*[)\]）]\W*$")  # noqa: RUF001
_NUMBERED = re.compile(r"#?([1-9])(.*)|(.*?)#?([1-9])")
_LONGEST = 100


class Certainty(IntEnum):
    FALLBACK = 1  # unless another column means the same
    KNOWN = 2
    MAPPED = 3


@dataclass(frozen=True)
class Group:
    """One of the devices in a row that has several."""

    device: str
    number: int = 1
    screen: str = ""  # where a row is a whole cinema

    def __str__(self) -> str:
        name = _DEVICE_NAMES.get(self.device, self.device) + (f" {self.number}" if self.number > 1 else "")
        return f"Screen {self.screen} {name}" if self.screen else name


@dataclass(frozen=True)
class Meaning:
    column: Column
    group: Group | None = None
    certainty: Certainty = Certainty.KNOWN
    is_bare: bool = False  # the title is only the device's name

    def __str__(self) -> str:
        """Our title."""
        return f"{self.group} {self.column.title.lower()}" if self.group else self.column.title


def our_titles() -> list[str]:
    """What a mapping may give for a column."""
    plain = [title for title, column in BY_TITLE.items() if column not in (columns.READINESS, columns.HINT)]
    of_devices = [c for c in BY_TITLE.values() if c.level is Level.DEVICE and c is not columns.TYPE]
    return plain + [str(Meaning(column, Group(device))) for device in _DEVICE_NAMES for column in of_devices]


class Titles:
    """Reads titles by a mapping, and failing that by the vocabulary."""

    def __init__(self, mapping: ColumnMapping | None = None) -> None:
        """Raises Refused for a mapping to a column that we do not have."""
        self._mapped: dict[str, Meaning | None] = {}
        for theirs, ours in (mapping or {}).items():
            meaning = meaning_of(ours) if isinstance(ours, str) else None
            if ours and meaning is None:
                message = (
                    f"{quoted(str(ours))} is none of our columns. Give one such as Cinema or Server serial."
                )
                raise Refused(error("mapping-invalid", message, f"Mapping of {quoted(theirs)}"))
            self._mapped[vocabulary.key(theirs)] = meaning and Meaning(
                meaning.column, meaning.group, Certainty.MAPPED
            )

    def is_mapped(self, title: str) -> bool:
        return bool(self._mapped) and vocabulary.key(title) in self._mapped

    def __call__(self, title: str) -> Meaning | None:
        return self._mapped[vocabulary.key(title)] if self.is_mapped(title) else meaning_of(title[:_LONGEST])


@lru_cache(maxsize=8192)
def meaning_of(title: str) -> Meaning | None:
    title = unscrambled(title)
    if meaning := _of_key(vocabulary.key(title)):
        return meaning
    if meaning := _of_device(vocabulary.unqualified(title)):
        return replace(meaning, certainty=Certainty.FALLBACK)
    # A remark in brackets may be a unit, or may say that this is the old serial: so only where it cannot matter.
    remark = _IN_BRACKETS.search(title)
    if remark and (meaning := _of_key(vocabulary.key(title[: remark.start()]))):
        if meaning.column is columns.WIDTH_IN_METRES:
            return meaning if vocabulary.key(remark[0]) in ("m", "enm", "inm", "米") else None
        if meaning.column.level is not Level.DEVICE or _of_key(vocabulary.key(remark[0])) == meaning:
            return replace(meaning, certainty=Certainty.FALLBACK)
    # A title in two languages.
    halves = {
        _of_key(vocabulary.key(half))
        for half in re.split(r"[/\n|]|(?<=[^\x00-\u024f]) ?(?=[A-Za-z])", title, maxsplit=1)
    }
    return halves.pop() if len(halves) == 1 else None


def _of_key(key: str) -> Meaning | None:
    if not key:
        return None
    return _plain(key) or _of_device(key) or _of_screens_device(key) or _compound(key)


def _compound(key: str) -> Meaning | None:
    """A title with a word such as Number or Name, as in "Audi No." and "Nom du complexe"."""
    for kind, becomes in _COMPOUNDS.items():
        for word in sorted(word for word in vocabulary.keys_of(kind) if word in key):
            rests = {key.removesuffix(word)}
            rests.update(key.removeprefix(word + joiner) for joiner in ("", *vocabulary.keys_of("joiners")))
            for meaning in filter(None, map(_plain_titles().get, sorted(rests))):
                if meaning.column in becomes:
                    return Meaning(becomes[meaning.column], certainty=Certainty.FALLBACK)
    return None


def _of_screens_device(key: str) -> Meaning | None:
    """As in "Screen 1 Server S/N"."""
    for pattern in _with_screen():
        found = pattern.fullmatch(key)
        if found and (meaning := _of_device(found["rest"])) and meaning.group:
            return replace(meaning, group=replace(meaning.group, screen=str(int(found["screen"]))))
    return None


@cache
def _with_screen() -> list[re.Pattern[str]]:
    words = "|".join(re.escape(key) for key, m in _plain_titles().items() if m.column is columns.SCREEN)
    number, rest = "(?P<screen>[0-9]{1,2})", r"(?P<rest>\D.*)"
    forms = (f"(?:{words}){number}{rest}", f"{rest}(?:{words}){number}", f"{number}号?(?:{words}|厅){rest}")
    return list(map(re.compile, forms))


def _of_device(key: str) -> Meaning | None:
    for device, rest in _without_device(key):
        number = 1
        if found := _NUMBERED.fullmatch(rest):
            number, rest = int(found[1] or found[4]), found[2] or found[3] or ""
        group = Group(device, number)
        if not rest:
            return Meaning(columns.MODEL, group, Certainty.FALLBACK, is_bare=True)
        for joiner in ("", *sorted(vocabulary.keys_of("joiners"))):
            meaning = _plain(rest.removeprefix(joiner)) or _plain(rest.removesuffix(joiner))
            if meaning and meaning.column is columns.TYPE:
                return Meaning(columns.MODEL, group, Certainty.FALLBACK)
            if meaning and meaning.column.level is Level.DEVICE:
                return replace(meaning, group=group)
    return None


def _plain(key: str) -> Meaning | None:
    return _plain_titles().get(key) or _plain_titles().get(key.strip("#"))


@cache
def _plain_titles() -> dict[str, Meaning]:
    fallbacks = vocabulary.named("otherwise").items()
    known = {vocabulary.key(title): title for title in BY_TITLE} | vocabulary.named("columns")
    meanings = {key: Meaning(BY_TITLE[title], certainty=Certainty.FALLBACK) for key, title in fallbacks}
    return meanings | {key: Meaning(BY_TITLE[title]) for key, title in known.items()}


def _without_device(key: str) -> Iterator[tuple[str, str]]:
    for word, device in _device_words():
        if key.startswith(word):
            yield device, key.removeprefix(word)
        elif (stem := key.rstrip("123456789")).endswith(word):
            yield device, stem.removesuffix(word) + key[len(stem) :]


@cache
def _device_words() -> list[tuple[str, str]]:
    """The longest first. "Power" and "Network" head columns that list no device."""
    words = vocabulary.named("devices").items()
    return sorted(
        ((w, d) for w, d in words if d in (*_DEVICE_NAMES, "TMS", "SMS")), key=lambda each: -len(each[0])
    )
