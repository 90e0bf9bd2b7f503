from typing import Any, cast

from django.db.models import Prefetch, QuerySet
from django.utils import timezone
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.actors import actor_of
from accounts.api.serializers import UploadSerializer
from devices.api.certificates import CertificateFacts, CertificateSerializer
from devices.api.serializers import DeviceSerializer, HeldCertificateSerializer
from devices.certificates import recipient_certificate, upload_certificates
from devices.lookup import with_thumbprint
from devices.models import Device, DeviceCertificate
from devices.models.certificate import with_chains
from devices.pki.checks import check_role
from devices.pki.files import read_certificates
from devices.trust import Trust
from facilities.api.base import InventoryViewSet
from facilities.api.filters import FacilityIDFilter, GoneFilter
from facilities.changes import Source


class DeviceFilter(filters.FilterSet):  # type: ignore[misc]
    facility = filters.UUIDFilter()
    facility_id = FacilityIDFilter("facility")
    auditorium = filters.UUIDFilter()
    suite = filters.UUIDFilter()
    type = filters.CharFilter()
    serial = filters.CharFilter()
    thumbprint = filters.CharFilter(
        method="holding", strip=False, help_text="Of the certificate or of its key."
    )
    retired = GoneFilter("retired_at")

    def holding(self, rows: QuerySet[Device], name: str, value: str) -> QuerySet[Device]:
        return rows.filter(pk__in=with_thumbprint(value))


class DeviceViewSet(InventoryViewSet[Device]):
    queryset = Device.objects.select_related("facility").prefetch_related(
        *Device.parts,
        Prefetch(
            "certificates", with_chains(DeviceCertificate.objects.filter(is_recipient=True, retired_at=None))
        ),
    )
    serializer_class = DeviceSerializer
    filterset_class = DeviceFilter

    @extend_schema(responses=HeldCertificateSerializer(many=True), filters=False)
    @action(detail=True, parser_classes=[MultiPartParser])
    def certificates(self, request: Request, pk: str) -> Response:
        """Every certificate that the device holds or once held, oldest first."""
        trust, now = Trust.load(), timezone.now()
        rows = DeviceCertificate.objects.filter(
            device=self.get_object(), certificate__not_after__isnull=False
        )
        page: list[Any] = list(self.paginate_queryset(cast(Any, with_chains(rows))) or ())
        facts = [CertificateFacts.of_stored(held, trust.findings(held, now)) for held in page]
        return self.get_paginated_response(HeldCertificateSerializer(facts, many=True).data)

    @extend_schema(request=UploadSerializer, responses={201: CertificateSerializer})
    @certificates.mapping.post
    def upload(self, request: Request, pk: str) -> Response:
        """Replace the device's certificate with those of a file, and answer with the new recipient."""
        device = self.get_object()
        upload = UploadSerializer(data=request.data)
        upload.is_valid(raise_exception=True)
        file = read_certificates(upload.validated_data["file"])
        upload_certificates(device, file, actor_of(request), Source.API, upload.validated_data["reason"])
        held = recipient_certificate(device)
        assert held  # a file with nothing readable is refused
        findings = [*file.findings, *Trust.load().findings(held, timezone.now())]
        if device.is_security_manager:
            findings += check_role(held.certificate.roles)
        facts = CertificateFacts.of_stored(held, findings)
        return Response(CertificateSerializer(facts).data, status.HTTP_201_CREATED)
