"""What would keep a KDM from opening its film. Nothing here raises or asks the database."""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, tzinfo

from django.utils.translation import gettext as _

from devices.models import Device, DeviceCertificate
from devices.pki.certificates import is_audio_processor
from devices.pki.checks import check_role
from facilities.models import Facility
from flm_export.formats.kdm import ASSUME_TRUST, Kdm
from flmcore.findings import Finding, Severity, error, warning
from flmcore.values import zone_of
from kdms.checks.recipients import is_current, place_of

_NAMED = 5


def local_time(moment: datetime, facility: Facility) -> datetime:
    try:
        return moment.astimezone(_clock(facility))
    except OverflowError:  # the last day of the year 9999, for "never"
        return moment


def check_window(kdm: Kdm, now: datetime, can_be_remade: bool) -> Iterator[Finding]:
    advice = " " + _("Ask for a new KDM.") if can_be_remade else ""
    if kdm.not_after <= kdm.not_before:
        yield error("kdm-window-empty", _("The window closes before it opens.") + advice)
    elif kdm.not_after < now:
        yield error("kdm-expired", _("The window has closed.") + advice)
    elif kdm.not_before > now:
        yield warning(
            "kdm-not-yet-valid", _("The window has not opened yet. Check it against the first show.")
        )


def check_recipient(kdm: Kdm, holders: Sequence[DeviceCertificate], now: datetime) -> Iterator[Finding]:
    held, *others = holders
    device = held.device
    if is_current(held):
        yield from _standing(held)
    else:
        yield error("kdm-recipient-retired", _retirement(held))
    if rivals := {place_of(each.device) for each in others if is_current(each)} - {place_of(device)}:
        message = _("The same certificate is on file in %(places)s. If the unit was moved, retire it there.")
        yield warning("kdm-recipient-repeated", message % {"places": "; ".join(sorted(rivals)[:_NAMED])})
    start, end = held.valid_from, held.valid_until
    if end and end < now and is_current(held) and held.is_recipient:
        message = _(
            "The screen’s own certificate expired on %(date)s, so no new KDM will help until it is renewed. "
            "Get a renewed one from the manufacturer, and upload it."
        )
        yield error("certificate-expired", message % {"date": end.date()}, place_of(device))
    elif start and end and (kdm.not_before < start or kdm.not_after > end):
        message = _(
            "The window reaches outside the certificate’s validity, %(start)s to %(end)s, so the server may "
            "refuse the KDM. Ask for a shorter window, or renew the certificate."
        )
        yield error("kdm-outside-certificate", message % {"start": start.date(), "end": end.date()})
    if not device.facility.time_zone:
        message = _("The cinema has no time zone, so the window is given in %(zone)s. Set the zone.")
        yield warning("no-time-zone", message % {"zone": _clock(device.facility)})


def check_device_list(
    listed: set[str], recipient: Device, members: dict[Device, set[str]]
) -> Iterator[Finding]:
    """For a KDM that does not assume trust. It may list its recipient, and need not."""
    if ASSUME_TRUST in listed:
        message = _("The list assumes trust and names devices too. A server then goes by the devices alone.")
        yield warning("kdm-trust-and-devices", message)
    for device, thumbprints in members.items():
        if device != recipient and listed.isdisjoint(thumbprints):
            message = _(
                "The device list lacks this device. Ask for a KDM that lists it, or that assumes trust."
            )
            yield warning("kdm-device-missing", message, str(device))
    if unknown := sorted(listed.difference({ASSUME_TRUST}, *members.values())):
        message = _("The list names what is not in service in this suite: %(list)s. Send the current FLM.")
        shown = ", ".join(thumbprint[:28] for thumbprint in unknown[:_NAMED])
        yield warning("kdm-device-unknown", message % {"list": shown + "…" * (len(unknown) > _NAMED)})


def _standing(held: DeviceCertificate) -> Iterator[Finding]:
    device = held.device
    if not device.is_active:
        message = _("The device is out of service. Ask for a KDM for the one that stands in for it.")
        yield error("kdm-device-out-of-service", message, str(device))
    if device.suite_id is None:
        message = _("The device stands in no suite, so no screen is known to play this. Place it.")
        yield warning("kdm-device-unplaced", message, str(device))
    roles = held.certificate.roles
    if device.suite_id and not (device.is_security_manager or is_audio_processor(roles)):
        message = _("The device is not the suite’s media block (SM). Ask for a KDM for that.")
        yield error("kdm-not-for-sm", message, str(device))
    elif check_role(roles):
        message = _(
            "The KDM is for the unit’s %(roles)s certificate, and only its SM certificate opens a film. "
            "Ask for a KDM for that."
        )
        yield error("kdm-not-for-sm", message % {"roles": " ".join(roles) or _("other")}, str(device))
    elif not held.is_recipient:
        message = _(
            "This is not the device’s certificate that keys are made for. Test the KDM before the show."
        )
        yield warning("kdm-other-leaf", message, str(device))
    yield from (each for each in map(Finding.from_json, held.findings) if each.severity is Severity.ERROR)


def _retirement(held: DeviceCertificate) -> str:
    if held.retired_at:
        message = _("The device’s certificate was replaced on %(date)s. Ask for a KDM for the current one.")
    elif held.device.retired_at:
        message = _("The device was retired on %(date)s. Ask for a KDM for the one in use.")
    else:
        message = _("The cinema was archived on %(date)s.")
    moment = held.retired_at or held.device.retired_at or held.device.facility.archived_at
    return message % {"date": moment and local_time(moment, held.device.facility).date()}


def _clock(facility: Facility) -> tzinfo:
    return zone_of(facility.time_zone, facility.utc_offset) or UTC
