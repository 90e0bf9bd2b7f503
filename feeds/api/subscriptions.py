"""Subscriptions, their cinemas and the overrides on those, in the REST API."""

from typing import Any
from uuid import UUID

from django.db import transaction
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.rows import WalledView
from feeds.models.subscription import Mirror, Override, Subscription, SubscriptionRun, subscribers
from feeds.subscriptions import managing, overrides
from feeds.subscriptions.credentials import Credentials
from feeds.tasks import run_subscription
from plumbing.api.queries import PageQuery
from plumbing.api.serializers import FindingSerializer, StrictSerializer, validated


class SubscriptionRunSerializer(serializers.Serializer[SubscriptionRun]):
    started_at = serializers.DateTimeField()
    result = serializers.CharField(help_text="running, done, problems, failed or interrupted.")
    counts = serializers.DictField(child=serializers.IntegerField())
    findings = FindingSerializer(many=True)


class SubscriptionSerializer(serializers.ModelSerializer[Subscription]):
    url = serializers.CharField(source="source", help_text="Without its query, which may hold a key.")
    has_credentials = serializers.BooleanField(source="sealed_credentials")
    last_run = SubscriptionRunSerializer(source="runs.first", allow_null=True)

    class Meta:
        model = Subscription
        fields = ["id", "name", "url", "interval_minutes", "is_active", "has_credentials", "last_run"]


class SubscriptionSettingsSerializer(StrictSerializer[Any]):
    name = serializers.CharField(max_length=200, required=False, help_text="By default, the list’s host.")
    url = serializers.CharField(max_length=2000, help_text="Of an ST 430-15 or FLM-x list.")
    username = serializers.CharField(max_length=500, required=False, allow_blank=True)
    password = serializers.CharField(
        max_length=4000, required=False, allow_null=True, help_text="Or a token. Null removes the stored one."
    )
    interval_minutes = serializers.IntegerField(min_value=2, max_value=7 * 24 * 60, required=False)
    is_active = serializers.BooleanField(required=False)


class MirroredCinemaSerializer(serializers.Serializer[Mirror]):
    id = serializers.IntegerField()
    facility_id = serializers.CharField(source="identifier")
    facility = serializers.UUIDField(
        source="facility_id", allow_null=True, help_text="Our ID, once imported."
    )
    state = serializers.CharField(help_text="listed, held, leaving, gone or detached.")
    agreed_at = serializers.DateTimeField(allow_null=True)
    findings = FindingSerializer(many=True)


class OverrideSerializer(serializers.Serializer[overrides.Shown]):
    id = serializers.UUIDField(source="override.pk")
    field = serializers.CharField(source="override.field")
    auditorium = serializers.CharField(source="override.auditorium")
    suite = serializers.IntegerField(source="override.suite")
    value = serializers.CharField(source="local")
    source_value = serializers.CharField(source="source")
    source_changed = serializers.BooleanField(help_text="Since the override was made.")
    is_overtaken = serializers.BooleanField(
        source="override.is_overtaken",
        help_text="The source has changed the unit since, and its own is in use.",
    )
    reason = serializers.CharField(source="override.reason")
    author = serializers.CharField(source="override.author")
    made_at = serializers.DateTimeField(source="override.made_at")


class OverrideListSerializer(serializers.Serializer[Any]):
    results = OverrideSerializer(many=True)
    next = serializers.URLField(allow_null=True)


class NewOverrideSerializer(StrictSerializer[Any]):
    field = serializers.ChoiceField(Override.Field.choices)
    auditorium = serializers.CharField(
        required=False, max_length=500, help_text="For a certificate: its name."
    )
    suite = serializers.IntegerField(required=False, min_value=1, max_value=100, help_text="1 unless given.")
    value = serializers.CharField(max_length=100_000, help_text="PEM, for a certificate.")
    reason = serializers.CharField(required=False, allow_blank=True, max_length=200)


class _Subscribers(WalledView):
    readers = writers = subscribers
    refusal = "This needs a token that may manage, or a distributor’s write token."

    def queue(self, subscription: Subscription) -> None:
        # If the broker is down, the run is still due in the database.
        transaction.on_commit(lambda: run_subscription.delay(str(subscription.pk)), robust=True)


class _Subscriptions(_Subscribers):
    queryset = Subscription.objects.all()
    serializer_class = SubscriptionSerializer

    def save(self, subscription: Subscription, sent: dict[str, Any]) -> Subscription:
        forget = "password" in sent and sent["password"] is None
        username, password = sent.pop("username", ""), sent.pop("password", None)
        if username and not password:
            raise serializers.ValidationError(
                {"password": ["Give the password that goes with the user name."]}
            )
        for name, value in sent.items():
            setattr(subscription, name, value)
        credentials = Credentials(username, password) if password else None
        managing.save_subscription(subscription, self.actor, credentials, forget=forget)
        self.queue(subscription)
        return subscription


