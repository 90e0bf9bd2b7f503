from typing import Any

from django.dispatch import receiver

from accounts.models import Organisation
from facilities.models import Facility
from facilities.transfers import facility_transferred
from kdms.models import FiledKdm


@receiver(facility_transferred)
def hand_over_kdms(facility: Facility, buyer: Organisation, **kwargs: Any) -> None:
    """They go on playing at the same screens, which are the buyer's now."""
    FiledKdm.objects.filter(suite__auditorium__facility=facility).update(exhibitor=buyer)
