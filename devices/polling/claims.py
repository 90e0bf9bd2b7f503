"""Who polls what. A claim keeps other workers off an OMB, and lapses by itself if its worker dies."""

import uuid
from collections.abc import Sequence
from datetime import timedelta

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from devices.models import Omb
from devices.models.omb import is_polled
from devices.polling.wire import Result, Target

LEASE = timedelta(seconds=60)

_NETWORKS = "device__facility__organisation__omb_networks"


def is_due() -> Q:
    return Q(next_poll_at__lte=timezone.now())


def unclaimed(wanted: Q) -> QuerySet[Omb]:
    is_free = Q(claim=None) | Q(claimed_at__lte=timezone.now() - LEASE)
    return Omb.objects.filter(is_polled(), is_free, wanted)


def claim(wanted: Q, most: int) -> list[Target]:
    """Take the OMBs that have waited longest."""
    if not most or not unclaimed(wanted).exists():  # so that an idle hub never asks for SQLite's write lock
        return []
    with transaction.atomic():
        token, now = uuid.uuid4(), timezone.now()
        rows = unclaimed(wanted).select_for_update(skip_locked=True, of=["self"]).order_by("next_poll_at")
        targets = [
            Target(pk, token, *rest) for pk, *rest in rows.values_list("pk", "host", "port", _NETWORKS)[:most]
        ]
        taken = Omb.objects.filter(pk__in=[target.device_id for target in targets])
        taken.update(claim=token, claimed_at=now, next_poll_at=now + LEASE)
    return targets


def standing(results: Sequence[Result], ombs: QuerySet[Omb]) -> list[tuple[Omb, Result]]:
    """The results that still count, each with its row: the claim is theirs, and the target is as it was."""
    rows = ombs.filter(is_polled(), pk__in=[result.target.device_id for result in results]).order_by("pk")
    targets = {
        Target(omb.pk, omb.claim, omb.host, omb.port, omb.networks): omb
        for omb in rows.annotate(networks=F(_NETWORKS))
    }
    return [(targets[result.target], result) for result in results if result.target in targets]
