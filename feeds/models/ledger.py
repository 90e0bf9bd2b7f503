"""What each organisation is told of changes. Only `feeds.changes.ledger` writes these."""

from typing import Any

from django.db import models

from accounts.actors import Actor
from accounts.models import Organisation
from accounts.walls import NOBODY, Own, WalledModel
from facilities.models import Facility
from facilities.walls import within_limit
from flm_export.models.revision import Revision

# The database would lock the other row to check the key, and so make the ledger wait for an import.
_UNCHECKED: dict[str, Any] = {"related_name": "+", "db_constraint": False, "db_index": False}


class LedgerNote(WalledModel):
    """A change that is not yet in the ledger: of one facility, or of what an exhibitor shares with a distributor."""

    exhibitor = models.ForeignKey(Organisation, models.CASCADE, **_UNCHECKED)
    distributor = models.ForeignKey(Organisation, models.CASCADE, null=True, **_UNCHECKED)
    # With a distributor, the last facility that has been dealt with.
    facility = models.ForeignKey(Facility, models.CASCADE, null=True, **_UNCHECKED)
    # Set for news that needs no revision, a block or a contest: the auditoriums that a block has reached or left.
    reassessed = models.JSONField(null=True)

    def __str__(self) -> str:
        return f"note {self.pk}"


class LedgerEntry(WalledModel):
    """The latest news of one facility for one organisation that sees it, or once did."""

    reader = models.ForeignKey(Organisation, models.CASCADE, **_UNCHECKED)
    facility = models.ForeignKey(Facility, models.CASCADE, **_UNCHECKED)
    # A reader's entries are numbered in the order in which they commit. Each change renumbers its entry.
    number = models.BigIntegerField()
    first_number = models.BigIntegerField()
    is_visible = models.BooleanField()

    # As the reader could last see them:
    revision = models.ForeignKey(Revision, models.DO_NOTHING, **_UNCHECKED)
    modified = models.DateTimeField()
    zone = models.TextField(blank=True)
    identifier = models.TextField(default="")

    # The numbers at which KDMs last went stale: by auditorium for keys, and for the time zone.
    rekeyed = models.JSONField(default=dict)
    rezoned = models.BigIntegerField(default=0)
    rerouted = models.BigIntegerField(default=0)  # the number at which its delivery methods last changed
    happened = models.JSONField(
        default=list
    )  # to its auditoriums, each thing with the number that it is `at`
    former_ids = models.JSONField(default=dict)  # the number at which each FacilityID was replaced

    changed_by = NOBODY

    class Meta:
        constraints = [models.UniqueConstraint(fields=["reader", "facility"], name="one_entry_to_a_facility")]
        indexes = [models.Index(fields=["reader", "number"], name="ledger_in_order")]

    def __str__(self) -> str:
        return f"entry {self.number}"

    @classmethod
    def seen_by(cls, actor: Actor) -> models.Q:
        return Own("reader", despite_limit=True)(actor) & within_limit(actor)


class LedgerFork(WalledModel):
    """Where a reader's ledger stood when the hub went back to a backup. `feeds.changes.cursors` writes these."""

    reader = models.ForeignKey(Organisation, models.CASCADE, **_UNCHECKED)
    after = models.BigIntegerField()
    mark = models.UUIDField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["reader", "after"], name="one_fork_to_a_number")]

    def __str__(self) -> str:
        return f"fork after {self.after}"
