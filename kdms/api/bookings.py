"""A distributor's bookings, and what an exhibitor sees of them."""

from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, Self, cast
from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import generics, serializers, status
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.actors import Actor, actor_of
from accounts.api.organisations import OrganisationSerializer
from facilities.models import Suite
from kdms.api.lookups import LineSerializer, line_in
from kdms.api.targets import LocalField, SpanSerializer
from kdms.bookings import writing
from kdms.bookings.coverage import Verdict, judge_booking, judge_lines, lines_of, tally, uncovered
from kdms.bookings.keys import Coverage, Key
from kdms.downloads.screens import SCREEN_FORMATS, screens_response
from kdms.lookups.lines import MOST_LINES
from kdms.models import BookedScreen, Booking
from kdms.models.booking import books
from kdms.register.servers import OnServer
from kdms.windows import Window
from plumbing.api.files import FileView
from plumbing.api.queries import PageQuery, Query, read_query
from plumbing.api.serializers import FindingSerializer, StrictSerializer, validated


class ReadOrBook(BasePermission):
    message = "Only a distributor's write token changes bookings."

    def has_permission(self, request: Request, view: object) -> bool:
        return request.auth is not None and (request.method in SAFE_METHODS or books(actor_of(request)))


class _LocalEnd(serializers.CharField):
    def to_representation(self, value: Any) -> str:
        return str(value.isoformat())


class BookingSerializer(serializers.Serializer[Booking]):
    id = serializers.UUIDField()
    organisation = OrganisationSerializer(help_text="The distributor.")
    title = serializers.CharField()
    cpl_ids = serializers.ListField(child=serializers.CharField())
    needs = serializers.ChoiceField(Booking.Needs.choices)
    immersive_audio = serializers.BooleanField()
    window_start = _LocalEnd(source="window.start")
    window_end = _LocalEnd(source="window.end")


class NewBookingSerializer(StrictSerializer[Any]):
    title = serializers.CharField(max_length=200)
    cpl_ids = serializers.ListField(child=serializers.CharField(), help_text="The CPLs that will be played.")
    needs = serializers.ChoiceField(
        Booking.Needs.choices, required=False, help_text="Whether a screen needs all of them, as is usual."
    )
    immersive_audio = serializers.BooleanField(
        required=False, help_text="Unless false, an audio processor needs a KDM of its own."
    )
    window_start = LocalField(help_text="The first day, or a time, on each cinema's own clock.")
    window_end = LocalField(help_text="The last day, which counts to its last second, or a time.")
    suites = serializers.ListField(
        child=serializers.UUIDField(), required=False, max_length=MOST_LINES, help_text="Our IDs."
    )
    screens = serializers.ListField(
        child=LineSerializer(), required=False, max_length=MOST_LINES, help_text="Lines, as for `lookups/`."
    )

    def validate_cpl_ids(self, texts: list[str]) -> list[str]:
        return writing.cpl_ids_in(texts)

    def validate_suites(self, ids: list[UUID]) -> list[Suite]:
        seen = Suite.objects.visible_to(self.context["actor"]).in_bulk(ids)
        unknown = [index for index, pk in enumerate(ids) if pk not in seen]
        if unknown:
            message = "{} is no suite that you can see."
            raise serializers.ValidationError([message.format(ids[index]) for index in unknown[:20]])
        return [seen[pk] for pk in dict.fromkeys(ids)]

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        was = cast(Any, self.instance and self.instance.window)  # a new booking must give both ends
        start = attrs.pop("window_start", None) or was.start
        end = attrs.pop("window_end", None) or was.end
        window = Window(start, end)
        if window.is_empty:
            raise serializers.ValidationError({"window_end": ["The window must end after it starts."]})
        return attrs | {"window": window}


class KeySerializer(serializers.Serializer[Key]):
    suite = serializers.UUIDField(source="screen.suite.pk")
    device = serializers.UUIDField(source="recipient.device.pk", help_text="The recipient.")
    cpl_id = serializers.CharField()
    coverage = serializers.ChoiceField(Coverage.choices)
    kdms = serializers.ListField(
        source="kdm_ids", child=serializers.UUIDField(), help_text="The filed KDMs that this rests on."
    )
    on_server = serializers.ChoiceField(OnServer.choices)


