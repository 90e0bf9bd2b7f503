"""Which screen a KDM is for, and whether it fits. Nothing is decrypted or kept."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from enum import StrEnum
from typing import IO

from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor
from devices.models import Device, DeviceCertificate
from devices.trust import Trust
from facilities.models import Auditorium, Facility
from flm_export.formats.kdm import ASSUME_TRUST, Kdm, read_kdm
from flm_export.formats.kdm_parcels import Enclosure, is_parcel, unpack
from flmcore.batches import batched
from flmcore.findings import Finding, Refused, error, errors_first, has_errors
from kdms.checks import rules
from kdms.checks.near_misses import NearMiss, find_near_misses
from kdms.checks.recipients import find_holders, is_current, suite_members

BATCH = 200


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
    kdm: Kdm | None = None  # None for a file of a parcel that cannot be read
    match: Match = Match.NONE
    # With no match, these are of a near miss.
    device: Device | None = None
    facility: Facility | None = None
    auditorium: Auditorium | None = None
    device_list: DeviceList | None = None  # None where there is no list, or no suite to compare it with
    findings: Sequence[Finding] = ()

    @property
    def ok(self) -> bool:
        return not has_errors(self.findings)

    @property
    def is_only_early(self) -> bool:
        """Nothing is amiss but that the window has yet to open, as with most KDMs when they arrive."""
        return [finding.code for finding in self.findings] == ["kdm-not-yet-valid"]

    @property
    def not_before_local(self) -> datetime | None:
        return rules.local_time(self.kdm.not_before, self.facility) if self.kdm and self.facility else None

    @property
    def not_after_local(self) -> datetime | None:
        return rules.local_time(self.kdm.not_after, self.facility) if self.kdm and self.facility else None


def check_upload(stream: IO[bytes], name: str, actor: Actor) -> list[KdmCheck]:
    """A KDM, or each file of a parcel. Raises Refused if the upload as a whole cannot be read."""
    checks: list[KdmCheck] = []
    for batch in batched((check for check, _data in read_upload(stream, name)), BATCH):
        holders = find_holders([check.kdm for check in batch if check.kdm], actor)
        checks += check_against(batch, [holders[each.kdm] if each.kdm else [] for each in batch], actor)
    return checks


def read_upload(stream: IO[bytes], name: str) -> Iterator[tuple[KdmCheck, bytes]]:
    """Each file as it reads, not yet checked against the inventory."""
    is_alone = not is_parcel(stream)
    for enclosure in unpack(stream, name):
        check = _read(enclosure)
        if is_alone and check.kdm is None:
            raise Refused(*check.findings)
        yield check, enclosure.data


def check_against(
    files: Sequence[KdmCheck], holders: Sequence[Sequence[DeviceCertificate]], actor: Actor
) -> Iterator[KdmCheck]:
    """Each file against its certificate's holders, of which the first counts. In a constant number of queries."""
    firsts = [found[0] for found in holders if found]
    suites, trust, now = suite_members(firsts), Trust.load(), timezone.now()
    trust.study(firsts)
    pairs = list(zip(files, holders, strict=True))
    misses = find_near_misses([check.kdm for check, found in pairs if check.kdm and not found], actor)
    for check, found in pairs:
        if kdm := check.kdm:
            if found:
                check = _matched(check, kdm, found, suites[found[0].device.suite_id], now)
            else:
                check = _unmatched(check, misses.get(kdm))
            can_be_remade = not any(each.code == "certificate-expired" for each in check.findings)
            findings = [
                *check.findings,
                *(trust.blocks(found[0]) if found else ()),
                *kdm.findings,
                *rules.check_window(kdm, now, can_be_remade),
            ]
            check = replace(check, findings=errors_first(findings))
        yield check


def _read(enclosure: Enclosure) -> KdmCheck:
    if enclosure.findings:
        return KdmCheck(file=enclosure.name, findings=enclosure.findings)
    try:
        return KdmCheck(file=enclosure.name, kdm=read_kdm(enclosure.data))
    except Refused as refusal:
        return KdmCheck(file=enclosure.name, findings=refusal.findings)


def _unmatched(check: KdmCheck, miss: NearMiss | None) -> KdmCheck:
    message = _("No device that you can see has this certificate.")
    if miss is None:
        message += " " + _("Ask which screen the KDM is for.")
    findings = [*(miss[1:] if miss else ()), error("kdm-recipient-unknown", message)]
    return replace(_at(check, miss[0].device) if miss else check, findings=findings)


def _matched(
    check: KdmCheck,
    kdm: Kdm,
    holders: Sequence[DeviceCertificate],
    members: Mapping[Device, set[str]],
    now: datetime,
) -> KdmCheck:
    held = holders[0]
    device = held.device
    device_list, faults = None, []
    if kdm.device_thumbprints == (ASSUME_TRUST,):
        device_list = DeviceList.ASSUMES_TRUST
    elif kdm.device_thumbprints and device.suite_id and is_current(held):
        own = {device: members.get(device, set()) | {held.certificate.certificate_thumbprint}}
        faults = list(rules.check_device_list(set(kdm.device_thumbprints), device, {**members, **own}))
        device_list = DeviceList.DIFFERS if faults else DeviceList.FITS
    return replace(
        _at(check, device),
        match=Match.CURRENT if is_current(held) else Match.RETIRED,
        device_list=device_list,
        findings=[*rules.check_recipient(kdm, holders, now), *faults],
    )


def _at(check: KdmCheck, device: Device) -> KdmCheck:
    return replace(check, device=device, facility=device.facility, auditorium=device.auditorium)
