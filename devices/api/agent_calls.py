"""The three routes that a site agent calls. Its credential opens no other, and no token opens these."""

from dataclasses import asdict
from typing import Any, cast

from django.http import HttpRequest
from rest_framework import serializers
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed, ParseError
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from accounts.models.token import digest_of
from devices.agent.messages import MOST_ERROR_CHARACTERS, MOST_REPORT_BYTES, Report
from devices.models import Agent
from devices.polling.agents import enrol
from devices.polling.reports import orders_for, take_report
from plumbing.api.serializers import validated


class AgentAuthentication(BaseAuthentication):
    def authenticate(self, request: HttpRequest) -> tuple[None, Agent]:
        """An agent is no actor, so nothing behind a wall can take it for one."""
        credential = request.headers.get("Authorization", "").removeprefix("Bearer ")
        if (agent := Agent.objects.filter(digest=digest_of(credential), revoked_at=None).first()) is None:
            raise AuthenticationFailed("This agent’s credential is not known: it was revoked or replaced.")
        return None, agent

    def authenticate_header(self, request: HttpRequest) -> str:
        return 'Bearer realm="flmhub agent"'


# These pass over names that they do not know, which a newer agent may send.


class EnrolmentSerializer(serializers.Serializer[Any]):
    code = serializers.CharField(max_length=100)


class CallSerializer(serializers.Serializer[Any]):
    version = serializers.RegexField(r"\A[!-~]{1,40}\Z")


class ReportSerializer(serializers.Serializer[Any]):
    number = serializers.IntegerField(min_value=1, max_value=2**53)
    device = serializers.UUIDField()
    address_stamp = serializers.CharField(max_length=40)
    at = serializers.FloatField(min_value=0, max_value=2**53)
    reading = serializers.JSONField(allow_null=True)
    error_code = serializers.RegexField(r"\Aomb-[a-z-]{1,36}\Z", allow_blank=True)
    error = serializers.CharField(max_length=MOST_ERROR_CHARACTERS, allow_blank=True)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if (attrs["reading"] is None) != bool(attrs["error_code"]):
            raise serializers.ValidationError("Give either a reading or an error code.")
        return attrs | {"device": str(attrs["device"])}


class AgentCall(APIView):
    authentication_classes = [AgentAuthentication]
    permission_classes = []
    schema = None  # between a hub and its agents; no other program is written against these

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        if int(request.META.get("CONTENT_LENGTH") or 0) > MOST_REPORT_BYTES:
            raise ParseError("The body is larger than any report.")


class EnrolmentView(AgentCall):
    authentication_classes = []

    def post(self, request: Request) -> Response:
        agent, credential = enrol(validated(EnrolmentSerializer(data=request.data))["code"])
        return Response(
            {"name": agent.name, "organisation": agent.organisation.name, "credential": credential}
        )


class OrdersView(AgentCall):
    def post(self, request: Request) -> Response:
        version = validated(CallSerializer(data=request.data))["version"]
        return Response(asdict(orders_for(cast(Agent, request.auth), version)))


class ReportsView(AgentCall):
    def post(self, request: Request) -> Response:
        report = Report(**validated(ReportSerializer(data=request.data)))
        return Response({"stored": take_report(cast(Agent, request.auth), report)})
