"""The formats in which one revision can be had."""

from collections.abc import Collection
from dataclasses import replace
from datetime import datetime

from django.utils import timezone

from devices.identity import hub_identity
from devices.models import DeviceCertificate
from devices.pki.certificates import fingerprint
from devices.pki.chains import Chain
from flm_export.formats.document import Device, Document, Facility, Place, map_devices
from flm_export.formats.flmx_writer import write_flmx
from flm_export.formats.st430_7.writer import Contents, write_st430_7
from flm_export.models import Revision
from flmcore.findings import Refused, error

# By the name that commands and the API give them.
FORMATS = {"st430-16": "SMPTE ST 430-16", "st430-7": "SMPTE ST 430-7, signed", "flmx": "ISDCF FLM-x"}
USUAL_FORMAT = "st430-16"


def export_revision(
    revision: Revision,
    format: str,
    auditoriums: Collection[str] = (),
    annotation: str = "",
    *,
    certificates_only: bool = False,
) -> bytes:
    """Raises Refused. All but the format are choices that only ST 430-7 has."""
    if format not in FORMATS:
        raise Refused(error("format-unknown", f"Choose one of the formats {', '.join(FORMATS)}."))
    if format == "st430-7":
        contents = Contents(
            auditoriums=auditoriums, annotation=annotation, certificates_only=certificates_only
        )
        identity, now = hub_identity(), timezone.now()
        issued = _issue_date(revision, identity.chain, now)
        return write_st430_7(_with_recipients(revision), contents, identity, issued=issued, now=now)
    if auditoriums or annotation or certificates_only:
        message = (
            "An FLM in this format is always the whole revision. Only st430-7 can be partial or annotated."
        )
        raise Refused(error("format-not-partial", message))
    if format == "flmx":
        content, message_id = revision.content(), revision.message_id.urn
        return write_flmx(Document(facility=content, message_id=message_id, issue_date=revision.issued_at))
    return revision.xml


def _with_recipients(revision: Revision) -> Facility:
    """ST 430-7 lists one leaf of a device. It must be the KDM target's, though today another might be picked."""
    rows = DeviceCertificate.objects.filter(
        device__facility=revision.facility_id, retired_at=None, is_recipient=True
    )
    thumbprints = dict(rows.values_list("certificate", "certificate__certificate_thumbprint"))

    def pin(_place: Place, device: Device) -> Device:
        held = (thumbprints.get(fingerprint(der)) for key in device.key_infos for der in key.certificates)
        return replace(device, chosen_recipient=device.chosen_recipient or next(filter(None, held), None))

    return map_devices(revision.content(), pin)


def _issue_date(revision: Revision, signer: Chain, now: datetime) -> datetime:
    """A time at which both the revision and the signer held: an old FLM must never pass for news, and
    receivers refuse a message that is dated outside its signer's validity."""
    start = max(link.not_before for link in signer.links)
    end = min(link.not_after for link in signer.links)
    if not start <= now <= end:
        message = (
            f"The hub's own certificate is valid only from {start:%Y-%m-%d} to {end:%Y-%m-%d}. "
            "Ask the operator to renew it, or use ST 430-16."
        )
        raise Refused(error("identity-unusable", message))
    if start <= revision.issued_at:
        return revision.issued_at
    later = Revision.objects.filter(facility=revision.facility_id, number__gt=revision.number)
    if later.filter(issued_at__lte=start).exists():
        message = (
            f"This revision was replaced before the hub's own certificate began, on {start:%Y-%m-%d}, "
            "so it cannot be signed. Use ST 430-16."
        )
        raise Refused(error("revision-before-signer", message))
    return start
