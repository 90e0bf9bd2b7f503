"""What spreadsheets and DCP-o-matic's lists share: they name things loosely, and tell only part of a facility."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from functools import lru_cache

from devices.pki.certificates import readable
from devices.pki.serials import serials_in
from flm_export.formats.document import (
    Auditorium,
    DeliveryMethod,
    Device,
    EmailDelivery,
    Facility,
    Place,
    Suite,
)
from flmcore.text import fold
from flmcore.values import derived_urn

MOST_SUITES = 99
# In one file. The largest circuit has about 10,000 screens.
MOST_ROWS = 100_000

_SCREEN_WORD = re.compile(r"^(?:screen|auditorium|aud\.?|saal|salle|sala) ?(?=[0-9])")


def name_key(name: str) -> str:
    return " ".join(fold(name).split())


def auditorium_named(name: str, names: Collection[str]) -> str | None:
    """The one that is meant: "Screen 01" finds "1", unless that could be another as well."""
    if name in names:
        return name
    key = _auditorium_key(name)
    alike = [other for other in names if _auditorium_key(other) == key]
    return alike[0] if len(alike) == 1 else None


@lru_cache(maxsize=4096)
def _auditorium_key(name: str) -> str:
    key = _SCREEN_WORD.sub("", name_key(name))
    return key.lstrip("0") or key[:1]


def named_serials(device: Device) -> set[str]:
    """The serials that the device's certificates give it, as keys."""
    leaves = filter(None, (readable(key_info.certificates[0]) for key_info in device.key_infos))
    return {key for leaf in leaves for key in serials_in(leaf)}


def write_moment(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%S.%fZ}"


def read_moment(text: str) -> datetime | None:
    try:
        moment = datetime.fromisoformat(text)
        return moment.astimezone(UTC) if moment.tzinfo else None
    except (ValueError, OverflowError):
        return None


def kdm_emails(facility: Facility) -> list[str]:
    methods = (method for method in facility.delivery_methods if method.purpose == "kdm")
    return list(dict.fromkeys(email.address for method in methods for email in method.emails))


def with_kdm_emails(facility: Facility, addresses: Sequence[str]) -> Facility:
    """Just these addresses. Those that stay keep their names and their places."""
    wanted = {address.lower(): address for address in addresses}
    known = {address.lower() for address in kdm_emails(facility)}
    fresh = tuple(EmailDelivery(address=address) for key, address in wanted.items() if key not in known)
    bare = DeliveryMethod(purpose="kdm")
    for_keys = [method for method in facility.delivery_methods if method.purpose == "kdm"]
    methods = []
    for index, method in enumerate(for_keys or [bare]):
        kept = tuple(email for email in method.emails if email.address.lower() in wanted)
        changed = replace(method, emails=kept if index else kept + fresh)
        if changed != bare or bare in for_keys:
            methods.append(changed)
    return replace(facility, delivery_methods=(*methods, *facility.delivery_methods[len(for_keys) :]))


def new_identifier(facility: Facility, taken: Collection[str], *facts: str | None) -> str:
    """For a device that a list adds. It is the same in a preview as in the import that follows."""
    identifier = derived_urn("listed device", facility.identifier, *facts)
    while identifier in taken:
        identifier = derived_urn(identifier)
    return identifier


def successor(device: Device, identifier: str) -> Device:
    """Another unit in this one's stead. It has nothing that would draw the old one's keys."""
    return replace(
        device,
        identifier=identifier,
        identifier_type="DeviceUID",
        key_infos=(),
        chosen_recipient=None,
        known_thumbprint=None,
        forensic_marks=(),
    )


def furnished(
    facility: Facility, auditoriums: Iterable[Auditorium], placed: Iterable[tuple[Place, Device]]
) -> Facility:
    """The facility with these auditoriums and devices. Suites are added where a device needs one."""
    devices: dict[Place, list[Device]] = {}
    suite_counts: dict[str | None, int] = {}
    for place, device in placed:
        devices.setdefault(place, []).append(device)
        if place.suite is not None:
            suite_counts[place.auditorium] = max(suite_counts.get(place.auditorium, 0), place.suite + 1)

    def at(place: Place) -> tuple[Device, ...]:
        return tuple(devices.get(place, ()))

    def furnish(auditorium: Auditorium) -> Auditorium:
        name = auditorium.name
        count = max(len(auditorium.suites), suite_counts.get(name, 0))
        suites = tuple(Suite(devices=at(Place(auditorium=name, suite=index))) for index in range(count))
        return replace(auditorium, suites=suites, non_security_devices=at(Place(auditorium=name)))

    return replace(
        facility,
        auditoriums=tuple(map(furnish, auditoriums)),
        devices=at(Place()),
        unassigned_devices=at(Place(unassigned=True)),
    )
