"""Walls around the rows whose facility is at the end of the lookup `path`."""

from collections.abc import Callable
from dataclasses import dataclass

from django.db.models import Q

from accounts.actors import Actor, limit_of
from accounts.walls import Own, anybody, editors
from facilities.models.share import Share


def within_limit(actor: Actor, path: str = "facility") -> Q:
    """No wall by itself: it narrows rows that are known to be the actor's organisation's."""
    limit = limit_of(actor)
    return Q() if limit is None else Q((f"{path or 'pk'}__in", sorted(limit)))


@dataclass(frozen=True)
class FacilityOwner:
    """The exhibitor's members and tokens, as far as the facility is within their limit."""

    path: str
    right: Callable[[Actor], bool] = anybody

    def __call__(self, actor: Actor) -> Q:
        return Own(self._at("organisation"), self.right, despite_limit=True)(actor) & within_limit(
            actor, self.path
        )

    def _at(self, field: str) -> str:
        return f"{self.path}__{field}" if self.path else field


class FacilityReaders(FacilityOwner):
    """The owner, and the distributors that it has granted the facility. A distributor owns only its mirrors."""

    def __call__(self, actor: Actor) -> Q:
        if not actor.is_distributor:
            return super().__call__(actor)
        grants = Share.objects.filter(distributor=actor.organisation_id)
        everything = Q((self._at("organisation__in"), grants.filter(facility=None).values("exhibitor")))
        chosen = Q((self._at("pk__in"), grants.exclude(facility=None).values("facility")))
        mirrored = Q((self._at("organisation"), actor.organisation_id))
        return (everything | chosen | mirrored) & Q((self._at("archived_at"), None))


class FacilityEditors(FacilityOwner):
    def __call__(self, actor: Actor) -> Q:
        return FacilityOwner(self.path, editors)(actor) & Q((self._at("mirrored_from"), ""))
