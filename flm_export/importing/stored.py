"""What matching and merging need to know of the hub. They ask no database themselves."""

from collections.abc import Collection, Iterator

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from accounts.models import Organisation
from devices.keyring import StoredIssuers
from devices.models import Device, DeviceCertificate
from devices.models.certificate import with_chains
from devices.pki.certificates import Certificate
from devices.pki.chains import Chain
from devices.pki.serials import serial_key
from devices.pki.units import possible_serials
from facilities.identity import own_facility
from facilities.models import Facility
from flm_export.formats import document as doc
from flm_export.merging.keys import Keys
from flm_export.revisions.inventory import Inventory


def stored_keys() -> Keys:
    return Keys(StoredIssuers().complete, timezone.now())


def cinema_names(organisation: Organisation) -> dict[str, str]:
    in_use = Facility.objects.filter(organisation=organisation, archived_at=None)
    return dict(in_use.values_list("identifier", "name"))


@transaction.atomic
def stored_content(organisation: Organisation, identifier: str) -> doc.Facility | None:
    own = own_facility(organisation, identifier)
    facility = own and Facility.objects.filter(pk=own.pk).select_for_update(no_key=True).first()
    return Inventory.load(facility.pk).content() if facility else None


def facilities_for(organisation: Organisation, leaves: Collection[Certificate]) -> Iterator[str]:
    """Those with a device that a leaf may be for. In one pass, since serials are compared without their zeros."""
    marks = {mark for leaf in leaves for mark in leaf.thumbprints}
    serials = {serial for leaf in leaves for serial in possible_serials(leaf)}
    facts = _devices(organisation).values_list(
        "facility__identifier", "serial", "identifier", "known_thumbprint"
    )
    for facility, serial, *thumbprints in facts.iterator():
        if serial_key(serial) in serials or marks.intersection(thumbprints):
            yield facility
    keys = _held(organisation).values_list(
        "device__facility__identifier", "certificate__public_key_thumbprint"
    )
    yield from (facility for facility, key in keys.order_by().iterator() if key in marks)


def incomplete_chains(organisation: Organisation) -> Iterator[tuple[str, Chain]]:
    """Each with its FacilityID."""
    rows = with_chains(_held(organisation).filter(root=None)).select_related("device__facility")
    for row in rows.iterator(chunk_size=500):
        yield row.device.facility.identifier, row.chain


def _devices(organisation: Organisation) -> QuerySet[Device]:
    own = Device.objects.filter(facility__organisation=organisation, facility__archived_at=None)
    return own.filter(retired_at=None).order_by()


def _held(organisation: Organisation) -> QuerySet[DeviceCertificate]:
    return DeviceCertificate.objects.filter(device__in=_devices(organisation), retired_at=None)
