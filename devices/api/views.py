from typing import Any, cast
from uuid import UUID

from django.db.models import Prefetch, QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.utils import timezone
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.actors import actor_of
from devices.api.certificates import CertificateFacts, CertificateSerializer
from devices.api.filters import DeviceQuery, wanted_by
from devices.api.places import FoundByDevice, in_state
from devices.api.serializers import DeviceSerializer, HeldCertificateSerializer, RecipientSerializer
from devices.certificates import choose_recipient, recipient_certificate, replace_certificates
from devices.downloads import PEM, chain_response
from devices.models import Device, DeviceCertificate
from devices.models.certificate import with_chains
from devices.pki.files import read_certificates
from devices.readiness import held_findings
from devices.trust import Trust
from facilities.api.base import InventoryViewSet
from flmcore.findings import Refused
from plumbing.api.files import FileView
from plumbing.api.preconditions import ETAG, IF_MATCH
from plumbing.api.queries import PageQuery, read_query
from plumbing.api.schema import ERROR
from plumbing.api.serializers import UploadSerializer, validated


class DeviceViewSet(FoundByDevice[Device]):
    queryset = Device.objects.select_related("facility").prefetch_related(
        *Device.parts,
        Prefetch("certificates", DeviceCertificate.objects.filter(retired_at=None)),
    )
    serializer_class = DeviceSerializer
    queries = InventoryViewSet.queries | {"list": DeviceQuery, "certificates": PageQuery}

    def get_queryset(self) -> QuerySet[Device]:
        rows = super().get_queryset()
        return rows.prefetch_related(None) if self.action == "list" else rows  # only an ETag needs them

    @extend_schema(parameters=[DeviceQuery])
    def list(self, request: Request) -> Response:
        """The devices that you may see."""
        return self.listing(in_state(self.query, "facility") & wanted_by(self.query).devices())

    def unstamped(self, row: Device) -> object:
        chains = [
            (held.certificate_id, held.issuers_id, held.is_recipient) for held in row.certificates.all()
        ]
        return row.retired_at, row.chosen_recipient, chains

    @extend_schema(parameters=[PageQuery], responses=HeldCertificateSerializer(many=True))
    @action(detail=True, parser_classes=[MultiPartParser])
    def certificates(self, request: Request, pk: str) -> Response:
        """Every certificate that the device holds or once held, oldest first."""
        trust, now = Trust.load(actor_of(request)), timezone.now()
        rows = DeviceCertificate.objects.filter(
            device=self.get_object(), certificate__not_after__isnull=False
        )
        page = self.paginate_queryset(cast(Any, with_chains(rows))) or ()
        facts = [CertificateFacts.of_stored(held, trust.findings(held, now)) for held in page]
        return self.get_paginated_response(HeldCertificateSerializer(facts, many=True).data)

    @extend_schema(
        parameters=[IF_MATCH, ETAG], request=UploadSerializer, responses={201: CertificateSerializer}
    )
    @certificates.mapping.post
    def upload(self, request: Request, pk: str) -> Response:
        """Replace the device's certificate with those of a file, and answer with the new recipient.

        Of several units in the file, the one with the device's serial is taken. The ETags are the device's.
        """
        usual_reason = f"Certificate uploaded for {self.get_object()}"
        upload = validated(UploadSerializer(data=request.data))
        file = read_certificates(upload["file"])
        with self.editing(upload["reason"] or usual_reason) as device:
            done = replace_certificates(device, file.chains)
            held, etag = recipient_certificate(device), self.etag(self.get_object())
        assert held  # a file with nothing readable is refused
        findings = [*file.findings, *done, *held_findings(device, held, Trust.load(), timezone.now())]
        facts = CertificateFacts.of_stored(held, findings)
        return Response(CertificateSerializer(facts).data, status.HTTP_201_CREATED, headers={"ETag": etag})

    @extend_schema(parameters=[IF_MATCH, ETAG], request=RecipientSerializer)
    @action(detail=True, methods=["put"])
    def recipient(self, request: Request, pk: str) -> Response:
        """Have KDMs made for another of the leaves that the device holds."""
        choice = validated(RecipientSerializer(data=request.data))
        with self.editing(choice.get("reason", "")) as device:
            choose_recipient(device, choice["certificate_thumbprint"])
            return self.showing(self.get_object())


class ChainView(FileView):
    @extend_schema(responses={(200, PEM): OpenApiTypes.STR, (409, "application/json"): ERROR})
    def get(self, request: Request, id: UUID) -> HttpResponse:
        """The chain of the device's certificate, leaf first. 409 if it is blocked, or your trust policy refuses it."""
        read_query(request)
        device = get_object_or_404(Device.objects.visible_to(actor_of(request)), pk=id)
        held = recipient_certificate(device)
        if held is None or not held.certificate.is_readable:
            raise NotFound("The device has no certificate that can be read.")
        try:
            return chain_response(device, held, actor_of(request))
        except Refused as refusal:
            body = {"detail": str(refusal), "findings": [finding.as_json() for finding in refusal.findings]}
            return Response(body, status.HTTP_409_CONFLICT)
