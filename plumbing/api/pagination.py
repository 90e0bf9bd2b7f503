from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from typing import Any, Generic, Self, TypeVar
from uuid import UUID

from django.core import exceptions as django
from django.db.models import Model, Q, QuerySet
from rest_framework.exceptions import NotFound, ValidationError
from rest_framework.pagination import CursorPagination
from rest_framework.response import Response

from plumbing.prepared import prepared

M = TypeVar("M", bound=Model)


class Merged(Generic[M]):
    """Rows of several models as one list in order of ID, with as much of a queryset as `CursorPages` uses."""

    def __init__(self, *parts: QuerySet[M]) -> None:
        self.parts = parts

    def order_by(self, *names: str) -> Self:
        return type(self)(*(part.order_by(*names) for part in self.parts))

    def filter(self, *args: Any, **kwargs: Any) -> Self:
        return type(self)(*(part.filter(*args, **kwargs) for part in self.parts))

    def __getitem__(self, page: slice) -> list[M]:
        return sorted((row for part in self.parts for row in part[: page.stop]), key=lambda row: row.pk)[page]


@dataclass(frozen=True)
class PreparedList(Generic[M]):
    """The rows of `build(*shape, **values)` for `CursorPages`, by SQL that is built once: see `prepared`."""

    build: Callable[..., QuerySet[M]]
    shape: tuple[Hashable, ...]
    values: dict[str, Any]

    def order_by(self, name: str) -> Self:
        if name != "id":
            raise ValueError("Pages go forwards only.")
        return self

    def filter(self, id__gt: str) -> Self:
        return replace(self, values=self.values | {"after": UUID(id__gt)})

    def __getitem__(self, page: slice) -> list[M]:
        return _first(page.stop, self.build, self.shape, **self.values)[page]


@prepared
def _first(
    count: int, build: Callable[..., QuerySet[M]], shape: tuple[Hashable, ...], **values: Any
) -> QuerySet[M]:
    later = Q(id__gt=values.pop("after")) if "after" in values else Q()
    return build(*shape, **values).filter(later).order_by("id")[:count]


class CursorPages(CursorPagination):
    ordering = "id"
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 500

    def paginate_queryset(self, *args: Any, **kwargs: Any) -> list[Any] | None:
        try:
            return super().paginate_queryset(*args, **kwargs)
        except (NotFound, django.ValidationError, ValueError):
            # A cursor that does not decode, or decodes to no ID.
            raise ValidationError({"cursor": ["This is no cursor of this list. Follow `next`."]}) from None

    def get_paginated_response(self, data: Any) -> Response:
        return Response({"results": data, "next": self.get_next_link()})

    def get_paginated_response_schema(self, schema: dict[str, Any]) -> dict[str, Any]:
        link = {"type": "string", "format": "uri", "nullable": True, "example": None}
        return {
            "type": "object",
            "required": ["results", "next"],
            "properties": {"results": schema, "next": link},
        }
