from typing import Any

from django.db.models import QuerySet
from django_filters import rest_framework as filters
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.actors import actor_of
from accounts.api.serializers import FindingSerializer
from devices.api.certificates import CertificateFacts, CertificateSerializer
from devices.lookup import with_thumbprint
from devices.models import Device
from devices.readiness import Member, current_suites, is_ready
from facilities.api.filters import FacilityIDFilter, StrictBooleanFilter
from facilities.models import Suite
from flm_export.targets import Target, targets_for


class MemberCertificate(CertificateSerializer):
    def get_attribute(self, instance: Any) -> CertificateFacts | None:
        return CertificateFacts.of_stored(instance.certificate, instance.certificate_findings)


class MemberSerializer(serializers.Serializer[Member]):
    device = serializers.UUIDField(source="device.pk")
    type = serializers.CharField(source="device.type")
    serial = serializers.CharField(source="device.serial", allow_null=True)
    manufacturer = serializers.CharField(source="device.manufacturer")
    model = serializers.CharField(source="device.model")
    certificate = MemberCertificate(allow_null=True)
    certificate_thumbprint = serializers.CharField(
        allow_null=True, help_text="Also there for a device that is known by its thumbprint alone."
    )


class TargetSerializer(serializers.Serializer[Target]):
    facility = serializers.UUIDField(source="facility.pk")
    facility_id = serializers.CharField(source="facility.identifier")
    facility_name = serializers.CharField(source="facility.name")
    time_zone = serializers.CharField(source="facility.time_zone", allow_null=True)
    auditorium = serializers.CharField(source="readiness.suite.auditorium.name")
    suite = serializers.UUIDField(source="readiness.suite.pk")
    ready = serializers.BooleanField(source="readiness.ready")
    findings = FindingSerializer(source="readiness.findings", many=True)
    kdm_emails = serializers.ListField(child=serializers.CharField())
    recipient = MemberSerializer(source="readiness.recipient", allow_null=True)
    trusted_devices = MemberSerializer(source="readiness.trusted_devices", many=True)


class TargetFilter(filters.FilterSet):  # type: ignore[misc]
    facility = filters.UUIDFilter("auditorium__facility")
    facility_id = FacilityIDFilter("auditorium__facility")
    auditorium = filters.CharFilter("auditorium__name", help_text="Its number or name.")
    serial = filters.CharFilter(method="with_serial", help_text="Of any device in the suite.")
    thumbprint = filters.CharFilter(
        method="holding", strip=False, help_text="Of a certificate or of its key."
    )
    ready = StrictBooleanFilter(method="by_readiness")

    def with_serial(self, suites: QuerySet[Suite], name: str, value: str) -> QuerySet[Suite]:
        return _having(suites, Device.objects.filter(serial=value))

    def holding(self, suites: QuerySet[Suite], name: str, value: str) -> QuerySet[Suite]:
        return _having(suites, with_thumbprint(value))

    def by_readiness(self, suites: QuerySet[Suite], name: str, value: bool) -> QuerySet[Suite]:
        return suites.filter(is_ready() if value else ~is_ready())


def _having(suites: QuerySet[Suite], devices: QuerySet[Device]) -> QuerySet[Suite]:
    return suites.filter(pk__in=devices.filter(retired_at=None, is_active=True).values("suite"))


class TargetsView(generics.ListAPIView[Any]):
    """One target for each suite: its recipient, its trusted devices, and whether a KDM will play."""

    queryset = Suite.objects.none()
    serializer_class = TargetSerializer
    filterset_class = TargetFilter

    def list(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        actor = actor_of(request)
        page = self.paginate_queryset(self.filter_queryset(current_suites(actor))) or []
        return self.get_paginated_response(self.get_serializer(targets_for(page, actor), many=True).data)
