"""Replacing one of a row's small lists, in the rows that it already has."""

from collections import defaultdict, deque
from collections.abc import Collection, Sequence
from functools import cache
from itertools import compress
from typing import Any

from django.core.exceptions import ValidationError as ModelError
from django.db.models import Exists, OuterRef, QuerySet
from rest_framework.exceptions import ValidationError

from facilities.models import Address
from facilities.models.base import InventoryModel, Listed
from flmcore.xml import WHITE_SPACE
from plumbing.prepared import prepared
from plumbing.rows import write_rows

Entry = dict[str, Any]


@cache
def columns_of(model: type[InventoryModel]) -> tuple[str, ...]:
    fields = model._meta.concrete_fields
    return tuple(
        field.name for field in fields if not field.is_relation and field.name not in ("id", "position")
    )


def entries_of(model: type[InventoryModel], name: str, parents: Collection[Any]) -> dict[Any, list[Entry]]:
    """One of the small lists of many rows, as JSON has it: with no query or instance for each."""
    relation = getattr(model, name).field
    columns, inner = columns_of(relation.model), relation.model.parts
    found: dict[Any, list[Entry]] = defaultdict(list)
    having: dict[str, dict[Any, Entry]] = defaultdict(dict)
    for pk, parent, *values in _parts(relation.model, relation.name, parents=parents):
        entry: Entry = dict(zip(columns, values, strict=False)) | {each: [] for each in inner}
        found[parent].append(entry)
        for each in compress(inner, values[len(columns) :]):
            having[each][pk] = entry
    for each, entries in having.items():
        for pk, parts in entries_of(relation.model, each, entries).items():
            entries[pk][each] = parts
    return found


@prepared
def _parts(model: type[InventoryModel], parent: str, *, parents: Collection[Any]) -> QuerySet[Any, Any]:
    """After its columns, a row says which of its own lists are not empty. Most are, and so need no query."""
    inner = [getattr(model, name).field for name in model.parts]
    has = [Exists(each.model.objects.filter(**{each.name: OuterRef("pk")})) for each in inner]
    return model.objects.filter(**{f"{parent}__in": parents}).values_list(
        "pk", parent, *columns_of(model), *has
    )


def require_expected(row: InventoryModel, stored: Sequence[Entry]) -> None:
    """As in the admin: what an imported FLM left empty may stay so, but nothing new may be."""
    empty = [name for name in row.expected if not getattr(row, name).strip(WHITE_SPACE)]
    if missing := [name for name in empty if all(entry[name] for entry in stored)]:
        raise ModelError(dict.fromkeys(missing, "This field is required."))


def replace_parts(parent: InventoryModel, name: str, entries: Sequence[Entry]) -> None:
    """Each entry is whole: what it leaves out takes its default, not the value of the row that it lands in."""
    manager = getattr(parent, name)
    model, stored = manager.model, list(manager.all())
    entries = [_completed(model, entry) for entry in entries]
    before = [_entry_of(row) for row in stored]
    if entries == before:
        return
    rows = [row or model(**{manager.field.name: parent}) for row in _paired(model, stored, before, entries)]
    faults: dict[int, Any] = {}
    for index, (row, entry) in enumerate(zip(rows, entries, strict=True)):
        for column in columns_of(model):
            setattr(row, column, entry[column])
        if isinstance(row, Listed):
            row.position = index + 1
        try:
            require_expected(row, before)
            row.full_clean(exclude=[manager.field.name])
            if isinstance(row, Address) and any(other.kind == row.kind for other in rows[:index]):
                raise ModelError({"kind": "A cinema has one address of each kind."})
        except ModelError as fault:
            faults[index] = fault.message_dict
    if faults:
        raise ValidationError({name: faults})
    manager.exclude(pk__in=[row.pk for row in rows if row.pk]).delete()
    write_rows(model, rows)
    for index, (row, entry) in enumerate(zip(rows, entries, strict=True)):
        try:
            for inner in model.parts:
                replace_parts(row, inner, entry[inner])
        except ValidationError as fault:
            raise ValidationError({name: {index: fault.detail}}) from fault


def _paired(
    model: type[InventoryModel], rows: list[Any], before: list[Entry], entries: Sequence[Entry]
) -> list[Any]:
    """The row for each entry: one that says the same, or else the next that is left, or else None."""
    if model is Address:
        by_kind = {row.kind: row for row in rows}
        return [by_kind.pop(entry["kind"], None) for entry in entries]
    alike: dict[str, deque[Any]] = defaultdict(deque)
    for row, entry in zip(rows, before, strict=True):
        alike[repr(entry)].append(row)
    same = [twins.popleft() if (twins := alike[repr(entry)]) else None for entry in entries]
    taken = set(same)
    spare = (row for row in rows if row not in taken)
    return [row or next(spare, None) for row in same]


def _entry_of(row: InventoryModel) -> Entry:
    lists = {name: [_entry_of(part) for part in getattr(row, name).all()] for name in row.parts}
    return {name: getattr(row, name) for name in columns_of(type(row))} | lists


def _completed(model: type[InventoryModel], entry: Entry) -> Entry:
    blank = model()
    return {name: entry.get(name, getattr(blank, name)) for name in columns_of(model)} | {
        name: [_completed(getattr(model, name).rel.related_model, part) for part in entry.get(name, ())]
        for name in model.parts
    }
