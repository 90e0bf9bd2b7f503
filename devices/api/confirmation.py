"""“This is the right unit”, for programs."""

from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from accounts.actors import Actor, actor_of
from devices.api.own_device import own_device
from devices.doubts import Evidence, confirm, evidence_of
from devices.models import Confirmation, Device
from plumbing.api.serializers import FindingSerializer, StrictSerializer, validated


class ConfirmationSerializer(serializers.Serializer[Confirmation]):
    author = serializers.CharField()
    at = serializers.DateTimeField()
    codes = serializers.ListField(child=serializers.CharField(), help_text="Of the doubts that it settled.")


class EvidenceSerializer(serializers.Serializer[Evidence]):
    evidence = serializers.CharField(source="digest", help_text="Changes with the evidence.")
    doubts = FindingSerializer(many=True, help_text="Those that a confirmation would settle.")
    serial = serializers.CharField(source="held.device.serial", allow_null=True)
    certificate_serial = serializers.CharField(source="named_serial", help_text="Empty if it names none.")
    certificate_thumbprint = serializers.CharField(source="held.certificate.certificate_thumbprint")
    other_devices = serializers.PrimaryKeyRelatedField[Device](
        source="others",
        many=True,
        read_only=True,
        pk_field=serializers.UUIDField(),
        help_text="With the same key.",
    )
    confirmation = ConfirmationSerializer(allow_null=True, help_text="The one that holds now.")


class ConfirmSerializer(StrictSerializer[Any]):
    evidence = serializers.CharField(
        required=False, help_text="As a GET gave it. 400 if it has changed since."
    )


class ConfirmationView(APIView):
    @extend_schema(responses=EvidenceSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """What speaks against a media block's certificate, and who has confirmed it. 404 if it gets no keys."""
        return Response(_evidence(own_device(request, id), actor_of(request)))

    @extend_schema(request=ConfirmSerializer, responses={201: EvidenceSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Say that this is the right unit. That holds until the evidence changes. 400 if nothing is in doubt."""
        device, actor = own_device(request, id), actor_of(request)
        confirm(device, actor, validated(ConfirmSerializer(data=request.data)).get("evidence"))
        return Response(_evidence(device, actor), status.HTTP_201_CREATED)


def _evidence(device: Device, actor: Actor) -> dict[str, Any]:
    evidence = evidence_of(device, actor)
    if evidence is None:
        raise NotFound("The device is not a suite’s media block in service with a certificate.")
    return EvidenceSerializer(evidence).data
