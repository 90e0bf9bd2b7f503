"""The code tables of ST 430-17, under the standard's own names. Reserved values survive."""

from datetime import UTC, datetime
from enum import IntEnum, IntFlag
from typing import Self

NEVER = 0x7FFF_FFFF_FFFF_FFFF
# Short of year 9999, so that no time zone can push a moment off the calendar.
_LAST_MOMENT = datetime(9999, 1, 1, tzinfo=UTC).timestamp()


def moment(timestamp: int) -> datetime | None:
    """The timestamp as a date, or None where it means never or is no date at all."""
    return datetime.fromtimestamp(timestamp, UTC) if 0 <= timestamp < _LAST_MOMENT else None


class Code(IntEnum):
    """One value of a table. A reserved one is named like RESERVED_7."""

    @classmethod
    def _missing_(cls, value: object) -> Self | None:
        if not isinstance(value, int):
            return None
        reserved = int.__new__(cls, value)
        reserved._name_, reserved._value_ = f"RESERVED_{value}", value
        return reserved


class Bits(IntFlag):
    """A bit field of errors, in which zero means none."""

    @property
    def names(self) -> list[str]:
        bits = [type(self)(1 << place) for place in range(self.bit_length()) if self.value >> place & 1]
        return [bit.name or f"RESERVED_{bit.value}" for bit in bits] or ["NO_ERROR"]


class Status(Code):
    """Table 2."""

    RRP_SUCCESSFUL = 0
    RRP_FAILED = 1
    RRP_INVALID = 2
    RESPONDER_BUSY = 3


class CertificateKind(Code):
    """Table 5."""

    SM = 0
    LS = 1


class ErrorCode(Code):
    """Tables 7, 17 and 23, which define no error yet."""

    NO_ERROR = 0


class AdjustmentError(Code):
    """Table 10."""

    NO_ERROR = 0
    SECURITY_CLOCK_ADJUST_OUT_OF_RANGE = 1
    SECURITY_CLOCK_ADJUST_FAILED = 2


class ClockError(Code):
    """Table 13."""

    NO_ERROR = 0
    SECURITY_CLOCK_RETRIEVAL_FAILED = 1


class CplVerdict(Bits):
    """Table 20."""

    NO_ERROR = 0
    CPL_VALIDATION_PENDING = 1
    CPL_NOT_COMPLIANT_SMPTE_429_7 = 2
    CPL_INVALID_DSIG = 4
    CPL_INVALID_DSIG_CHAIN = 8
    CERT_FORMAT_ERROR = 16
    ASSET_HASH_ERROR = 32
    ASSET_MISSING_ERROR = 64


class KdmVerdict(Bits):
    """Table 26."""

    NO_ERROR = 0
    KDM_VALIDATION_PENDING = 1
    KDM_NOT_COMPLIANT_SMPTE_430_1 = 2
    KDM_INVALID_DSIG_CHAIN = 4
    KDM_INVALID_DSIG_DGST = 8
    KDM_INVALID_DSIG = 16
    KDM_INVALID_TDL_DEVICE = 32
    KDM_INVALID_TDL = 64
    KDM_BAD_RECIPIENT = 128
    KDM_DECRYPTION_FAILED = 256
    KDM_NOT_SUBMITTED = 512


class PlaybackVerdict(Bits):
    """Table 30."""

    NO_ERROR = 0
    CPL_KDM_MISSING = 1
    CPL_KDM_NOT_YET_VALID = 2
    CPL_KDM_EXPIRED = 4
    CPL_INVALID_CONTENT_AUTHENTICATOR = 8
    KDM_INVALID_KEY_MATCH = 16
    CPLPROCESSED_DELINQUENT = 32


class OmbStatus(Code):
    """Table 38."""

    NO_SHOW_LOADED = 0
    SHOW_LOADED_STOPPED = 1
    DEVICE_PAUSED = 2
    DEVICE_PLAYING = 3
    DEVICE_IN_ERROR = 4
    PROTOCOL_NOT_SUPPORTED = 5


class GenerationStatus(Code):
    """Tables 41 and 49."""

    NO_ERROR = 0
    GENERATION_ALREADY_STARTED = 1
    GENERATION_CANCELED = 2


class ExportStatus(Code):
    """Tables 44 and 52."""

    NO_ERROR = 0
    REPORT_IS_PARTIAL = 1
    GENERATION_IN_PROGRESS = 2
    GENERATION_CANCELED = 3
    GENERATION_ERROR = 4
    NO_PENDING_REQUEST = 5
