"""What polling has to say of a device. Distributors read these, so they give no address, time or reply."""

from collections.abc import Iterator, Sequence
from uuid import UUID

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from devices.models import Device, Omb, Sighting
from devices.models.omb import is_polled
from devices.omb.codes import OmbStatus
from flmcore.findings import Finding, warning
from plumbing.prepared import prepared

CLOCK_TOLERANCE_SECONDS = 3 * 60

_IN_ERROR = (OmbStatus.DEVICE_IN_ERROR.name, OmbStatus.PROTOCOL_NOT_SUPPORTED.name)


def polling_findings(devices: Sequence[Device]) -> dict[UUID, list[Finding]]:
    return {omb.pk: list(findings_of(omb)) for omb in _polled(devices=[device.pk for device in devices])}


@prepared
def _polled(*, devices: Sequence[UUID]) -> QuerySet[Omb]:
    return Omb.objects.filter(is_polled(), device__in=devices).select_related("last_poll", "agent")


def sighting_of(device: Device) -> Sighting | None:
    """Of the key that KDMs are made for."""
    held = device.certificates.filter(is_recipient=True, retired_at=None)
    return Sighting.objects.filter(
        device=device, key__in=held.values("certificate__public_key_thumbprint")
    ).first()


def offer_finding(omb: Omb) -> Finding | None:
    if omb.pending_thumbprint:
        message = _(
            "The media block shows a certificate that is not on file. "
            "Keys are made for the one on file until the cinema approves the new one."
        )
        return warning("omb-key-pending", message)
    if omb.shows_rejected_key:
        message = _(
            "The media block still shows a certificate that was rejected. The cinema should check the unit."
        )
        return warning("omb-key-rejected", message)
    return None


def serial_finding() -> Finding:
    message = _(
        "When it was last polled, the device gave another serial than the one on file. If it was swapped, "
        "the cinema should replace the unit and its certificate; if not, confirm that this is the right unit."
    )
    return warning("omb-serial-differs", message)


def findings_of(omb: Omb) -> Iterator[Finding]:
    if finding := offer_finding(omb):
        yield finding
    if omb.serial_differs:
        yield serial_finding()
    if omb.has_silent_agent:
        message = _(
            "The cinema’s site agent does not report, so a swap would go unnoticed. The cinema should check it."
        )
        yield warning("agent-silent", message)
    if omb.failing_since:
        message = _("Polling the media block fails. Its polling page gives the cause.")
        yield warning("omb-unreachable", message)
    elif poll := omb.last_poll:
        if poll.status in _IN_ERROR:
            yield warning("omb-in-error", _("The media block reports an error. Look in its own log."))
        if poll.is_delinquent:
            message = _(
                "The media block’s log report is overdue, so it will refuse to play. Have its logs collected."
            )
            yield warning("omb-delinquent", message, clause="ST 430-17 §7.11")
        if abs(poll.clock_offset_seconds or 0) > CLOCK_TOLERANCE_SECONDS:
            message = _(
                "The media block’s clock is more than 3 minutes off, so keys open and close at the wrong time. "
                "Have it adjusted."
            )
            yield warning("omb-clock-off", message)