class SubscriptionsView(_Subscriptions):
    @extend_schema(
        operation_id="subscriptions_list", parameters=[PageQuery], responses=SubscriptionSerializer(many=True)
    )
    def get(self, request: Request) -> Response:
        """The feeds that you mirror."""
        return self.listing(self.get_queryset())

    @extend_schema(request=SubscriptionSettingsSerializer, responses={201: SubscriptionSerializer})
    def post(self, request: Request) -> Response:
        """Subscribe. The first run begins at once, in the background."""
        sent = validated(SubscriptionSettingsSerializer(data=request.data))
        assert self.actor.organisation_id
        subscription = self.save(Subscription(organisation_id=self.actor.organisation_id), sent)
        return self.showing(subscription, status.HTTP_201_CREATED)


class SubscriptionView(_Subscriptions):
    def get(self, request: Request, subscription_id: UUID) -> Response:
        """With its last run."""
        return self.showing(self.get_object())

    @extend_schema(request=SubscriptionSettingsSerializer)
    def patch(self, request: Request, subscription_id: UUID) -> Response:
        """Stored credentials stay unless you send others."""
        subscription = self.get_object()
        sent = validated(SubscriptionSettingsSerializer(data=request.data, partial=True))
        return self.showing(self.save(subscription, sent))

    def delete(self, request: Request, subscription_id: UUID) -> Response:
        """An exhibitor’s cinemas stay, detached. A distributor’s are archived."""
        managing.delete_subscription(self.get_object(), self.actor)
        return Response(status=status.HTTP_204_NO_CONTENT)


class RunView(_Subscriptions):
    @extend_schema(operation_id="subscriptions_run", request=None, responses={202: SubscriptionSerializer})
    def post(self, request: Request, subscription_id: UUID) -> Response:
        """Check the source now, in the background."""
        subscription = self.get_object()
        managing.request_run(subscription, self.actor)
        self.queue(subscription)
        return self.showing(subscription, status.HTTP_202_ACCEPTED)


class MirrorsView(_Subscriptions):
    serializer_class = MirroredCinemaSerializer  # type: ignore[assignment]

    @extend_schema(
        operation_id="subscriptions_cinemas_list",
        parameters=[PageQuery],
        responses=MirroredCinemaSerializer(many=True),
    )
    def get(self, request: Request, subscription_id: UUID) -> Response:
        """Each cinema of the source’s list, and how far the hub has followed it."""
        return self.listing(self.get_object().mirrors.defer("source_flm"))


class _OfMirror(_Subscribers):
    queryset = Mirror.objects.select_related("subscription")
    serializer_class = MirroredCinemaSerializer

    def mirror(self) -> Mirror:
        mirror: Mirror | None = self.get_queryset().filter(facility=self.kwargs["facility_id"]).first()
        if mirror is None:
            raise NotFound("None of your subscriptions has this cinema.")
        return mirror


class DetachView(_OfMirror):
    @extend_schema(operation_id="facilities_detach", request=None)
    def post(self, request: Request, facility_id: UUID) -> Response:
        """Stop following the source. An exhibitor can then edit the cinema; a distributor no longer sees it."""
        managing.detach(self.mirror(), self.actor)
        return self.showing(self.mirror())


class AttachView(_OfMirror):
    @extend_schema(operation_id="facilities_attach", request=None)
    def post(self, request: Request, facility_id: UUID) -> Response:
        """Follow the source again, which replaces what was edited here."""
        mirror = managing.attachable(self.actor, facility_id) or self.mirror()
        managing.attach(mirror, self.actor)
        self.queue(mirror.subscription)
        return self.showing(self.mirror())


def _showing(override: Override, status: int = 200) -> Response:
    shown = next(each for each in overrides.differences_of(override.mirror) if each.override == override)
    return Response(OverrideSerializer(shown).data, status)


class OverridesView(_OfMirror):
    @extend_schema(operation_id="facilities_overrides_list", responses=OverrideListSerializer)
    def get(self, request: Request, facility_id: UUID) -> Response:
        """How a mirrored cinema differs from its source."""
        differences = overrides.differences_of(self.mirror())
        return Response(OverrideListSerializer({"results": differences, "next": None}).data)

    @extend_schema(request=NewOverrideSerializer, responses={201: OverrideSerializer})
    def post(self, request: Request, facility_id: UUID) -> Response:
        """Override a value until the source agrees. Post it again to hold to one that was overtaken."""
        mirror = self.mirror()
        override = Override(**validated(NewOverrideSerializer(data=request.data)))
        return _showing(overrides.set_override(mirror, override, self.actor), status.HTTP_201_CREATED)


class OverrideView(_Subscribers):
    queryset = Override.objects.all()
    serializer_class = OverrideSerializer

    def delete(self, request: Request, override_id: UUID) -> Response:
        """Go back to what the source says."""
        overrides.drop_override(self.get_object(), self.actor)
        return Response(status=status.HTTP_204_NO_CONTENT)
