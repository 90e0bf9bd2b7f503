from typing import Any
from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers, status
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.actors import Actor, actor_of
from accounts.admin.base import may_change
from accounts.api.writers import ReadOrWrite
from devices.api.filters import wanted_by
from facilities.models import Facility
from kdms.api.checks import KdmCheckSerializer, KdmUploadSerializer
from kdms.checks.checking import Match
from kdms.downloads.zips import ZIP
from kdms.models import FiledKdm
from kdms.register.files import XML, kdm_response, kdms_response
from kdms.register.filing import file_upload, withdraw
from kdms.register.search import as_urn, kdms_matching
from kdms.register.servers import OnServer
from kdms.register.verdicts import filed_kdms, judge
from plumbing.api.files import FileView
from plumbing.api.queries import PageQuery, Query, read_query
from plumbing.api.serializers import validated


class UrnField(serializers.CharField):
    def to_internal_value(self, data: Any) -> str:
        if urn := as_urn(super().to_internal_value(data)):
            return urn
        raise serializers.ValidationError("This is no UUID.")


class KdmFilters(Query):
    facility_id = serializers.CharField(help_text="The FacilityID of the cinema that it is or was for.")
    facility = serializers.UUIDField(help_text="Our ID of that cinema.")
    cpl_id = UrnField()
    message_id = UrnField()


class KdmsQuery(PageQuery, KdmFilters):
    match = serializers.ChoiceField(
        [match.value for match in Match],
        help_text="`retired` is stale. Leaves out those that have ended, unless `ended` is true.",
    )
    ended = serializers.BooleanField(help_text="Whether its window has closed.")


class FiledKdmSerializer(KdmCheckSerializer):
    id = serializers.UUIDField(
        source="filed.pk", allow_null=True, help_text="Null for a file that was not taken."
    )
    filed_at = serializers.DateTimeField(source="filed.filed_at", allow_null=True)
    filed_by = serializers.CharField(source="filed.organisation.name", allow_null=True)
    on_server = serializers.ChoiceField(OnServer.choices, help_text="Whether its screen's server lists it.")


class FiledKdmsSerializer(serializers.Serializer[Any]):
    results = FiledKdmSerializer(many=True)
    next = serializers.URLField(allow_null=True)


def _matching(query: dict[str, Any], actor: Actor) -> QuerySet[FiledKdm]:
    facilities = None
    if place := {name: value for name, value in query.items() if name in ("facility_id", "facility")}:
        facilities = Facility.objects.visible_to(actor).filter(wanted_by(place).facilities())
    rows = kdms_matching(actor, match=query.get("match", ""), ended=query.get("ended"), facilities=facilities)
    return rows.filter(**{name: query[name] for name in ("cpl_id", "message_id") if name in query})


class RegisterView(generics.GenericAPIView[FiledKdm]):
    permission_classes = [ReadOrWrite]
    queryset = FiledKdm.objects.none()
    serializer_class = FiledKdmSerializer  # type: ignore[assignment]


class KdmsView(RegisterView):
    parser_classes = [MultiPartParser]

    @extend_schema(operation_id="kdms_list", parameters=[KdmsQuery], responses=FiledKdmSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The KDMs that you filed, or that were filed for your screens, as they fit today."""
        actor = actor_of(request)
        page = self.paginate_queryset(_matching(read_query(request, KdmsQuery), actor))
        return self.get_paginated_response(self.get_serializer(judge(page or [], actor), many=True).data)

    @extend_schema(
        request=KdmUploadSerializer, responses={200: FiledKdmsSerializer, 201: FiledKdmsSerializer}
    )
    def post(self, request: Request) -> Response:
        """File KDMs. 200 if all were on file already."""
        read_query(request)
        file = validated(KdmUploadSerializer(data=request.data))["file"]
        verdicts = file_upload(file, file.name, actor_of(request))
        answer = FiledKdmsSerializer({"results": verdicts, "next": None}).data
        return Response(
            answer, status.HTTP_201_CREATED if any(v.is_new for v in verdicts) else status.HTTP_200_OK
        )


class KdmView(RegisterView):
    def get(self, request: Request, kdm_id: UUID) -> Response:
        """One filed KDM, as it fits today."""
        read_query(request)
        actor = actor_of(request)
        [verdict] = judge([get_object_or_404(filed_kdms(actor), pk=kdm_id)], actor)
        return Response(self.get_serializer(verdict).data)

    def delete(self, request: Request, kdm_id: UUID) -> Response:
        """Withdraw a KDM that you filed. Copies that have been downloaded still play."""
        read_query(request)
        actor = actor_of(request)
        row = get_object_or_404(filed_kdms(actor), pk=kdm_id)
        if not may_change(actor, row):
            raise PermissionDenied(
                "Only the organisation that filed a KDM withdraws it, with a token for all cinemas."
            )
        withdraw(row, actor)
        return Response(status=status.HTTP_204_NO_CONTENT)


class KdmFileView(FileView):
    @extend_schema(responses={(200, XML): OpenApiTypes.BINARY})
    def get(self, request: Request, kdm_id: UUID) -> HttpResponseBase:
        """The KDM as it was filed."""
        read_query(request)
        return kdm_response(get_object_or_404(FiledKdm.objects.visible_to(actor_of(request)), pk=kdm_id))


class KdmsZipView(FileView):
    @extend_schema(parameters=[KdmFilters], responses={(200, ZIP): OpenApiTypes.BINARY})
    def get(self, request: Request) -> HttpResponseBase:
        """A zip of the current KDMs that have not ended, in a folder for each facility."""
        actor, query = actor_of(request), read_query(request, KdmFilters)
        return kdms_response(_matching(query | {"match": Match.CURRENT}, actor), actor)
