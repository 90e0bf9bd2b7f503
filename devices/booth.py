"""The everyday jobs of a projection booth, each in one step. Call these inside `changing`."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from devices.certificates import current_certificates, replace_certificates
from devices.keyring import Holding, hold
from devices.models import Device
from devices.models.device import is_security_manager
from devices.pki.certificates import Certificate
from devices.pki.chains import Chain
from devices.pki.names import describe_device
from devices.pki.units import is_another_make
from devices.uploads import label_of
from facilities.models import Auditorium, Facility, Suite
from facilities.models.base import InventoryModel
from flmcore.findings import Finding

M = TypeVar("M", bound=InventoryModel)

_OF_THE_KIND = ("type", "type_scope")
# What a second unit of the same make has in common with the first. All else tells units apart.
_OF_THE_MAKE = (
    *(*_OF_THE_KIND, "manufacturer", "manufacturer_scope", "model", "resolution", "resolution_scope"),
    *("integrator", "integrator_scope", "capability_extensions"),
)


def copy_auditorium(original: Auditorium, name: str) -> Auditorium:
    """The same room and kinds of equipment, with no serial, identifier or certificate."""
    room = _copy(original, name=name, position=0, install_date=None, extensions="", legacy_fields="")
    _copy_parts(original, room, "audio_formats")
    places: dict[object, Suite | Auditorium] = {None: room}
    for suite in original.suites.filter(retired_at=None):
        places[suite.pk] = Suite.objects.create(auditorium=room)
    for device in original.devices.filter(retired_at=None):
        twin = Device(**{field: getattr(device, field) for field in _OF_THE_MAKE})
        twin.put(places[device.suite_id])
        twin.save()
        _copy_parts(device, twin, "watermarks")
    return room


def media_block_of(suite: Suite) -> Device | None:
    return suite.devices.filter(is_security_manager()).first()


def install_media_block(suite: Suite, block: Device, chains: Sequence[Chain] = ()) -> list[Finding]:
    """Make a new or spare device the suite's SM, and retire the one that it replaces."""
    old = media_block_of(suite)
    if old:
        old_keys = {held.certificate.public_key_thumbprint for held in current_certificates(old)}
        if any(chain.leaf and chain.leaf.public_key_thumbprint in old_keys for chain in chains):
            message = _(
                "This certificate belongs to the unit that is being taken out. Use the new unit’s file."
            )
            raise ValidationError(message)
        old.retire()
    block.type, block.is_active = "SM", True
    block.put(suite)
    block.save()
    return replace_certificates(block, chains) if chains else []


def swap(old: Device, leaf: Certificate) -> Device:
    """Retire the device, and put the leaf's unit in its place, as yet with no certificate."""
    named = describe_device(leaf)
    is_same_make = not is_another_make(named, label_of(old))
    new = Device(**{field: getattr(old, field) for field in (_OF_THE_MAKE if is_same_make else _OF_THE_KIND)})
    for field in ("facility", "auditorium", "suite", "is_unassigned", "position"):
        setattr(new, field, getattr(old, field))
    new.manufacturer, new.model = named.manufacturer or new.manufacturer, named.model or new.model
    new.serial = named.serial or None
    old.retire()
    new.save()
    return new


def add_audio_processor(room: Auditorium, leaf: Certificate) -> Device:
    """It takes KDMs of its own, so it heads a suite of its own."""
    named = {field: value or None for field, value in asdict(describe_device(leaf)).items()}
    return Device.objects.create(suite=room.suites.create(), type="SM", **named)


def send_to(device: Device, facility: Facility) -> Device:
    """Retire the device here, where its history stays, and have it wait unassigned in the other cinema."""
    details = {row.chain: row.key_info_details for row in current_certificates(device)}
    device.retire()
    nowhere = {"auditorium": None, "suite": None, "is_unassigned": True}
    arrival = _copy(device, facility=facility, position=0, retired_at=None, **nowhere)
    _copy_parts(device, arrival, *Device.parts)
    hold([Holding(arrival, list(details), details)])
    return arrival


def _copy(row: M, **changes: Any) -> M:
    values = {
        field.name: getattr(row, field.name) for field in row._meta.concrete_fields if not field.primary_key
    }
    twin = type(row)(**values | changes)
    twin.save()
    return twin


def _copy_parts(original: InventoryModel, twin: InventoryModel, *names: str) -> None:
    for name in names:
        rows = getattr(original, name)
        for row in rows.all():
            _copy(row, **{rows.field.name: twin})
