"""What the API's views of a facility's rows share: the walls, one change to a request, and ETags."""

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, ClassVar, TypeVar, cast

from django.db.models import Q, QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.actors import actor_of
from facilities.api.rows import RowSerializer
from facilities.changes import Source, changing
from facilities.models.base import InventoryModel, Retirable
from plumbing.api.preconditions import ETAG, IF_MATCH, require_match
from plumbing.api.queries import Query, read_query
from plumbing.api.serializers import ReasonSerializer, validated

M = TypeVar("M", bound=InventoryModel)


class ReasonQuery(ReasonSerializer, Query):
    pass


class InventoryViewSet(viewsets.GenericViewSet[M]):
    """Starts from who is asking. Subclasses say in `queryset` what to load with the rows."""

    # The parameters of each action that takes any.
    queries: ClassVar[dict[str, type[Query]]] = {"destroy": ReasonQuery}

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        self.query = read_query(request, self.queries.get(self.action, Query))

    def get_queryset(self) -> QuerySet[M]:
        rows = super().get_queryset()
        if getattr(self, "swagger_fake_view", False):
            return rows.none()
        return rows.filter(rows.model.seen_by(actor_of(self.request)))

    def listing(self, condition: Q) -> Response:
        page = self.paginate_queryset(self.get_queryset().filter(condition))
        return self.get_paginated_response(self.get_serializer(self.arranged(page or []), many=True).data)

    def arranged(self, page: Sequence[M]) -> Sequence[M]:
        return page

    @extend_schema(parameters=[ETAG])
    def retrieve(self, request: Request, pk: str) -> Response:
        """One, even if it is retired or archived."""
        return self.showing(self.get_object())

    @extend_schema(parameters=[ETAG])
    def create(self, request: Request) -> Response:
        """Add one."""
        values = validated(self.get_serializer(data=request.data))
        row = self.new_row(values)
        with changing(row.owning_facility(), actor_of(request), Source.API, values.get("reason", "")):
            # Read again, since what it refers to may have changed before the lock.
            self._write(row, self.get_serializer(data=request.data))
            return self.showing(self.get_queryset().get(pk=row.pk), status.HTTP_201_CREATED)

    @extend_schema(parameters=[IF_MATCH, ETAG])
    def update(self, request: Request, pk: str) -> Response:
        """Send back what a GET gave, with your changes. Read-only fields are passed over."""
        return self._update(partial=False)

    @extend_schema(parameters=[IF_MATCH, ETAG])
    def partial_update(self, request: Request, pk: str) -> Response:
        """Change the fields that you send. A list is replaced whole."""
        return self._update(partial=True)

    @extend_schema(parameters=[IF_MATCH, ReasonQuery])
    def destroy(self, request: Request, pk: str) -> Response:
        """Retire it, or archive a facility. Nothing is erased: `reinstate` brings it back."""
        with self.editing(self.query.get("reason", "")) as row:
            self.withdraw(row)
        return Response(status=status.HTTP_204_NO_CONTENT)

    @extend_schema(parameters=[IF_MATCH, ETAG], request=ReasonSerializer)
    @action(detail=True, methods=["post"])
    def reinstate(self, request: Request, pk: str) -> Response:
        """Undo a DELETE, for all that it took."""
        with self.editing(validated(ReasonSerializer(data=request.data)).get("reason", "")) as row:
            self.bring_back(row)
            return self.showing(self.get_object())

    @contextmanager
    def editing(self, reason: str) -> Iterator[M]:
        """One change. Gives the route's row as it is under the lock, if it is as the caller last saw it."""
        with changing(self.get_object().owning_facility(), actor_of(self.request), Source.API, reason):
            row = self.get_object()
            require_match(self.request, self.etag(row))
            row.refresh_from_db()  # drops the lists that came with it, which writing would leave stale
            yield row

    def showing(self, row: M, code: int = status.HTTP_200_OK) -> Response:
        return Response(self.get_serializer(row).data, code, headers={"ETag": self.etag(row)})

    def etag(self, row: M) -> str:
        return f'"{hashlib.sha256(repr([row.stamp(), self.unstamped(row)]).encode()).hexdigest()[:32]}"'

    def unstamped(self, row: M) -> object:
        """What a writer can change that is in no form, and so not in the row's stamp."""
        return cast(Retirable, row).retired_at

    def new_row(self, values: dict[str, Any]) -> M:
        """An empty row that knows its facility."""
        owner = cast(Any, self.serializer_class).owner
        return self.get_queryset().model(**{owner: values[owner]})

    def withdraw(self, row: M) -> None:
        cast(Retirable, row).retire()

    def bring_back(self, row: M) -> None:
        cast(Retirable, row).reinstate()

    def _update(self, *, partial: bool) -> Response:
        data = self.request.data
        reason = data.get("reason") if isinstance(data, dict) else None
        with self.editing(str(reason or "").strip()) as row:
            self._write(row, self.get_serializer(row, data=data, partial=partial))
            return self.showing(self.get_object())

    def _write(self, row: M, serializer: Any) -> None:
        serializer.is_valid(raise_exception=True)
        cast(RowSerializer[M], serializer).write(row)
