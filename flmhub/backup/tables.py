"""Rows as JSON that means the same on SQLite and PostgreSQL."""

import base64
import json
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import Any
from uuid import UUID

from django.apps.registry import Apps
from django.db import models

FORMAT = 1

# Sign-ins lapse, and Django makes the rest anew.
_LEFT_OUT = ("sessions", "contenttypes", "auth", "admin")


def kept_models(apps: Apps) -> list[type[models.Model]]:
    every = apps.get_models(include_auto_created=True)
    return [m for m in every if m._meta.app_label not in _LEFT_OUT and m._meta.managed and not m._meta.proxy]


def entry_name(model: type[models.Model]) -> str:
    return f"tables/{model._meta.label_lower}.jsonl"


def write_lines(model: type[models.Model]) -> Iterator[bytes]:
    """The names of the columns, then the rows."""
    columns = [field.attname for field in model._meta.concrete_fields]
    yield _line(columns)
    yield from map(_line, model._base_manager.order_by().values_list(*columns).iterator(chunk_size=200))


def read_lines(model: type[models.Model], lines: Iterable[bytes]) -> Iterator[models.Model]:
    rows = map(json.loads, lines)
    by_name = {field.attname: field for field in model._meta.concrete_fields}
    fields = [by_name[name] for name in next(rows)]
    for row in rows:
        yield model(
            **{field.attname: field.to_python(value) for field, value in zip(fields, row, strict=True)}
        )


def _line(values: Sequence[Any]) -> bytes:
    return json.dumps(values, default=_as_text, separators=(",", ":")).encode() + b"\n"


def _as_text(value: object) -> str:
    """As the field's own `to_python` reads it back."""
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, UUID):
        return str(value)
    raise TypeError(f"A backup cannot hold a {type(value).__name__}.")
