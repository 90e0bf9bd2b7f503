"""Walls around the rows whose facility is at the end of the lookup `path`."""

from dataclasses import dataclass

from django.db.models import Q

from accounts.actors import Actor
from accounts.walls import Own, editors
from facilities.models.share import Share


@dataclass(frozen=True)
class FacilityOwner:
    path: str

    def __call__(self, actor: Actor) -> Q:
        return Own(self._at("organisation"))(actor)

    def _at(self, field: str) -> str:
        return f"{self.path}__{field}" if self.path else field


class FacilityReaders(FacilityOwner):
    """The owner, and the distributors that it has granted the facility."""

    def __call__(self, actor: Actor) -> Q:
        if not actor.is_distributor:
            return super().__call__(actor)
        grants = Share.objects.filter(distributor=actor.organisation_id)
        everything = Q((self._at("organisation__in"), grants.filter(facility=None).values("exhibitor")))
        chosen = Q((self._at("pk__in"), grants.exclude(facility=None).values("facility")))
        return (everything | chosen) & Q((self._at("archived_at"), None))


class FacilityEditors(FacilityOwner):
    def __call__(self, actor: Actor) -> Q:
        return Own(self._at("organisation"), editors)(actor) & Q((self._at("mirrored_from"), ""))
