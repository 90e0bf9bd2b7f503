"""Telling apart cinemas, and screens, that go by one name."""

from collections import defaultdict
from collections.abc import Collection
from uuid import UUID

from django.db.models import OuterRef, Subquery
from django.utils.translation import gettext as _

from facilities.models import Address, Auditorium
from flmcore.findings import Finding, warning
from flmcore.names import screen_key


def town() -> Subquery:
    """To annotate facilities with the city of their physical address."""
    physical = Address.objects.filter(facility=OuterRef("pk"), kind=Address.Kind.PHYSICAL)
    return Subquery(physical.values("city")[:1])


def second_spellings(rooms: Collection[Auditorium]) -> dict[UUID, list[Finding]]:
    """For each, the other auditoriums of its cinema that have its name in another spelling."""
    others = Auditorium.objects.filter(facility__in={room.facility_id for room in rooms}, retired_at=None)
    spellings = defaultdict(list)
    for pk, facility, name in others.values_list("pk", "facility", "name"):
        spellings[facility, screen_key(name)].append((pk, name))
    message = _("This cinema already has the auditorium “%(name)s”, which is the same name.")
    return {
        room.pk: [
            warning("auditorium-names-alike", message % {"name": name})
            for pk, name in spellings[room.facility_id, screen_key(room.name)]
            if pk != room.pk and name != room.name and room.retired_at is None
        ]
        for room in rooms
    }