class BookedScreenSerializer(serializers.Serializer[Verdict]):
    id = serializers.UUIDField()
    suite = serializers.UUIDField(
        source="suite_id", allow_null=True, help_text="Of an auditorium's several, the one that is worst off."
    )
    facility_id = serializers.CharField(
        source="auditorium.facility.identifier", allow_null=True, help_text="Null if the screen is not known."
    )
    facility_name = serializers.CharField(source="auditorium.facility.name", allow_null=True)
    auditorium = serializers.CharField(source="auditorium.name", allow_null=True)
    coverage = serializers.ChoiceField(Coverage.choices)
    in_doubt = serializers.BooleanField(help_text="It may be dark even if it is covered. A finding says why.")
    on_server = serializers.ChoiceField(
        OnServer.choices, help_text="Whether the screen's server lists KDMs that cover the window."
    )
    server_read_at = serializers.DateTimeField(allow_null=True, help_text="When it gave that list.")
    findings = FindingSerializer(many=True)
    keys = KeySerializer(many=True, help_text="One for each recipient and CPL. None if it is not ready.")
    window = SpanSerializer(source="target.window", allow_null=True, help_text="What is left of it.")
    line = serializers.SerializerMethodField(help_text="Your own words. Null for an exhibitor.")

    @extend_schema_field(LineSerializer(allow_null=True))
    def get_line(self, verdict: Verdict) -> dict[str, str] | None:
        line = writing.line_of(verdict.line)
        return vars(line) if self.context["actor"].is_distributor and any(line.cells) else None


class TallySerializer(serializers.Serializer[Any]):
    covered = serializers.IntegerField()
    in_doubt = serializers.IntegerField(help_text="Covered but in doubt, and not counted as covered.")
    short = serializers.IntegerField()
    stale = serializers.IntegerField()
    missing = serializers.IntegerField()
    not_ready = serializers.IntegerField()


class ScreensQuery(PageQuery):
    coverage = serializers.ChoiceField(Coverage.choices)
    on_server = serializers.ChoiceField(OnServer.choices)


class RecipientsQuery(Query):
    format = serializers.ChoiceField(list(SCREEN_FORMATS), default="chains")


@dataclass(frozen=True)
class _Judged:
    """Lines, judged until a page is full, with as much of a queryset as `CursorPages` uses."""

    booking: Booking
    actor: Actor
    lines: QuerySet[BookedScreen]
    wanted: dict[str, str]  # attributes of a verdict

    def order_by(self, *names: str) -> Self:
        return replace(self, lines=self.lines.order_by(*names))

    def filter(self, *args: Any, **kwargs: Any) -> Self:
        return replace(self, lines=self.lines.filter(*args, **kwargs))

    def __getitem__(self, page: slice) -> list[Verdict]:
        if not self.wanted:
            return list(judge_lines(self.booking, self.lines[page], self.actor))
        verdicts = judge_lines(self.booking, self.lines, self.actor)
        found = (each for each in verdicts if all(getattr(each, k) == v for k, v in self.wanted.items()))
        return list(islice(found, page.start, page.stop))


class BookingBase(generics.GenericAPIView[Any]):
    permission_classes = [ReadOrBook]
    queryset = Booking.objects.none()
    serializer_class: type[serializers.BaseSerializer[Any]] = BookingSerializer

    @property
    def actor(self) -> Actor:
        return actor_of(self.request)

    def get_queryset(self) -> QuerySet[Booking]:
        return Booking.objects.visible_to(self.actor).select_related("organisation")

    def get_serializer_context(self) -> dict[str, Any]:
        return {"actor": self.actor}

    def booking(self, pk: UUID) -> Booking:
        return get_object_or_404(self.get_queryset(), pk=pk)

    def store(self, booking: Booking, *, partial: bool = False) -> Any:
        read_query(self.request)
        reader = NewBookingSerializer(
            booking if partial else None, self.request.data, partial=partial, context={"actor": self.actor}
        )
        sent = validated(reader)
        suites, lines = sent.pop("suites", []), sent.pop("screens", [])
        for name, value in sent.items():
            setattr(booking, name, value)
        with transaction.atomic():
            booking.save()
            writing.add_suites(booking, suites)
            writing.add_lines(booking, [line_in(each) for each in lines], self.actor)
        return self.get_serializer(booking).data


