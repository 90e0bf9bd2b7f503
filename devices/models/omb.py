"""Where a device is polled, and what it said. All but its sightings is private to the exhibitor."""

import re
from datetime import UTC, datetime
from ipaddress import ip_address
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.walls import NOBODY, WalledModel
from devices.drivers.protocols import DEFAULT_PROTOCOL, PROTOCOLS
from devices.models.agent import SILENT_AFTER, Agent
from devices.models.device import Device
from facilities.walls import FacilityEditors, FacilityOwner

# As the time of the next poll, this goes before everything that is merely overdue.
AT_ONCE = datetime(2000, 1, 1, tzinfo=UTC)
NO_OFFER: dict[str, Any] = {"offer": None, "pending_thumbprint": "", "pending_since": None}
NO_SERIAL: dict[str, Any] = {"shown_serial": "", "serial_differs": False, "excused_serial": ""}
PROTOCOL_LABELS = {name: protocol.label for name, protocol in PROTOCOLS.items()}

# The last label begins with a letter, or the resolver would read 10.1 and 0x7f000001 as addresses.
_HOST_NAME = re.compile(r"(\w[\w-]{0,62}\.)*[a-z][\w-]{0,62}\.?", re.ASCII | re.IGNORECASE)


def validate_host(host: str) -> None:
    try:
        is_valid = bool(ip_address(host)) and "%" not in host
    except ValueError:
        is_valid = bool(_HOST_NAME.fullmatch(host))
    if not is_valid:
        raise ValidationError(_("Give an IP address or a host name alone, such as 10.20.1.5, with no port."))


def is_polled() -> Q:
    """The OMBs whose devices are in service and may be changed here."""
    return Q(
        device__retired_at=None,
        device__is_active=True,
        device__facility__archived_at=None,
        device__facility__mirrored_from="",
    )


