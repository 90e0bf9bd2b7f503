from typing import Any
from uuid import UUID

from django.db import transaction
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema, extend_schema_serializer
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from accounts.actors import actor_of
from facilities.changes import Source, lock
from facilities.models import Facility
from flm_export.api.examples import REVISION
from flm_export.api.imports import DifferenceSerializer, OutcomeSerializer
from flm_export.importing.restoring import restore_revision
from flm_export.merging.differences import differences
from flm_export.models import Publication, Revision
from flm_export.revisions.events import Event, Happening
from flm_export.revisions.history import changes_in
from flmcore.findings import Refused
from plumbing.api.pagination import CursorPages
from plumbing.api.preconditions import IF_MATCH, require_match
from plumbing.api.queries import PageQuery, Query, read_query
from plumbing.api.serializers import ReasonSerializer, validated


class AuditoriumEventSerializer(serializers.Serializer[Happening]):
    auditorium = serializers.CharField()
    event = serializers.ChoiceField(Event.values)
    was = serializers.CharField(allow_null=True, help_text="The former name of one that was renamed.")


def revision_of(request: Request, id: UUID, number: int) -> Revision:
    revisions = Revision.objects.visible_to(actor_of(request)).select_related("facility")
    return get_object_or_404(revisions, facility=id, number=number)


@extend_schema_serializer(examples=[REVISION])
class RevisionSerializer(serializers.ModelSerializer[Revision]):
    message_id = serializers.UUIDField(format="urn")
    rekeyed_auditoriums = serializers.ListField(
        child=serializers.CharField(), help_text="Those whose KDMs must be made again."
    )
    auditorium_events = AuditoriumEventSerializer(
        many=True, help_text="What happened to them, and to others."
    )
    author = serializers.CharField(required=False, help_text="Not shown to distributors.")
    reason = serializers.CharField(required=False, help_text="Not shown to distributors.")

    class Meta:
        model = Revision
        exclude = ["id", "facility", "happened", "content_digest", "gzipped", "is_sealed"]

    def to_representation(self, instance: Revision) -> dict[str, Any]:
        shown = super().to_representation(instance)
        if actor_of(self.context["request"]).is_distributor:
            del shown["author"], shown["reason"]
        return shown


class NewestFirst(CursorPages):
    ordering = "-number"


class RevisionsView(generics.GenericAPIView[Revision]):
    queryset = Revision.objects.none()
    serializer_class = RevisionSerializer
    pagination_class = NewestFirst

    @extend_schema(parameters=[PageQuery], responses=RevisionSerializer(many=True))
    def get(self, request: Request, id: UUID) -> Response:
        """The facility's revisions, newest first."""
        read_query(request, PageQuery)
        facility = get_object_or_404(Facility.objects.visible_to(actor_of(request)), pk=id)
        page = self.paginate_queryset(facility.revisions.defer("gzipped"))
        return self.get_paginated_response(self.get_serializer(page, many=True).data)


class RevisionView(APIView):
    @extend_schema(responses=RevisionSerializer)
    def get(self, request: Request, id: UUID, number: int) -> Response:
        """One revision. Its FLM is at `flm/` below it."""
        read_query(request)
        return Response(
            RevisionSerializer(revision_of(request, id, number), context={"request": request}).data
        )


class SinceQuery(Query):
    since = serializers.IntegerField(
        min_value=1, help_text="Any other revision. The one before, unless given."
    )


class DifferencesSerializer(serializers.Serializer[Any]):
    results = DifferenceSerializer(many=True)


class DifferencesView(APIView):
    @extend_schema(parameters=[SinceQuery], responses=DifferencesSerializer)
    def get(self, request: Request, id: UUID, number: int) -> Response:
        """What differs in this revision from another."""
        since, revision = read_query(request, SinceQuery).get("since"), revision_of(request, id, number)
        if since is None:
            found = changes_in(revision)
        elif other := revision.facility.revisions.filter(number=since).first():
            found = differences(other.content(), revision.content())
        else:
            raise serializers.ValidationError({"since": ["The facility has no such revision."]})
        return Response({"results": [difference.as_json() for difference in found]})


class RestoreView(APIView):
    @extend_schema(parameters=[IF_MATCH], request=ReasonSerializer, responses=OutcomeSerializer)
    def post(self, request: Request, id: UUID, number: int) -> Response:
        """Make the facility what it was then, as a new revision. If-Match takes the latest FLM's ETag."""
        read_query(request)
        actor, revision = actor_of(request), revision_of(request, id, number)
        reason = validated(ReasonSerializer(data=request.data)).get("reason", "")
        with transaction.atomic():
            lock(revision.facility, actor, Source.API)
            latest = Publication.objects.values_list("revision__message_id", flat=True).get(pk=id)
            require_match(request, f'"{latest}"')
            outcome = restore_revision(revision, actor, Source.API, reason)
        if not outcome.ok:
            raise Refused(*outcome.findings)
        return Response(outcome.as_json())
