"""JSON shapes that every app uses."""

from collections.abc import Mapping
from difflib import get_close_matches
from typing import Any, TypeVar

from django.http import QueryDict
from rest_framework import serializers

from flmcore.findings import Finding, Severity
from flmcore.text import printable

T = TypeVar("T")


class StrictSerializer(serializers.Serializer[T]):
    """Refuses what DRF would pass over: a name that it does not know, and one that is given twice."""

    def to_internal_value(self, data: Any) -> Any:
        faults: dict[str, Any] = {}
        for name in data if isinstance(data, Mapping) else ():
            if name not in self.fields:
                near = get_close_matches(name[:100], self.fields, 1)
                hint = f" Did you mean “{near[0]}”?" if near else ""
                faults[printable(name[:100])] = [f"This is not known here.{hint}"]
            elif isinstance(data, QueryDict) and len(data.getlist(name)) > 1 and not self.takes_many(name):
                faults[name] = ["Give this only once."]
        if faults:
            raise serializers.ValidationError(faults, "unknown")
        return super().to_internal_value(self.plain(data) if isinstance(data, QueryDict) else data)

    def takes_many(self, name: str) -> bool:
        return isinstance(self.fields[name], serializers.ListField)

    def plain(self, form: QueryDict) -> dict[str, Any]:
        """In a form, DRF would take an empty value for none, and a missing boolean for false."""
        return {name: form.getlist(name) if self.takes_many(name) else form[name] for name in form}


def reason_field() -> serializers.CharField:
    return serializers.CharField(
        required=False, allow_blank=True, write_only=True, max_length=2000, help_text="Why, for the history."
    )


class ReasonSerializer(StrictSerializer[Any]):
    reason = reason_field()


class FindingSerializer(serializers.Serializer[Finding]):
    code = serializers.CharField()
    severity = serializers.ChoiceField([severity.value for severity in Severity])
    message = serializers.CharField()
    where = serializers.CharField()
    line = serializers.IntegerField(allow_null=True)
    clause = serializers.CharField()


class UploadSerializer(StrictSerializer[Any]):
    file = serializers.FileField(allow_empty_file=True)
    reason = serializers.CharField(
        required=False, allow_blank=True, default="", max_length=2000, help_text="Why, for the history."
    )


def validated(serializer: serializers.BaseSerializer[Any]) -> dict[str, Any]:
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)
