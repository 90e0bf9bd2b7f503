"""Who polls what. A claim keeps other workers off an OMB, and lapses by itself if its worker dies."""

import uuid
from collections.abc import Sequence
from datetime import timedelta

from django.db import transaction
from django.db.models import Case, Q, QuerySet, When
from django.utils import timezone

from devices.models import Omb
from devices.models.omb import is_polled
from devices.polling.wire import Result, Target
from plumbing.prepared import prepared

LEASE = timedelta(seconds=60)

OWNER = "device__facility__organisation"
_NETWORKS = f"{OWNER}__omb_networks"
_ROUTE = ("host", "port", "protocol", "sealed_login", "agent_id")  # in the order of `Target`


def is_due() -> Q:
    return Q(next_poll_at__lte=timezone.now())


def unclaimed(wanted: Q) -> QuerySet[Omb]:
    is_free = Q(claim=None) | Q(claimed_at__lte=timezone.now() - LEASE)
    return Omb.objects.filter(is_polled(), is_free, wanted, agent=None)


def claim(wanted: Q, most: int) -> list[Target]:
    """Take the OMBs that have waited longest."""
    if not most or not unclaimed(wanted).exists():  # so that an idle hub never asks for SQLite's write lock
        return []
    with transaction.atomic():
        token, now = uuid.uuid4(), timezone.now()
        rows = unclaimed(wanted).select_for_update(skip_locked=True, of=["self"])
        rows = rows.order_by("next_poll_at", "device__facility_id")  # a cinema's news are stored together
        targets = [
            Target(pk, token, *rest) for pk, *rest in rows.values_list("pk", *_ROUTE, _NETWORKS)[:most]
        ]
        taken = Omb.objects.filter(pk__in=[target.device_id for target in targets])
        taken.update(claim=token, claimed_at=now, next_poll_at=now + LEASE)
    return targets


def standing(results: Sequence[Result], *, lock: bool) -> list[tuple[Omb, Result]]:
    """The results that still count, each with its row: the claim is theirs, and the target is as it was."""
    ids = [result.target.device_id for result in results]
    targets = {target_of(omb): omb for omb in _polled(lock, ids=ids)} if ids else {}
    return [(targets[result.target], result) for result in results if result.target in targets]


@prepared
def _polled(lock: bool, *, ids: Sequence[uuid.UUID]) -> QuerySet[Omb]:
    # As a plain condition, PostgreSQL starts from it and walks every device until it has statistics of them.
    still_polled = Case(When(is_polled(), then=True), default=False)
    rows = Omb.objects.filter(still_polled, pk__in=ids).select_related(OWNER).order_by("pk")
    return rows.select_for_update(of=["self"]) if lock else rows


def target_of(omb: Omb) -> Target:
    """Load the row with its `OWNER`."""
    networks = omb.device.facility.organisation.omb_networks
    return Target(
        omb.pk, omb.claim, omb.host, omb.port, omb.protocol, omb.sealed_login, omb.agent_id, networks
    )
