"""One poll of an OMB, as plain data. It sends nothing that changes the device."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import TypeVar

from devices.omb.client import Client
from devices.omb.codes import CertificateKind, OmbStatus, moment
from devices.omb.errors import BadReply, OmbError
from devices.omb.items import ul_urn
from devices.omb.tls import Context
from devices.omb.transport import Address, Limits
from devices.pki.certificates import readable
from flmcore.text import printable

T = TypeVar("T")

# A certificate, the largest thing that a poll asks for, has about 1 KiB.
POLL_LIMITS = Limits(total=15.0, reply_bytes=64 * 1024)
LABEL_CHARACTERS = 200

_NOT_IN_XML = dict.fromkeys((0xFFFE, 0xFFFF), 0xFFFD)


@dataclass(frozen=True)
class Survey:
    product: str
    version: str
    essence_codings: tuple[str, ...]  # as urn:smpte:ul, sorted
    status: OmbStatus
    clock_offset_seconds: int | None  # the OMB's clock minus ours; it can need 64 bits
    delinquency_time: datetime | None
    tls_version: str
    sm_certificate: bytes
    log_signer_certificate: bytes | None
    handshake_chain: tuple[bytes, ...]  # unchecked, and its leaf need not be the SM's
    notes: tuple[str, ...]  # why the clock or the log signer is missing


def survey(address: Address, port: int, context: Context, limits: Limits = POLL_LIMITS) -> Survey:
    """Raises OmbError unless the status, the device's information and its SM certificate were all read."""
    with Client(address, port, context, limits) as client:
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

    return Survey(
        product=label(info.product),
        version=label(info.version),
        essence_codings=tuple(sorted(set(map(ul_urn, info.essence_codings)))),
        status=status.omb_status,
        clock_offset_seconds=offset,
        delinquency_time=moment(status.delinquency_time),
        tls_version=client.tls_version,
        sm_certificate=sm_certificate,
        # A media block with one certificate signs its logs with the SM's.
        log_signer_certificate=None if log_signer == sm_certificate else log_signer,
        handshake_chain=client.peer_chain,
        notes=tuple(notes),
    )


def read_clock(client: Client) -> tuple[datetime, int]:
    """The OMB's time, and how many seconds it is ahead of ours."""
    timestamp = client.get_secure_time()
    if (time := moment(timestamp)) is None:
        advice = "Have the OMB's secure clock serviced."
        raise BadReply(f"The OMB's clock reads {timestamp}, which is no date.", advice)
    return time, clock_offset(timestamp, *client.last_round_trip)


def clock_offset(timestamp: int, sent: float, received: float) -> int:
    """The OMB read its clock, in whole seconds, at some point of the round trip. Zero if that allows it."""
    least, most = timestamp - received, timestamp + 1 - sent
    return 0 if least <= 0 <= most else round((least + most) / 2)


def label(text: str) -> str:
    """A device's text as one line that a terminal, a database and XML all take. C strings end at a NUL."""
    line = " ".join(text.partition("\0")[0].split())
    return printable(line[:LABEL_CHARACTERS].rstrip()).translate(_NOT_IN_XML)


def _certificate(client: Client, kind: CertificateKind) -> bytes:
    der = client.get_certificate(kind)
    if readable(der) is None:
        raise BadReply(f"What the OMB gave as its {kind.name} certificate cannot be read as one.")
    return der
