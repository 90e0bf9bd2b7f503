"""The fleet, for programs: its rows, their counts, and edits of many at once."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param
from rest_framework.views import APIView

from accounts.actors import actor_of
from devices.api.fleet_filters import FleetFilters, FleetView, filters_in
from devices.fleet.counting import Group, expiries, groups
from devices.fleet.edits import EDITABLE, MOST_ROWS, Edit, Plan, apply_edit, plan_edit
from devices.fleet.table import Fleet, Row
from devices.readiness import Judge, State
from facilities.api.rows import ColumnSerializer
from facilities.changes import Source
from plumbing.api.queries import read_query
from plumbing.api.serializers import StrictSerializer, reason_field, validated

_MOST_ON_A_PAGE = 500


class FleetRowsQuery(FleetView):
    group = None  # type: ignore[assignment]
    offset = serializers.IntegerField(
        min_value=0, max_value=10**7, default=0, help_text="Follow `next` rather than setting this."
    )
    page_size = serializers.IntegerField(
        min_value=1, default=100, help_text="100 unless given, and at most 500."
    )


class FleetGroupsQuery(FleetView):
    sort = None  # type: ignore[assignment]


class FleetVersionSerializer(serializers.Serializer[Any]):
    component = serializers.CharField(source="description")
    version = serializers.CharField()


class FleetRowSerializer(serializers.Serializer[Row]):
    id = serializers.UUIDField(
        help_text="The device's, or the auditorium's where its media block is missing."
    )
    facility = serializers.UUIDField(source="facility.pk")
    facility_id = serializers.CharField(source="facility.identifier")
    cinema = serializers.CharField(source="facility.name")
    auditorium = serializers.UUIDField(source="auditorium.pk", allow_null=True)
    screen = serializers.CharField(source="auditorium.name", allow_null=True)
    device = serializers.UUIDField(source="device.pk", allow_null=True)
    type = serializers.CharField(source="device.type", allow_null=True)
    place = serializers.CharField()
    maker = serializers.CharField(source="device.manufacturer", allow_null=True)
    model = serializers.CharField(source="device.model", allow_null=True)
    serial = serializers.CharField(source="device.serial", allow_null=True)
    versions = FleetVersionSerializer(many=True)
    expires = serializers.DateTimeField(allow_null=True, help_text="When its chain ends.")
    state = serializers.ChoiceField(State.choices, allow_null=True, help_text="Null outside any suite.")
    reason = serializers.CharField(source="reason.name", allow_null=True)
    seen = serializers.DateTimeField(
        allow_null=True, help_text="Its last answer among the polls that are kept."
    )


class FleetRowsSerializer(serializers.Serializer[Any]):
    count = serializers.IntegerField()
    results = FleetRowSerializer(many=True)
    next = serializers.URLField(allow_null=True)


class FleetGroupSerializer(serializers.Serializer[Group]):
    labels = serializers.ListField(child=serializers.CharField(), help_text="In words, for each column.")
    count = serializers.IntegerField()
    filters = serializers.DictField(help_text="Put these over your own filters, and `fleet/` gives the rows.")


class FleetGroupsSerializer(serializers.Serializer[Any]):
    results = FleetGroupSerializer(many=True)
    next = serializers.URLField(allow_null=True)


def fleet_of(request: Request, query: dict[str, Any]) -> Fleet:
    return Fleet(Judge(actor_of(request)), filters_in(query))


class RowsView(APIView):
    @extend_schema(parameters=[FleetRowsQuery], responses=FleetRowsSerializer)
    def get(self, request: Request) -> Response:
        """Every unit, and every screen that lacks a suite or has an empty one."""
        query = read_query(request, FleetRowsQuery)
        fleet, start = fleet_of(request, query), query["offset"]
        stop, count = start + min(query["page_size"], _MOST_ON_A_PAGE), fleet.count()
        rows = list(fleet.rows(query["sort"], start, stop))
        following = (
            replace_query_param(request.build_absolute_uri(), "offset", stop) if stop < count else None
        )
        return Response(FleetRowsSerializer({"count": count, "results": rows, "next": following}).data)


class GroupsView(APIView):
    @extend_schema(parameters=[FleetGroupsQuery], responses=FleetGroupsSerializer)
    def get(self, request: Request) -> Response:
        """How many rows are alike in the columns of `group`. With none, how many there are."""
        query = read_query(request, FleetGroupsQuery)
        found = groups(fleet_of(request, query), query.get("group", ()))
        return Response(FleetGroupsSerializer({"results": found, "next": None}).data)


class ExpiriesView(APIView):
    @extend_schema(parameters=[FleetFilters], responses=FleetGroupsSerializer)
    def get(self, request: Request) -> Response:
        """For each maker, how many certificates have ended, and how many end in each of eight quarters."""
        makers = expiries(fleet_of(request, read_query(request, FleetFilters))).makers
        found = [
            Group([maker, *g.labels], g.count, g.filters) for maker, line in makers.items() for g in line
        ]
        return Response(FleetGroupsSerializer({"results": found, "next": None}).data)


class FleetValuesSerializer(StrictSerializer[Any]):
    component = serializers.CharField(required=False, help_text="A unit that lacks it gains it.")
    version = serializers.CharField(required=False, help_text="Of that component.")

    def get_fields(self) -> dict[str, Any]:
        fields = super().get_fields()
        for model, names in EDITABLE.items():
            meta = type("Meta", (), {"model": model, "fields": names})
            fields |= type("Columns", (ColumnSerializer,), {"Meta": meta})().get_fields()
        return fields


class FleetEditSerializer(StrictSerializer[Any]):
    rows = serializers.ListField(
        child=serializers.UUIDField(), min_length=1, max_length=MOST_ROWS, help_text="IDs from `fleet/`."
    )
    values = FleetValuesSerializer(
        help_text="A screen's and a cinema's fields reach those that the rows are in."
    )
    preview = serializers.CharField(
        required=False, help_text="As the preview gave it. Without this nothing is saved."
    )
    reason = reason_field()


class FleetChangeSerializer(serializers.Serializer[Edit]):
    facility = serializers.UUIDField(source="row.owning_facility.pk")
    subject = serializers.CharField()
    field = serializers.CharField()
    before = serializers.JSONField(allow_null=True)
    after = serializers.JSONField(allow_null=True)


class FleetPlanSerializer(serializers.Serializer[Plan]):
    applied = serializers.SerializerMethodField()
    preview = serializers.CharField(source="digest", help_text="Send the same again with this, to apply it.")
    changes = FleetChangeSerializer(source="edits", many=True)
    mirrored = serializers.SerializerMethodField(help_text="Facilities that only their feeds may change.")
    gone = serializers.IntegerField(help_text="How many of the IDs name no row of your fleet.")

    def get_applied(self, plan: Plan) -> bool:
        return bool(self.context["applied"])

    def get_mirrored(self, plan: Plan) -> list[str]:
        return [str(cinema.pk) for cinema in plan.mirrored]


class EditsView(APIView):
    @extend_schema(request=FleetEditSerializer, responses=FleetPlanSerializer)
    def post(self, request: Request) -> Response:
        """Preview an edit of many rows, or apply one. 400 if it would now do other than the preview said."""
        read_query(request)
        asked = validated(FleetEditSerializer(data=request.data))
        edit = (actor_of(request), asked["rows"], asked["values"])
        if "preview" in asked:
            plan = apply_edit(*edit, asked["preview"], Source.API, asked.get("reason", ""))
        else:
            plan = plan_edit(*edit)
        return Response(FleetPlanSerializer(plan, context={"applied": "preview" in asked}).data)
