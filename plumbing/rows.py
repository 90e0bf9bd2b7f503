from collections.abc import Sequence
from typing import TypeVar

from django.db import models

M = TypeVar("M", bound=models.Model)


def write_rows(model: type[M], rows: Sequence[M]) -> None:
    """Update the stored rows in one statement, then insert the new ones in another, each in the given order."""
    stored = [row for row in rows if not row._state.adding]
    new = [row for row in rows if row._state.adding]
    # An upsert, since bulk_update builds a CASE for every column of every row.
    if stored:
        columns = [field.name for field in model._meta.concrete_fields if not field.primary_key]
        model._default_manager.bulk_create(
            stored, update_conflicts=True, unique_fields=["pk"], update_fields=columns
        )
    if new:
        model._default_manager.bulk_create(new)
