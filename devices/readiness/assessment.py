"""The state of each of many screens, with the findings that explain it."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any, cast
from uuid import UUID

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from accounts.actors import Actor
from devices.evidence import identifier_mismatch, open_doubts
from devices.models import Device, DeviceCertificate, Sighting
from devices.models.certificate import recipients_of
from devices.pki.certificates import is_audio_processor
from devices.pki.checks import check_role
from devices.polling.findings import polling_findings
from devices.readiness.rules import RULES, Judge, Rule, State
from devices.trust import Trust
from facilities.claims import contest_findings, shared_id_findings
from facilities.models import Address, Auditorium, Facility, Suite
from flmcore.findings import Finding, Severity, error, errors_first, info, warning
from flmcore.zones import zone_findings
from plumbing.loading import attach
from plumbing.prepared import prepared


@dataclass(frozen=True)
class Member:
    """An active device of a suite, with the certificate that stands for it."""

    device: Device
    certificate: DeviceCertificate | None
    certificate_findings: list[Finding]
    sighting: Sighting | None = None  # of that certificate's key

    @property
    def certificate_thumbprint(self) -> str | None:
        """What a KDM's device list names it by."""
        held = self.certificate.certificate.certificate_thumbprint if self.certificate else None
        return held or self.device.known_thumbprint

    @property
    def is_audio_processor(self) -> bool:
        return self.certificate is not None and self.certificate.is_for_audio


@dataclass(frozen=True)
class Problem:
    """A finding, with the device at which it is mended, if there is one."""

    finding: Finding
    device: Device | None = None
    is_doubt: bool = False

    @property
    def severity(self) -> Severity:
        return self.finding.severity


@dataclass(frozen=True)
class Readiness:
    auditorium: Auditorium
    suite: Suite | None
    state: State
    recipient: Member | None
    trusted_devices: list[Member]
    problems: list[Problem]  # errors first, then doubts

    @property
    def members(self) -> list[Member]:
        return [self.recipient, *self.trusted_devices] if self.recipient else self.trusted_devices

    @property
    def sighting(self) -> Sighting | None:
        """When and how the media block itself last showed the key that KDMs are made for."""
        return self.recipient.sighting if self.recipient else None

    @property
    def audio_recipients(self) -> list[Member]:
        """The immersive-audio processors beside the media block. Each needs a KDM of its own."""
        return [member for member in self.trusted_devices if member.is_audio_processor]

    @property
    def findings(self) -> list[Finding]:
        return [problem.finding for problem in self.problems]

    @property
    def ready(self) -> bool:
        """Whether a key can be made at all. Only `state` says whether it is surely the right one."""
        return self.state is not State.NOT_READY


def assess(screens: Sequence[Suite | Auditorium], judge: Actor | Judge) -> list[Readiness]:
    """For suites, and auditoriums that have none, in a number of queries that does not depend on how many."""
    judge = judge if isinstance(judge, Judge) else Judge(judge)
    rooms = [screen.auditorium if isinstance(screen, Suite) else screen for screen in screens]
    members = _members([screen for screen in screens if isinstance(screen, Suite)], judge)
    states, said = _apply_rules([each for suite in members.values() for each in suite], judge)
    polled = polling_findings([member.device for suite in members.values() for member in suite])
    of_cinema = _cinema_problems({room.facility for room in rooms}, judge.actor)

    assessed = []
    for screen, room in zip(screens, rooms, strict=True):
        recipient = next((each for each in members[screen.id] if each.device.is_security_manager), None)
        problems = [*([] if recipient else [_no_media_block()]), *of_cinema[room.facility_id]]
        for member in members[screen.id]:
            problems += _member_problems(member, said[member.device.id], polled.get(member.device.id, ()))
        problems.sort(key=lambda problem: not problem.is_doubt)
        assessed.append(
            Readiness(
                room,
                screen if isinstance(screen, Suite) else None,
                states[recipient.device.id] if recipient and recipient.certificate else State.NOT_READY,
                recipient,
                [member for member in members[screen.id] if member is not recipient],
                errors_first(replace(each, finding=each.finding.within(str(room))) for each in problems),
            )
        )
    return assessed


def held_findings(device: Device, held: DeviceCertificate, trust: Trust, now: datetime) -> list[Finding]:
    """What is wrong with a chain, and of a KDM's recipient whether it looks like another unit's."""
    findings = trust.findings(held, now)
    if held.is_recipient and device.is_security_manager and held.certificate.is_readable:
        findings += [*check_role(held.certificate.roles), *open_doubts(held, device)]
    elif held.is_recipient and is_audio_processor(held.certificate.roles):
        findings += open_doubts(held, device)
    return findings


