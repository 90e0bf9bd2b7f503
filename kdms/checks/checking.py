"""Which screen a KDM is for, and whether it fits. Nothing is decrypted or kept."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from enum import StrEnum
from functools import partial
from typing import IO

from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor
from devices.models import Device, DeviceCertificate
from devices.trust import Trust
from flm_export.formats.kdm import ASSUME_TRUST, Kdm, read_kdm
from flmcore import limits
from flmcore.batches import batched
from flmcore.files import Archive, is_zip, read_whole
from flmcore.findings import Finding, Refused, error, errors_first, has_errors
from flmcore.text import printable
from kdms.checks import rules
from kdms.checks.recipients import find_holders, is_current, suite_members

_BATCH = 200


class Match(StrEnum):
    CURRENT = "current"
    RETIRED = "retired"
    NONE = "none"


class DeviceList(StrEnum):
    FITS = "fits"
    ASSUMES_TRUST = "assumes-trust"
    DIFFERS = "differs"


@dataclass(frozen=True, kw_only=True)
class KdmCheck:
    file: str
    kdm: Kdm | None = None  # None for a file of a zip that cannot be read
    match: Match = Match.NONE
    device: Device | None = None
    device_list: DeviceList | None = None  # None where there is no suite to compare it with
    not_before_local: datetime | None = None
    not_after_local: datetime | None = None
    findings: Sequence[Finding] = ()

    @property
    def ok(self) -> bool:
        return not has_errors(self.findings)


def check_upload(stream: IO[bytes], name: str, actor: Actor) -> list[KdmCheck]:
    """A KDM, or each file of a zip. Raises Refused if the upload as a whole cannot be read."""
    name = printable(name)
    if not is_zip(stream):
        return list(_check([KdmCheck(file=name, kdm=read_kdm(read_whole(stream)))], actor))
    archive = Archive(stream, limits.KDM_ZIP_UNPACKED_BYTES)
    entries = sorted(archive, key=lambda entry: entry.filename)
    if not entries:
        raise Refused(error("file-empty", _("The zip holds no files.")))
    files = (_read(printable(entry.filename), partial(archive.read, entry)) for entry in entries)
    return [check for batch in batched(files, _BATCH) for check in _check(batch, actor)]


def _read(name: str, read: Callable[[], bytes]) -> KdmCheck:
    try:
        return KdmCheck(file=name, kdm=read_kdm(read()))
    except Refused as refusal:
        return KdmCheck(file=name, findings=refusal.findings)


def _check(files: Sequence[KdmCheck], actor: Actor) -> Iterator[KdmCheck]:
    holders = find_holders([file.kdm for file in files if file.kdm], actor)
    suites = suite_members([found[0] for found in holders.values() if found])
    trust, now = Trust.load(), timezone.now()
    trust.study(found[0] for found in holders.values() if found)
    for check in files:
        if kdm := check.kdm:
            findings = [*kdm.findings, *rules.check_window(kdm, now)]
            if found := holders[kdm]:
                check = _matched(check, kdm, found, suites[found[0].device.suite_id])
                findings = [*check.findings, *trust.blocks(found[0]), *findings]
            else:
                message = _(
                    "No device that you can see has this certificate. Ask which screen the KDM is for."
                )
                findings.insert(0, error("kdm-recipient-unknown", message))
            check = replace(check, findings=errors_first(findings))
        yield check


def _matched(
    check: KdmCheck, kdm: Kdm, holders: Sequence[DeviceCertificate], members: dict[Device, set[str]]
) -> KdmCheck:
    held = holders[0]
    device = held.device
    device_list, faults = None, []
    if kdm.device_thumbprints == (ASSUME_TRUST,):
        device_list = DeviceList.ASSUMES_TRUST
    elif device.suite_id and is_current(held):
        own = {device: members.get(device, set()) | {held.certificate.certificate_thumbprint}}
        faults = list(rules.check_device_list(kdm, device, members | own))
        device_list = DeviceList.DIFFERS if faults else DeviceList.FITS
    return replace(
        check,
        match=Match.CURRENT if is_current(held) else Match.RETIRED,
        device=device,
        device_list=device_list,
        not_before_local=rules.local_time(kdm.not_before, device.facility),
        not_after_local=rules.local_time(kdm.not_after, device.facility),
        findings=[*rules.check_recipient(kdm, holders), *faults],
    )
