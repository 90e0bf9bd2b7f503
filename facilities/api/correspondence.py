"""Requests for access, and problems reported on screens."""

from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.exceptions import Throttled
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.organisations import OrganisationSerializer
from accounts.api.rows import WalledView
from accounts.walls import editors
from facilities import correspondence
from facilities.models import Auditorium, Facility
from facilities.models.correspondence import LONGEST_TEXT, AccessRequest, ProblemReport
from plumbing.api.queries import PageQuery
from plumbing.api.serializers import StrictSerializer, validated


class MessageQuery(PageQuery):
    answered = serializers.BooleanField(
        help_text="Only those that have an answer, or only those that await one."
    )


class MessageSerializer(StrictSerializer[Any]):
    id = serializers.UUIDField(read_only=True)
    distributor = OrganisationSerializer(read_only=True)
    text = serializers.CharField(max_length=LONGEST_TEXT)
    sent_at = serializers.DateTimeField(read_only=True)
    answer = serializers.CharField(read_only=True)
    answered_at = serializers.DateTimeField(read_only=True, allow_null=True)


class AccessRequestSerializer(MessageSerializer):
    addressed_to = serializers.CharField(
        max_length=500, help_text="An exhibitor's short name, or the FacilityID of one of its cinemas."
    )
    state = serializers.ChoiceField(AccessRequest.State.values, read_only=True)


class ProblemReportSerializer(MessageSerializer):
    auditorium = serializers.UUIDField(source="auditorium_id", help_text="Our ID.")
    auditorium_name = serializers.CharField(source="auditorium.name", read_only=True)
    facility_id = serializers.CharField(source="auditorium.facility.identifier", read_only=True)


class DeclineSerializer(StrictSerializer[Any]):
    answer = serializers.CharField(max_length=LONGEST_TEXT, allow_blank=True, default="")


class GrantSerializer(DeclineSerializer):
    facilities = serializers.ListField(
        child=serializers.UUIDField(),
        allow_null=True,
        allow_empty=False,
        help_text="Our IDs, or null for all.",
    )


class ReportAnswerSerializer(StrictSerializer[Any]):
    answer = serializers.CharField(max_length=LONGEST_TEXT)


class _Messages(WalledView):
    query = MessageQuery

    def asked_for(self) -> QuerySet[Any]:
        rows = self.get_queryset()
        return (
            rows.filter(answered_at__isnull=not self.asked["answered"]) if "answered" in self.asked else rows
        )

    def handle_exception(self, exc: Exception) -> Response:
        if isinstance(exc, correspondence.TooMany):
            exc = Throttled((exc.until - timezone.now()).total_seconds(), exc.message)
        return super().handle_exception(exc)


class _Requests(_Messages):
    queryset = AccessRequest.objects.select_related("distributor")
    serializer_class = AccessRequestSerializer
    readers = correspondence.deals_with_access


class AccessRequestsView(_Requests):
    writers = correspondence.may_send
    refusal = "A distributor's write token asks. An exhibitor's token that may manage reads and answers."

    @extend_schema(
        operation_id="access_requests_list",
        parameters=[MessageQuery],
        responses=AccessRequestSerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        """Those that you sent, or were sent."""
        return self.listing(self.asked_for())

    @extend_schema(responses={201: AccessRequestSerializer})
    def post(self, request: Request) -> Response:
        """Ask an exhibitor for access. The answer is the same whether or not it is on this hub."""
        sent = validated(self.get_serializer(data=request.data))
        return self.showing(correspondence.ask_for_access(self.actor, **sent), status.HTTP_201_CREATED)


class AccessRequestView(_Requests):
    def get(self, request: Request, request_id: UUID) -> Response:
        """One request."""
        return self.showing(self.get_object())


class GrantView(_Requests):
    @extend_schema(request=GrantSerializer)
    def post(self, request: Request, request_id: UUID) -> Response:
        """Share cinemas with the distributor that asked."""
        asked, sent = self.get_object(), validated(GrantSerializer(data=request.data))
        ids = set(sent["facilities"] or ())
        cinemas = list(Facility.objects.visible_to(self.actor).filter(pk__in=ids))
        if unknown := ids - {each.pk for each in cinemas}:
            raise serializers.ValidationError(
                {"facilities": [f"You have no cinema with the ID {min(unknown)}."]}
            )
        correspondence.grant(asked, self.actor, cinemas if ids else None, sent["answer"])
        return self.showing(asked)


class DeclineView(_Requests):
    @extend_schema(request=DeclineSerializer)
    def post(self, request: Request, request_id: UUID) -> Response:
        """Say no."""
        asked = self.get_object()
        correspondence.decline(asked, self.actor, **validated(DeclineSerializer(data=request.data)))
        return self.showing(asked)


class _Reports(_Messages):
    queryset = ProblemReport.objects.select_related("distributor", "auditorium__facility")
    serializer_class = ProblemReportSerializer


class ProblemReportsView(_Reports):
    writers = correspondence.may_send
    refusal = "This needs a distributor's write token."

    @extend_schema(
        operation_id="problem_reports_list",
        parameters=[MessageQuery],
        responses=ProblemReportSerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        """Those that you sent, or those on your screens."""
        return self.listing(self.asked_for())

    @extend_schema(responses={201: ProblemReportSerializer})
    def post(self, request: Request) -> Response:
        """Tell the exhibitor of a problem on a screen that it shares with you."""
        sent = validated(self.get_serializer(data=request.data))
        screen = Auditorium.objects.visible_to(self.actor).filter(pk=sent["auditorium_id"]).first()
        if screen is None:
            raise serializers.ValidationError({"auditorium": ["No screen that you may see has this ID."]})
        return self.showing(
            correspondence.report_problem(self.actor, screen, sent["text"]), status.HTTP_201_CREATED
        )


class ProblemReportView(_Reports):
    def get(self, request: Request, report_id: UUID) -> Response:
        """One report."""
        return self.showing(self.get_object())


class ReportAnswerView(_Reports):
    writers = editors
    refusal = "This needs an exhibitor's write token."

    @extend_schema(request=ReportAnswerSerializer)
    def post(self, request: Request, report_id: UUID) -> Response:
        """Answer, which closes the report."""
        report = self.get_object()
        correspondence.answer_report(
            report, self.actor, **validated(ReportAnswerSerializer(data=request.data))
        )
        return self.showing(report)
