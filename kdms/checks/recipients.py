"""Finding the devices that KDMs are made for, in a number of queries that does not depend on how many."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from uuid import UUID

from django.db.models import Q

from accounts.actors import Actor
from devices.models import Certificate, Device, DeviceCertificate
from devices.models.certificate import with_chains
from devices.pki.names import attribute_of, same_name
from devices.precedence import owner_ranks
from flm_export.formats.kdm import Kdm


def find_holders(kdms: Sequence[Kdm], actor: Actor) -> dict[Kdm, list[DeviceCertificate]]:
    """Who holds or held each recipient's certificate, as far as the actor may know. The likeliest comes first."""
    # A KDM that does not say for which key it is goes by the issuer and serial alone.
    keyless = {kdm for kdm in kdms if not attribute_of(kdm.subject, "dnQualifier")}
    named = Q(recipient_digest__in={kdm.recipient for kdm in kdms})
    named |= Q(serial_number__in={kdm.serial_number for kdm in keyless})
    rows = DeviceCertificate.objects.visible_to(actor).filter(
        certificate__in=Certificate.objects.filter(named)
    )
    by_mark = defaultdict(list)
    for held in with_chains(rows).select_related("device__facility", "device__auditorium"):
        by_mark[held.certificate.recipient_digest].append(held)
        by_mark[held.certificate.serial_number].append(held)
    found = {kdm: set(by_mark[kdm.recipient]) for kdm in kdms}
    for kdm in keyless:
        found[kdm] |= {h for h in by_mark[kdm.serial_number] if same_name(kdm.issuer, h.certificate.issuer)}
    return {kdm: likeliest_first(holders) for kdm, holders in found.items()}


def likeliest_first(holders: Collection[DeviceCertificate]) -> list[DeviceCertificate]:
    """The earlier owner leads, or anybody could draw another's KDMs to itself by filing the public certificate."""
    ranks = owner_ranks(held for held in holders if is_current(held))
    return sorted(
        sorted(holders, key=_merit, reverse=True),
        key=lambda held: (not is_current(held), ranks.get(held.device.facility.organisation_id, 0)),
    )


def place_of(device: Device) -> str:
    return ", ".join(map(str, filter(None, (device.facility, device.auditorium))))


def is_current(held: DeviceCertificate) -> bool:
    return not (held.retired_at or held.device.retired_at or held.device.facility.archived_at)


def suite_members(holders: Sequence[DeviceCertificate]) -> dict[UUID | None, dict[Device, set[str]]]:
    """By suite, each device in service that a KDM can list, with the thumbprints that it is known by."""
    suites = {held.device.suite_id for held in holders} - {None}
    devices = {
        row.pk: row for row in Device.objects.filter(suite__in=suites, retired_at=None, is_active=True)
    }
    leaves = DeviceCertificate.objects.filter(device__in=devices, retired_at=None).values_list(
        "device", "certificate__certificate_thumbprint"
    )
    known = [(device.pk, device.known_thumbprint) for device in devices.values()]
    members: dict[UUID | None, dict[Device, set[str]]] = defaultdict(lambda: defaultdict(set))
    for pk, thumbprint in (*leaves, *known):
        if thumbprint:
            members[devices[pk].suite_id][devices[pk]].add(thumbprint)
    return members


def _merit(held: DeviceCertificate) -> tuple[object, ...]:
    device = held.device
    standing = (device.is_active, device.suite_id is not None, device.is_security_manager)
    return is_current(held), *standing, held.added_at, held.pk
