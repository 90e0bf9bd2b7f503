"""Keeping what polls say of the KDMs on a server, in a few queries however many were read."""

import hashlib
from collections.abc import Mapping
from datetime import timedelta
from typing import Any
from uuid import UUID

from django.db.models import OuterRef, Subquery
from django.dispatch import receiver

from devices.drivers.protocols import PROTOCOLS
from devices.drivers.reading import HeldKdm, Reading
from devices.holders import suite_recipients
from devices.models import Omb
from devices.pki.certificates import load_certificate
from devices.signals import device_read
from kdms.models import ListedKdm, Listing

# A list counts for so many polls' time, within these bounds.
_POLLS, _SHORTEST, _LONGEST = 3, timedelta(hours=1), timedelta(hours=24)


@receiver(device_read)
def keep_listings(readings: Mapping[UUID, Reading], **kwargs: Any) -> None:
    readings = {pk: each for pk, each in readings.items() if "kdms" in PROTOCOLS[each.protocol].gives}
    # An answer with no list may be another unit's, so the list before it ends.
    if unlisted := [pk for pk, reading in readings.items() if reading.kdms is None]:
        Listing.objects.filter(pk__in=unlisted).delete()
    if not (listed := readings.keys() - unlisted):
        return
    recipient = suite_recipients().filter(device__suite=OuterRef("device__suite"))
    ombs = Omb.objects.filter(pk__in=listed).values_list(
        "pk", "interval_minutes", Subquery(recipient.values("certificate__public_key_thumbprint")[:1])
    )
    listings = [
        _listing(pk, readings[pk], timedelta(minutes=minutes), key or "") for pk, minutes, key in ombs
    ]
    earlier = dict(Listing.objects.filter(pk__in=listed).values_list("pk", "digest"))
    Listing.objects.bulk_create(
        listings,
        update_conflicts=True,
        unique_fields=["omb"],
        update_fields=["at", "fresh_until", "key", "gives_ids", "is_described", "digest"],
    )
    if changed := [listing.pk for listing in listings if listing.digest != earlier.get(listing.pk)]:
        ListedKdm.objects.filter(listing__in=changed).delete()
        rows = (_row(pk, kdm) for pk in changed for kdm in _unexpired(readings[pk]))
        ListedKdm.objects.bulk_create(rows, batch_size=1000)


def _listing(pk: UUID, reading: Reading, interval: timedelta, key_on_file: str) -> Listing:
    kdms, shown = _unexpired(reading), reading.sm_certificate
    return Listing(
        omb_id=pk,
        at=reading.at,
        fresh_until=reading.at + min(max(_POLLS * interval, _SHORTEST), _LONGEST),
        key=load_certificate(shown).public_key_thumbprint if shown else key_on_file,
        gives_ids=PROTOCOLS[reading.protocol].gives_kdm_ids,
        is_described=all(kdm.cpl_id for kdm in kdms),
        digest=hashlib.sha256(repr(sorted(map(repr, kdms))).encode()).hexdigest(),
    )


def _unexpired(reading: Reading) -> set[HeldKdm]:
    return {kdm for kdm in reading.kdms or () if kdm.state != "expired"}


def _row(pk: UUID, kdm: HeldKdm) -> ListedKdm:
    return ListedKdm(
        listing_id=pk,
        message_id=kdm.message_id.urn if kdm.message_id else "",
        cpl_id=kdm.cpl_id.urn if kdm.cpl_id else "",
        not_before=kdm.not_before,
        not_after=kdm.not_after,
    )
