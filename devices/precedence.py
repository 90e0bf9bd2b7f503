"""Of several organisations that have filed one key, look-ups name the earlier first."""

from collections.abc import Callable, Iterable
from typing import TypeVar
from uuid import UUID

from devices.blocks import certificates_with
from devices.models import DeviceCertificate
from facilities.models import Facility

T = TypeVar("T")


def owner_ranks(holders: Iterable[DeviceCertificate]) -> dict[UUID, int]:
    """Each organisation's place. However early they were, a private mirror and then the overruled go last."""
    ordered = sorted(
        holders, key=lambda held: (held.is_overruled, held.device.facility.is_private, held.added_at, held.pk)
    )
    owners = dict.fromkeys(held.device.facility.organisation_id for held in ordered)
    return {owner: place for place, owner in enumerate(owners)}


def earlier_first(rows: Iterable[T], thumbprint: str | None, facility_of: Callable[[T], Facility]) -> list[T]:
    """For rows that were found by this thumbprint. Without one they stay as they are."""
    if not thumbprint:
        return list(rows)
    certificates = certificates_with([thumbprint.replace(" ", "+")])
    holders = DeviceCertificate.objects.filter(
        certificate__in=certificates, retired_at=None, device__retired_at=None
    )
    ranks = owner_ranks(holders.select_related("device__facility"))
    return sorted(rows, key=lambda row: ranks.get(facility_of(row).organisation_id, len(ranks)))
