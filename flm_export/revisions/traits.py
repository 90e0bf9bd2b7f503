"""An index of what cinemas are recognised by, so that a new one is compared only with those that it may be."""

import hashlib
from collections.abc import Iterable
from uuid import UUID

from django.db.models import QuerySet

from facilities.models import Facility
from flm_export.formats import document as doc
from flm_export.merging.matching.cinemas import SITE_NUMBERS
from flm_export.merging.matching.units import telling_serial
from flm_export.models import Trait
from flmcore.names import cinema_key, cinema_words
from plumbing.prepared import prepared


def digests(name: str, city: str, identifiers: Iterable[str], serials: Iterable[str]) -> set[int]:
    """Two cinemas that `Cinemas` would compare share one of these, or a key. A change here needs a migration."""
    traits = [
        *(("name", cinema_key(name)), ("words", " ".join(sorted(cinema_words(name))))),
        ("city", cinema_key(city)),
        *(("id", each) for each in identifiers),
        *(("serial", each) for each in serials),
    ]
    hashes = (hashlib.blake2b(f"{kind} {text}".encode(), digest_size=7) for kind, text in traits if text)
    return {int.from_bytes(each.digest()) for each in hashes}


def keep_traits(facility: Facility, content: doc.Facility) -> None:
    """Call this under the facility's lock."""
    numbers = (each.identifier for each in content.alternate_ids if each.identifier.startswith(SITE_NUMBERS))
    wanted = digests(
        content.name,
        next((address.city for address in content.addresses if address.kind == "physical"), ""),
        [content.identifier, *numbers],
        (telling_serial(device.serial) for _place, device in content.placed_devices()),
    )
    stored = {digest for (digest,) in _stored(facility=facility.pk)}
    if stored - wanted:
        Trait.objects.filter(facility=facility, digest__in=stored - wanted).delete()
    Trait.objects.bulk_create(Trait(facility_id=facility.pk, digest=each) for each in wanted - stored)


@prepared
def _stored(*, facility: UUID) -> QuerySet[Trait, tuple[int]]:
    return Trait.objects.filter(facility=facility).values_list("digest")
