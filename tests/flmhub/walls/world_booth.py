from datetime import date

from devices.models.movement import Movement
from facilities.models.closure import Closure
from facilities.models.transfer import Transfer
from tests import factories

SHARED = {Closure}
PARAMETERS = {"closure_id": Closure, "transfer_id": Transfer}
API_LISTS = {"closures": Closure, "transfers": Transfer}


def add_rows(facility):
    owner, device = facility.organisation, facility.devices.first()
    Closure.objects.create(facility=facility, first_day=date(2090, 1, 1), last_day=date(2090, 1, 2))
    Movement.objects.create(
        organisation=owner, device=device, unit=device.pk, to="service", place=facility.name
    )
    Transfer.objects.create(
        facility=facility, seller=owner, buyer=factories.organisation("buyer"), name=facility.name
    )
