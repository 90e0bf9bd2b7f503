from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.actors import actor_of
from facilities import closures
from facilities.api.references import Reference
from facilities.models import Auditorium, Facility
from facilities.models.closure import Closure
from plumbing.api.queries import PageQuery, Query, read_query
from plumbing.api.serializers import ReasonSerializer, validated


class ClosureSerializer(ReasonSerializer):
    id = serializers.UUIDField(read_only=True)
    facility = Reference(Facility)
    auditorium = Reference(
        Auditorium, required=False, allow_null=True, help_text="Null for the whole facility."
    )
    first_day = serializers.DateField(help_text="On the cinema's own clock.")
    last_day = serializers.DateField(help_text="It reopens by itself when this day ends.")


class ClosureDaysSerializer(ReasonSerializer):
    first_day = serializers.DateField(required=False)
    last_day = serializers.DateField(required=False)


class ClosureQuery(PageQuery):
    facility = serializers.UUIDField(help_text="Our ID of the facility.")
    since = serializers.DateField(help_text="Those that last until this day or longer.")


class ClosureViewSet(viewsets.GenericViewSet[Closure]):
    queryset = Closure.objects.none()
    serializer_class = ClosureSerializer

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        self.query = read_query(request, ClosureQuery if self.action == "list" else Query)

    def get_queryset(self) -> QuerySet[Closure]:
        if getattr(self, "swagger_fake_view", False):
            return Closure.objects.none()
        return Closure.objects.visible_to(actor_of(self.request))

    @extend_schema(parameters=[ClosureQuery])
    def list(self, request: Request) -> Response:
        """The days on which screens and facilities are closed."""
        lookups = {"facility": "facility", "since": "last_day__gte"}
        wanted = {lookup: self.query[name] for name, lookup in lookups.items() if name in self.query}
        page = self.paginate_queryset(self.get_queryset().filter(**wanted))
        return self.get_paginated_response(self.get_serializer(page, many=True).data)

    def retrieve(self, request: Request, pk: str) -> Response:
        """One closure."""
        return Response(self.get_serializer(self.get_object()).data)

    def create(self, request: Request) -> Response:
        """Close a screen or a facility between two days."""
        return self._close(Closure(), self.get_serializer(data=request.data), status.HTTP_201_CREATED)

    @extend_schema(request=ClosureDaysSerializer)
    def partial_update(self, request: Request, pk: str) -> Response:
        """Change its days."""
        return self._close(self.get_object(), ClosureDaysSerializer(data=request.data), status.HTTP_200_OK)

    def destroy(self, request: Request, pk: str) -> Response:
        """Call it off."""
        closures.reopen(self.get_object(), actor_of(request))
        return Response(status=status.HTTP_204_NO_CONTENT)

    def _close(self, closure: Closure, serializer: serializers.BaseSerializer[Any], code: int) -> Response:
        given = validated(serializer)
        reason = given.pop("reason", "")
        for name, value in given.items():
            setattr(closure, name, value)
        closures.close(closure, actor_of(self.request), reason)
        return Response(self.get_serializer(closure).data, code)
