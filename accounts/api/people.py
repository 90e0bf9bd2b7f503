"""Members and invitations, for a token that may manage."""

from contextlib import suppress
from typing import Any
from uuid import UUID

from django.conf import settings
from django.db import transaction
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from accounts import invitations, members
from accounts.api.rows import WalledView
from accounts.locks import lock_people
from accounts.models import AuditEntry, Invitation, Membership, Organisation, Role
from accounts.walls import managers
from plumbing.api.queries import PageQuery
from plumbing.api.serializers import StrictSerializer, validated
from plumbing.mail import MailFailed, public_link


class StandingSerializer(StrictSerializer[Any]):
    id = serializers.UUIDField(read_only=True)
    role = serializers.ChoiceField(Role.values)
    facilities = serializers.ListField(
        source="cinemas",
        child=serializers.UUIDField(),
        allow_null=True,
        required=False,
        help_text="Our IDs of the only cinemas that they reach, or null for all.",
    )

    def validate_facilities(self, ids: list[UUID] | None) -> list[str] | None:
        if ids is None:
            return None
        own = self.context["request"].auth.organisation.facilities.values_list("pk", flat=True)
        if unknown := set(ids) - set(own):
            raise serializers.ValidationError(f"You have no cinema with the ID {min(unknown)}.")
        return sorted(map(str, set(ids)))


class MembershipSerializer(StandingSerializer):
    email = serializers.EmailField(source="user.email", read_only=True)
    name = serializers.CharField(source="user.name", read_only=True)
    is_active = serializers.BooleanField(help_text="False suspends them in your organisation.")


class InvitationSerializer(StandingSerializer):
    email = serializers.EmailField()
    expires_at = serializers.DateTimeField(read_only=True)
    link = serializers.CharField(
        read_only=True,
        allow_null=True,
        help_text="In the answer to POST alone, and only if it could not be mailed.",
    )


class OwnOrganisationSerializer(StrictSerializer[Organisation]):
    slug = serializers.CharField(read_only=True)
    name = serializers.CharField(read_only=True)
    kind = serializers.CharField(read_only=True)
    is_listed = serializers.BooleanField(
        help_text="Whether exhibitors can pick this distributor from a list."
    )


class OrganisationView(WalledView):
    queryset = Organisation.objects.all()
    serializer_class = OwnOrganisationSerializer
    pagination_class = None

    def get(self, request: Request) -> Response:
        """The organisation that the token belongs to."""
        return self.showing(self.get_queryset().get())

    @transaction.atomic
    def patch(self, request: Request) -> Response:
        """Have a distributor listed, or no longer."""
        organisation = self.get_queryset().get()
        if "is_listed" in (sent := validated(self.get_serializer(data=request.data, partial=True))):
            if not organisation.is_distributor:
                raise serializers.ValidationError({"is_listed": ["Only distributors are listed."]})
            organisation.is_listed = sent["is_listed"]
            organisation.save(update_fields=["is_listed"])
            AuditEntry.record(
                self.actor, organisation.pk, f"Changed the organisation (listed: {sent['is_listed']})"
            )
        return self.showing(organisation)


class _Members(WalledView):
    readers = managers
    queryset = Membership.objects.select_related("user")
    serializer_class = MembershipSerializer


class MembersView(_Members):
    @extend_schema(
        operation_id="members_list", parameters=[PageQuery], responses=MembershipSerializer(many=True)
    )
    def get(self, request: Request) -> Response:
        """Your organisation's members."""
        return self.listing(self.get_queryset())


class MemberView(_Members):
    def get(self, request: Request, member_id: UUID) -> Response:
        """One member."""
        return self.showing(self.get_object())

    @transaction.atomic
    def patch(self, request: Request, member_id: UUID) -> Response:
        """Change a role or a limit, or suspend."""
        lock_people(self.actor.organisation_id, self.actor)
        membership = self.get_object()
        for name, value in validated(self.get_serializer(data=request.data, partial=True)).items():
            setattr(membership, name, value)
        members.change_membership(membership, self.actor)
        return self.showing(membership)

    def delete(self, request: Request, member_id: UUID) -> Response:
        """Remove them from your organisation."""
        members.remove_member(self.get_object(), self.actor)
        return Response(status=status.HTTP_204_NO_CONTENT)


class _Invitations(WalledView):
    readers = managers
    queryset = Invitation.objects.all()
    serializer_class = InvitationSerializer


class InvitationsView(_Invitations):
    @extend_schema(
        operation_id="invitations_list", parameters=[PageQuery], responses=InvitationSerializer(many=True)
    )
    def get(self, request: Request) -> Response:
        """Those that are still open."""
        return self.listing(self.get_queryset() & Invitation.still_open())

    @extend_schema(responses={201: InvitationSerializer})
    def post(self, request: Request) -> Response:
        """Invite somebody, with or without a login. They join in the browser."""
        sent = validated(self.get_serializer(data=request.data))
        invitation = Invitation(organisation_id=self.actor.organisation_id, **sent)
        path = invitations.invite(invitation, self.actor)
        link: str | None = request.build_absolute_uri(public_link(path))
        if settings.SENDS_EMAIL:
            with suppress(MailFailed):
                invitations.mail_invitation(invitation, path)
                link = None
        return Response(self.get_serializer(invitation).data | {"link": link}, status.HTTP_201_CREATED)


class InvitationView(_Invitations):
    def delete(self, request: Request, invitation_id: UUID) -> Response:
        """Revoke it."""
        if not invitations.revoke(Invitation.objects.filter(pk=self.get_object().pk), self.actor):
            raise serializers.ValidationError("It is no longer open. If it was accepted, remove the member.")
        return Response(status=status.HTTP_204_NO_CONTENT)
