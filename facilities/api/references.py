from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers

from accounts.actors import actor_of
from accounts.walls import WalledModel


class Reference(serializers.PrimaryKeyRelatedField[Any]):
    """Our ID of a row that the caller sees."""

    def __init__(self, model: type[WalledModel], **kwargs: Any) -> None:
        self.model = model
        super().__init__(queryset=model.objects.none(), pk_field=serializers.UUIDField(), **kwargs)

    def get_queryset(self) -> QuerySet[Any]:
        return self.model.objects.visible_to(actor_of(self.context["request"]))
