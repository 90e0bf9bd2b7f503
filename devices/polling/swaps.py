"""Catching a swap by the serial, where a device gives no certificate. The verdict is stored, for readiness to ask."""

from collections.abc import Sequence
from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from django.dispatch import receiver

from devices.models import DeviceCertificate, Omb
from devices.pki.certificates import readable
from devices.pki.serials import serial_key, serials_in
from facilities.changes import Change, facilities_changed
from plumbing.prepared import prepared


def known_serials(omb: Omb, held: DeviceCertificate | None) -> set[str]:
    """As keys: the one on the device's record, and those that its certificate names."""
    leaf = held and readable(bytes(held.certificate.der))
    return {serial_key(omb.device.serial), *(serials_in(leaf) if leaf else ())} - {""}


def serial_fields(omb: Omb, shown: str, known: set[str]) -> dict[str, Any]:
    """The row's fields once its address has shown this serial. With none on record, the first one counts."""
    key, excused = serial_key(shown), omb.excused_serial
    if not key and serial_key(omb.shown_serial):  # a stand-in such as 000000 settles nothing
        return serial_fields(omb, omb.shown_serial, known)
    if key and not (known or excused) and serial_key(omb.shown_serial) in ("", key):
        excused = _pairing(shown, known)
    differs = bool(key) and key not in known and _pairing(shown, known) != excused
    return {"shown_serial": shown, "serial_differs": differs, "excused_serial": excused}


def excuse_serial(held: DeviceCertificate) -> None:
    """A person's word that the serial shown belongs with those on record. It holds until either changes."""
    for omb in Omb.objects.filter(device=held.device_id, serial_differs=True).select_related("device"):
        excused = _pairing(omb.shown_serial, known_serials(omb, held))
        Omb.objects.filter(pk=omb.pk).update(serial_differs=False, excused_serial=excused)


@receiver(facilities_changed)
def _follow_the_record(changes: Sequence[Change], **kwargs: Any) -> None:
    compare_again(*(change.facility_id for change in changes))


def compare_again(*cinemas: UUID) -> None:
    if not (ombs := _showing_serials(cinemas=cinemas)):
        return
    rows = DeviceCertificate.objects.filter(
        device__in=[omb.pk for omb in ombs], is_recipient=True, retired_at=None
    )
    held = {row.device_id: row for row in rows.select_related("certificate")}
    for omb in ombs:
        fields = serial_fields(omb, omb.shown_serial, known_serials(omb, held.get(omb.pk)))
        if any(getattr(omb, name) != value for name, value in fields.items()):
            Omb.objects.filter(pk=omb.pk).update(**fields)


@prepared
def _showing_serials(*, cinemas: Sequence[UUID]) -> QuerySet[Omb]:
    shown = Omb.objects.filter(device__facility__in=cinemas).exclude(shown_serial="")
    return shown.select_related("device").defer("offer")


def _pairing(shown: str, known: set[str]) -> str:
    return "\n".join([serial_key(shown), *sorted(known)])
