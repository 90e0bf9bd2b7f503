"""An address is the screen's, so it outlasts a swap of units, and going back to an earlier record."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import transaction
from django.utils import timezone

from accounts.actors import Actor
from devices.models import Device, Omb
from devices.models.device import is_security_manager
from devices.models.omb import AT_ONCE, NO_OFFER, is_polled
from devices.polling.addresses import audit, set_address
from devices.polling.logins import unseal
from devices.polling.swaps import compare_again
from facilities.models import Facility


@contextmanager
def keeping_watch(facility: Facility, actor: Actor) -> Iterator[None]:
    """A media block that takes a polled one's place is polled too, and must answer for the key last seen there."""
    with transaction.atomic():
        polled = Omb.objects.filter(is_polled(), is_security_manager("device__"), device__facility=facility)
        before = {omb.device.suite_id: omb for omb in polled.select_related("device")}
        yield
        for block in Device.objects.filter(is_security_manager(), suite__in=before):
            earlier = before[block.suite_id]
            if earlier.pk == block.pk:
                continue
            if not Omb.objects.filter(device=block).exists():
                login = unseal(earlier.sealed_login, earlier.protocol, (earlier.host, earlier.port))
                route: dict[str, Any] = {"protocol": earlier.protocol, "agent": earlier.agent, "login": login}
                set_address(block, earlier.host, earlier.port, actor, earlier.interval_minutes, **route)
            if shown := {
                name: value for name in ("shown_key", "shown_serial") if (value := getattr(earlier, name))
            }:
                Omb.objects.filter(device=block).update(**shown, next_poll_at=AT_ONCE)
        compare_again(facility.pk)


def hand_on_address(device: Device, replaced: Device | None, actor: Actor, *, has_moved: bool) -> None:
    """A unit that is put in service is polled where the last one in its place was, and not where it was itself."""
    if has_moved:
        Omb.objects.filter(device=device).delete()
    if replaced:
        earlier = Omb.objects.filter(device=replaced)
    else:
        earlier = Omb.objects.filter(
            device__suite=device.suite_id, device__suite__isnull=False, device__type=device.type
        ).exclude(device__retired_at=None)
    omb = earlier.order_by("-device__retired_at").first()
    if omb is None or Omb.objects.filter(device=device).exists():
        return
    # Any other key than the old unit's may be the new one's, which must then answer for it.
    if omb.device.certificates.filter(certificate__public_key_thumbprint=omb.shown_key).exists():
        omb.shown_key = ""
    if not omb.serial_differs:
        omb.shown_serial = ""
    earlier.filter(pk=omb.pk).delete()
    afresh: dict[str, object] = {
        "claim": None,
        "addressed_at": timezone.now(),
        "serial_differs": False,
        "excused_serial": "",
        "last_poll": None,
        "failures": 0,
        "failing_since": None,
        "rejected_thumbprints": [],
    }
    for name, value in (NO_OFFER | afresh | {"device": device, "next_poll_at": AT_ONCE}).items():
        setattr(omb, name, value)
    omb.save(force_insert=True)
    compare_again(device.facility_id)
    audit(actor, device, f"Took over the address {omb.address}")
