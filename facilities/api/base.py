"""What the API's views of a facility's rows share."""

from typing import Any, TypeVar

from django.db.models import QuerySet
from rest_framework import viewsets

from accounts.actors import actor_of
from facilities.models.base import InventoryModel

M = TypeVar("M", bound=InventoryModel)


class InventoryViewSet(viewsets.ReadOnlyModelViewSet[M]):
    """Starts from who is asking. Subclasses say in `queryset` what to load with the rows."""

    def get_queryset(self) -> QuerySet[M]:
        rows = super().get_queryset()
        if getattr(self, "swagger_fake_view", False):
            return rows.none()
        return rows.filter(rows.model.seen_by(actor_of(self.request)))

    def filter_queryset(self, queryset: QuerySet[M, Any]) -> QuerySet[M, Any]:
        return super().filter_queryset(queryset) if self.action == "list" else queryset
