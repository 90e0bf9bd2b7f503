"""An exhibitor's site agents."""

from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.rows import WalledView
from accounts.models import Organisation
from devices.models import Agent
from devices.models.agent import may_enrol
from devices.polling.agents import add_agent, renew_code, revoke
from plumbing.api.queries import PageQuery
from plumbing.api.serializers import StrictSerializer, validated


class AgentSerializer(StrictSerializer[Agent], serializers.ModelSerializer[Agent]):
    state = serializers.ChoiceField(Agent.State.choices, read_only=True)

    class Meta:
        model = Agent
        fields = ["id", "name", "state", "version", "created_at", "enrolled_at", "last_seen_at", "revoked_at"]


class AgentCodeSerializer(AgentSerializer):
    enrolment_code = serializers.CharField(read_only=True, help_text="Works once, and is not shown again.")

    class Meta(AgentSerializer.Meta):
        fields = [*AgentSerializer.Meta.fields, "enrolment_code", "code_expires_at"]


class AgentRoute(WalledView):
    queryset = Agent.objects.all()
    serializer_class: type[serializers.BaseSerializer[Any]] = AgentSerializer
    writers = may_enrol
    refusal = "This needs an exhibitor’s write token that is not limited to some cinemas."


class AgentsView(AgentRoute):
    @extend_schema(operation_id="agents_list", parameters=[PageQuery], responses=AgentSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Your site agents."""
        return self.listing(self.get_queryset())

    @extend_schema(responses={201: AgentCodeSerializer})
    def post(self, request: Request) -> Response:
        """Add an agent. Give its code to `flmhub agent enrol`, on the machine in the cinema."""
        name = validated(AgentSerializer(data=request.data))["name"]
        agent = add_agent(Organisation.objects.get(pk=str(self.actor.organisation_id)), name, self.actor)
        return Response(AgentCodeSerializer(agent).data, status.HTTP_201_CREATED)


class AgentView(AgentRoute):
    def get(self, request: Request, agent_id: UUID) -> Response:
        """One of your agents."""
        return self.showing(self.get_object())

    def delete(self, request: Request, agent_id: UUID) -> Response:
        """Revoke its credential and any code. It keeps its devices, for a machine that enrols with a new code."""
        revoke(self.get_object(), self.actor)
        return Response(status=status.HTTP_204_NO_CONTENT)


class AgentCodeView(AgentRoute):
    @extend_schema(request=None, responses=AgentCodeSerializer)
    def post(self, request: Request, agent_id: UUID) -> Response:
        """A new code. The machine that uses it takes the place of the one enrolled before."""
        agent = self.get_object()
        validated(StrictSerializer(data=request.data))  # it takes no field
        return Response(AgentCodeSerializer(renew_code(agent, self.actor)).data)
