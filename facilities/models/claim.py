"""Who had which ID first. Only `facilities.claims` and `facilities.identity` write these."""

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from accounts.walls import WalledModel
from facilities.models.facility import Facility
from facilities.walls import FacilityOwner


class Claim(WalledModel):
    """A cinema's use of an ID, as its FacilityID or as an alternate."""

    class Standing(models.TextChoices):
        SOLE = "sole", _("Holds it")
        EARLIER = "earlier", _("Had it first")
        LATER = "later", _("Came later")
        # Kept even when the cinema drops the ID, so that tonight's import does not undo the decision.
        OVERRULED = "overruled", _("Taken away")

    ANSWERING = (Standing.SOLE, Standing.EARLIER)
    CONTESTED = (Standing.EARLIER, Standing.LATER)

    facility = models.ForeignKey(Facility, models.CASCADE, related_name="claims", db_index=False)
    identifier = models.TextField(_("ID"))
    key = models.TextField(db_index=True)  # the ID without letter case
    since = models.DateTimeField(_("since"))
    standing = models.CharField(_("standing"), max_length=10, choices=Standing, default=Standing.SOLE)

    class Meta:
        verbose_name = _("claim on an ID")
        verbose_name_plural = _("contests and IDs")
        constraints = [models.UniqueConstraint(fields=["facility", "identifier"], name="one_claim_to_an_id")]
        indexes = [models.Index(fields=["since"], condition=Q(standing="later"), name="later_claims")]

    def __str__(self) -> str:
        return self.identifier

    @staticmethod
    def key_of(identifier: str) -> str:
        return identifier.lower()

    @property
    def is_facility_id(self) -> bool:
        return self.identifier == self.facility.identifier


class FormerID(WalledModel):
    """A FacilityID that a cinema once had, by which its owner's older files still find it."""

    facility = models.ForeignKey(Facility, models.CASCADE, related_name="former_ids")
    identifier = models.TextField(db_index=True)

    seen_by = FacilityOwner("facility")

    def __str__(self) -> str:
        return self.identifier
