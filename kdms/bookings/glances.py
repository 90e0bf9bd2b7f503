"""Several bookings at a glance, for the pages that list them."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db.models import Count

from accounts.actors import Actor
from kdms.bookings.coverage import Verdict, arrivals, judge_booking, tally
from kdms.bookings.keys import Coverage
from kdms.models import BookedScreen, Booking

# A page that lists bookings judges this many screens at most, and says of the other bookings that it has not.
MOST_JUDGED = 1000


@dataclass(frozen=True)
class Glance:
    booking: Booking
    screens: int
    counts: dict[str, int] | None = None
    first_trouble: Verdict | None = None
    arrivals: dict[str, int] | None = None


def glances(bookings: Sequence[Booking], actor: Actor, allowance: int = MOST_JUDGED) -> list[Glance]:
    lines = BookedScreen.objects.visible_to(actor).filter(booking__in=bookings).order_by()
    sizes = dict(lines.values_list("booking").annotate(Count("pk")))
    found = []
    for booking in bookings:
        size = sizes.get(booking.pk, 0)
        if booking.has_ended or size > allowance:
            found.append(Glance(booking, size))
            continue
        allowance -= size
        verdicts = list(judge_booking(booking, actor))
        trouble = next((each for each in verdicts if each.standing != Coverage.COVERED), None)
        found.append(Glance(booking, size, tally(verdicts), trouble, arrivals(verdicts)))
    return found
