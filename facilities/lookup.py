"""Finding facilities by ID, words, country or circuit."""

from collections.abc import Iterable

from django.db.models import Exists, OuterRef, Q, QuerySet

from facilities.models import Address, AlternateID, Claim, Facility
from flmcore.text import fold
from plumbing.prepared import derived


def with_id(identifier: str) -> QuerySet[Facility]:
    """The facilities that answer for this FacilityID or alternate ID: those of whoever had it first, and private ones.

    Letter case counts only where it tells that organisation's own cinemas apart.
    """
    claims = Claim.objects.filter(key=derived(Claim.key_of, identifier), standing__in=Claim.ANSWERING)
    exact = claims.filter(identifier=identifier, facility__organisation=OuterRef("facility__organisation"))
    meant = claims.filter(Q(identifier=identifier) | ~Exists(exact))
    return Facility.objects.filter(pk__in=meant.values("facility"))


def has_id(identifier: str) -> Q:
    return Q(pk__in=with_id(identifier))


def has_alternate_id(identifier: str) -> Q:
    listed = AlternateID.objects.filter(facility=OuterRef("pk"), identifier__iexact=identifier)
    return has_id(identifier) & Q(Exists(listed))


def in_country(code: str) -> Q:
    """By the physical address. Another counts only without one, since invoices may go abroad."""
    addresses = Address.objects.filter(facility=OuterRef("pk"))
    physical = addresses.filter(kind=Address.Kind.PHYSICAL)
    return Q(
        Exists(physical.filter(country=code)) | (~Exists(physical) & Exists(addresses.filter(country=code)))
    )


def in_circuit(name: str) -> Q:
    """The whole name, whatever its case and accents. Neither database can compare so, hence the query."""
    spellings = Facility.objects.filter(has_words(name)).values_list("circuit", flat=True).distinct()
    return Q(circuit__in=[each for each in spellings if fold(each).split() == fold(name).split()])


def has_words(words: str, prefix: str = "") -> Q:
    """Every word is somewhere in the facility's name, circuit, city or IDs, whatever its case and accents."""
    return Q(*((f"{prefix}search_text__contains", word) for word in words_of(words)))


def words_of(search: str) -> list[str]:
    return fold(search).split()[:20]


def search_text(pieces: Iterable[str | None]) -> str:
    return fold(" ".join(filter(None, pieces)))
