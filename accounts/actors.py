"""Who is asking: a signed-in user, an API token, or the hub acting by itself."""

from dataclasses import dataclass
from typing import Protocol, cast
from uuid import UUID

from django.http import HttpRequest


class Actor(Protocol):
    """`str()` of an actor is the name that history shows."""

    @property
    def organisation_id(self) -> UUID | None: ...

    @property
    def is_operator(self) -> bool:
        """Runs the hub, and so stands outside every wall."""

    @property
    def is_distributor(self) -> bool: ...

    @property
    def can_edit(self) -> bool:
        """May change the organisation's facilities."""

    @property
    def can_manage(self) -> bool:
        """May change the organisation's members, tokens and sharing."""


@dataclass(frozen=True)
class Service:
    """A command or a job. It acts for one exhibitor, or with no organisation for the operator."""

    name: str
    organisation_id: UUID | None = None
    limit: frozenset[UUID] | None = None

    is_distributor = False
    can_edit = True
    can_manage = True

    @property
    def is_operator(self) -> bool:
        return self.organisation_id is None

    def __str__(self) -> str:
        return self.name


COMMAND_LINE = Service("command line")


def limit_of(actor: Actor) -> frozenset[UUID] | None:
    """The only cinemas of its organisation that a member or token reaches, or None for all."""
    return getattr(actor, "limit", None)


@dataclass(frozen=True)
class Rights:
    """All that a wall may ask of an actor, as it stands now. SQL that is built for one holds for its equals."""

    organisation_id: UUID | None
    is_operator: bool
    is_distributor: bool
    can_edit: bool
    can_manage: bool
    limit: frozenset[UUID] | None


def rights_of(actor: Actor) -> Rights:
    return Rights(
        actor.organisation_id,
        actor.is_operator,
        actor.is_distributor,
        actor.can_edit,
        actor.can_manage,
        limit_of(actor),
    )


def may_add_cinemas(actor: Actor) -> bool:
    return actor.can_edit and limit_of(actor) is None


def actor_of(request: HttpRequest) -> Actor:
    """The user or token of a request that has passed sign-in."""
    return cast(Actor, request.user)
