from django.urls import reverse
from drf_spectacular.utils import OpenApiExample, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from accounts.actors import actor_of
from facilities.walls import within_limit
from feeds.changes.pages import FacilityChange, Page, read_changes
from flm_export.api.revisions import AuditoriumEventSerializer
from plumbing.api.pagination import CursorPages
from plumbing.api.queries import Query, read_query


class ChangeQuery(Query):
    cursor = serializers.CharField(
        required=False, allow_blank=True, help_text="From the last answer. Without it, all that you see now."
    )
    page_size = serializers.IntegerField(
        min_value=1,
        default=CursorPages.page_size,
        help_text=f"At most {CursorPages.max_page_size} are given.",
    )


class ChangeSerializer(serializers.Serializer[FacilityChange]):
    facility_id = serializers.CharField()
    facility = serializers.UUIDField()
    kind = serializers.ChoiceField(["updated", "removed"])
    recipients_changed = serializers.BooleanField(
        help_text="Recipients or trusted devices are new or different, so KDMs must be made again."
    )
    rekeyed_auditoriums = serializers.ListField(child=serializers.CharField(), help_text="Where that is so.")
    time_zone_changed = serializers.BooleanField(
        help_text="KDMs made before open and close at the wrong hour."
    )
    delivery_methods_changed = serializers.BooleanField(help_text="Keys or films are to be sent another way.")
    auditorium_events = AuditoriumEventSerializer(many=True, help_text="What happened, in order.")
    identity_contested = serializers.BooleanField(
        help_text="One of its IDs was another organisation's first."
    )
    new_facility_id = serializers.CharField(
        allow_null=True,
        help_text="On the removal of a FacilityID that was changed. The next result has the rest.",
    )
    revision = serializers.IntegerField(allow_null=True)
    modified = serializers.DateTimeField(allow_null=True)
    flm = serializers.SerializerMethodField(help_text="Where the current FLM is.")

    def get_flm(self, change: FacilityChange) -> str | None:
        if change.kind == "removed":
            return None
        return str(self.context["request"].build_absolute_uri(reverse("api:flm", args=[change.facility])))


class ChangePageSerializer(serializers.Serializer[Page]):
    results = ChangeSerializer(many=True)
    cursor = serializers.CharField(help_text="Keep it once the results are applied, and send it next time.")
    more = serializers.BooleanField(help_text="Whether another page is waiting.")


_EXAMPLE = {
    "results": [
        {
            "facility_id": "urn:x-facilityID:example.com:odeum",
            "facility": "0198c0de-5a10-7c3e-9b1f-2f6d8a41c7e5",
            "kind": "updated",
            "recipients_changed": True,
            "rekeyed_auditoriums": ["4"],
            "time_zone_changed": False,
            "delivery_methods_changed": False,
            "auditorium_events": [{"auditorium": "4", "event": "keys_changed", "was": None}],
            "identity_contested": False,
            "new_facility_id": None,
            "revision": 12,
            "modified": "2026-03-05T09:30:00+00:00",
            "flm": "https://flm.example.com/api/v1/facilities/0198c0de-5a10-7c3e-9b1f-2f6d8a41c7e5/flm/",
        }
    ],
    "cursor": "AAZMQ5rT0gAABkxDmtPSAAAGTEOa09IAq1Zt0x3k",
    "more": False,
}


class ChangesView(APIView):
    @extend_schema(
        operation_id="changes_list",
        parameters=[ChangeQuery],
        responses=ChangePageSerializer,
        examples=[OpenApiExample("A media block was swapped", _EXAMPLE, response_only=True)],
    )
    def get(self, request: Request) -> Response:
        """Each facility that changed, came into your sight or left it since the cursor, oldest first."""
        query = read_query(request, ChangeQuery)
        reader = actor_of(request).organisation_id
        assert reader, "every token has one"
        size = min(query["page_size"], CursorPages.max_page_size)
        page = read_changes(reader, query.get("cursor"), size, within_limit(actor_of(request)))
        return Response(ChangePageSerializer(page, context={"request": request}).data)
