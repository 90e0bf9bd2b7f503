"""What a sold cinema's equipment does not take along."""

from typing import Any

from django.dispatch import receiver

from accounts.models import Organisation
from devices.models import Confirmation, Omb
from facilities.models import Facility
from facilities.transfers import facility_transferred


@receiver(facility_transferred)
def forget_seller(facility: Facility, seller: Organisation, **kwargs: Any) -> None:
    """Its addresses are on the seller's network. A confirmation holds, without the name of who gave it."""
    Omb.objects.filter(device__facility=facility).delete()
    Confirmation.objects.filter(held__device__facility=facility).update(author=str(seller))
