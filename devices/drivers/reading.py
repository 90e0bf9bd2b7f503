"""What a device said of itself. Nothing in it is authenticated: a changed key still needs a person."""

from dataclasses import dataclass, field
from datetime import UTC, datetime
from uuid import UUID

MOST_KDMS = 5_000
MOST_OTHER_CERTIFICATES = 32
MOST_VERSIONS = 64
MOST_ESSENCE_CODINGS = 256
MOST_NOTES = 16
NOTE_CHARACTERS = 500
KDM_STATES = ("", "valid", "not_yet_valid", "expired")


@dataclass(frozen=True, kw_only=True)
class HeldKdm:
    """Each protocol gives only some of this. With no `cpl_id`, the KDM was listed but could not be read."""

    message_id: UUID | None = None
    cpl_id: UUID | None = None
    not_before: datetime | None = None
    not_after: datetime | None = None
    state: str = ""  # the server's own verdict, of KDM_STATES


@dataclass(frozen=True, kw_only=True)
class Reading:
    """Empty text and None mean that the device did not say."""

    protocol: str
    at: datetime = field(default_factory=lambda: datetime.now(UTC))  # by the reader's clock
    product: str = ""
    serial: str = ""
    version: str = ""  # of its main software
    versions: tuple[tuple[str, str], ...] = ()  # of its other parts, each with its name
    sm_certificate: bytes | None = None  # DER, as are the next two
    log_signer_certificate: bytes | None = None
    other_certificates: tuple[bytes, ...] = ()  # whatever came along: look for issuers here
    clock_offset_seconds: int | None = None  # the device's clock minus the reader's
    kdms: tuple[HeldKdm, ...] | None = None  # all that it holds, or None: never a part of them
    notes: tuple[str, ...] = ()  # why something is missing

    # Only ST 430-17 gives these.
    status: str = ""
    essence_codings: tuple[str, ...] = ()
    delinquency_time: datetime | None = None
    is_delinquent: bool = False
    tls_version: str = ""
