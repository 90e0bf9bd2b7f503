"""One poll of an OMB, as plain data. It sends nothing that changes the device."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import TypeVar

from devices.omb.codes import CertificateKind, OmbStatus, moment
from devices.omb.errors import BadReply, OmbError
from devices.omb.items import ul_urn
from devices.omb.labels import label
from devices.omb.limits import POLL_LIMITS as POLL_LIMITS
from devices.omb.limits import Limits
from devices.omb.reader import Reader, Tap
from devices.omb.tls import Context
from devices.omb.transport import Address
from devices.pki.certificates import readable

T = TypeVar("T")


@dataclass(frozen=True)
class Survey:
    product: str
    version: str
    essence_codings: tuple[str, ...]  # as urn:smpte:ul, sorted
    status: OmbStatus
    clock_offset_seconds: int | None  # the OMB's clock minus ours; it can need 64 bits
    delinquency_time: datetime | None
    is_delinquent: bool  # §7.11: that time has passed by its own clock, so it refuses to play
    tls_version: str
    sm_certificate: bytes
    log_signer_certificate: bytes | None
    handshake_chain: tuple[bytes, ...]  # unchecked, and its leaf need not be the SM's
    notes: tuple[str, ...]  # why the clock or the log signer is missing


def survey(
    address: Address, port: int, context: Context, limits: Limits = POLL_LIMITS, tap: Tap | None = None
) -> Survey:
    """Raises OmbError unless the status, the device's information and its SM certificate were all read."""
    with Reader(address, port, context, limits, tap) as client:
        status = client.get_status()
        info = client.get_device_info()
        sm_certificate = _certificate(client, CertificateKind.SM)

        notes = []

        def optional(what: str, read: Callable[[], T]) -> T | None:
            try:
                if client.is_open:
                    return read()
                notes.append(f"No {what}: the connection had ended.")
            except OmbError as fault:
                notes.append(f"No {what}: {fault.what}")
            return None

        offset = optional("clock", lambda: read_clock(client)[1])
        # Last, because an OMB that has none may say so by hanging up.
        log_signer = optional("log signer", lambda: _certificate(client, CertificateKind.LS))

    due = moment(status.delinquency_time)
    return Survey(
        product=label(info.product),
        version=label(info.version),
        essence_codings=tuple(sorted(set(map(ul_urn, info.essence_codings)))),
        status=status.omb_status,
        clock_offset_seconds=offset,
        delinquency_time=due,
        is_delinquent=due is not None and due.timestamp() <= time.time() + (offset or 0),
        tls_version=client.tls_version,
        sm_certificate=sm_certificate,
        # A media block with one certificate signs its logs with the SM's.
        log_signer_certificate=None if log_signer == sm_certificate else log_signer,
        handshake_chain=client.peer_chain,
        notes=tuple(notes),
    )


def read_clock(client: Reader) -> tuple[datetime, int]:
    """The OMB's time, and how many seconds it is ahead of ours."""
    timestamp = client.get_secure_time()
    if (shown := moment(timestamp)) is None:
        advice = "Have the OMB's secure clock serviced."
        raise BadReply(f"The OMB's clock reads {timestamp}, which is no date.", advice)
    return shown, clock_offset(timestamp, *client.last_round_trip)


def clock_offset(timestamp: int, sent: float, received: float) -> int:
    """The OMB read its clock, in whole seconds, at some point of the round trip. Zero if that allows it."""
    least, most = timestamp - received, timestamp + 1 - sent
    return 0 if least <= 0 <= most else round((least + most) / 2)


def _certificate(client: Reader, kind: CertificateKind) -> bytes:
    der = client.get_certificate(kind)
    if readable(der) is None:
        raise BadReply(f"What the OMB gave as its {kind.name} certificate cannot be read as one.")
    return der
