from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.actors import actor_of
from accounts.api.organisations import OrganisationSerializer
from facilities import transfers
from facilities.api.references import Reference
from facilities.models import Facility
from facilities.models.transfer import Transfer
from plumbing.api.queries import PageQuery, Query, read_query
from plumbing.api.serializers import StrictSerializer, validated


class TransferSerializer(serializers.Serializer[Transfer]):
    id = serializers.UUIDField()
    facility = serializers.UUIDField(source="facility_id")
    facility_id = serializers.CharField(source="identifier")
    facility_name = serializers.CharField(source="name")
    seller = OrganisationSerializer()
    buyer = OrganisationSerializer()
    status = serializers.CharField(help_text="offered, accepted, declined or withdrawn.")
    offered_at = serializers.DateTimeField()
    ended_at = serializers.DateTimeField(allow_null=True)


class AcceptedTransferSerializer(TransferSerializer):
    removed = serializers.ListField(
        child=serializers.CharField(), help_text="What was the seller's, and has left the FLM."
    )


class TransferOfferSerializer(StrictSerializer[Any]):
    facility = Reference(Facility)
    buyer = serializers.CharField(max_length=100, help_text="The exhibitor's short name.")


class TransferViewSet(viewsets.GenericViewSet[Transfer]):
    queryset = Transfer.objects.none()
    serializer_class = TransferSerializer

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        read_query(request, PageQuery if self.action == "list" else Query)

    def get_queryset(self) -> QuerySet[Transfer]:
        if getattr(self, "swagger_fake_view", False):
            return Transfer.objects.none()
        return Transfer.objects.visible_to(actor_of(self.request)).select_related("seller", "buyer")

    @extend_schema(parameters=[PageQuery])
    def list(self, request: Request) -> Response:
        """The facilities that you have offered, or been offered. These routes need a token that manages."""
        page = self.paginate_queryset(self.get_queryset())
        return self.get_paginated_response(self.get_serializer(page, many=True).data)

    def retrieve(self, request: Request, pk: str) -> Response:
        """One offer."""
        return Response(self.get_serializer(self.get_object()).data)

    @extend_schema(request=TransferOfferSerializer, responses={201: TransferSerializer})
    def create(self, request: Request) -> Response:
        """Offer a facility to the exhibitor that has bought it."""
        given = validated(TransferOfferSerializer(data=request.data, context={"request": request}))
        transfer = transfers.offer(given["facility"], given["buyer"], actor_of(request))
        return Response(self.get_serializer(transfer).data, status.HTTP_201_CREATED)

    def destroy(self, request: Request, pk: str) -> Response:
        """Withdraw or decline an offer."""
        transfers.call_off(self.get_object(), actor_of(request))
        return Response(status=status.HTTP_204_NO_CONTENT)

    @extend_schema(request=None, responses=AcceptedTransferSerializer)
    @action(detail=True, methods=["post"])
    def accept(self, request: Request, pk: str) -> Response:
        """Take the facility over, with its IDs and keys. The seller's shares, addresses and logins end."""
        transfer = self.get_object()
        removed = transfers.accept(transfer, actor_of(request))
        return Response({**self.get_serializer(transfer).data, "removed": removed})
