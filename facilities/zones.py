"""A stored cinema's time zone, judged by its address."""

from facilities.models import Facility


def place_of(facility: Facility) -> tuple[str, str, str]:
    """Country, province and city, as `flmcore.zones` takes them. Uses prefetched addresses."""
    physical = ((a.country, a.province, a.city) for a in facility.addresses.all() if a.kind == "physical")
    return next(physical, ("", "", ""))
