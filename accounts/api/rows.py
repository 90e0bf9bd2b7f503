from collections.abc import Callable
from typing import Any, ClassVar

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework import generics
from rest_framework.permissions import SAFE_METHODS, IsAuthenticated
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.actors import Actor, actor_of
from accounts.walls import anybody, managers
from plumbing.api.queries import PageQuery, Query, read_query


class WalledView(generics.GenericAPIView[Any]):
    """The rows of `queryset` that the token may see. Subclasses say who has the right to read and to write."""

    permission_classes = [IsAuthenticated]
    readers: ClassVar[Callable[[Actor], bool]] = anybody
    writers: ClassVar[Callable[[Actor], bool]] = managers
    refusal = "This needs a token that may manage people and sharing."
    query: ClassVar[type[Query]] = PageQuery  # of the list

    @property
    def actor(self) -> Actor:
        return actor_of(self.request)

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        reads = request.method in SAFE_METHODS
        if not (type(self).readers if reads else type(self).writers)(self.actor):
            self.permission_denied(request, self.refusal)
        self.asked = read_query(request, self.query if reads and not kwargs else Query)

    def get_queryset(self) -> QuerySet[Any]:
        rows = super().get_queryset()
        return (
            rows.none()
            if getattr(self, "swagger_fake_view", False)
            else rows.filter(rows.model.seen_by(self.actor))
        )

    def get_object(self) -> Any:
        [pk] = self.kwargs.values()
        return get_object_or_404(self.get_queryset(), pk=pk)

    def listing(self, rows: QuerySet[Any]) -> Response:
        return self.get_paginated_response(self.get_serializer(self.paginate_queryset(rows), many=True).data)

    def showing(self, row: Any, status: int = 200) -> Response:
        return Response(self.get_serializer(row).data, status)
