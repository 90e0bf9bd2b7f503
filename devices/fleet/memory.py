"""Totals over a whole estate, worked out once by each process and kept for as long as their facts stand.

Nothing is ever told to forget. Each request reads a stamp of the facts, which is one sum over the cinemas that the
asker sees, and finds only what was worked out under the same stamp. Every writer gives its cinema a new `edition` in
its own transaction (`facilities.changes.touch`), and a share or a limit changes which cinemas are summed.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Hashable
from datetime import datetime, timedelta
from functools import cached_property, lru_cache
from typing import Any, TypeVar, cast

from django.db.models import F, Q, Sum

from accounts.actors import limit_of
from devices.models import DeviceCertificate
from devices.models.trust import Ancestor
from devices.readiness import Judge
from facilities.models import Facility

T = TypeVar("T")


class Memory:
    """For one request."""

    def __init__(self, judge: Judge) -> None:
        self._judge = judge

    def of_equipment(self, name: Hashable, work: Callable[[], T]) -> T:
        """What follows from the cinemas' rows and the day in UTC."""
        kept = _kept(self._stamp)
        if name in kept:
            return cast(T, kept[name])
        answer = work()
        if self._read_stamp() == self._stamp:  # or it may be of neither state
            kept[name] = answer
        return answer

    def of_readiness(self, name: Hashable, work: Callable[[], T]) -> T:
        """What also follows from the rules, and so from trust and the very second."""
        now, trust = self._judge.now, self._judge.trust
        moments = self.of_equipment("moments", self._moments)
        # A chain that is cut short may be traced to a listed authority through a file of any organisation.
        listed = Q(thumbprint__in=trust.blocked) | Q(
            fingerprint__in=trust.roots if trust.requires_trusted_root else ()
        )
        facts = (
            (bisect_left(moments, now), bisect_right(moments, now)),
            (
                frozenset(trust.blocked),
                trust.roots,
                trust.requires_complete_chain,
                trust.requires_trusted_root,
            ),
            Ancestor.objects.filter(listed).count(),
        )
        return self.of_equipment((name, facts), work)

    @cached_property
    def _stamp(self) -> Hashable:
        return self._read_stamp()

    def _read_stamp(self) -> Hashable:
        actor = self._judge.actor
        limit = limit_of(actor)
        # A key in a cinema beyond a member's limit still puts theirs in doubt.
        counted = Facility.seen_by(actor) if limit is None else Q(organisation=actor.organisation_id)
        cinemas = Facility.objects.filter(counted, archived_at=None)
        # Another organisation's claim changes `contest`, and takes no lock here.
        editions = cinemas.aggregate(sum=Sum(F("edition") * (F("contest") + 1)))["sum"]
        return (
            actor.organisation_id,
            actor.is_operator,
            limit and frozenset(limit),
            self._judge.now.date(),
            editions,
        )

    def _moments(self) -> list[datetime]:
        """When certificates begin or end today."""
        start = self._judge.now.replace(hour=0, minute=0, second=0, microsecond=0)
        today = (start, start + timedelta(days=1))
        held = DeviceCertificate.objects.visible_to(self._judge.actor).order_by()
        spans = held.filter(Q(valid_from__range=today) | Q(valid_until__range=today))
        return sorted({at for span in spans.values_list("valid_from", "valid_until") for at in span if at})


@lru_cache(maxsize=256)
def _kept(stamp: Hashable) -> dict[Hashable, Any]:
    return {}
