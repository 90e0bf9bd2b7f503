"""Telling apart cinemas, and screens, that go by one name."""

from django.db.models import OuterRef, Subquery
from django.utils.translation import gettext as _

from facilities.models import Address, Auditorium
from flmcore.findings import Finding, warning
from flmcore.names import screen_key


def town() -> Subquery:
    """To annotate facilities with the city of their physical address."""
    physical = Address.objects.filter(facility=OuterRef("pk"), kind=Address.Kind.PHYSICAL)
    return Subquery(physical.values("city")[:1])


def second_spellings(room: Auditorium) -> list[Finding]:
    """For each other auditorium of the cinema that has this one's name in another spelling."""
    others = Auditorium.objects.filter(facility=room.facility_id, retired_at=None).exclude(pk=room.pk)
    message = _("This cinema already has the auditorium “%(name)s”, which is the same name.")
    return [
        warning("auditorium-names-alike", message % {"name": name})
        for name in others.exclude(name=room.name).values_list("name", flat=True)
        if screen_key(name) == screen_key(room.name)
    ]
