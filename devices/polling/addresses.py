"""Giving a device an address at which it is polled."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from accounts.actors import Actor
from accounts.models import AuditEntry
from devices.models import Device, Omb
from devices.models.omb import AT_ONCE, NO_OFFER
from facilities.changes import Source, lock


@transaction.atomic
def set_address(
    device: Device, host: str, port: int, actor: Actor, interval_minutes: int | None = None
) -> Omb:
    """Poll the device there from now on. Whether the hub may reach it is checked at each poll."""
    lock(device.facility, actor, Source.POLL)
    if Device.objects.filter(pk=device.pk).exclude(retired_at=None).exists():
        raise ValidationError(_("This device is retired. Reinstate it before giving it an address."))
    omb = Omb.objects.select_for_update().filter(device=device).first() or Omb(device=device)
    old_address, old_interval = omb.address, omb.interval_minutes
    omb.host, omb.port = host, port
    if interval_minutes is not None:
        omb.interval_minutes = interval_minutes
    omb.clean_fields(exclude=[field.name for field in Omb._meta.fields if not field.editable])
    if (omb.address, omb.interval_minutes) == (old_address, old_interval):
        return omb
    if omb.address != old_address:
        # What was learnt at the old address says nothing of the new one.
        unknown = {"last_poll": None, "failures": 0, "failing_since": None, "shown_key": ""}
        for name, value in (NO_OFFER | unknown).items():
            setattr(omb, name, value)
    earlier = "" if omb._state.adding else f" (before: {old_address}, every {old_interval} min)"
    omb.next_poll_at = AT_ONCE
    omb.save()
    audit(actor, device, f"Set the address {omb.address}, polled every {omb.interval_minutes} min{earlier}")
    return omb


@transaction.atomic
def remove_address(omb: Omb, actor: Actor) -> None:
    """Stop polling, and forget the polls. What they put into the FLM stays."""
    lock(omb.device.facility, actor, Source.POLL)
    audit(actor, omb.device, f"Removed the address {omb.address}")
    omb.delete()


def audit(actor: Actor, device: Device, action: str) -> None:
    AuditEntry.record(actor, device.facility.organisation_id, f"{device.facility}, {device}: {action}")
