"""An organisation's webhooks, and the log of what each was sent."""

import json
from typing import Any
from uuid import UUID

from django.core import exceptions as django
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.actors import actor_of, limit_of
from accounts.api.writers import ReadOrWrite
from accounts.models import Organisation
from feeds.models.webhook import Delivery, EventType, Webhook
from feeds.tasks.webhooks import hurry
from feeds.webhooks import managing
from plumbing.api.queries import PageQuery, read_query
from plumbing.api.serializers import StrictSerializer, validated


class ForWholeOrganisations(ReadOrWrite):
    def has_permission(self, request: Request, view: object) -> bool:
        if request.auth is not None and limit_of(actor_of(request)) is not None:
            self.message = "A webhook tells of every cinema, and this token is limited to some."
            return False
        return super().has_permission(request, view)


class WebhookSettingsSerializer(StrictSerializer[Any]):
    url = serializers.CharField(max_length=2000, help_text="Where events are posted.")
    events = serializers.ListField(
        child=serializers.ChoiceField(EventType.values), required=False, help_text="All if none is given."
    )
    is_active = serializers.BooleanField(required=False, help_text="Switched on again, it catches up.")

    def validate_url(self, text: str) -> str:
        try:
            return managing.checked_url(text, self.context["organisation"])
        except django.ValidationError as fault:
            raise serializers.ValidationError(fault.messages) from None


class WebhookSerializer(serializers.Serializer[Webhook]):
    id = serializers.UUIDField()
    url = serializers.SerializerMethodField(help_text="Without its query, for a token that only reads.")
    events = serializers.ListField(child=serializers.ChoiceField(EventType.values))
    is_active = serializers.BooleanField()
    stopped_because = serializers.SerializerMethodField(
        help_text="gone or failing, if the hub switched it off."
    )
    failing_since = serializers.DateTimeField(allow_null=True)
    created_at = serializers.DateTimeField()

    def get_url(self, webhook: Webhook) -> str:
        return webhook.url if managing.keeps_webhooks(actor_of(self.context["request"])) else str(webhook)

    def get_stopped_because(self, webhook: Webhook) -> str | None:
        return webhook.stopped_because or None


class NewWebhookSerializer(WebhookSerializer):
    secret = serializers.SerializerMethodField(help_text="Keep it now. It is never shown again.")

    def get_secret(self, webhook: Webhook) -> str:
        return str(self.context["secret"])


class RotationSerializer(StrictSerializer[Any]):
    overlap = serializers.BooleanField(default=True, help_text="The former secret signs too, for 24 hours.")


class AttemptSerializer(serializers.Serializer[Any]):
    at = serializers.DateTimeField()
    status = serializers.IntegerField(allow_null=True, help_text="Null where there was no answer.")
    message = serializers.CharField()


class WebhookDeliverySerializer(serializers.Serializer[Delivery]):
    id = serializers.UUIDField(help_text="Its `webhook-id`.")
    type = serializers.CharField()
    created_at = serializers.DateTimeField()
    state = serializers.ChoiceField(Delivery.State.values)
    due_at = serializers.DateTimeField(allow_null=True, help_text="The earliest time of the next attempt.")
    attempts = AttemptSerializer(many=True)
    body = serializers.SerializerMethodField()

    def get_body(self, delivery: Delivery) -> dict[str, Any]:
        return dict(json.loads(delivery.body))


class DeliveryQuery(PageQuery):
    state = serializers.ChoiceField(Delivery.State.values)


class WebhookBase(generics.GenericAPIView[Any]):
    permission_classes = [ForWholeOrganisations]
    queryset = Webhook.objects.none()
    serializer_class: type[serializers.BaseSerializer[Any]] = WebhookSerializer

    def get_queryset(self) -> QuerySet[Webhook]:
        return Webhook.objects.visible_to(actor_of(self.request))

    def webhook(self, webhook_id: UUID) -> Webhook:
        return get_object_or_404(self.get_queryset(), pk=webhook_id)

    def deliveries(self, webhook_id: UUID) -> QuerySet[Delivery]:
        return Delivery.objects.visible_to(actor_of(self.request)).filter(webhook=self.webhook(webhook_id))

    def sent(self, *, partial: bool = False) -> dict[str, Any]:
        context = {"organisation": Organisation.objects.visible_to(actor_of(self.request)).get()}
        return validated(WebhookSettingsSerializer(data=self.request.data, partial=partial, context=context))

    def with_secret(self, webhook: Webhook, secret: str, code: int) -> Response:
        shown = NewWebhookSerializer(webhook, context={"request": self.request, "secret": secret})
        return Response(shown.data, code, headers={"Cache-Control": "no-store"})


