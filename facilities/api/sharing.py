"""Whom an exhibitor can share with, and does."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.actors import Actor
from accounts.api.organisations import OrganisationSerializer
from accounts.api.rows import WalledView
from accounts.models import Organisation
from facilities.models import Facility, Share
from facilities.sharing import pickable_distributors, share, withdraw
from plumbing.api.queries import PageQuery
from plumbing.api.serializers import StrictSerializer, validated


class ShareSerializer(serializers.Serializer[Share]):
    id = serializers.IntegerField()
    distributor = OrganisationSerializer()
    facility = serializers.UUIDField(source="facility_id", allow_null=True, help_text="Null is all cinemas.")
    created_at = serializers.DateTimeField()


class NewShareSerializer(StrictSerializer[Any]):
    distributor = serializers.SlugField(help_text="Its short name.")
    facility = serializers.UUIDField(
        allow_null=True, help_text="Our ID, or null for all, present and future."
    )


def _exhibitors(actor: Actor) -> bool:
    return not actor.is_distributor


class DistributorsView(WalledView):
    queryset = Organisation.objects.none()
    serializer_class = OrganisationSerializer
    readers = _exhibitors
    refusal = "This list is for exhibitors."

    @extend_schema(
        operation_id="distributors_list", parameters=[PageQuery], responses=OrganisationSerializer(many=True)
    )
    def get(self, request: Request) -> Response:
        """The distributors that chose to be listed, and those that you share with."""
        return self.listing(pickable_distributors(self.actor))


class _Shares(WalledView):
    queryset = Share.objects.select_related("distributor")
    serializer_class = ShareSerializer


class SharesView(_Shares):
    @extend_schema(operation_id="shares_list", parameters=[PageQuery], responses=ShareSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Which distributors see which of your cinemas."""
        return self.listing(self.get_queryset())

    @extend_schema(request=NewShareSerializer, responses={201: ShareSerializer})
    def post(self, request: Request) -> Response:
        """Share a cinema, or all. Sharing twice changes nothing."""
        sent = validated(NewShareSerializer(data=request.data))
        if self.actor.is_distributor:
            self.permission_denied(request, "Only an exhibitor shares cinemas.")
        distributor = Organisation.objects.filter(
            kind=Organisation.Kind.DISTRIBUTOR, slug=sent["distributor"]
        ).first()
        if distributor is None:
            raise serializers.ValidationError(
                {"distributor": ["No distributor on this hub has this short name."]}
            )
        facility = Facility.objects.visible_to(self.actor).filter(pk=sent["facility"]).first()
        if sent["facility"] and facility is None:
            raise serializers.ValidationError({"facility": ["You have no cinema with this ID."]})
        exhibitor = Organisation.objects.visible_to(self.actor).get()
        return self.showing(share(exhibitor, distributor, facility, self.actor), status.HTTP_201_CREATED)


class ShareView(_Shares):
    def delete(self, request: Request, share_id: int) -> Response:
        """Stop sharing. Another share may still grant the same."""
        withdraw(self.get_object(), self.actor)
        return Response(status=status.HTTP_204_NO_CONTENT)
