"""The *OMB state* of the public interface, and what can be done with it."""

from typing import Any
from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import (
    OpenApiResponse,
    extend_schema,
    extend_schema_field,
    extend_schema_serializer,
)
from kombu.exceptions import OperationalError
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from accounts.actors import actor_of
from devices.api.certificates import CertificateFacts, CertificateSerializer
from devices.models import Agent, Device, Omb, OmbPoll
from devices.polling.addresses import login_of, remove_address, set_address
from devices.polling.approval import approve, reject
from devices.polling.findings import findings_of
from devices.polling.offers import Offer, examine
from devices.tasks import BROKER_DOWN, poll_now
from devices.trust import Trust
from facilities.changes import Source
from plumbing.api.queries import read_query
from plumbing.api.serializers import FindingSerializer, StrictSerializer, validated


class OmbPollSerializer(serializers.ModelSerializer[OmbPoll]):
    ok = serializers.BooleanField()
    essence_codings = serializers.ListField(child=serializers.CharField())
    versions = serializers.ListField(
        child=serializers.ListField(child=serializers.CharField()),
        help_text="Of its other parts: name and version.",
    )
    notes = serializers.ListField(child=serializers.CharField())
    clock_offset_seconds = serializers.IntegerField(allow_null=True, help_text="The OMB's clock minus ours.")

    class Meta:
        model = OmbPoll
        fields = [
            *("at", "ok", "error", "error_code", "tls_version", "product", "version", "status"),
            *("serial", "versions", "kdm_count", "is_delinquent"),
            *(
                "clock_offset_seconds",
                "essence_codings",
                "delinquency_time",
                "certificate_thumbprint",
                "notes",
            ),
        ]
        extra_kwargs = {
            name: {"allow_null": True}
            for name in (
                "error",
                "error_code",
                "tls_version",
                "product",
                "serial",
                "version",
                "status",
                "certificate_thumbprint",
            )
        }

    def to_representation(self, instance: OmbPoll) -> dict[str, Any]:
        return {
            name: None if value == "" else value
            for name, value in super().to_representation(instance).items()
        }


class AgentField(serializers.PrimaryKeyRelatedField[Agent]):
    default_error_messages = {"does_not_exist": "You have no such site agent."}

    def get_queryset(self) -> QuerySet[Agent]:
        return Agent.objects.visible_to(actor_of(self.context["request"]))


class OmbSerializer(StrictSerializer[Omb], serializers.ModelSerializer[Omb]):
    agent = AgentField(
        required=False,
        allow_null=True,
        pk_field=serializers.UUIDField(),
        help_text="Null: the hub itself polls.",
    )
    user = serializers.CharField(
        write_only=True, required=False, max_length=200, help_text="Of the device's login."
    )
    password = serializers.CharField(
        write_only=True, required=False, allow_blank=True, max_length=200, trim_whitespace=False
    )
    has_login = serializers.BooleanField(source="sealed_login", read_only=True)
    last_poll = OmbPollSerializer(read_only=True, allow_null=True)
    pending_certificate = serializers.SerializerMethodField(help_text="Waits for approval.")
    rejected_certificate = serializers.SerializerMethodField(help_text="Was rejected, and is still shown.")
    findings = serializers.SerializerMethodField()

    class Meta:
        model = Omb
        fields = [
            *("host", "port", "interval_minutes", "last_poll", "failing_since"),
            *("pending_certificate", "pending_since", "rejected_certificate", "findings"),
            *("protocol", "agent", "user", "password", "has_login"),
        ]

    @extend_schema_field(CertificateSerializer(allow_null=True))
    def get_pending_certificate(self, omb: Omb) -> dict[str, Any] | None:
        return _offered_certificate(omb) if omb.pending_thumbprint else None

    @extend_schema_field(CertificateSerializer(allow_null=True))
    def get_rejected_certificate(self, omb: Omb) -> dict[str, Any] | None:
        return _offered_certificate(omb) if omb.shows_rejected_key else None

    @extend_schema_field(FindingSerializer(many=True))
    def get_findings(self, omb: Omb) -> list[dict[str, Any]]:
        return [finding.as_json() for finding in findings_of(omb)]


