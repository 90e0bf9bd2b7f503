"""Certificates are stored once and never changed. `devices.keyring` writes these rows."""

from collections import defaultdict
from collections.abc import Collection
from typing import Self
from uuid import UUID

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

from accounts.actors import Actor
from accounts.walls import NOBODY, WalledModel
from devices.models.device import Device
from devices.pki.certificates import fingerprint, readable, to_pem
from devices.pki.chains import Chain
from devices.pki.names import recipient_digest
from devices.walls import DeviceReaders
from facilities.walls import FacilityEditors, FacilityOwner
from plumbing.prepared import prepared


class Certificate(WalledModel):
    """The DER as it came, and the facts that are shown or searched. One that cannot be read has no facts."""

    fingerprint = models.CharField(primary_key=True, max_length=64)
    der = models.BinaryField()
    subject = models.TextField(blank=True)
    issuer = models.TextField(blank=True)
    common_name = models.TextField(blank=True)
    serial_number = models.TextField(blank=True)
    not_before = models.DateTimeField(null=True)
    not_after = models.DateTimeField(null=True)
    roles = models.JSONField(default=list)
    is_ca = models.BooleanField(default=False)
    public_key_thumbprint = models.CharField(max_length=28, blank=True)
    certificate_thumbprint = models.CharField(max_length=28, blank=True)
    recipient_digest = models.CharField(max_length=32, blank=True)  # by which KDMs name it
    stored_at = models.DateTimeField(default=timezone.now)

    changed_by = NOBODY

    class Meta:
        indexes = [
            models.Index(fields=["public_key_thumbprint"], name="certificates_by_key"),
            models.Index(fields=["certificate_thumbprint"], name="certificates_by_thumbprint"),
            models.Index(fields=["serial_number"], name="certificates_by_serial"),
            models.Index(fields=["recipient_digest"], name="certificates_by_recipient"),
            models.Index(fields=["common_name"], name="certificates_by_name"),
            models.Index(fields=["stored_at"], condition=Q(is_ca=True), name="authorities"),
        ]

    def __str__(self) -> str:
        return self.common_name if self.is_readable else str(_("Unreadable certificate"))

    @classmethod
    def seen_by(cls, actor: Actor) -> Q:
        held = DeviceCertificate.objects.visible_to(actor)
        return Q(pk__in=held.values("certificate")) | Q(pk__in=held.values("issuers__members__certificate"))

    @classmethod
    def from_der(cls, der: bytes) -> Self:
        row = cls(fingerprint=fingerprint(der), der=der)
        if facts := readable(der):
            for name in _FACTS:
                setattr(row, name, getattr(facts, name))
            row.roles = list(facts.roles)
            row.recipient_digest = recipient_digest(facts.issuer, facts.serial_number, facts.subject)
        return row

    @property
    def is_readable(self) -> bool:
        return self.not_after is not None

    @cached_property
    def pem(self) -> str:
        return to_pem(bytes(self.der))


_FACTS = (
    *("subject", "issuer", "common_name", "serial_number", "not_before", "not_after", "is_ca"),
    *("public_key_thumbprint", "certificate_thumbprint"),
)


class IssuerChain(WalledModel):
    """What stands above a leaf, root last. All leaves of one authority share one."""

    digest = models.CharField(primary_key=True, max_length=64)

    def __str__(self) -> str:
        return self.digest

    @cached_property
    def certificates(self) -> list[Certificate]:
        return [issuer.certificate for issuer in self.members.all()]


class Issuer(WalledModel):
    chain = models.ForeignKey(IssuerChain, models.CASCADE, related_name="members")
    position = models.PositiveSmallIntegerField()
    certificate = models.ForeignKey(Certificate, models.PROTECT, related_name="+")

    class Meta:
        ordering = ["position"]
        constraints = [models.UniqueConstraint(fields=["chain", "position"], name="one_issuer_to_a_position")]

    def __str__(self) -> str:
        return str(self.certificate)


