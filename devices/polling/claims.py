"""Who polls what. A claim keeps other workers off an OMB, and lapses by itself if its worker dies."""

import uuid
from collections.abc import Iterator, Sequence
from datetime import timedelta

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from devices.models import Omb
from devices.models.omb import is_polled
from devices.polling.wire import Result, Target

LEASE = timedelta(seconds=60)

_NETWORKS = "device__facility__organisation__omb_networks"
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


def standing(results: Sequence[Result], ombs: QuerySet[Omb]) -> list[tuple[Omb, Result]]:
    """The results that still count, each with its row: the claim is theirs, and the target is as it was."""
    rows = ombs.filter(is_polled(), pk__in=[result.target.device_id for result in results]).order_by("pk")
    targets = dict(with_targets(rows))
    return [(targets[result.target], result) for result in results if result.target in targets]


def with_targets(ombs: QuerySet[Omb]) -> Iterator[tuple[Target, Omb]]:
    for omb in ombs.annotate(networks=F(_NETWORKS)):
        yield (
            Target(
                omb.pk,
                omb.claim,
                omb.host,
                omb.port,
                omb.protocol,
                omb.sealed_login,
                omb.agent_id,
                omb.networks,
            ),
            omb,
        )
