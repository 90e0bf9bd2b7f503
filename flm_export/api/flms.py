from typing import Any
from uuid import UUID

from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.request import Request

from accounts.actors import actor_of
from facilities.models import Facility
from flm_export.api.revisions import revision_of
from flm_export.models import Revision
from flm_export.revisions.current import (
    current_flm_response,
    export_response,
    flm_response,
    to_download,
    why_no_flm,
)
from flm_export.revisions.other_formats import FORMATS, USUAL_FORMAT, export_revision
from plumbing.api.files import FileView
from plumbing.api.queries import Query, read_query

_RESPONSES: dict[Any, Any] = {(200, "application/xml"): OpenApiTypes.BINARY, 304: None}


class FormatQuery(Query):
    format = serializers.ChoiceField(list(FORMATS), default=USUAL_FORMAT)


class FlmQuery(FormatQuery):
    auditorium = serializers.ListField(
        source="auditoriums",
        child=serializers.CharField(trim_whitespace=False),
        help_text="For st430-7: only these, by number or name.",
    )
    annotation = serializers.CharField(help_text="For st430-7: its AnnotationText.")
    certificates_only = serializers.BooleanField(
        help_text="For st430-7: leave out the devices’ descriptions."
    )


def _export_asked_for(request: Request) -> dict[str, Any] | None:
    """None for the stored bytes, which is what nearly every request wants, and without a query."""
    query = read_query(request, FlmQuery) if request.META.get("QUERY_STRING") else None
    return None if query == {"format": USUAL_FORMAT} else query


def _export_response(revision: Revision, facility: Facility, query: dict[str, Any]) -> HttpResponse:
    return export_response(export_revision(revision, **query), facility, query["format"])


class FlmView(FileView):
    @extend_schema(parameters=[FlmQuery], responses=_RESPONSES)
    def get(self, request: Request, id: UUID) -> HttpResponseBase:
        """The facility's current FLM. In ST 430-16, the same revision is always the same bytes."""
        actor, export = actor_of(request), _export_asked_for(request)
        publication = to_download(actor, "pk", id)
        if publication is None:
            raise NotFound(why_no_flm(get_object_or_404(Facility.objects.visible_to(actor), pk=id)))
        if export:
            return _export_response(publication.current_revision, publication.facility, export)
        return current_flm_response(request, publication)


class RevisionFlmView(FileView):
    @extend_schema(parameters=[FlmQuery], responses=_RESPONSES)
    def get(self, request: Request, id: UUID, number: int) -> HttpResponseBase:
        """The FLM of any revision."""
        export, revision = _export_asked_for(request), revision_of(request, id, number)
        if export:
            return _export_response(revision, revision.facility, export)
        return flm_response(request, revision, revision.facility, revision.issued_at)
