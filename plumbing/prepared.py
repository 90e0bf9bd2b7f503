"""For the most frequent queries, which the ORM takes far longer to build than the database to answer.

Only SQL is kept, and never an answer.
"""

import json
import re
from collections.abc import Callable, Collection, Hashable, Sequence
from datetime import date, datetime
from functools import lru_cache, wraps
from typing import Any, NoReturn, ParamSpec, TypeVar, cast
from uuid import UUID

from django.core.exceptions import EmptyResultSet
from django.db import connection, connections, models
from django.db.models import Expression, QuerySet
from django.db.models.query import ModelIterable, ValuesListIterable

from plumbing.loading import Instances, Tuples

P = ParamSpec("P")
R = TypeVar("R")
T = TypeVar("T")

_WORD = re.compile(r"[A-Za-z0-9_]*")
_MANY = (list, tuple, set, frozenset, dict)


def prepared(build: Callable[P, QuerySet[Any, R]]) -> Callable[P, list[R]]:
    """Makes a function that builds a queryset, of instances or of tuples, into one that gives its rows.

    It is built once for each set of positional arguments, and must depend on nothing else: no row and no clock.
    For keyword arguments it gets blanks, to use in lookups. Each call fills them with plain values or keys.
    """

    @lru_cache(maxsize=256)
    def statement(shape: tuple[Hashable, ...], blanks: tuple[tuple[str, bool], ...]) -> _Statement:
        with connection.execute_wrapper(_refuse):
            return _Statement(cast(Any, build)(*shape, **{name: _Blank(name, many) for name, many in blanks}))

    @wraps(build)
    def rows(*shape: Any, **values: Any) -> list[R]:
        blanks = tuple((name, isinstance(value, _MANY)) for name, value in values.items())
        return statement(shape, blanks).rows(values)

    return rows


def derived(derive: Callable[[T], T], value: T) -> T:
    """`derive(value)`, for code that may be given a blank."""
    if isinstance(blank := value, _Blank):
        return cast(T, _Blank(blank.name, False, lambda given: derive(blank.derive(given))))
    return derive(value)


def _refuse(*_query: object) -> NoReturn:
    raise RuntimeError("SQL that is built once must not depend on what is in the database.")


class _Blank(Expression):
    def __init__(self, name: str, is_many: bool, derive: Callable[[Any], Any] = lambda value: value) -> None:
        super().__init__(models.Field())
        self.name, self.is_many, self.derive = name, is_many, derive

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, tuple[Any, ...]]:
        return "(ANY %s)" if self.is_many else "%s", (self,)

    def as_sqlite(self, compiler: Any, connection: Any) -> tuple[str, tuple[Any, ...]]:
        """One statement for lists of any length, which SQLite then need not plan again."""
        return "(SELECT value FROM json_each(%s))" if self.is_many else "%s", (self,)

    def filled(self, values: dict[str, Any], database: Any) -> object:
        value = self.derive(values[self.name])
        if not self.is_many:
            return _adapted(value, database)
        keys = [each.hex if isinstance(each, UUID) else each for each in cast(Collection[object], value)]
        return json.dumps(keys) if database.vendor == "sqlite" else keys


def _adapted(value: object, database: Any) -> object:
    match value:
        case UUID():
            return value.hex
        case datetime():
            return database.ops.adapt_datetimefield_value(value)
        case date():
            return database.ops.adapt_datefield_value(value)
    return value


def _with_constants(sql: str, parameters: Sequence[object]) -> tuple[str, dict[str, object]]:
    """Numbers and plain words go into the text, or SQLite would plan again wherever a partial index may fit."""
    texts, left = [], {}
    for at, each in enumerate(parameters):
        if isinstance(each, int) and each >= 0:
            texts.append(str(each))
        elif isinstance(each, str) and _WORD.fullmatch(each):
            texts.append("'" + each + "'")
        else:
            texts.append(f"%(p{at})s")  # by name, which spares Django a search of the text for each query
            left[f"p{at}"] = each
    sql = sql.replace(" IN (ANY %s)", " = ANY(%s)")
    return sql.replace("%%", "%%%%") % tuple(texts), left


class _Statement:
    def __init__(self, rows: QuerySet[Any, Any]) -> None:
        assert rows._iterable_class in (ModelIterable, ValuesListIterable)
        compiler = rows.query.get_compiler(rows.db)
        try:
            self._sql, self._parameters = _with_constants(*compiler.as_sql())
        except EmptyResultSet:
            self._sql = ""
        else:
            self._alias = rows.db
            self._load = Instances(compiler) if rows._iterable_class is ModelIterable else Tuples(compiler)

    def rows(self, values: dict[str, Any]) -> list[Any]:
        if not self._sql:
            return []
        database = connections[self._alias]
        filled: dict[str, Any] = {
            name: each.filled(values, database) if isinstance(each, _Blank) else each
            for name, each in self._parameters.items()
        }
        with database.cursor() as cursor:
            cursor.execute(self._sql, filled)
            found = cursor.fetchall()
        return self._load(found) if found else []
