from django.utils import timezone

from accounts.models import Organisation
from kdms.models.alias import Alias
from kdms.models.booking import BookedScreen, Booking

OPERATORS_OWN = {Alias}  # or a distributor's: no exhibitor sees them
PARAMETERS = {"booking_id": Booking, "line_id": BookedScreen}


def add_rows(facility):
    distributor = Organisation.objects.get(slug=f"{facility.name}-films")
    booking = Booking.objects.create(
        organisation=distributor,
        title=facility.name,
        cpl_ids=[facility.pk.urn],
        first_day=timezone.now().date(),
        last_day=timezone.now().date(),
    )
    BookedScreen.objects.create(booking=booking, auditorium=facility.auditoriums.first(), code=facility.name)
    Alias.objects.create(organisation=distributor, kind="code", text=facility.name, facility=facility)
