from typing import Any, cast

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from accounts.models import Token
from flm_export.importing.batch import import_files
from flm_export.importing.outcome import Options, Outcome, Status
from flm_export.importing.sources import files_in
from flm_export.merging.differences import Difference
from flm_export.merging.questions import Choice, Question
from plumbing.api.queries import Query, read_query
from plumbing.api.serializers import FindingSerializer, UploadSerializer, validated


class ImportQuery(Query):
    dry_run = serializers.BooleanField(help_text="Show the differences, and change nothing.")
    force = serializers.BooleanField(help_text="Take a file that is older, or that undoes edits.")


class ImportUploadSerializer(UploadSerializer):
    """A flag sent beside the file counts too: to pass over a dry_run would change what should be left alone."""

    dry_run = serializers.BooleanField(default=False)
    force = serializers.BooleanField(default=False)


class DifferenceSerializer(serializers.Serializer[Difference]):
    kind = serializers.ChoiceField(["added", "removed", "changed", "moved"])
    where = serializers.CharField()
    what = serializers.CharField()
    old = serializers.CharField(allow_null=True)
    new = serializers.CharField(allow_null=True)
    affects_keys = serializers.BooleanField()
    text = serializers.CharField(source="__str__", help_text="All of it in a sentence.")


class ChoiceSerializer(serializers.Serializer[Choice]):
    value = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]


class QuestionSerializer(serializers.Serializer[Question]):
    key = serializers.CharField()
    text = serializers.CharField()
    choices = ChoiceSerializer(many=True)


class OutcomeSerializer(serializers.Serializer[Outcome]):
    file = serializers.CharField()
    status = serializers.ChoiceField([value.value for value in Status])
    facility_id = serializers.CharField(allow_null=True)
    name = serializers.CharField(allow_null=True)
    id = serializers.UUIDField(allow_null=True)
    revision = serializers.IntegerField(allow_null=True)
    differences = DifferenceSerializer(many=True)
    findings = FindingSerializer(many=True)
    question = QuestionSerializer(allow_null=True, help_text="Which cinema on file this is, if any.")


class ImportSerializer(serializers.Serializer[Any]):
    dry_run = serializers.BooleanField()
    results = OutcomeSerializer(many=True)


# A file that was refused, or a request that was.
_REFUSAL = {"anyOf": [{"$ref": f"#/components/schemas/{name}"} for name in ("Import", "Error")]}


class ImportView(APIView):
    parser_classes = [MultiPartParser]

    @extend_schema(
        parameters=[ImportQuery],
        request=ImportUploadSerializer,
        responses={200: ImportSerializer, 400: _REFUSAL, 409: ImportSerializer},
    )
    def post(self, request: Request) -> Response:
        """Import a file or a zip of them. 400 if any was refused, 409 if any needs `force`; the others go in."""
        query, upload = read_query(request, ImportQuery), validated(ImportUploadSerializer(data=request.data))
        token, file = cast(Token, request.auth), upload["file"]
        options = Options(
            actor=token,
            organisation=token.organisation,
            reason=upload["reason"],
            dry_run=query.get("dry_run") or upload["dry_run"],
            force=query.get("force") or upload["force"],
        )
        outcomes = list(import_files(files_in(file, file.name), options))
        statuses = {outcome.status for outcome in outcomes}
        code: int = status.HTTP_200_OK
        if Status.REFUSED in statuses:
            code = status.HTTP_400_BAD_REQUEST
        elif Status.CONFLICT in statuses:
            code = status.HTTP_409_CONFLICT
        return Response({"dry_run": options.dry_run, "results": [o.as_json() for o in outcomes]}, code)