class BookingsView(BookingBase):
    @extend_schema(
        operation_id="bookings_list", parameters=[PageQuery], responses=BookingSerializer(many=True)
    )
    def get(self, request: Request) -> Response:
        """A distributor's own bookings, or those of an exhibitor's screens in the coming week."""
        read_query(request, PageQuery)
        page = self.paginate_queryset(self.get_queryset())
        return self.get_paginated_response(self.get_serializer(page, many=True).data)

    @extend_schema(request=NewBookingSerializer, responses={201: BookingSerializer})
    def post(self, request: Request) -> Response:
        """Book a film on screens, given as `suites`, as lines, or both."""
        return Response(
            self.store(Booking(organisation_id=self.actor.organisation_id)), status.HTTP_201_CREATED
        )


class BookingView(BookingBase):
    def get(self, request: Request, booking_id: UUID) -> Response:
        """One booking."""
        read_query(request)
        return Response(self.get_serializer(self.booking(booking_id)).data)

    @extend_schema(request=NewBookingSerializer, responses=BookingSerializer)
    def patch(self, request: Request, booking_id: UUID) -> Response:
        """Change what is given. `suites` and `screens` are added to those that it has."""
        return Response(self.store(self.booking(booking_id), partial=True))

    def delete(self, request: Request, booking_id: UUID) -> Response:
        """Delete the booking. Its KDMs stay in the register."""
        read_query(request)
        self.booking(booking_id).delete()
        return Response(status=status.HTTP_204_NO_CONTENT)


class ScreensView(BookingBase):
    serializer_class = BookedScreenSerializer

    @extend_schema(
        operation_id="bookings_screens_list",
        parameters=[ScreensQuery],
        responses=BookedScreenSerializer(many=True),
    )
    def get(self, request: Request, booking_id: UUID) -> Response:
        """Whether each booked screen has working keys, and if not, why."""
        query, booking = read_query(request, ScreensQuery), self.booking(booking_id)
        wanted = {name: value for name, value in query.items() if name in ("coverage", "on_server")}
        judged = _Judged(booking, self.actor, lines_of(booking, self.actor), wanted)
        page = self.paginate_queryset(cast(Any, judged))
        return self.get_paginated_response(self.get_serializer(page, many=True).data)


class ScreenView(BookingBase):
    def delete(self, request: Request, booking_id: UUID, line_id: UUID) -> Response:
        """Take a screen out of the booking."""
        read_query(request)
        get_object_or_404(lines_of(self.booking(booking_id), self.actor), pk=line_id).delete()
        return Response(status=status.HTTP_204_NO_CONTENT)


class TallyView(BookingBase):
    serializer_class = TallySerializer
    pagination_class = None

    def get(self, request: Request, booking_id: UUID) -> Response:
        """How many of its screens stand how. The figures add up to all that are booked."""
        read_query(request)
        return Response(tally(judge_booking(self.booking(booking_id), self.actor)))


class RecipientsView(FileView):
    @extend_schema(parameters=[RecipientsQuery], responses={(200, "*/*"): OpenApiTypes.BINARY})
    def get(self, request: Request, booking_id: UUID) -> HttpResponseBase:
        """The recipients of the screens that are not covered, as a file."""
        actor, query = actor_of(request), read_query(request, RecipientsQuery)
        booking = get_object_or_404(Booking.objects.visible_to(actor), pk=booking_id)
        return screens_response(uncovered(judge_booking(booking, actor)), query["format"], actor)