class Omb(WalledModel):
    """`devices.polling` writes these rows."""

    device = models.OneToOneField(
        Device, models.CASCADE, primary_key=True, related_name="omb", verbose_name=_("device")
    )
    host = models.CharField(
        _("address"),
        max_length=253,
        validators=[validate_host],
        help_text=_("An IP address or a host name. Distributors never see it."),
    )
    port = models.PositiveIntegerField(
        _("port"),
        validators=[MinValueValidator(1), MaxValueValidator(0xFFFF)],
        help_text=_("For ST 430-17, from the media block’s own settings. The others have a usual one."),
    )
    protocol = models.CharField(
        _("protocol"), max_length=20, choices=PROTOCOL_LABELS, default=DEFAULT_PROTOCOL
    )
    agent = models.ForeignKey(
        Agent,
        models.RESTRICT,
        related_name="ombs",
        verbose_name=_("site agent"),
        null=True,
        blank=True,
        help_text=_("The one that reads it. With none, the hub does."),
    )
    sealed_login = models.TextField(blank=True, editable=False)  # see `polling.logins`
    addressed_at = models.DateTimeField(default=timezone.now, editable=False)  # or given another reader
    interval_minutes = models.PositiveIntegerField(
        _("minutes between polls"),
        default=15,
        validators=[MinValueValidator(1), MaxValueValidator(7 * 24 * 60)],
    )

    next_poll_at = models.DateTimeField(_("next poll"), default=AT_ONCE, editable=False)
    claim = models.UUIDField(null=True, editable=False)  # of the poll under way
    claimed_at = models.DateTimeField(
        null=True, editable=False
    )  # when the latest poll began, or was asked for
    poll_count = models.PositiveBigIntegerField(default=0, editable=False)
    last_poll = models.ForeignKey(
        "OmbPoll",
        models.DO_NOTHING,
        related_name="+",
        null=True,
        editable=False,
        db_constraint=False,
        db_index=False,
    )
    failures = models.PositiveIntegerField(default=0, editable=False)  # in a row
    failing_since = models.DateTimeField(_("failing since"), null=True, editable=False)
    shown_key = models.CharField(max_length=28, blank=True, editable=False)  # its SM's, at the last answer

    # Of the last answer, if that had no certificate. See `polling.swaps`.
    shown_serial = models.TextField(blank=True, editable=False)
    serial_differs = models.BooleanField(default=False, editable=False)
    excused_serial = models.TextField(blank=True, editable=False)

    # What the OMB shows and the device does not hold: pending, or else rejected. See `polling.offers.Offer`.
    offer = models.JSONField(null=True, editable=False)
    pending_thumbprint = models.CharField(max_length=28, blank=True, editable=False)
    pending_since = models.DateTimeField(_("pending since"), null=True, editable=False)
    rejected_thumbprints = models.JSONField(default=list, editable=False)  # of keys or of certificates

    seen_by = FacilityOwner("device__facility")
    changed_by = FacilityEditors("device__facility")

    class Meta:
        verbose_name = _("polled media block")
        verbose_name_plural = _("polled media blocks")
        indexes = [
            models.Index(fields=["next_poll_at"], name="ombs_by_next_poll"),
            models.Index(
                fields=["failing_since"], condition=Q(failing_since__isnull=False), name="failing_ombs"
            ),
            models.Index(fields=["pending_since"], condition=~Q(pending_thumbprint=""), name="pending_ombs"),
        ]

    def __str__(self) -> str:
        return str(self.device)

    @property
    def address(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"

    @property
    def is_due(self) -> bool:
        return self.claim is not None or self.next_poll_at <= timezone.now()

    @property
    def has_silent_agent(self) -> bool:
        """Also one that calls but does not report, as with a full disk."""
        if self.agent is None:
            return False
        is_overdue = AT_ONCE < self.next_poll_at < timezone.now() - SILENT_AFTER
        return is_overdue or self.agent.state is not Agent.State.ACTIVE

    @property
    def shows_rejected_key(self) -> bool:
        return self.offer is not None and not self.pending_thumbprint


class OmbPoll(WalledModel):
    """One poll: what the OMB said, or why it could not be read. Only the latest of each OMB are kept."""

    KEPT = 50

    omb = models.ForeignKey(Omb, models.CASCADE, related_name="polls", db_index=False)
    number = models.PositiveBigIntegerField()
    at = models.DateTimeField()
    error_code = models.CharField(max_length=40, blank=True)
    error = models.TextField(blank=True)
    tls_version = models.TextField(blank=True)
    product = models.TextField(blank=True)
    version = models.TextField(blank=True)
    serial = models.TextField(blank=True)
    versions = models.JSONField(default=list)  # of its other parts, as pairs of a name and a version
    kdm_count = models.PositiveIntegerField(null=True)
    essence_codings = models.JSONField(default=list)
    status = models.TextField(blank=True)
    clock_offset_seconds = models.BigIntegerField(null=True)  # the OMB's clock minus ours
    delinquency_time = models.DateTimeField(null=True)
    is_delinquent = models.BooleanField(default=False)
    certificate_thumbprint = models.CharField(max_length=28, blank=True)
    public_key_thumbprint = models.CharField(max_length=28, blank=True)
    notes = models.JSONField(default=list)

    seen_by = FacilityOwner("omb__device__facility")
    changed_by = NOBODY

    class Meta:
        ordering = ["-number"]
        constraints = [models.UniqueConstraint(fields=["omb", "number"], name="one_poll_to_a_number")]

    def __str__(self) -> str:
        return self.error or f"{self.product} {self.version}"

    @property
    def ok(self) -> bool:
        return not self.error_code


class Sighting(WalledModel):
    """When a device itself last showed a key as its SM's, and how it was read. It outlasts the address."""

    device = models.ForeignKey(Device, models.CASCADE, related_name="+", db_index=False)
    key = models.CharField(max_length=28)  # its thumbprint
    at = models.DateTimeField()
    protocol = models.CharField(max_length=20, choices=PROTOCOL_LABELS)
    by_agent = models.BooleanField()

    seen_by = FacilityOwner(
        "device__facility"
    )  # distributors learn only that of a recipient, from its target
    changed_by = NOBODY

    class Meta:
        constraints = [models.UniqueConstraint(fields=["device", "key"], name="one_sighting_to_a_key")]

    def __str__(self) -> str:
        how = _("over %(protocol)s, by a site agent") if self.by_agent else _("over %(protocol)s, by the hub")
        return how % {"protocol": self.get_protocol_display()}
