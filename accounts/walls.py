"""The walls between organisations. Every model says who sees and who changes its rows."""

from typing import ClassVar, Self, TypeVar

from django.db import models
from django.db.models import Q, QuerySet

from accounts.actors import Actor

EVERYTHING = Q()
NOTHING = Q(pk__in=[])

M = TypeVar("M", bound="WalledModel")


class WalledManager(models.Manager[M]):
    def visible_to(self, actor: Actor) -> QuerySet[M]:
        return self.filter(self.model.seen_by(actor))

    def editable_by(self, actor: Actor) -> QuerySet[M]:
        return self.filter(self.model.changed_by(actor))


class WalledModel(models.Model):
    """Until a model says otherwise, its rows are the operator's alone."""

    objects: ClassVar[WalledManager[Self]] = WalledManager()

    class Meta:
        abstract = True

    @classmethod
    def seen_by(cls, actor: Actor) -> Q:
        return EVERYTHING if actor.is_operator else NOTHING

    @classmethod
    def changed_by(cls, actor: Actor) -> Q:
        return EVERYTHING if actor.is_operator else NOTHING


def own(actor: Actor, lookup: str = "organisation", *, provided: bool = True) -> Q:
    """The rows of the actor's organisation, if the actor has the right in question."""
    if actor.is_operator:
        return EVERYTHING
    return Q(**{lookup: actor.organisation_id}) if provided and actor.organisation_id else NOTHING
