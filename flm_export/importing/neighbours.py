"""Matching FLMs without loading all of an organisation's cinemas: only those that share a trait or a key."""

from uuid import UUID

from devices.models import DeviceCertificate
from flm_export.importing import stored
from flm_export.importing.outcome import Options
from flm_export.merging.matching.cinemas import Cinemas, Found
from flm_export.merging.matching.likeness import Sketch
from flm_export.models import Trait
from flm_export.revisions.traits import digests

_REMEMBERED = 1000


class Neighbours:
    def __init__(self, options: Options) -> None:
        self._options = options
        self.forget()

    def forget(self) -> None:
        self._cinemas = Cinemas(str(self._options.organisation.pk), (), self._options.answers)
        self._met: set[UUID] = set()

    def find(self, sought: Sketch) -> Found:
        if near := self._near(sought) - self._met:
            self._cinemas.meet(stored.sketches(self._options.organisation, self._options.actor, near))
            self._met |= near
        [found] = self._cinemas.find([sought])
        return found

    def went_in(self, facility: UUID) -> None:
        """The one that was last sought is on file now, and need not be loaded."""
        self._met.add(facility)
        if len(self._met) > _REMEMBERED:
            self.forget()

    def _near(self, sought: Sketch) -> set[UUID]:
        traits = digests(sought.name, sought.city, sought.former_ids, sought.serials)
        alike = Trait.objects.filter(digest__in=traits).values_list("facility", "facility__organisation")
        holders = DeviceCertificate.objects.filter(certificate__public_key_thumbprint__in=sought.keys)
        keyed = holders.order_by().values_list("device__facility", "device__facility__organisation")
        # Not in SQL, where SQLite would start from all of the organisation's cinemas.
        return {pk for pk, owner in (*alike, *keyed) if owner == self._options.organisation.pk}
