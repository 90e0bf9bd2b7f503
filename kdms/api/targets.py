import re
from datetime import date, datetime
from typing import Any, cast

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_field, extend_schema_serializer
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.actors import Actor, actor_of, rights_of
from accounts.api.organisations import OrganisationSerializer
from devices.api.certificates import CertificateFacts, CertificateSerializer
from devices.api.filters import Filters, wanted_by
from devices.lookup import Wanted
from devices.models import Sighting
from devices.precedence import earlier_first
from devices.readiness import Member, State, bare_auditoriums, current_suites
from facilities.api.serializers import FacilitySerializer
from facilities.models import Auditorium, Facility, Suite
from feeds.subscriptions.staleness import Mirror
from kdms.api.examples import TARGET
from kdms.targets import Target, targets_for
from kdms.windows import Span, Window, judge_of
from plumbing.api.compression import BODY_ETAG, IF_NONE_MATCH, Compressed
from plumbing.api.pagination import Merged, PreparedList
from plumbing.api.plain import PlainSerializer, writer_of
from plumbing.api.queries import FieldNames, PageQuery, read_query
from plumbing.api.serializers import FindingSerializer

_LOCAL = re.compile(r"2[0-9]{3}-[0-9]{2}-[0-9]{2}([T ][0-9]{2}:[0-9]{2}(:[0-9]{2})?)?")

_NO_FILTERS = {"cursor", "page_size", "fields", "window"}
# What a sync asks by. Their SQL is the same whatever the value.
_BY_NAME = {"facility", "facility_id", "name", "suite"}


class MemberCertificate(CertificateSerializer):
    def get_attribute(self, instance: Any) -> CertificateFacts | None:
        return CertificateFacts.of_stored(instance.certificate, instance.certificate_findings)


class MemberSerializer(serializers.Serializer[Member]):
    device = serializers.UUIDField(source="device.id")
    type = serializers.CharField(source="device.type")
    serial = serializers.CharField(source="device.serial", allow_null=True)
    manufacturer = serializers.CharField(source="device.manufacturer")
    model = serializers.CharField(source="device.model")
    certificate = MemberCertificate(allow_null=True)
    certificate_thumbprint = serializers.CharField(
        allow_null=True, help_text="Also there for a device that is known by its thumbprint alone."
    )


class SpanSerializer(serializers.Serializer[Span]):
    not_before = serializers.DateTimeField(help_text="In UTC.")
    not_after = serializers.DateTimeField(help_text="In UTC.")
    not_before_local = serializers.DateTimeField(help_text="The same moment, with the cinema's offset.")
    not_after_local = serializers.DateTimeField()


class MirrorSerializer(serializers.Serializer[Mirror]):
    state = serializers.CharField(help_text="current, failing, overdue or paused.")
    agreed_at = serializers.DateTimeField(allow_null=True, help_text="When it last agreed with its source.")


class SightingSerializer(serializers.Serializer[Sighting]):
    protocol = serializers.CharField()
    by_agent = serializers.BooleanField(help_text="A site agent read it, and not the hub itself.")


class ClosedDaysSerializer(serializers.Serializer[Any]):
    first_day = serializers.DateField(help_text="On the cinema's own clock.")
    last_day = serializers.DateField()


@extend_schema_field(FacilitySerializer._declared_fields["delivery_methods"])
class DeliveryMethods(serializers.ReadOnlyField):
    """They are plain data already."""


@extend_schema_serializer(examples=[TARGET])
class TargetSerializer(PlainSerializer[Target]):
    facility = serializers.UUIDField(source="facility.id")
    facility_id = serializers.CharField(source="facility.identifier")
    facility_name = serializers.CharField(source="facility.name")
    organisation = OrganisationSerializer(source="facility.organisation")
    time_zone = serializers.CharField(source="facility.time_zone", allow_null=True)
    auditorium = serializers.CharField(source="readiness.auditorium.name")
    suite = serializers.UUIDField(
        source="readiness.suite.pk",
        allow_null=True,
        help_text="Null only where you ask for what is not ready.",
    )
    ready = serializers.BooleanField(
        source="readiness.ready", help_text="False only if `state` is not_ready."
    )
    state = serializers.ChoiceField(
        State.choices, source="readiness.state", help_text="In doubt: the key may be another unit's."
    )
    findings = FindingSerializer(many=True)
    confirmed_at = serializers.DateTimeField(
        source="readiness.sighting.at",
        allow_null=True,
        help_text="When the device itself last showed this key.",
    )
    confirmed_by = SightingSerializer(
        source="readiness.sighting", allow_null=True, help_text="How it was read."
    )
    mirror = MirrorSerializer(
        allow_null=True, help_text="Null unless the cinema is copied from another feed."
    )
    window = SpanSerializer(allow_null=True, help_text="Null unless you asked for one and the zone is known.")
    closures = ClosedDaysSerializer(
        many=True, help_text="Those that touch the window, or else that are not over."
    )
    kdm_emails = serializers.ListField(child=serializers.CharField())
    delivery_methods = DeliveryMethods(help_text="The cinema's, for keys and for films, as in its FLM.")
    recipient = MemberSerializer(source="readiness.recipient", allow_null=True)
    trusted_devices = MemberSerializer(source="readiness.trusted_devices", many=True)
    audio_recipients = MemberSerializer(
        source="readiness.audio_recipients",
        many=True,
        help_text="Trusted devices that need a KDM of their own.",
    )


