"""The walls between organisations. Every model says who sees and who changes its rows."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, Protocol, Self, TypeVar

from django.db import models
from django.db.models import Q, QuerySet

from accounts.actors import Actor, limit_of

EVERYTHING = Q()
NOTHING = Q(pk__in=[])

M = TypeVar("M", bound="WalledModel")


class Wall(Protocol):
    def __call__(self, actor: Actor) -> Q:
        """The rows that the actor is let in to."""


class WalledManager(models.Manager[M]):
    def visible_to(self, actor: Actor) -> QuerySet[M]:
        return self.filter(self.model.seen_by(actor))

    def editable_by(self, actor: Actor) -> QuerySet[M]:
        return self.filter(self.model.changed_by(actor))


def anybody(actor: Actor) -> bool:
    return True


def editors(actor: Actor) -> bool:
    return actor.can_edit


def managers(actor: Actor) -> bool:
    return actor.can_manage


@dataclass(frozen=True)
class Own:
    """A wall around an organisation's rows. It lets in those of the organisation who have the right in question.

    It cannot tell which cinema a row concerns, so it keeps out whoever is limited to some. See `facilities.walls`.
    """

    lookup: str = "organisation"
    right: Callable[[Actor], bool] = anybody
    despite_limit: bool = False

    def __call__(self, actor: Actor) -> Q:
        if actor.is_operator:
            return EVERYTHING
        is_let_in = (
            actor.organisation_id and self.right(actor) and (self.despite_limit or limit_of(actor) is None)
        )
        return Q(**{self.lookup: actor.organisation_id}) if is_let_in else NOTHING


NOBODY: Wall = staticmethod(lambda actor: NOTHING)


class WalledModel(models.Model):
    """Until a model says otherwise, its rows are the operator's alone."""

    objects: ClassVar[WalledManager[Self]] = WalledManager()
    seen_by: ClassVar[Wall] = Own(right=lambda actor: False)
    changed_by: ClassVar[Wall] = seen_by

    class Meta:
        abstract = True
