"""Keys that the booth shows, and that no KDM for that screen is made for."""

from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet

from devices.holders import audio_recipients, suite_recipients
from devices.models import Device, Omb
from devices.models.device import is_security_manager
from devices.models.omb import is_polled

_KEY = "certificate__public_key_thumbprint"


def strays_beside(suite: Any, auditorium: Any) -> QuerySet[Omb]:
    """A server answers for the media block in it, and an audio processor needs KDMs too. Takes IDs or outer refs."""
    return _strays().filter(Q(device__suite=suite) | Q(device__suite=None), device__auditorium=auditorium)


def stray_beside(block: Device, excused_key: str) -> Omb | None:
    strays = strays_beside(block.suite_id, block.auditorium_id).exclude(shown_key=excused_key)
    return strays.select_related("device").order_by("pk").first()


def is_at_odds(omb: Omb) -> bool:
    """Whether its last answer was another unit's than the one on file."""
    if omb.serial_differs or not omb.shown_key:
        return omb.serial_differs
    if not omb.device.is_security_manager:
        return _strays().filter(pk=omb.pk).exists()
    held = omb.device.certificates.filter(is_recipient=True, retired_at=None)
    return held.exclude(**{_KEY: omb.shown_key}).exists()


def _strays() -> QuerySet[Omb]:
    served = (suite_recipients() | audio_recipients()).filter(
        device__auditorium=OuterRef("device__auditorium"), **{_KEY: OuterRef("shown_key")}
    )
    ombs = Omb.objects.filter(is_polled(), ~is_security_manager("device__"), ~Exists(served))
    return ombs.exclude(shown_key="")
