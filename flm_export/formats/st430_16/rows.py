"""The kinds of row that layout.py is written in. A name with no prefix is in the FLM namespace."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from dataclasses import field as dataclass_field
from typing import Any

from flm_export.formats.st430_16.spellings import TEXT, Spelling
from flmcore.xml import FLM_NAMESPACE, ROOT_PREFIXES


def tag_of(name: str) -> str:
    prefix, _, local = name.rpartition(":")
    return f"{{{ROOT_PREFIXES[prefix] if prefix else FLM_NAMESPACE}}}{local}"


@dataclass(frozen=True, slots=True)
class Attribute:
    name: str
    field: str
    spelling: Spelling
    _: KW_ONLY
    default: object = None  # is not written
    required: bool = False


@dataclass(frozen=True, slots=True)
class Value:
    """An element whose text is one field."""

    name: str
    field: str
    spelling: Spelling = TEXT
    attribute: Attribute | None = None
    _: KW_ONLY
    required: bool = False


class Group:
    """An element that holds others. Their fields belong to the record that the group stands in."""

    def __init__(
        self, name: str, *rows: "Row", required: bool = False, flag: str = "", clause: str = ""
    ) -> None:
        self.name = name
        self.rows = rows
        self.required = required
        self.flag = flag  # the field that says whether the element is there, even empty
        self.clause = clause
        self.numbers = {tag_of(row.name): n for n, row in enumerate(rows) if not isinstance(row, Extensions)}
        self.extension_point = next((n for n, row in enumerate(rows) if isinstance(row, Extensions)), None)
        self.needs_values = any(isinstance(row, Value) and row.required for row in rows)


@dataclass(frozen=True, slots=True)
class Each:
    """An element for each record in a field. Several rows may share out one field."""

    field: str
    record: type
    element: Value | Group
    _: KW_ONLY
    required: bool = False
    single: bool = False
    having: dict[str, str] = dataclass_field(default_factory=dict)  # fields that this row implies
    only: Callable[[int, Any], bool] | None = None  # given a record and its index: is it written here?
    position: str = ""  # the attribute that keeps a record's place among those of other rows
    dispensable: bool = False  # a record that lacks a sound required value is set aside, not refused

    @property
    def name(self) -> str:
        return self.element.name


@dataclass(frozen=True, slots=True)
class KeyInfos:
    field: str
    name: str = "ds:KeyInfo"
    required: bool = True


@dataclass(frozen=True, slots=True)
class LegacyFields:
    field: str = "legacy_fields"
    name: str = "hub:LegacyFields"
    required: bool = False


@dataclass(frozen=True, slots=True)
class Extensions:
    """An extension point. Only our own extension's rows may follow it."""

    field: str
    name: str = ""
    required: bool = False


Row = Value | Group | Each | KeyInfos | LegacyFields | Extensions