class WebhooksView(WebhookBase):
    @extend_schema(
        operation_id="webhooks_list", parameters=[PageQuery], responses=WebhookSerializer(many=True)
    )
    def get(self, request: Request) -> Response:
        """Your organisation's webhooks."""
        read_query(request, PageQuery)
        page = self.paginate_queryset(self.get_queryset())
        return self.get_paginated_response(self.get_serializer(page, many=True).data)

    @extend_schema(request=WebhookSettingsSerializer, responses={201: NewWebhookSerializer})
    def post(self, request: Request) -> Response:
        """Have changes posted to an address from now on, signed as Standard Webhooks has it."""
        read_query(request)
        actor = actor_of(request)
        webhook = Webhook(**self.sent(), organisation_id=actor.organisation_id)
        return self.with_secret(webhook, managing.add_webhook(webhook, actor), status.HTTP_201_CREATED)


class WebhookView(WebhookBase):
    def get(self, request: Request, webhook_id: UUID) -> Response:
        """One webhook, and how it stands."""
        read_query(request)
        return Response(self.get_serializer(self.webhook(webhook_id)).data)

    @extend_schema(request=WebhookSettingsSerializer)
    def patch(self, request: Request, webhook_id: UUID) -> Response:
        """Change its address or events, or switch it off or on."""
        read_query(request)
        webhook = managing.change_webhook(
            self.webhook(webhook_id), actor_of(request), **self.sent(partial=True)
        )
        return Response(self.get_serializer(webhook).data)

    def delete(self, request: Request, webhook_id: UUID) -> Response:
        """Delete it, with its log and all that waits."""
        read_query(request)
        managing.delete_webhook(self.webhook(webhook_id), actor_of(request))
        return Response(status=status.HTTP_204_NO_CONTENT)


class RotationView(WebhookBase):
    @extend_schema(request=RotationSerializer, responses=NewWebhookSerializer)
    def post(self, request: Request, webhook_id: UUID) -> Response:
        """Give it a new secret."""
        read_query(request)
        webhook, choices = self.webhook(webhook_id), validated(RotationSerializer(data=request.data))
        secret = managing.rotate_secret(webhook, actor_of(request), **choices)
        return self.with_secret(webhook, secret, status.HTTP_200_OK)


class TrialView(WebhookBase):
    @extend_schema(request=None, responses={202: WebhookDeliverySerializer})
    def post(self, request: Request, webhook_id: UUID) -> Response:
        """Send it a `webhook.test`, once. The log has the outcome."""
        read_query(request)
        return _queued(managing.send_test(self.webhook(webhook_id), actor_of(request)))


class DeliveriesView(WebhookBase):
    serializer_class = WebhookDeliverySerializer

    @extend_schema(
        operation_id="webhooks_deliveries_list",
        parameters=[DeliveryQuery],
        responses=WebhookDeliverySerializer(many=True),
    )
    def get(self, request: Request, webhook_id: UUID) -> Response:
        """Its events of the last 30 days, oldest first, each with its attempts."""
        query, rows = read_query(request, DeliveryQuery), self.deliveries(webhook_id)
        page = self.paginate_queryset(rows.filter(state=query["state"]) if "state" in query else rows)
        return self.get_paginated_response(self.get_serializer(page, many=True).data)


class DeliveryView(WebhookBase):
    serializer_class = WebhookDeliverySerializer

    def get(self, request: Request, webhook_id: UUID, delivery_id: UUID) -> Response:
        """One event, with its attempts."""
        read_query(request)
        return Response(
            self.get_serializer(get_object_or_404(self.deliveries(webhook_id), pk=delivery_id)).data
        )


class ResendView(WebhookBase):
    @extend_schema(request=None, responses={202: WebhookDeliverySerializer})
    def post(self, request: Request, webhook_id: UUID, delivery_id: UUID) -> Response:
        """Send an event again, under the same `webhook-id`."""
        read_query(request)
        rows = self.deliveries(webhook_id).filter(pk=delivery_id)
        managing.resend(get_object_or_404(rows).webhook, rows, actor_of(request))
        return _queued(get_object_or_404(rows))


def _queued(delivery: Delivery) -> Response:
    hurry()
    return Response(WebhookDeliverySerializer(delivery).data, status.HTTP_202_ACCEPTED)
