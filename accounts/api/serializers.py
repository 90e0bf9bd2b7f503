"""JSON shapes that every app uses."""

from typing import Any

from rest_framework import serializers

from flmcore.findings import Finding, Severity


class FindingSerializer(serializers.Serializer[Finding]):
    code = serializers.CharField()
    severity = serializers.ChoiceField([severity.value for severity in Severity])
    message = serializers.CharField()
    where = serializers.CharField()
    line = serializers.IntegerField(allow_null=True)
    clause = serializers.CharField()


class UploadSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(allow_empty_file=True)
    reason = serializers.CharField(
        required=False, allow_blank=True, default="", help_text="Why, for the history."
    )
