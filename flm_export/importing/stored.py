"""What matching and merging need to know of the hub. They ask no database themselves."""

from collections.abc import Collection, Iterator
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone

from accounts.actors import Actor
from accounts.models import Organisation
from devices.keyring import StoredIssuers
from devices.models import Device, DeviceCertificate
from devices.models.certificate import with_chains
from devices.pki.certificates import Certificate
from devices.pki.chains import Chain
from devices.pki.serials import serial_key
from devices.pki.units import possible_serials
from facilities.changes import Source
from facilities.identity import own_facility
from facilities.models import Address, AlternateID, Facility, FormerID
from facilities.walls import within_limit
from flm_export.formats import document as doc
from flm_export.merging.keys import Keys
from flm_export.merging.matching.cinemas import SITE_NUMBERS, site_id
from flm_export.merging.matching.likeness import Issuer, Sketch
from flm_export.merging.matching.units import telling_serial
from flm_export.models import Revision
from flm_export.revisions.inventory import Inventory
from flmcore.values import is_uuid_urn


def stored_keys() -> Keys:
    return Keys(StoredIssuers().complete, timezone.now())


def sketches(organisation: Organisation, actor: Actor, only: Collection[UUID] = ()) -> Collection[Sketch]:
    """Of all its cinemas, or of `only` some that are its own, in a fixed number of queries."""
    owner = str(organisation.pk)
    scope, meant = ("pk__in", only) if only else ("organisation", organisation)
    imported = Revision.objects.filter(facility=OuterRef("pk"), source__in=(Source.IMPORT, Source.FEED))
    cinemas = Facility.objects.filter(within_limit(actor, ""), **{scope: meant})
    cinemas = cinemas.annotate(has_flm=Exists(imported))
    found = {}
    for pk, name, identifier, archived_at, has_flm in cinemas.order_by("pk").values_list(
        "pk", "name", "identifier", "archived_at", "has_flm"
    ):
        is_number = ":" not in identifier
        issuer = Issuer.HUB if is_number or is_uuid_urn(identifier) else Issuer.PERSON
        found[pk] = Sketch(name, identifier, Issuer.FLM if has_flm else issuer, is_archived=bool(archived_at))
        if is_number:
            found[pk].site_numbers.add(site_id(owner, identifier))

    def facts(rows: QuerySet[Any], *names: str, path: str = "facility") -> Iterator[tuple[Any, ...]]:
        own = rows.filter(**{f"{path}__{scope}": meant}).order_by().values_list(path, *names)
        return ((found[pk], *values) for pk, *values in own.iterator() if pk in found)

    physical = Address.objects.filter(kind=Address.Kind.PHYSICAL)
    for sketch, *address in facts(physical, "street", "city", "province", "country"):
        sketch.street, sketch.city, sketch.province, sketch.country = address
    for sketch, identifier in facts(FormerID.objects.all(), "identifier"):
        sketch.former_ids.add(identifier)
        if ":" not in identifier:
            sketch.site_numbers.add(site_id(owner, identifier))
    numbers = AlternateID.objects.filter(identifier__startswith=f"{SITE_NUMBERS}{owner}:")
    for sketch, identifier in facts(numbers, "identifier"):
        sketch.site_numbers.add(identifier)
    installed = {"facility__archived_at": None, "retired_at": None, "is_unassigned": False}
    for sketch, serial in facts(Device.objects.filter(**installed), "serial"):
        sketch.serials.update(filter(None, [telling_serial(serial)]))
    held = DeviceCertificate.objects.filter(
        retired_at=None, **{f"device__{name}": value for name, value in installed.items()}
    )
    for sketch, key in facts(held, "certificate__public_key_thumbprint", path="device__facility"):
        sketch.keys.update(filter(None, [key]))
    return found.values()


@transaction.atomic
def stored_content(organisation: Organisation, actor: Actor, identifier: str) -> doc.Facility | None:
    own = own_facility(organisation, identifier)
    facility = (
        own and _facilities(organisation, actor).filter(pk=own.pk).select_for_update(no_key=True).first()
    )
    return Inventory.load(facility.pk).content() if facility else None


def facilities_for(
    organisation: Organisation, actor: Actor, leaves: Collection[Certificate]
) -> Iterator[str]:
    """Those with a device that a leaf may be for. In one pass, since serials are compared without their zeros."""
    marks = {mark for leaf in leaves for mark in leaf.thumbprints}
    serials = {serial for leaf in leaves for serial in possible_serials(leaf)}
    facts = _devices(organisation, actor).values_list(
        "facility__identifier", "serial", "identifier", "known_thumbprint"
    )
    for facility, serial, *thumbprints in facts.iterator():
        if serial_key(serial) in serials or marks.intersection(thumbprints):
            yield facility
    keys = _held(organisation, actor).values_list(
        "device__facility__identifier", "certificate__public_key_thumbprint"
    )
    yield from (facility for facility, key in keys.order_by().iterator() if key in marks)


def incomplete_chains(organisation: Organisation, actor: Actor) -> Iterator[tuple[str, Chain]]:
    """Each with its FacilityID."""
    rows = with_chains(_held(organisation, actor).filter(root=None)).select_related("device__facility")
    for row in rows.iterator(chunk_size=500):
        yield row.device.facility.identifier, row.chain


def _facilities(organisation: Organisation, actor: Actor) -> QuerySet[Facility]:
    return Facility.objects.filter(within_limit(actor, ""), organisation=organisation)


def _devices(organisation: Organisation, actor: Actor) -> QuerySet[Device]:
    own = Device.objects.filter(facility__organisation=organisation, facility__archived_at=None)
    return own.filter(within_limit(actor), retired_at=None).order_by()


def _held(organisation: Organisation, actor: Actor) -> QuerySet[DeviceCertificate]:
    return DeviceCertificate.objects.filter(device__in=_devices(organisation, actor), retired_at=None)
