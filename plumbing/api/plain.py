"""Output for long lists. A serializer's fields are worked out once, and not again for each request and row."""

from collections.abc import Callable
from functools import lru_cache
from operator import attrgetter
from typing import Any, TypeVar, cast

from rest_framework import serializers

T = TypeVar("T")
Step = Callable[[Any], Any]
Writer = Callable[[Any], dict[str, Any]]

# Rows hold these as the renderer takes them.
_AS_THEY_ARE = (
    serializers.BooleanField,
    serializers.CharField,
    serializers.DateTimeField,
    serializers.IntegerField,
    serializers.PrimaryKeyRelatedField,
    serializers.ReadOnlyField,
    serializers.UUIDField,
)


class PlainSerializer(serializers.Serializer[T]):
    """Renders as DRF would, for fields whose sources are attributes and that need no context."""

    def to_representation(self, instance: T) -> dict[str, Any]:
        return writer_of(type(self))(instance)


@lru_cache(maxsize=256)
def writer_of(
    serializer: type[serializers.Serializer[Any]],
    only: frozenset[str] | None = None,
    without: tuple[str, ...] = (),
) -> Writer:
    fields = {
        name: field
        for name, field in serializer().fields.items()
        if not field.write_only and name not in without and (only is None or name in only)
    }
    readers = [(name, _reader(field)) for name, field in fields.items()]
    converters = [(name, convert) for name, field in fields.items() if (convert := _converter(field))]

    def write(row: Any) -> dict[str, Any]:
        written = {name: read(row) for name, read in readers}
        for name, convert in converters:
            if (value := written[name]) is not None:
                written[name] = convert(value)
        return written

    return write


def _reader(field: Any) -> Step:
    if isinstance(field, serializers.PrimaryKeyRelatedField):
        return attrgetter(f"{field.source}_id")
    if type(field).get_attribute is not serializers.Field.get_attribute:
        return cast(Step, field.get_attribute)
    path, _dot, name = field.source.rpartition(".")
    if path and field.allow_null:  # it is null too where its owner is
        owner_of = attrgetter(path)
        return lambda row: None if (owner := owner_of(row)) is None else getattr(owner, name)
    return attrgetter(field.source)


def _converter(field: Any) -> Step | None:
    if isinstance(field, serializers.ListSerializer | serializers.ListField):
        each = _converter(field.child)
        return (lambda rows: [*map(each, rows)]) if each else list
    if isinstance(field, serializers.Serializer):
        return writer_of(type(field))
    return None if isinstance(field, _AS_THEY_ARE) else cast(Step, field.to_representation)