@extend_schema_serializer(component_name="Omb")
class OmbSettingsSerializer(OmbSerializer):
    """The port may be left to the protocol. An answer always has one."""

    class Meta(OmbSerializer.Meta):
        extra_kwargs = {"port": {"required": False}}


class OmbDecisionSerializer(StrictSerializer[Any]):
    certificate_thumbprint = serializers.CharField(help_text="Of the pending certificate, as you saw it.")


class OmbRoute(APIView):
    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        read_query(request)


class OmbView(OmbRoute):
    @extend_schema(responses=OmbSerializer)
    def get(self, request: Request, id: UUID) -> Response:
        """Where the device is polled, and what it last said. 404 while it has no address."""
        return _state(request, id)

    @extend_schema(request=OmbSettingsSerializer, responses=OmbSerializer)
    def put(self, request: Request, id: UUID) -> Response:
        """Poll the device at this address from now on. The interval, protocol and agent stay unless given."""
        device = get_object_or_404(Device.objects.visible_to(actor_of(request)), pk=id)
        sent: dict[str, Any] = {"port": None} | validated(
            OmbSettingsSerializer(data=request.data, context={"request": request})
        )
        login = login_of(sent.pop("user", ""), sent.pop("password", ""))
        set_address(device, actor=actor_of(request), login=login, **sent)
        return _state(request, id)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: UUID) -> Response:
        """Stop polling the device, and forget its polls."""
        remove_address(_omb(request, id), actor_of(request))
        return Response(status=status.HTTP_204_NO_CONTENT)


class PollView(OmbRoute):
    @extend_schema(
        request=None, responses={202: OmbSerializer, 503: OpenApiResponse(description="The broker is down.")}
    )
    def post(self, request: Request, id: UUID) -> Response:
        """Queue a poll. It is done when `last_poll.at` has moved."""
        omb = _omb(request, id)
        if not Omb.objects.editable_by(actor_of(request)).filter(pk=id).exists():
            raise PermissionDenied
        validated(StrictSerializer(data=request.data))  # it takes no field
        try:
            poll_now(omb)
        except OperationalError:
            return Response({"detail": BROKER_DOWN}, status.HTTP_503_SERVICE_UNAVAILABLE)
        return Response(OmbSerializer(omb).data, status.HTTP_202_ACCEPTED)


class ApproveView(OmbRoute):
    @extend_schema(request=OmbDecisionSerializer, responses=OmbSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Put the pending certificate into the FLM. 400 if another is pending by now."""
        approve(_omb(request, id).device, _thumbprint(request), actor_of(request), Source.API)
        return _state(request, id)


class RejectView(OmbRoute):
    @extend_schema(request=OmbDecisionSerializer, responses=OmbSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Keep the certificate on file, and do not ask about the pending one again."""
        reject(_omb(request, id).device, _thumbprint(request), actor_of(request), Source.API)
        return _state(request, id)


def _omb(request: Request, id: UUID) -> Omb:
    return get_object_or_404(Omb.objects.visible_to(actor_of(request)).select_related("last_poll"), pk=id)


def _state(request: Request, id: UUID) -> Response:
    return Response(OmbSerializer(_omb(request, id)).data)


def _thumbprint(request: Request) -> str:
    return str(validated(OmbDecisionSerializer(data=request.data))["certificate_thumbprint"])


def _offered_certificate(omb: Omb) -> dict[str, Any] | None:
    if (offer := Offer.of(omb)) is None:
        return None
    facts = CertificateFacts.of_chain(offer.chain, examine(offer.chain, offer.role, Trust.load()))
    return CertificateSerializer(facts).data