def _members(suites: Sequence[Suite], judge: Judge) -> dict[UUID | None, list[Member]]:
    cinemas = {suite.pk: suite.auditorium.facility for suite in suites}
    devices = _in_service(suites=cinemas)
    held = recipients_of([device.id for device in devices])
    judge.trust.study(held.values())
    sightings = {(each.device_id, each.key): each for each in _sightings(devices=held)}
    members = defaultdict(list)
    for device in devices:
        attach(device, facility=cinemas[cast(UUID, device.suite_id)])
        if row := held.get(device.id):
            attach(row, device=device)
            findings = held_findings(device, row, judge.trust, judge.now)
        else:
            findings = judge.trust.blocks_of_thumbprint(device.known_thumbprint)
        sighting = sightings.get((device.id, row.certificate.public_key_thumbprint)) if row else None
        members[device.suite_id].append(Member(device, row, findings, sighting))
    return members


# What an FLM says of a unit, and no key or card turns on. A page of targets pays for each column.
_OF_THE_RECORD = (
    *("resolution_scope", "manufacturer_scope", "install_date", "install_date_actual"),
    *("integrator", "integrator_scope", "vpf_finance_entity", "vpf_finance_entity_scope", "vpf_start_date"),
    *("capability_extensions", "extensions", "legacy_fields"),
)


@prepared
def _in_service(*, suites: Collection[UUID]) -> QuerySet[Device]:
    return Device.objects.filter(suite__in=suites, retired_at=None, is_active=True).defer(*_OF_THE_RECORD)


@prepared
def _sightings(*, devices: Collection[UUID]) -> QuerySet[Sighting]:
    return Sighting.objects.filter(device__in=devices)


def _apply_rules(
    members: Sequence[Member], judge: Judge
) -> tuple[dict[UUID, State], dict[UUID, list[Problem]]]:
    """For each media block, the worst state of the rules that apply to it, and what they say."""
    rows = {
        m.certificate.id: m.certificate for m in members if m.certificate and m.device.is_security_manager
    }
    caught: dict[Rule, list[DeviceCertificate]] = defaultdict(list)
    for pk, rules in judge.apply(rows).items():
        for rule in rules:
            caught[rule].append(rows[pk])
    states: dict[UUID, State] = defaultdict(lambda: State.READY)
    said = defaultdict(list)
    for rule in filter(caught.get, RULES):
        for row in caught[rule]:
            states[row.device_id] = min(states[row.device_id], rule.state, key=list(State).index)
        for row, finding in rule.words(judge, caught[rule]) if rule.words else ():
            said[row.device_id].append(Problem(finding, row.device, rule.state is State.IN_DOUBT))
    return states, said


def _no_media_block() -> Problem:
    message = _(
        "No media block (SM) is in service here, so no key can be made. Add one, or put it in service."
    )
    return Problem(error("no-security-manager", message, clause="ST 430-16 §5.7"))


def _cinema_problems(facilities: set[Facility], actor: Actor) -> dict[UUID, list[Problem]]:
    places = {pk: place for pk, *place in _places(facilities={facility.pk for facility in facilities})}
    contests, shared = contest_findings(facilities, actor), shared_id_findings(facilities, actor)
    no_zone = _("The cinema has no time zone, so keys may open and close hours out. Set it.")
    problems = {}
    for facility in facilities:
        of_zone = (
            zone_findings(facility.time_zone, *places.get(facility.pk, [None]))
            if facility.time_zone
            else [warning("no-time-zone", no_zone, clause="ST 430-16 §5.3.5")]
        )
        problems[facility.pk] = [
            Problem(finding, is_doubt=finding.code == "identity-contested")
            for finding in (*contests.get(facility.pk, ()), *shared.get(facility.pk, ()), *of_zone)
        ]
    return problems


@prepared
def _places(*, facilities: Collection[UUID]) -> QuerySet[Address, Any]:
    physical = Address.objects.filter(facility__in=facilities, kind=Address.Kind.PHYSICAL)
    return physical.values_list("facility", "country", "province", "city")


def _member_problems(member: Member, said: Sequence[Problem], polled: Sequence[Finding]) -> list[Problem]:
    ruled = {problem.finding.code for problem in said}
    rest = [
        Problem(each, member.device) for each in (*_own_findings(member), *polled) if each.code not in ruled
    ]
    return [replace(each, finding=each.finding.within(str(member.device))) for each in (*said, *rest)]


def _own_findings(member: Member) -> Iterator[Finding]:
    device, held = member.device, member.certificate
    if device.is_security_manager:
        yield from member.certificate_findings
        if held is None:
            yield error("no-certificate", _("The media block has no certificate. Upload the maker’s file."))
    else:
        # A KDM can assume trust instead of listing a device, so nothing here stops a show by itself.
        for each in member.certificate_findings:
            yield replace(each, severity=Severity.WARNING) if each.severity is Severity.ERROR else each
        if member.is_audio_processor:
            message = _(
                "This audio processor needs a KDM of its own for immersive sound, beside the media block’s."
            )
            yield info("audio-needs-kdm", message)
    # Wider than the stored doubt: of any member, and also where it is the certificate's thumbprint.
    key = held.certificate.public_key_thumbprint if held else ""
    if key and device.identifier_type == Device.IdentifierType.THUMBPRINT and device.identifier != key:
        yield identifier_mismatch(key)
