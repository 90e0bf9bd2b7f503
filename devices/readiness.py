"""Whether a KDM made for a suite will play. Worked out when asked, since the answer depends on the date."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.actors import Actor
from devices.models import Device, DeviceCertificate
from devices.models.certificate import with_chains
from devices.models.device import is_security_manager
from devices.pki.certificates import readable
from devices.pki.checks import check_role
from devices.pki.names import describe_device
from devices.pki.serials import names_another_serial
from devices.polling.findings import polling_findings
from devices.trust import Trust, holds_blocked
from facilities.models import Suite
from flmcore.findings import Finding, Severity, error, has_errors, warning

_SEVERITY_ORDER = list(Severity)


@dataclass(frozen=True)
class Member:
    """An active device of a suite, with the certificate that stands for it."""

    device: Device
    certificate: DeviceCertificate | None
    certificate_findings: list[Finding]

    @property
    def certificate_thumbprint(self) -> str | None:
        """What a KDM's device list names it by."""
        held = self.certificate.certificate.certificate_thumbprint if self.certificate else None
        return held or self.device.known_thumbprint


@dataclass(frozen=True)
class Problem:
    """A finding, with the device at which it is mended, if there is one."""

    finding: Finding
    device: Device | None = None


@dataclass(frozen=True)
class Readiness:
    suite: Suite
    recipient: Member | None
    trusted_devices: list[Member]
    problems: list[Problem]  # errors first

    @property
    def members(self) -> list[Member]:
        return [self.recipient, *self.trusted_devices] if self.recipient else self.trusted_devices

    @property
    def findings(self) -> list[Finding]:
        return [problem.finding for problem in self.problems]

    @property
    def ready(self) -> bool:
        return not has_errors(self.findings)


def current_suites(actor: Actor) -> QuerySet[Suite]:
    """The suites that KDMs may be made for, loaded as `assess` needs them."""
    suites = Suite.objects.visible_to(actor).filter(retired_at=None, auditorium__facility__archived_at=None)
    return suites.select_related("auditorium__facility")


def suite_recipients() -> QuerySet[DeviceCertificate]:
    """The certificate of each suite's active SM."""
    of_active_sm = is_security_manager("device__") & Q(device__is_active=True, device__suite__isnull=False)
    return DeviceCertificate.objects.filter(of_active_sm, is_recipient=True, retired_at=None)


def is_ready(start: datetime | None = None, end: datetime | None = None) -> Exists:
    """`Readiness.ready` as a condition on suites: now, or from start to end."""
    start = start or timezone.now()
    sound = suite_recipients().filter(
        can_receive_keys=True, valid_from__lte=start, valid_until__gte=end or start
    )
    return Exists(sound.filter(device__suite=OuterRef("pk")).exclude(holds_blocked()))


def assess(suites: Sequence[Suite], actor: Actor, now: datetime | None = None) -> list[Readiness]:
    """The readiness of each suite, in a number of queries that does not depend on how many."""
    now = now or timezone.now()
    devices = list(Device.objects.filter(suite__in=suites, retired_at=None, is_active=True))
    rows = with_chains(
        DeviceCertificate.objects.filter(device__in=devices, is_recipient=True, retired_at=None)
    )
    held = {row.device_id: row for row in rows}
    trust = Trust.load()
    members: dict[UUID | None, list[Member]] = defaultdict(list)
    for device in devices:
        row = held.get(device.pk)
        members[device.suite_id].append(
            Member(device, row, held_findings(device, row, trust, now) if row else [])
        )
    users = _suites_by_key({row.certificate.public_key_thumbprint for row in held.values()}, actor)
    polled = polling_findings(devices)
    return [_assess(suite, members[suite.pk], users, polled) for suite in suites]


