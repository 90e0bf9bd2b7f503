"""Finding the devices that KDMs are made for, in a number of queries that does not depend on how many."""

import re
from collections import defaultdict
from collections.abc import Sequence
from uuid import UUID

from django.db.models import Q

from accounts.actors import Actor
from devices.models import Certificate, Device, DeviceCertificate
from devices.models.certificate import with_chains
from devices.pki.names import same_name
from devices.precedence import owner_ranks
from flm_export.formats.kdm import Kdm

_DN_QUALIFIER = re.compile(r"=\"?([A-Za-z0-9+/]{27}=)")


def find_holders(kdms: Sequence[Kdm], actor: Actor) -> dict[Kdm, list[DeviceCertificate]]:
    """Who holds or held each recipient's certificate, as far as the actor may know. The likeliest comes first."""
    keys = {key for kdm in kdms for key in _DN_QUALIFIER.findall(kdm.subject.replace("\\", ""))[:1]}
    found = _holders(kdms, Q(public_key_thumbprint__in=keys), actor)
    # A dnQualifier should be the key's thumbprint, but a few makers get it wrong.
    if rest := [kdm for kdm in kdms if not found[kdm]]:
        found |= _holders(rest, Q(is_ca=False), actor)
    return found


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


def _holders(kdms: Sequence[Kdm], narrowing: Q, actor: Actor) -> dict[Kdm, list[DeviceCertificate]]:
    candidates = Certificate.objects.filter(narrowing, serial_number__in={kdm.serial_number for kdm in kdms})
    rows = DeviceCertificate.objects.visible_to(actor).filter(certificate__in=candidates)
    by_serial: dict[str, list[DeviceCertificate]] = defaultdict(list)
    for held in sorted(
        with_chains(rows).select_related("device__facility", "device__auditorium"), key=_merit
    ):
        by_serial[held.certificate.serial_number].insert(0, held)
    return {
        kdm: _earlier_owner_first(
            [held for held in by_serial[kdm.serial_number] if same_name(kdm.issuer, held.certificate.issuer)]
        )
        for kdm in kdms
    }


def _earlier_owner_first(holders: list[DeviceCertificate]) -> list[DeviceCertificate]:
    """Or anybody could draw another's KDMs to a screen of its own, by filing the public certificate."""
    ranks = owner_ranks(held for held in holders if is_current(held))
    return sorted(
        holders, key=lambda held: (not is_current(held), ranks.get(held.device.facility.organisation_id, 0))
    )


def _merit(held: DeviceCertificate) -> tuple[object, ...]:
    device = held.device
    standing = (device.is_active, device.suite_id is not None, device.is_security_manager)
    return is_current(held), *standing, held.added_at, held.pk
