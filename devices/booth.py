"""The everyday jobs of a projection booth, each in one step. Call these inside `changing`."""

from dataclasses import asdict
from typing import Any, TypeVar

from devices.certificates import current_certificates
from devices.keyring import Holding, hold
from devices.models import Device
from devices.models.device import STANDARD_TYPES, is_security_manager
from devices.pki.certificates import Certificate
from devices.pki.names import describe_device
from devices.pki.units import is_another_make
from devices.uploads import label_of
from facilities.models import Auditorium, Facility, Suite
from facilities.models.base import InventoryModel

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


def device_of(leaf: Certificate) -> Device:
    """What a certificate says of its unit, not saved and in no place."""
    roles = [role for role in ("PR", "LD", *leaf.roles) if role in leaf.roles and role in STANDARD_TYPES]
    named = describe_device(leaf)
    return Device(
        type="SM" if leaf.takes_keys else next(iter(roles), "SPB"),
        manufacturer=named.manufacturer or "",
        model=named.model or "",
        serial=named.serial or None,
    )


def successor(old: Device, leaf: Certificate) -> Device:
    """The leaf's unit, to take the device's place. It is not saved."""
    named = describe_device(leaf)
    is_same_make = not is_another_make(named, label_of(old))
    new = Device(**{field: getattr(old, field) for field in (_OF_THE_MAKE if is_same_make else _OF_THE_KIND)})
    for field in ("facility", "auditorium", "suite", "is_unassigned", "position"):
        setattr(new, field, getattr(old, field))
    new.manufacturer, new.model = named.manufacturer or new.manufacturer, named.model or new.model
    new.serial = named.serial or None
    return new


def add_audio_processor(room: Auditorium, leaf: Certificate) -> Device:
    """It takes KDMs of its own, so it heads a suite of its own."""
    named = {field: value or None for field, value in asdict(describe_device(leaf)).items()}
    return Device.objects.create(suite=room.suites.create(), type="SM", **named)


def copy_to(device: Device, facility: Facility, earlier: Device | None = None, **state: Any) -> Device:
    """The unit's row in another cinema, with its certificates: a new one, or the one that it had there."""
    details = {row.chain: row.key_info_details for row in current_certificates(device)}
    state |= {"facility": facility, "auditorium": None, "suite": None, "position": 0}
    arrival = _copy(device, earlier, origin=device.origin or device.pk, **state)
    for name in Device.parts:
        getattr(arrival, name).all().delete()
    _copy_parts(device, arrival, *Device.parts)
    hold([Holding(arrival, list(details), details)])
    return arrival


def _copy(row: M, onto: M | None = None, /, **changes: Any) -> M:
    values = {
        field.name: getattr(row, field.name) for field in row._meta.concrete_fields if not field.primary_key
    }
    twin = onto or type(row)()
    for name, value in (values | changes).items():
        setattr(twin, name, value)
    twin.save()
    return twin


def _copy_parts(original: InventoryModel, twin: InventoryModel, *names: str) -> None:
    for name in names:
        rows = getattr(original, name)
        for row in rows.all():
            _copy(row, **{rows.field.name: twin})
