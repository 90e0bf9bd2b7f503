"""A facility's rows as JSON. Serializers check the shape; every rule is the model's own."""

import json
from typing import Any, TypeVar

from django.core.exceptions import ValidationError as ModelError
from django.db import models
from rest_framework import serializers
from rest_framework.exceptions import ValidationError

from accounts.actors import actor_of
from facilities.api.parts import columns_of, replace_parts, require_expected
from facilities.fields import Text
from facilities.models.base import InventoryModel
from plumbing.api.rendering import JSONRenderer
from plumbing.api.serializers import StrictSerializer

M = TypeVar("M", bound=InventoryModel)

# Leaves an integer column room for the rows that are put after it.
_LAST_POSITION = 10**9


class Reference(serializers.PrimaryKeyRelatedField[Any]):
    """What the caller may not see gets the same answer as what does not exist."""

    default_error_messages = {"does_not_exist": "There is none with this ID."}

    def __init__(self, **kwargs: Any) -> None:
        kwargs["pk_field"] = serializers.UUIDField()
        super().__init__(**kwargs)

    def get_queryset(self) -> Any:
        rows: Any = super().get_queryset()
        return rows.filter(rows.model.seen_by(actor_of(self.context["request"])))


class ColumnSerializer(StrictSerializer[M], serializers.ModelSerializer[M]):
    serializer_related_field = Reference

    def build_standard_field(self, field_name: str, model_field: Any) -> Any:
        kind, options = super().build_standard_field(field_name, model_field)
        if isinstance(model_field, Text):
            options.pop("validators", None)
        if isinstance(model_field, models.BooleanField):
            options.pop("choices", None)
            return serializers.BooleanField, options
        if kind is serializers.ChoiceField and options.get("read_only"):
            options["allow_blank"] = model_field.blank  # or the schema would lack the empty choice
        if kind is serializers.CharField:
            options["trim_whitespace"] = False  # the model trims, as XML does
        if field_name == "position":
            options["max_value"] = _LAST_POSITION
        return kind, options

    def get_uniqueness_extra_kwargs(self, field_names: Any, declared_fields: Any, extra_kwargs: Any) -> Any:
        return extra_kwargs, {}

    def get_validators(self) -> list[Any]:
        return []


def part_serializer(model: type[InventoryModel]) -> Any:
    """A list of a small model's rows. They have no IDs of their own, and their order is that of the list."""
    members = {name: part_serializer(getattr(model, name).rel.related_model) for name in model.parts}
    meta = type("Meta", (), {"model": model, "fields": [*columns_of(model), *members]})
    serializer = type(f"{model.__name__}Serializer", (ColumnSerializer,), {"Meta": meta, **members})
    return serializer(many=True, required=False)


class RowSerializer(ColumnSerializer[M]):
    """A row with an ID of its own. Save it inside `changing`."""

    # The field that ties the row to its owner for good.
    owner: str

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if self.partial or self.instance is None:
            self._refuse_read_only()
        if self.instance and (named := attrs.get(self.owner)) and named != getattr(self.instance, self.owner):
            raise ValidationError(
                {self.owner: ["This never changes. Retire the row, and add another there."]}
            )
        return attrs

    def _refuse_read_only(self) -> None:
        """A PUT may send back whatever a GET gave, but a POST or a PATCH means each field that it sends."""
        if named := [name for name in self.initial_data if self.fields[name].read_only]:
            shown = json.loads(
                JSONRenderer().render(self.to_representation(self.instance) if self.instance else {})
            )
            if changed := [name for name in named if self.initial_data[name] != shown.get(name)]:
                raise ValidationError({name: ["This is read-only."] for name in changed})

    def write(self, row: M) -> None:
        values = {name: value for name, value in self.validated_data.items() if name != "reason"}
        lists = {name: values.pop(name) for name in row.parts if name in values}
        stored = [] if row._state.adding else [{name: getattr(row, name) for name in row.expected}]
        for name, value in values.items():
            setattr(row, name, value)
        try:
            require_expected(row, stored)
            row.save()
            for name, entries in lists.items():
                replace_parts(row, name, entries)
        except (ModelError, ValidationError) as fault:
            raise ValidationError(self.renamed(row, serializers.as_serializer_error(fault))) from fault

    def renamed(self, row: M, faults: dict[Any, Any]) -> dict[Any, Any]:
        """The model's errors under the API's names."""
        names = {field.source: name for name, field in self.fields.items()}
        return {names.get(name, name): fault for name, fault in faults.items()}
