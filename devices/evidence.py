"""What a device's own record says against its certificate. It is stored, in the transaction of each change."""

from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import Any

from django.dispatch import receiver
from django.utils import timezone
from django.utils.translation import gettext as _

from devices.models import Device, DeviceCertificate
from devices.pki.certificates import Certificate, readable
from devices.pki.names import describe_device
from devices.pki.serials import names_another_serial, serial_key, serials_in
from devices.pki.units import fits_by_chance
from devices.uploads import label_of
from facilities.changes import Change, facilities_changed
from flmcore.findings import Finding, warning
from flmcore.values import is_thumbprint

# A row remembers these of its device, as text, and is weighed again when either differs.
_LABEL = ("serial", "identifier", "manufacturer", "model")
_PLACE = ("suite_id", "type", "is_active", "retired_at", "facility__archived_at")
_WRITTEN = ("is_for_audio", "label", "doubts", "place", "claimed_at", "confirmation")


@receiver(facilities_changed)
def weigh_again(changes: Sequence[Change], **kwargs: Any) -> None:
    """A confirmation holds until what was confirmed changes, so only rows whose evidence did are touched."""
    cinemas = [change.facility_id for change in changes]
    weigh(DeviceCertificate.objects.filter(device__facility__in=cinemas, is_recipient=True, retired_at=None))


def weigh(rows: Any) -> None:
    """These may be a migration's rows, so only their columns are used."""
    columns = (f"device__{name}" for name in (*_LABEL, *_PLACE))
    stale = {}
    for pk, label, place, *facts in rows.order_by().values_list("pk", "label", "place", *columns):
        now = _label_and_place(facts)
        if now != (label, place):
            stale[pk] = now
    if not stale:
        return
    changed = list(rows.filter(pk__in=stale).select_related("device", "certificate", "confirmation"))
    for row in changed:
        _note(row, *stale[row.pk])
    rows.bulk_create(changed, update_conflicts=True, unique_fields=["pk"], update_fields=_WRITTEN)


def weigh_new(row: DeviceCertificate) -> None:
    """Before it is first stored, which spares `weigh` reading and writing it again."""
    facts = [attrgetter(name.replace("__", "."))(row.device) for name in (*_LABEL, *_PLACE)]
    _note(row, *_label_and_place(facts))


def _label_and_place(facts: list[object]) -> tuple[str, str]:
    return _text(facts[: len(_LABEL)]), _text(facts[len(_LABEL) :])


def _note(row: DeviceCertificate, label: str, place: str) -> None:
    leaf = readable(bytes(row.certificate.der))
    row.is_for_audio = leaf is not None and leaf.is_audio_processor
    row.doubts = [doubt.as_json() for doubt in open_doubts(row, row.device)] or None
    if place != row.place:
        row.claimed_at = timezone.now()
    if place != row.place or not _is_same_unit(row, row.device):
        row.confirmation = None
    row.label, row.place = label, place


def open_doubts(held: DeviceCertificate, device: Device) -> list[Finding]:
    """The stored ones, or fresh ones where the label has changed since, as in the midst of a change."""
    if held.label == _text([getattr(device, name) for name in _LABEL]):
        return [Finding.from_json(doubt) for doubt in held.doubts or ()]
    leaf = readable(bytes(held.certificate.der))
    settled = held.confirmation.codes if held.confirmation and _is_same_unit(held, device) else ()
    doubts = [*_doubts(leaf, device), *_changed_serial(held, leaf, device)] if leaf else []
    return [doubt for doubt in doubts if doubt.code not in settled]


def _is_same_unit(held: DeviceCertificate, device: Device) -> bool:
    """Spelling its maker or model otherwise makes it no other."""
    return held.label.startswith(_text([device.serial, device.identifier, ""]))


def _doubts(leaf: Certificate, device: Device) -> Iterator[Finding]:
    if names_another_serial(leaf, device.serial) or fits_by_chance(leaf, label_of(device)):
        message = _(
            "The certificate is of the serial %(named)s, and the media block has %(serial)s. "
            "Keys for another unit will not play. Check the label, and correct one of them."
        )
        details = {"named": describe_device(leaf).serial, "serial": device.serial}
        yield warning("serial-not-in-certificate", message % details)
    if is_thumbprint(device.identifier) and device.identifier not in leaf.thumbprints:
        yield identifier_mismatch(leaf.public_key_thumbprint)


def _changed_serial(held: DeviceCertificate, leaf: Certificate, device: Device) -> list[Finding]:
    """A certificate that names no serial cannot tell a corrected typing error from a swap. A person must."""
    if still_open := [each for each in held.doubts or () if each["code"] == "serial-changed"]:
        return list(map(Finding.from_json, still_open))
    before = held.label.partition("\n")[0]
    if serials_in(leaf) or len({serial_key(before), serial_key(device.serial)} - {""}) < 2:
        return []
    message = _(
        "The serial was %(before)s when this certificate was filed, and the certificate names none. "
        "If the unit was swapped, upload the new one’s certificate. If not, confirm the unit."
    )
    return [warning("serial-changed", message % {"before": before})]


def identifier_mismatch(key: str) -> Finding:
    message = _(
        "The identifier is not the thumbprint of the certificate’s key, %(key)s. Correct one of them."
    )
    return warning("identifier-mismatch", message % {"key": key}, clause="ST 433 §5.10.1.2")


def _text(facts: list[object]) -> str:
    return "\n".join(str(fact or "") for fact in facts)
