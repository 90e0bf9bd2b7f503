"""One unit's history, through all of its exhibitor's cinemas."""

from dataclasses import dataclass
from datetime import UTC, datetime

from django.db.models import Q
from django.utils.translation import gettext as _

from accounts.actors import Actor
from devices.models import Device, DeviceCertificate
from devices.models.movement import Movement


@dataclass(frozen=True)
class Entry:
    at: datetime
    event: str  # filed, certificate, or where it went
    description: str
    place: str
    author: str = ""
    reason: str = ""


def history_of(device: Device, actor: Actor) -> list[Entry]:
    """Newest first. Rows that an import made are known as the same unit's by their key."""
    held = DeviceCertificate.objects.exclude(certificate__public_key_thumbprint="")
    keys = held.filter(device__in=device.rows(), retired_at=None).values("certificate__public_key_thumbprint")
    alike = held.filter(certificate__public_key_thumbprint__in=keys, retired_at=None).values("device")
    own = Device.objects.visible_to(actor).filter(facility__organisation=device.facility.organisation_id)
    ids = {*device.rows().values_list("pk", flat=True), *alike.values_list("device", flat=True)}
    rows = {row.pk: row for row in own.filter(pk__in=ids).select_related("facility", "auditorium")}
    movements = Movement.objects.visible_to(actor).filter(
        Q(unit__in={row.origin or row.pk for row in rows.values()}),
        organisation=device.facility.organisation_id,
    )
    entries = [Entry(m.at, m.to, m.get_to_display(), m.place, m.author, m.reason) for m in movements]
    said_retired = {m.device_id for m in movements if m.to == Movement.To.RETIRED}
    for row in rows.values():
        if row.pk.version == 7:  # which begins with the time
            filed = datetime.fromtimestamp((row.pk.int >> 80) / 1000, UTC)
            entries.append(Entry(filed, "filed", _("First on file there"), str(row.facility)))
        if row.retired_at and not row.custody and row.pk not in said_retired:
            place = ", ".join(map(str, filter(None, (row.facility, row.auditorium))))
            entries.append(Entry(row.retired_at, "retired", _("Retired"), place))
    seen = set()
    certificates = DeviceCertificate.objects.filter(device__in=rows, is_recipient=True)
    for each in certificates.select_related("certificate").order_by("added_at"):
        if each.certificate_id not in seen:
            seen.add(each.certificate_id)
            description = _("Got the certificate %(name)s") % {"name": each}
            entries.append(
                Entry(each.added_at, "certificate", description, str(rows[each.device_id].facility))
            )
    return sorted(entries, key=lambda entry: entry.at, reverse=True)
