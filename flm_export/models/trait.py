from django.db import models

from accounts.walls import WalledModel
from facilities.models import Facility


class Trait(WalledModel):
    """Something that a cinema may be recognised by. `flm_export.revisions.traits` writes these rows."""

    facility = models.ForeignKey(Facility, models.CASCADE, related_name="+")
    digest = models.BigIntegerField(db_index=True)

    def __str__(self) -> str:
        return str(self.digest)
