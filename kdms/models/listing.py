"""What servers last said of the KDMs that they hold. `kdms.register.listings` writes these rows."""

from django.db import models

from accounts.walls import NOBODY, WalledModel
from devices.models import Omb
from facilities.walls import FacilityOwner


class Listing(WalledModel):
    """One server's latest list. It names every distributor's films, so it is the exhibitor's alone."""

    omb = models.OneToOneField(Omb, models.CASCADE, primary_key=True, related_name="+")
    at = models.DateTimeField()
    fresh_until = models.DateTimeField()
    key = models.CharField(max_length=28)  # the thumbprint of the media block's at the time
    gives_ids = models.BooleanField()  # some protocols name only a KDM's CPL
    is_described = models.BooleanField()  # the CPL of each is known
    digest = models.CharField(max_length=64)  # of its KDMs, which few polls change

    seen_by = FacilityOwner("omb__device__facility")
    changed_by = NOBODY

    def __str__(self) -> str:
        return str(self.omb)


class ListedKdm(WalledModel):
    """What the server did not say is empty or NULL. IDs are written as in the register."""

    listing = models.ForeignKey(Listing, models.CASCADE, related_name="+", db_index=False)
    message_id = models.CharField(max_length=45, blank=True)
    cpl_id = models.CharField(max_length=45, blank=True)
    not_before = models.DateTimeField(null=True)
    not_after = models.DateTimeField(null=True)

    seen_by = FacilityOwner("listing__omb__device__facility")
    changed_by = NOBODY

    class Meta:
        indexes = [models.Index(fields=["listing", "cpl_id"], name="listed_kdms_by_cpl")]

    def __str__(self) -> str:
        return self.message_id or self.cpl_id
