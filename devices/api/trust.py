"""A distributor's own roots and policy."""

from typing import Any
from uuid import UUID

from django.core import exceptions as django
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers, status
from rest_framework.parsers import MultiPartParser
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.actors import actor_of
from devices.models.trust import DistributorRoot, sets_trust
from devices.own_trust import add_root, policy_of, remove_root, root_in, set_policy
from devices.pki.files import read_certificates
from plumbing.api.queries import PageQuery, read_query
from plumbing.api.serializers import StrictSerializer, validated


class ForDistributors(BasePermission):
    message = "Only a distributor has trust of its own, and only its write token changes it."

    def has_permission(self, request: Request, view: object) -> bool:
        if request.auth is None:
            return False
        actor = actor_of(request)
        return actor.is_distributor if request.method in SAFE_METHODS else sets_trust(actor)


class TrustedRootSerializer(serializers.Serializer[DistributorRoot]):
    id = serializers.UUIDField()
    subject = serializers.CharField(source="certificate.subject")
    certificate_thumbprint = serializers.CharField(source="certificate.certificate_thumbprint")
    public_key_thumbprint = serializers.CharField(source="certificate.public_key_thumbprint")
    note = serializers.CharField()
    added_at = serializers.DateTimeField()


class NewRootSerializer(StrictSerializer[Any]):
    file = serializers.FileField(allow_empty_file=True, help_text="The root, or a chain that ends in it.")
    note = serializers.CharField(default="", allow_blank=True, max_length=2000)


class TrustPolicySerializer(StrictSerializer[Any]):
    requires_complete_chain = serializers.BooleanField(help_text="`chain-incomplete` is an error for you.")
    requires_trusted_root = serializers.BooleanField(help_text="`root-not-trusted` is an error for you.")


class TrustView(generics.GenericAPIView[DistributorRoot]):
    permission_classes = [ForDistributors]
    queryset = DistributorRoot.objects.none()
    serializer_class: type[serializers.BaseSerializer[Any]] = TrustedRootSerializer

    def get_queryset(self) -> QuerySet[DistributorRoot]:
        return DistributorRoot.objects.visible_to(actor_of(self.request)).select_related("certificate")


class RootsView(TrustView):
    parser_classes = [MultiPartParser]

    @extend_schema(
        operation_id="trusted_roots_list", parameters=[PageQuery], responses=TrustedRootSerializer(many=True)
    )
    def get(self, request: Request) -> Response:
        """Your own roots. While there are none, the operator's count for you."""
        read_query(request, PageQuery)
        page = self.paginate_queryset(self.get_queryset())
        return self.get_paginated_response(self.get_serializer(page, many=True).data)

    @extend_schema(request=NewRootSerializer, responses={201: TrustedRootSerializer})
    def post(self, request: Request) -> Response:
        """Trust a maker's root."""
        read_query(request)
        sent = validated(NewRootSerializer(data=request.data))
        try:
            row = add_root(actor_of(request), root_in(read_certificates(sent["file"])), sent["note"])
        except django.ValidationError as fault:
            raise serializers.ValidationError({"file": fault.messages}) from fault
        return Response(self.get_serializer(row).data, status.HTTP_201_CREATED)


class RootView(TrustView):
    def get(self, request: Request, root_id: UUID) -> Response:
        """One of your roots."""
        read_query(request)
        return Response(self.get_serializer(get_object_or_404(self.get_queryset(), pk=root_id)).data)

    def delete(self, request: Request, root_id: UUID) -> Response:
        """Stop trusting it. Once the last is gone, the operator's roots count again."""
        read_query(request)
        remove_root(actor_of(request), get_object_or_404(self.get_queryset(), pk=root_id))
        return Response(status=status.HTTP_204_NO_CONTENT)


class PolicyView(TrustView):
    serializer_class = TrustPolicySerializer
    pagination_class = None

    def get(self, request: Request) -> Response:
        """Which chains make a screen not ready for you."""
        read_query(request)
        return Response(self.get_serializer(policy_of(actor_of(request))).data)

    def patch(self, request: Request) -> Response:
        """Change either choice, or both."""
        read_query(request)
        choices = validated(TrustPolicySerializer(data=request.data, partial=True))
        return Response(self.get_serializer(set_policy(actor_of(request), **choices)).data)