class DeviceCertificate(WalledModel):
    """A leaf that a device holds or once held, with its chain, and all of its checks that no date affects."""

    device = models.ForeignKey(Device, models.CASCADE, related_name="certificates")
    certificate = models.ForeignKey(Certificate, models.PROTECT, related_name="holders")
    issuers = models.ForeignKey(IssuerChain, models.PROTECT, related_name="+")
    position = models.PositiveSmallIntegerField()
    key_info_details = models.TextField(blank=True)
    is_recipient = models.BooleanField(default=False)
    added_at = models.DateTimeField(default=timezone.now)
    retired_at = models.DateTimeField(null=True)

    root = models.ForeignKey(Certificate, models.PROTECT, related_name="+", null=True, db_index=False)
    strays = models.JSONField(default=list)  # members that came along, but are no link of the complete chain
    valid_from = models.DateTimeField(null=True)
    valid_until = models.DateTimeField(null=True)
    findings = models.JSONField(default=list)
    can_receive_keys = models.BooleanField(default=False)  # no finding is an error, and its role fits

    # Whether it is this unit's. `devices.evidence` and `devices.doubts` write these.
    is_for_audio = models.BooleanField(default=False)  # an immersive-audio processor's
    label = models.TextField(blank=True)  # what the device said of itself when `doubts` were worked out
    doubts = models.JSONField(null=True)  # that nobody has settled
    place = models.TextField(blank=True)  # where it served at `claimed_at`
    claimed_at = models.DateTimeField(default=timezone.now)  # when it came there, or was confirmed there
    confirmation = models.ForeignKey(
        "Confirmation", models.SET_NULL, related_name="+", null=True, db_index=False
    )
    excused_key = models.CharField(max_length=28, blank=True)  # another that the device's address shows
    is_overruled = models.BooleanField(default=False)  # the operator found it to be another organisation's

    seen_by = DeviceReaders("device")
    changed_by = FacilityEditors("device__facility")

    class Meta:
        ordering = ["position", "id"]
        constraints = [
            models.UniqueConstraint(
                fields=["device"],
                condition=Q(is_recipient=True, retired_at=None),
                name="one_recipient_to_a_device",
            )
        ]

    def __str__(self) -> str:
        return str(self.certificate)

    @property
    def members(self) -> list[Certificate]:
        """Leaf first. Load many rows with `with_chains`."""
        return [self.certificate, *self.issuers.certificates]

    @property
    def links(self) -> list[Certificate]:
        """The members that can be read and that count."""
        return [each for each in self.members if each.is_readable and each.fingerprint not in self.strays]

    @cached_property
    def chain(self) -> Chain:
        return Chain(tuple(bytes(member.der) for member in self.members))

    @property
    def chain_pem(self) -> str:
        return "".join([member.pem for member in self.links])


class Confirmation(WalledModel):
    """A person's word that a certificate is its device's, in spite of the doubts that they were shown."""

    held = models.ForeignKey(DeviceCertificate, models.CASCADE, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    author = models.TextField()
    codes = models.JSONField(default=list)  # of the doubts. Their words may name rows of others

    seen_by = FacilityOwner("held__device__facility")
    changed_by = NOBODY

    def __str__(self) -> str:
        return f"{self.author}, {self.at:%Y-%m-%d}"


def with_chains(rows: models.QuerySet[DeviceCertificate]) -> models.QuerySet[DeviceCertificate]:
    members = models.Prefetch("issuers__members", Issuer.objects.select_related("certificate"))
    return rows.select_related("certificate").prefetch_related(members)


def recipients_of(devices: Collection[UUID]) -> dict[UUID, DeviceCertificate]:
    """For each of these devices that has one, the row that stands for it, with its chain. In two queries."""
    return {row.device_id: row for row in _with_issuers(_recipients(devices=devices))}


def held_by(devices: Collection[UUID]) -> list[DeviceCertificate]:
    """All that these devices hold now, in order and with their chains. In two queries."""
    return _with_issuers(_current(devices=devices))


def _with_issuers(rows: list[DeviceCertificate]) -> list[DeviceCertificate]:
    above = defaultdict(list)
    for issuer in _issuers(chains={row.issuers_id for row in rows}):
        above[issuer.chain_id].append(issuer.certificate)
    for row in rows:
        row.issuers.certificates = above[row.issuers_id]
    return rows


# No key turns on these, and times are the dearest columns to read.
_OF_THE_RECORD = (
    "position",
    "key_info_details",
    "added_at",
    "place",
    "claimed_at",
    "excused_key",
    "certificate__stored_at",
)


@prepared
def _recipients(*, devices: Collection[UUID]) -> models.QuerySet[DeviceCertificate]:
    rows = DeviceCertificate.objects.filter(device__in=devices, is_recipient=True, retired_at=None)
    return rows.select_related("certificate", "issuers").order_by().defer(*_OF_THE_RECORD)


@prepared
def _current(*, devices: Collection[UUID]) -> models.QuerySet[DeviceCertificate]:
    rows = DeviceCertificate.objects.filter(device__in=devices, retired_at=None)
    return rows.select_related("certificate", "issuers")


@prepared
def _issuers(*, chains: Collection[str]) -> models.QuerySet[Issuer]:
    return (
        Issuer.objects.filter(chain__in=chains).select_related("certificate").defer("certificate__stored_at")
    )
