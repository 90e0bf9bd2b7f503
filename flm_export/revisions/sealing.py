"""A sold cinema's history begins anew, since the earlier revisions hold the seller's logins, names and notes."""

from typing import Any

from django.dispatch import receiver

from facilities.models import Facility
from facilities.transfers import facility_transferred
from flm_export.models import Publication, Revision


@receiver(facility_transferred)
def seal_history(facility: Facility, **kwargs: Any) -> None:
    Revision.objects.filter(facility=facility).update(is_sealed=True)
    Publication.objects.filter(pk=facility.pk).update(last_import_issued_at=None)
