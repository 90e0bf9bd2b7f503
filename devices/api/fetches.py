"""Certificates by serial, for programs."""

from typing import Any, cast
from uuid import UUID

from django.db.models import F
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.rows import WalledView
from accounts.walls import editors
from devices.api.certificates import CertificateFacts, CertificateSerializer
from devices.drivers import Login
from devices.fetches.accounts import keeps_accounts, remove_account, set_account
from devices.fetches.asking import ask_for_all, ask_for_one
from devices.fetches.offers import accept, decline, examined, stored_findings
from devices.models import Device, Fetch, RepositoryAccount
from devices.models.fetch import MAKER_LABELS
from devices.trust import Trust
from facilities.changes import Source
from facilities.walls import FacilityOwner
from plumbing.api.queries import PageQuery
from plumbing.api.serializers import FindingSerializer, StrictSerializer, validated


class FetchSerializer(serializers.Serializer[Any]):
    device = serializers.UUIDField(source="fetch.pk")
    state = serializers.ChoiceField(Fetch.State.choices, source="fetch.state")
    maker = serializers.CharField(source="fetch.maker")
    serial = serializers.CharField(source="fetch.serial")
    asked_at = serializers.DateTimeField(source="fetch.asked_at")
    path = serializers.CharField(source="fetch.path", help_text="Of the file, in the repository.")
    certificate = CertificateSerializer(allow_null=True, help_text="The one on offer.")
    findings = FindingSerializer(many=True, help_text="Why it failed, or what speaks against the offer.")

    def to_representation(self, instance: Fetch) -> Any:
        offer = examined(instance, self.context["trust"])
        return super().to_representation(
            {
                "fetch": instance,
                "certificate": offer and CertificateFacts.of_chain(offer.chain, offer.findings),
                "findings": [*offer.bars, *offer.doubts] if offer else stored_findings(instance),
            }
        )


class LeftOutSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField()
    devices = serializers.IntegerField()


class AskedSerializer(serializers.Serializer[Any]):
    asked = serializers.IntegerField(help_text="How many devices.")
    left_out = LeftOutSerializer(many=True)


class DeclineOfferSerializer(StrictSerializer[Any]):
    certificate_thumbprint = serializers.CharField(help_text="Of the offer that you saw.")


class AcceptOfferSerializer(DeclineOfferSerializer):
    despite_doubts = serializers.BooleanField(default=False, help_text="Needed if it has `findings`.")


class FetchesQuery(PageQuery):
    state = serializers.ChoiceField(Fetch.State.choices)


class FetchRoute(WalledView):
    queryset = Fetch.objects.filter(device__retired_at=None).select_related("device")
    serializer_class: type[serializers.BaseSerializer[Any]] = FetchSerializer
    writers = editors
    refusal = "This needs an exhibitor’s write token."

    def get_serializer_context(self) -> dict[str, Any]:
        return {} if getattr(self, "swagger_fake_view", False) else {"trust": Trust.load()}

    def device(self) -> Device:
        return get_object_or_404(
            Device.objects.filter(FacilityOwner("facility")(self.actor)), pk=self.kwargs["id"]
        )


class FetchesView(FetchRoute):
    query = FetchesQuery

    @extend_schema(
        operation_id="fetches_list", parameters=[FetchesQuery], responses=FetchSerializer(many=True)
    )
    def get(self, request: Request) -> Response:
        """What was last asked of the makers for each device, and what came of it."""
        rows = self.get_queryset().annotate(id=F("pk"))  # which pages go by
        return self.listing(rows.filter(state=self.asked["state"]) if "state" in self.asked else rows)

    @extend_schema(request=None, responses={202: AskedSerializer})
    def post(self, request: Request) -> Response:
        """Fetch for all your devices that lack a certificate, or whose own is expiring."""
        validated(StrictSerializer(data=request.data))  # it takes no field
        asked = ask_for_all(self.actor)
        left_out = [{"reason": reason, "devices": count} for reason, count in asked.left_out.items()]
        return Response({"asked": asked.count, "left_out": left_out}, status.HTTP_202_ACCEPTED)


class FetchView(FetchRoute):
    def get(self, request: Request, id: UUID) -> Response:
        """What came of the latest fetch for this device. 404 if there was none."""
        return self.showing(self.get_object())

    @extend_schema(request=None, responses={202: FetchSerializer})
    def post(self, request: Request, id: UUID) -> Response:
        """Fetch its certificate from its maker, by its serial. What arrives is only an offer."""
        device = self.device()
        validated(StrictSerializer(data=request.data))
        return self.showing(ask_for_one(device, self.actor), status.HTTP_202_ACCEPTED)


class AcceptView(FetchRoute):
    @extend_schema(request=AcceptOfferSerializer, responses=FetchSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Give the device the certificate on offer."""
        device, sent = self.device(), validated(AcceptOfferSerializer(data=request.data))
        thumbprint, despite = sent["certificate_thumbprint"], sent["despite_doubts"]
        accept(device, thumbprint, self.actor, Source.API, despite_doubts=despite)
        return self.showing(self.get_object())


class DeclineView(FetchRoute):
    @extend_schema(request=DeclineOfferSerializer, responses=FetchSerializer)
    def post(self, request: Request, id: UUID) -> Response:
        """Leave the device as it is. Only a fetch for this device alone offers that certificate again."""
        device, sent = self.device(), validated(DeclineOfferSerializer(data=request.data))
        decline(device, sent["certificate_thumbprint"], self.actor, Source.API)
        return self.showing(self.get_object())


class RepositoryAccountSerializer(StrictSerializer[Any]):
    id = serializers.UUIDField(read_only=True)
    maker = serializers.ChoiceField(list(MAKER_LABELS))
    user = serializers.CharField(write_only=True, max_length=200)
    password = serializers.CharField(write_only=True, max_length=200, trim_whitespace=False)
    set_at = serializers.DateTimeField(read_only=True)


class AccountRoute(WalledView):
    queryset = RepositoryAccount.objects.all()
    serializer_class = RepositoryAccountSerializer
    readers = writers = keeps_accounts


class AccountsView(AccountRoute):
    @extend_schema(parameters=[PageQuery], responses=RepositoryAccountSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The makers with which you have set an account. No login is ever shown."""
        return self.listing(self.get_queryset())

    @extend_schema(responses={201: RepositoryAccountSerializer})
    def post(self, request: Request) -> Response:
        """Set your account with a maker, in place of any before it."""
        sent = validated(RepositoryAccountSerializer(data=request.data))
        owner, login = cast(UUID, self.actor.organisation_id), Login(sent["user"], sent["password"])
        return self.showing(set_account(owner, sent["maker"], login, self.actor), status.HTTP_201_CREATED)


class AccountView(AccountRoute):
    def delete(self, request: Request, repository_account_id: UUID) -> Response:
        """Forget the account."""
        remove_account(self.get_object(), self.actor)
        return Response(status=status.HTTP_204_NO_CONTENT)