class LocalField(serializers.RegexField):
    default_error_messages = {
        "invalid": "Write a day as 2027-03-26, or a time as 2027-03-26T18:00, with no offset."
    }

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(f"^{_LOCAL.pattern}$", **kwargs)

    def run_validation(self, data: Any = serializers.empty) -> Any:
        text = super().run_validation(data)
        try:
            return datetime.fromisoformat(text) if ":" in text else date.fromisoformat(text)
        except ValueError:
            self.fail("invalid")


class TargetFilters(Filters):
    auditorium = serializers.CharField(source="name", help_text="Its number or name.")
    suite = serializers.UUIDField(help_text="Our ID of the suite.")
    window_start = LocalField(help_text="The booking's first day, or a time, on each cinema's own clock.")
    window_end = LocalField(help_text="Its last day, which counts to its last second, or a time.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        attrs = super().validate(attrs)
        start, end = attrs.pop("window_start", None), attrs.pop("window_end", None)
        if not start and not end:
            return attrs
        if not start or not end:
            raise serializers.ValidationError(
                {"window_end" if start else "window_start": ["Give both ends."]}
            )
        window = Window(start, end)
        if window.is_empty:
            raise serializers.ValidationError({"window_end": ["The window must end after it starts."]})
        return attrs | {"window": window}


class TargetQuery(TargetFilters, PageQuery):
    def get_fields(self) -> dict[str, Any]:
        # As an attribute, it would hide the serializer's own `fields`.
        return super().get_fields() | {"fields": FieldNames(TargetSerializer)}


def suites_matching(query: dict[str, Any], actor: Actor) -> QuerySet[Suite]:
    """For what `TargetFilters` has read."""
    return current_suites(actor).filter(_wanted(query, actor).suites())


def screens_matching(
    query: dict[str, Any], actor: Actor
) -> PreparedList[Suite] | QuerySet[Suite] | Merged[Suite | Auditorium]:
    """With the auditoriums that have no suite, if the query asks for what is not ready."""
    filters = {name: value for name, value in query.items() if name not in _NO_FILTERS}
    if filters.keys() <= _BY_NAME:
        return PreparedList(_suites_named, (rights_of(actor),), filters)
    wanted = _wanted(query, actor)
    suites = current_suites(actor).filter(wanted.suites())
    return (
        Merged(suites, bare_auditoriums(actor).filter(wanted.auditoriums())) if wanted.or_no_suite else suites
    )


def _suites_named(actor: Actor, **names: Any) -> QuerySet[Suite]:
    """With the few of their hundred columns that a target needs."""
    cinema = ("identifier", "name", "time_zone", "utc_offset", "contest", "mirrored_from", "is_private")
    of_facility = (*cinema, "organisation__slug", "organisation__name")
    columns = (f"auditorium__facility__{name}" for name in of_facility)
    return suites_matching(names, actor).only("auditorium__name", *columns)


def _wanted(query: dict[str, Any], actor: Actor) -> Wanted:
    if "window" in query and "judge" in query:
        clocks = (
            Facility.objects.visible_to(actor).order_by().values_list("time_zone", "utc_offset").distinct()
        )
        query = query | {"judge": judge_of(query["window"], clocks, actor)}
    return wanted_by(query)


class TargetsView(Compressed, generics.GenericAPIView[Any]):
    queryset = Suite.objects.none()
    serializer_class = TargetSerializer

    @extend_schema(
        parameters=[TargetQuery, IF_NONE_MATCH, BODY_ETAG],
        responses={200: TargetSerializer(many=True), 304: None},
    )
    def get(self, request: Request) -> Response:
        """One target for each suite: its recipient, its trusted devices, and whether a KDM will play."""
        actor, query = actor_of(request), read_query(request, TargetQuery)
        page = self.paginate_queryset(cast(Any, screens_matching(query, actor))) or []
        targets = targets_for(page, actor, query.get("window"))
        targets = earlier_first(targets, query.get("thumbprint"), lambda target: target.facility)
        write = writer_of(TargetSerializer, query.get("fields"))
        return self.get_paginated_response([write(target) for target in targets])
