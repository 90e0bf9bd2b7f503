"""The wall around a device's rows, where `path` leads to the device."""

from dataclasses import dataclass

from django.db.models import Q

from accounts.actors import Actor
from facilities.walls import FacilityReaders


@dataclass(frozen=True)
class DeviceReaders:
    """Those who see its facility, but a unit on the shelf or away is the exhibitor's own business."""

    path: str = ""

    def __call__(self, actor: Actor) -> Q:
        prefix = f"{self.path}__" if self.path else ""
        in_sight = FacilityReaders(f"{prefix}facility")(actor)
        return in_sight & Q((f"{prefix}custody", "")) if actor.is_distributor else in_sight
