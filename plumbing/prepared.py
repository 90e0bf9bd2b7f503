"""For the most frequent queries, which the ORM takes far longer to build than the database to answer."""

from collections.abc import Sequence
from typing import Any, Generic, TypeVar
from uuid import uuid4

from django.db import connection, models
from django.db.models import F, QuerySet

M = TypeVar("M", bound=models.Model)


class Lookup(Generic[M]):
    """Finds one of `rows` by a unique text or UUID, with SQL that is built once. No answer is kept.

    Where the key is not unique, order the rows: the first is taken.
    `related` names the fields of related rows that come along. Their others are deferred.
    """

    def __init__(self, rows: QuerySet[M], key: str, **related: Sequence[str]) -> None:
        self._model, self._related = rows.model, related
        columns = {f"{row}_{name}": F(f"{row}__{name}") for row, names in related.items() for name in names}
        blank = uuid4().hex
        found = rows.filter(**{key: blank}).select_related(None)
        query = found.order_by(*rows.query.order_by).annotate(**columns).query
        self._sql, parameters = query.sql_with_params()
        [at] = (at for at, each in enumerate(parameters) if str(each).replace("-", "") == blank)
        self._before, self._after = parameters[:at], parameters[at + 1 :]
        self._key = query.resolve_ref(key).output_field

    def __call__(self, value: object) -> M | None:
        parameters = (*self._before, self._key.get_db_prep_value(value, connection), *self._after)
        row = next(iter(self._model._base_manager.raw(self._sql, parameters)), None)
        for relation, names in self._related.items() if row else ():
            setattr(row, relation, _related_row(row, relation, names))
        return row


def _related_row(row: Any, relation: str, names: Sequence[str]) -> Any:
    model = row._meta.get_field(relation).related_model
    fields = [field for field in model._meta.concrete_fields if field.primary_key or field.name in names]
    values = [field.to_python(getattr(row, f"{relation}_{field.name}")) for field in fields]
    return model.from_db(row._state.db, [field.attname for field in fields], values)
