"""Finding facilities by ID or by words."""

from collections.abc import Iterable

from django.db.models import Exists, OuterRef, Q, QuerySet

from facilities.models import AlternateID, Facility
from flmcore.text import fold


def with_id(identifier: str) -> QuerySet[Facility]:
    """Facilities with this FacilityID or alternate ID.

    Another exhibitor's FacilityID does not count as an alternate, or listing it would draw that cinema's keys.
    """
    owner = Facility.objects.filter(identifier=identifier)
    alternates = AlternateID.objects.filter(identifier=identifier).exclude(
        Exists(owner.exclude(organisation=OuterRef("facility__organisation")))
    )
    return Facility.objects.filter(pk__in=owner.values("pk").union(alternates.order_by().values("facility")))


def has_words(words: str, prefix: str = "") -> Q:
    """Every word is somewhere in the facility's name, circuit, city or IDs, whatever its case and accents."""
    return Q(*((f"{prefix}search_text__contains", word) for word in fold(words).split()[:20]))


def search_text(pieces: Iterable[str | None]) -> str:
    return fold(" ".join(filter(None, pieces)))
