"""What servers' lists say that still counts, and as much of it as an actor may learn."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from uuid import UUID

from django.db.models import Exists, F, OuterRef, TextChoices
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor
from devices.holders import suite_recipients
from devices.models import Omb
from devices.models.omb import is_polled
from kdms.models import ListedKdm, Listing


class OnServer(TextChoices):
    """Worst first."""

    NO = "no", _("Not on the server")
    UNKNOWN = "unknown", _("No word from the server")
    UNVERIFIED = "unverified", _("Some KDM is on the server")
    YES = "yes", _("On the server")


@dataclass(frozen=True)
class Server:
    suite_id: UUID | None
    at: datetime
    gives_ids: bool
    is_described: bool
    kdms: list[ListedKdm] = field(default_factory=list)

    def holds(self, message_id: str, cpl_id: str) -> bool:
        return any(kdm.message_id == message_id != "" and kdm.cpl_id in ("", cpl_id) for kdm in self.kdms)


def servers_in(rooms: Collection[UUID], cpl_ids: Collection[str], actor: Actor) -> dict[UUID, list[Server]]:
    """By auditorium, which the actor must be able to see, with the KDMs that may be for these CPLs.

    A distributor may be told only whether a server holds a KDM that it filed. A list with no IDs cannot say that, and
    would answer for any rival's CPL.
    """
    is_same_unit = suite_recipients().filter(
        device__suite=OuterRef("omb__device__suite"), certificate__public_key_thumbprint=OuterRef("key")
    )
    listings = Listing.objects.filter(
        Exists(is_same_unit),
        omb__in=Omb.objects.filter(is_polled(), device__auditorium__in=rooms, serial_differs=False),
        at__gte=F("omb__addressed_at"),
        fresh_until__gt=timezone.now(),
    )
    if actor.is_distributor:
        listings = listings.filter(gives_ids=True)
    servers, by_room = {}, defaultdict(list)
    for pk, room, suite, at, gives_ids, is_described in listings.values_list(
        "pk", "omb__device__auditorium", "omb__device__suite", "at", "gives_ids", "is_described"
    ):
        servers[pk] = Server(suite, at, gives_ids, is_described)
        by_room[room].append(servers[pk])
    for kdm in ListedKdm.objects.filter(listing__in=servers, cpl_id__in=["", *cpl_ids]):
        servers[kdm.listing_id].kdms.append(kdm)
    return by_room


def serving(servers: Sequence[Server], suite_id: UUID | None, *, is_audio: bool) -> list[Server]:
    """Those of an auditorium's that count for a recipient. An audio processor gets its KDMs from the picture's."""
    return [server for server in servers if is_audio or server.suite_id == suite_id]


def whereabouts(message_id: str, cpl_id: str, servers: Sequence[Server]) -> OnServer:
    """Of one filed KDM."""
    if any(server.holds(message_id, cpl_id) for server in servers):
        return OnServer.YES
    if any(kdm.cpl_id == cpl_id and not kdm.message_id for server in servers for kdm in server.kdms):
        return OnServer.UNVERIFIED
    return absence(servers) if message_id and cpl_id else OnServer.UNKNOWN


def absence(servers: Sequence[Server]) -> OnServer:
    """What it means that a KDM was not found."""
    return OnServer.NO if servers and all(server.is_described for server in servers) else OnServer.UNKNOWN
