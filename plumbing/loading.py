"""From a cursor's rows to what a queryset would give, with all that does not depend on the row worked out once."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any
from uuid import UUID

from django.db import connection
from django.db.models import JSONField, Model, UUIDField
from django.db.models.base import ModelState

Row = Sequence[Any]
Convert = Callable[[Any], Any]


def attach(instance: Model, **related: Model) -> None:
    """Give a row those that its keys already name, as `select_related` does. Assigning them checks much more."""
    instance._state.fields_cache.update(related)


def _converters_of(compiler: Any) -> dict[int, Convert]:
    """For each column that the driver does not give as its field wants it."""
    found = compiler.get_converters([column for column, _sql, _alias in compiler.select])
    return {at: _converter(steps, column) for at, (steps, column) in found.items()}


def _converter(steps: Sequence[Any], column: Any) -> Convert:
    field = column.output_field
    if isinstance(getattr(field, "target_field", field), UUIDField) and connection.vendor == "sqlite":
        return _uuid

    def convert(value: Any) -> Any:
        for step in steps:
            value = step(value, column, connection)
        return value

    if isinstance(field, JSONField):  # it can be changed, and so cannot be shared
        return lambda text: [] if text == "[]" else convert(text)
    return lru_cache(maxsize=64)(convert)  # dates and flags repeat from row to row


@lru_cache(maxsize=1024)
def _uuid(text: str | None) -> UUID | None:
    """One for all columns, since a row's key comes again in each row that refers to it."""
    return None if text is None else UUID(text)


class Tuples:
    """As `values_list` gives them."""

    def __init__(self, compiler: Any) -> None:
        self._converters = list(_converters_of(compiler).items())

    def __call__(self, rows: Sequence[Row]) -> list[Any]:
        loaded = []
        for row in map(list, rows):
            for at, convert in self._converters:
                row[at] = convert(row[at])
            loaded.append(tuple(row))
        return loaded


class Instances:
    """With what `select_related` brings along foreign keys. Rows that refer to the same one share its instance.

    They are made as unpickling makes them, without `__init__` and its signals.
    """

    def __init__(self, compiler: Any, table: Any = None) -> None:
        table, converters = table or compiler.klass_info, _converters_of(compiler)
        assert not table.get("reverse") and not compiler.annotation_col_map
        names = {at: compiler.select[at][0].target.attname for at in table["select_fields"]}
        self._model, self._names = table["model"], list(names.values())
        self._alias = compiler.using
        self._blank = dict.fromkeys([*self._names, "_state"])  # a copy need not grow as it is filled
        self._columns = slice(min(names), max(names) + 1)
        self._key = min(names) + self._names.index(self._model._meta.pk.attname)
        self._converters = [(name, converters[at]) for at, name in names.items() if at in converters]
        related = table.get("related_klass_infos", ())
        self._related = {each["field"].name: Instances(compiler, each) for each in related}

    def __call__(self, rows: Sequence[Row]) -> list[Any]:
        """One for each row, or None where an outer join found nothing."""
        key = self._key
        distinct = {row[key]: row for row in rows if row[key] is not None}
        made = {pk: self._instance(row) for pk, row in distinct.items()}
        for name, related in self._related.items():
            for instance, other in zip(made.values(), related(list(distinct.values())), strict=True):
                instance._state.fields_cache[name] = other
        return [made.get(row[key]) for row in rows]

    def _instance(self, row: Row) -> Model:
        instance: Model = self._model.__new__(self._model)
        instance.__dict__ = values = self._blank.copy()
        values.update(zip(self._names, row[self._columns]))  # noqa: B905 (a keyword makes `zip` slower)
        for name, convert in self._converters:
            if (value := values[name]) is not None:
                values[name] = convert(value)
        values["_state"] = state = ModelState()
        state.adding, state.db, state.fields_cache = False, self._alias, {}
        return instance