def held_findings(device: Device, held: DeviceCertificate, trust: Trust, now: datetime) -> list[Finding]:
    """What is wrong with a chain, and of an SM's recipient whether it looks like another unit's."""
    findings = trust.findings(held, now)
    leaf = readable(bytes(held.certificate.der)) if held.is_recipient and device.is_security_manager else None
    if leaf is None:
        return findings
    findings += check_role(leaf.roles)
    if names_another_serial(leaf, device.serial):
        message = _(
            "The certificate is of the serial %(named)s, and the media block has %(serial)s. "
            "Keys for another unit will not play. Check the label, and correct one of them."
        )
        details = {"named": describe_device(leaf).serial, "serial": device.serial}
        findings.append(warning("serial-not-in-certificate", message % details))
    return findings


def _assess(
    suite: Suite, members: list[Member], users: dict[str, dict[UUID, str]], polled: dict[UUID, list[Finding]]
) -> Readiness:
    recipient = next((member for member in members if member.device.is_security_manager), None)
    trusted = [member for member in members if member is not recipient]
    problems = [Problem(finding) for finding in _suite_findings(suite, recipient)]
    for member in members:
        own = _recipient_findings(member, suite, users) if member is recipient else _trusted_findings(member)
        findings = (*own, *_identifier_findings(member), *polled.get(member.device.pk, ()))
        problems += [Problem(finding.within(str(member.device)), member.device) for finding in findings]
    problems.sort(key=lambda problem: _SEVERITY_ORDER.index(problem.finding.severity))
    located = [
        replace(problem, finding=problem.finding.within(str(suite.auditorium))) for problem in problems
    ]
    return Readiness(suite, recipient, trusted, located)


def _suite_findings(suite: Suite, recipient: Member | None) -> Iterator[Finding]:
    if recipient is None:
        message = _(
            "No media block (SM) is in service here, so no key can be made. Add one, or put it in service."
        )
        yield error("no-security-manager", message, clause="ST 430-16 §5.7")
    if suite.auditorium.facility.time_zone is None:
        message = _("The cinema has no time zone, so keys may open and close hours out. Set it.")
        yield warning("no-time-zone", message, clause="ST 430-16 §5.3.5")


def _recipient_findings(member: Member, suite: Suite, users: dict[str, dict[UUID, str]]) -> Iterator[Finding]:
    if member.certificate is None:
        yield error("no-certificate", _("The media block has no certificate. Upload the maker’s file."))
        return
    leaf = member.certificate.certificate
    yield from member.certificate_findings
    if others := [name for pk, name in users[leaf.public_key_thumbprint].items() if pk != suite.pk]:
        message = _("The same key is in service in %(others)s. If the unit was moved, retire it there.")
        yield warning("key-in-another-suite", message % {"others": "; ".join(others[:3])})


def _trusted_findings(member: Member) -> Iterator[Finding]:
    """A KDM can assume trust instead of listing a device, so nothing here stops a show by itself."""
    for finding in member.certificate_findings:
        yield replace(finding, severity=Severity.WARNING) if finding.severity is Severity.ERROR else finding


def _identifier_findings(member: Member) -> Iterator[Finding]:
    key = member.certificate.certificate.public_key_thumbprint if member.certificate else ""
    device = member.device
    if key and device.identifier_type == Device.IdentifierType.THUMBPRINT and device.identifier != key:
        message = _(
            "The identifier is not the thumbprint of the certificate’s key, %(key)s. Correct one of them."
        )
        yield warning("identifier-mismatch", message % {"key": key}, clause="ST 433 §5.10.1.2")


def _suites_by_key(keys: set[str], actor: Actor) -> dict[str, dict[UUID, str]]:
    """Where these keys receive KDMs, as far as the actor may know."""
    rows = suite_recipients().filter(
        DeviceCertificate.seen_by(actor),
        certificate__public_key_thumbprint__in=keys - {""},
        device__facility__archived_at=None,
    )
    users: dict[str, dict[UUID, str]] = defaultdict(dict)
    for key, suite, facility, auditorium in rows.values_list(
        "certificate__public_key_thumbprint",
        "device__suite",
        "device__facility__name",
        "device__auditorium__name",
    ):
        users[key][suite] = _("%(facility)s, auditorium %(name)s") % {
            "facility": facility,
            "name": auditorium,
        }
    return users
