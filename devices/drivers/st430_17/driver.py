"""Reading an OMB."""

from dataclasses import replace

from devices.drivers import errors
from devices.drivers.access import Access
from devices.drivers.certificates import others
from devices.drivers.reading import MOST_ESSENCE_CODINGS, Reading
from devices.omb import errors as omb
from devices.omb.limits import POLL_LIMITS
from devices.omb.survey import survey

_KINDS: dict[type[omb.OmbError], type[errors.ReadFailed]] = {
    omb.ConnectionRefused: errors.NotListening,
    omb.Unreachable: errors.Unreachable,
    omb.TimedOut: errors.TimedOut,
    omb.TlsFailed: errors.TlsFailed,
    omb.BadReply: errors.Malformed,
    omb.Busy: errors.Busy,
    omb.RequestFailed: errors.Declined,
}


def read(access: Access) -> Reading:
    if access.context is None:
        raise ValueError("ST 430-17 needs a TLS context with the reader's own certificate.")
    if (left := round(access.time_left(), 1)) <= 0:
        raise errors.TimedOut(f"The {access.limits.total:g} s allowed for the whole reading have passed.")
    limits = replace(
        access.limits, total=left, reply_bytes=min(access.limits.reply_bytes, POLL_LIMITS.reply_bytes)
    )
    try:
        found = survey(access.address, access.port, access.context, limits, access.record)
    except omb.OmbError as fault:
        raise _KINDS[type(fault)](fault.what, fault.message.removeprefix(fault.what).strip()) from fault
    for note in found.notes:
        access.note(note)
    return Reading(
        protocol="st430-17",
        product=found.product,
        version=found.version,
        sm_certificate=found.sm_certificate,
        log_signer_certificate=found.log_signer_certificate,
        other_certificates=others(found.handshake_chain),
        clock_offset_seconds=found.clock_offset_seconds,
        status=found.status.name,
        essence_codings=found.essence_codings[:MOST_ESSENCE_CODINGS],
        delinquency_time=found.delinquency_time,
        is_delinquent=found.is_delinquent,
        tls_version=found.tls_version,
    )
