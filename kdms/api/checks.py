from typing import Any

from drf_spectacular.utils import PolymorphicProxySerializer, extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.permissions import BasePermission
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from accounts.actors import actor_of
from flm_export.formats.kdm_parcels import is_parcel
from kdms.checks.checking import DeviceList, KdmCheck, Match, check_upload
from plumbing.api.queries import read_query
from plumbing.api.serializers import FindingSerializer, StrictSerializer, validated


class KdmUploadSerializer(StrictSerializer[Any]):
    file = serializers.FileField(
        allow_empty_file=True, help_text="A KDM, or a zip, bundle or e-mail of them."
    )


class KdmCheckSerializer(serializers.Serializer[KdmCheck]):
    file = serializers.CharField()
    ok = serializers.BooleanField(help_text="No finding is an error.")
    match = serializers.ChoiceField([match.value for match in Match])
    message_id = serializers.CharField(source="kdm.message_id", allow_null=True)
    cpl_id = serializers.CharField(source="kdm.cpl_id", allow_null=True)
    title = serializers.CharField(source="kdm.title", allow_null=True)
    recipient_subject = serializers.CharField(source="kdm.subject", allow_null=True)
    facility_id = serializers.CharField(source="facility.identifier", allow_null=True)
    facility_name = serializers.CharField(source="facility.name", allow_null=True)
    time_zone = serializers.CharField(source="facility.time_zone", allow_null=True)
    auditorium = serializers.CharField(source="auditorium.name", allow_null=True)
    device = serializers.UUIDField(source="device.pk", allow_null=True)
    device_list = serializers.ChoiceField([verdict.value for verdict in DeviceList], allow_null=True)
    not_before = serializers.DateTimeField(source="kdm.not_before", allow_null=True)
    not_after = serializers.DateTimeField(source="kdm.not_after", allow_null=True)
    not_before_local = serializers.DateTimeField(allow_null=True)
    not_after_local = serializers.DateTimeField(allow_null=True)
    findings = FindingSerializer(many=True)


class KdmChecksSerializer(serializers.Serializer[Any]):
    results = KdmCheckSerializer(many=True)
    next = serializers.URLField(allow_null=True)


class AnyToken(BasePermission):
    """For a POST that changes nothing."""

    def has_permission(self, request: Request, view: object) -> bool:
        return request.auth is not None


class KdmCheckView(APIView):
    parser_classes = [MultiPartParser]
    permission_classes = [AnyToken]

    @extend_schema(
        request=KdmUploadSerializer,
        responses=PolymorphicProxySerializer(
            "KdmAnswer", [KdmCheckSerializer, KdmChecksSerializer], resource_type_field_name=None
        ),
    )
    def post(self, request: Request) -> Response:
        """Which screen a KDM is for, and whether it fits. A zip, bundle or e-mail gives a list. Nothing is kept."""
        read_query(request)
        file = validated(KdmUploadSerializer(data=request.data))["file"]
        checks = check_upload(file, file.name, actor_of(request))
        if is_parcel(file):
            return Response(KdmChecksSerializer({"results": checks, "next": None}).data)
        return Response(KdmCheckSerializer(checks[0]).data)
