"""An organisation's cinemas in one line, such as `Rialto@Leeds: 1=PR 700001, SM 500001*`. A star is a key."""

from facilities.models import Facility


def estate(organisation):
    cinemas = Facility.objects.filter(organisation=organisation, archived_at=None)
    return " | ".join(sorted(map(_cinema, cinemas)))


def _cinema(facility):
    devices = list(facility.devices.filter(retired_at=None))
    places = [(screen.name, screen.pk) for screen in facility.auditoriums.filter(retired_at=None)]
    if any(device.auditorium_id is None for device in devices):
        places.append(("", None))
    city = "".join(f"@{address.city}" for address in facility.addresses.all()[:1])
    return f"{facility.name}{city}: " + "; ".join(
        f"{name}=" + ", ".join(sorted(_unit(device) for device in devices if device.auditorium_id == pk))
        for name, pk in places
    )


def _unit(device):
    return f"{device.type} {device.serial or '?'}{'*' if device.certificates.exists() else ''}"
