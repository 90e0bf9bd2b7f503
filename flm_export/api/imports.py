import re
from typing import Any, cast
from uuid import UUID

from django.core.files.uploadedfile import UploadedFile
from django.http import QueryDict
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers, status
from rest_framework.exceptions import APIException
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from accounts.actors import actor_of
from accounts.api.authentication import presented_secret
from accounts.models import Token
from flm_export.importing import jobs, mappings
from flm_export.importing.batch import import_files
from flm_export.importing.outcome import Options, Outcome, Status
from flm_export.importing.sources import files_in
from flm_export.merging.differences import Difference
from flm_export.merging.questions import Choice, Question
from flm_export.models import ImportJob
from flm_export.tasks.imports import enqueue
from flmcore import limits
from flmcore.findings import Refused
from plumbing.api.pagination import CursorPages
from plumbing.api.queries import PageQuery, Query, read_query
from plumbing.api.serializers import FindingSerializer, UploadSerializer, validated


class ImportQuery(Query):
    dry_run = serializers.BooleanField(help_text="Show the differences, and change nothing.")
    force = serializers.BooleanField(help_text="Take a file that is older, or that undoes edits.")


class ImportUploadSerializer(UploadSerializer):
    """A flag sent beside the file counts too: to pass over a dry_run would change what should be left alone."""

    dry_run = serializers.BooleanField(default=False)
    force = serializers.BooleanField(default=False)
    mapping = serializers.CharField(
        required=False, help_text="A JSON object from a sheet's column titles to ours."
    )
    answers = serializers.CharField(
        required=False, help_text="A JSON object from the `key` of a question to the `value` of a choice."
    )

    def plain(self, form: QueryDict) -> dict[str, Any]:
        """Either object may come as a file, as with curl's `-F mapping=@columns.json`."""
        values = super().plain(form)
        for name in ("mapping", "answers"):
            if isinstance(values.get(name), UploadedFile):
                values[name] = values[name].read(limits.MAPPING_BYTES).decode("utf-8-sig", "replace")
        return values

    def validate_mapping(self, text: str) -> dict[str, str]:
        try:
            return mappings.read_mapping(text)
        except Refused as refusal:
            raise serializers.ValidationError(str(refusal)) from None

    def validate_answers(self, text: str) -> dict[str, str]:
        if (answers := mappings.texts_in(text)) is None:
            raise serializers.ValidationError("Give a JSON object from questions' keys to choices' values.")
        return answers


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


class ImportJobSerializer(serializers.Serializer[Any]):
    id = serializers.UUIDField()
    state = serializers.ChoiceField(["running", "done", "failed"])
    stalled = serializers.BooleanField(help_text="Unmoved for three minutes. Its sender's poll restarts it.")
    dry_run = serializers.BooleanField()
    files_done = serializers.IntegerField()
    files_total = serializers.IntegerField()
    counts = serializers.DictField(child=serializers.IntegerField(), help_text="Results so far, by status.")
    results = OutcomeSerializer(many=True, help_text="Empty while it is running.")
    next = serializers.URLField(allow_null=True)


class BrokerDown(APIException):
    status_code = status.HTTP_503_SERVICE_UNAVAILABLE
    default_detail = "Background jobs cannot be started just now. Try again, or tell the operator."


_PREFER = OpenApiParameter(
    "Prefer", str, "header", description="`respond-async` gives 202, and a job to poll at `Location`."
)
_ASYNC = re.compile(r"(^|,)\s*respond-async\s*($|[,;])", re.IGNORECASE)
_POLL_AGAIN = {"Retry-After": "2"}
# A file that was refused, or a request that was.
_REFUSAL = {"anyOf": [{"$ref": f"#/components/schemas/{name}"} for name in ("Import", "Error")]}


class ImportView(APIView):
    parser_classes = [MultiPartParser]

    @extend_schema(
        parameters=[ImportQuery, _PREFER],
        request=ImportUploadSerializer,
        responses={200: ImportSerializer, 202: ImportJobSerializer, 400: _REFUSAL, 409: ImportSerializer},
    )
    def post(self, request: Request) -> Response:
        """Import a file or a zip of them. 400 if any was refused, 409 if any is in conflict; the others go in."""
        query, upload = read_query(request, ImportQuery), validated(ImportUploadSerializer(data=request.data))
        token, file = cast(Token, request.auth), upload["file"]
        choices = {
            "reason": upload["reason"],
            "dry_run": query.get("dry_run") or upload["dry_run"],
            "force": query.get("force") or upload["force"],
            "mapping": upload.get("mapping", {}),
            "answers": upload.get("answers", {}),
        }
        if _ASYNC.search(request.headers.get("Prefer", "")):
            choices |= {"token": token, "state": ImportJob.State.APPLYING}
            sent = (file, file.name, token.organisation, None, presented_secret(request) or "")
            return _accept(request, *jobs.create_job(*sent, **choices))
        options = Options(actor=token, organisation=token.organisation, **choices)
        outcomes = list(import_files(files_in(file, file.name), options))
        statuses = {outcome.status for outcome in outcomes}
        code: int = status.HTTP_200_OK
        if Status.REFUSED in statuses:
            code = status.HTTP_400_BAD_REQUEST
        elif Status.CONFLICT in statuses:
            code = status.HTTP_409_CONFLICT
        return Response({"dry_run": options.dry_run, "results": [o.as_json() for o in outcomes]}, code)


class ImportJobView(APIView):
    @extend_schema(parameters=[PageQuery], responses=ImportJobSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """An import that was sent with `Prefer: respond-async`. Once it has ended, its results, in pages."""
        read_query(request, PageQuery)
        sent = ImportJob.objects.visible_to(actor_of(request)).filter(token__isnull=False)
        job = get_object_or_404(sent.defer("sealed_file"), pk=id)
        if job.token_id == cast(Token, request.auth).pk and jobs.restart(job):
            enqueue(job, jobs.key_of(job, presented_secret(request) or ""))
        if job.is_running:
            return Response(_described(job), headers=_POLL_AGAIN)
        pages = CursorPages()
        results = [row.outcome for row in pages.paginate_queryset(job.results.all(), request) or ()]
        return Response(_described(job) | {"results": results, "next": pages.get_next_link()})


def _accept(request: Request, job: ImportJob, key: str) -> Response:
    if not enqueue(job, key):
        job.delete()
        raise BrokerDown
    location = request.build_absolute_uri(f"{job.pk}/")
    headers = {"Location": location, "Preference-Applied": "respond-async", **_POLL_AGAIN}
    return Response(_described(job), status.HTTP_202_ACCEPTED, headers=headers)


def _described(job: ImportJob) -> dict[str, Any]:
    return {
        "id": job.pk,
        "state": "running" if job.is_running else job.state,
        "stalled": job.is_stalled,
        "dry_run": job.dry_run,
        "files_done": job.files_done,
        "files_total": job.files_total,
        "counts": {each.value: job.counts.get(each, 0) for each in Status},
        "results": [],
        "next": None,
    }
