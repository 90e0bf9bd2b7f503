"""Going back to an earlier record moves no equipment, so what polling knows of a screen must outlast it."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction

from accounts.actors import Actor
from devices.models import Device, Omb
from devices.models.device import is_security_manager
from devices.models.omb import AT_ONCE, is_polled
from devices.polling.addresses import set_address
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
                set_address(block, earlier.host, earlier.port, actor, earlier.interval_minutes)
            if earlier.shown_key:
                Omb.objects.filter(device=block).update(shown_key=earlier.shown_key, next_poll_at=AT_ONCE)
