"""Frames, the four requests that are ever sent, and what their replies mean. No I/O."""

import struct
from dataclasses import dataclass
from datetime import UTC, datetime
from enum import Enum
from uuid import UUID

from devices.drivers import values
from devices.drivers.errors import Busy, Declined, Malformed
from devices.drivers.reading import HeldKdm, Reading
from devices.omb.labels import label

PREFIX = bytes.fromhex("060e2b34 0205010a 0e100101 01")
SUCCESS, FAILED, BAD_ARGUMENT, BUSY = range(4)
PRODUCT = struct.Struct(">16s16s16s4s4s")  # name, serial, UUID, software and hardware versions
KDM = struct.Struct(">16s16sQQ")  # its ID, the CPL's, not before, not after
BATCH = struct.Struct(">II")  # count, size of an item

_KEY_BYTES = len(PREFIX) + 3
_API_VERSION_BYTES = 3
# The unit of a KDM's times is not certain, so only what reads as 2000 to 2199 in seconds is believed.
_LIKELY_TIMES = range(946_684_800, 7_258_118_400)


class Request(Enum):
    GetProductInfo = b"\x05\x01\x00"
    GetAPIProtocolVersion = b"\x05\x05\x00"
    GetKDMList = b"\x02\x01\x00"
    GetKDMInfo = b"\x02\x03\x00"

    @property
    def reply_key(self) -> bytes:
        return bytes((self.value[0], self.value[1] + 1, self.value[2]))


# Replies of these sizes have no result: clients disagree on whether one follows.
_BARE_SIZES = {Request.GetProductInfo: PRODUCT.size, Request.GetAPIProtocolVersion: _API_VERSION_BYTES}


@dataclass(frozen=True)
class Frame:
    key: bytes
    request_id: int
    payload: bytes
    size: int  # of the whole frame


def encode(key: bytes, request_id: int, payload: bytes = b"") -> bytes:
    return PREFIX + key + b"\x83" + (4 + len(payload)).to_bytes(3) + request_id.to_bytes(4) + payload


def decode(data: bytes, most: int) -> Frame | None:
    """The first frame, or None until it is whole."""
    if not PREFIX.startswith(data[: len(PREFIX)]):
        raise Malformed("The reply does not begin with Doremi’s key.")
    if len(data) <= _KEY_BYTES:
        return None
    length, start = data[_KEY_BYTES], _KEY_BYTES + 1
    if length >= 0x80:
        if not 1 <= length - 0x80 <= 8:
            raise Malformed("The reply’s length is not BER.")
        start += length - 0x80
        if len(data) < start:
            return None
        length = int.from_bytes(data[_KEY_BYTES + 1 : start])
    if not 4 <= length <= most:
        raise Malformed(f"The reply claims {length:,} bytes, and may have from 4 to {most:,}.")
    if len(data) < (end := start + length):
        return None
    return Frame(
        data[len(PREFIX) : _KEY_BYTES], int.from_bytes(data[start : start + 4]), data[start + 4 : end], end
    )


def payload_of(reply: Frame, request: Request, request_id: int) -> bytes:
    """Of a successful reply to this very request, without the result."""
    if reply.key != request.reply_key:
        raise Malformed(f"The device answered {request.name} with the message {reply.key.hex()}.")
    if reply.request_id != request_id:
        raise Malformed(f"The reply to {request.name} has request ID {reply.request_id}, not {request_id}.")
    if len(reply.payload) == _BARE_SIZES.get(request):
        return reply.payload
    if not reply.payload:
        raise Malformed(f"The reply to {request.name} is empty.")
    if (result := reply.payload[-1]) == BUSY:
        raise Busy(f"The device was too busy for {request.name}.")
    if result != SUCCESS:
        raise Declined(f"The device answered {request.name} with the error {result}.")
    return reply.payload[:-1]


def product(payload: bytes) -> Reading:
    name, serial, _, software, hardware = PRODUCT.unpack(_first(PRODUCT.size, payload))
    return Reading(
        protocol="doremi-klv",
        product=label(name.decode(errors="replace")),
        serial=label(serial.decode(errors="replace")),
        version=_dotted(software),
        versions=(("hardware", _dotted(hardware)),),
    )


def api_version(payload: bytes) -> str:
    return _dotted(_first(_API_VERSION_BYTES, payload))


def kdm_ids(payload: bytes) -> list[UUID]:
    count, size = BATCH.unpack(_first(BATCH.size, payload))
    if (count and size != 16) or len(payload) != BATCH.size + 16 * count:
        raise Malformed(
            f"The list of KDMs claims {count:,} items of {size:,} bytes, in {len(payload):,} bytes."
        )
    starts = range(BATCH.size, len(payload), 16)
    values.require_few_kdms(starts)
    return [UUID(bytes=payload[start : start + 16]) for start in starts]


def kdm(payload: bytes, asked_for: UUID) -> HeldKdm:
    kdm_id, cpl_id, *times = KDM.unpack(_first(KDM.size, payload))
    if kdm_id != asked_for.bytes:
        raise Malformed("The device described another KDM than was asked for.")
    not_before, not_after = (datetime.fromtimestamp(t, UTC) if t in _LIKELY_TIMES else None for t in times)
    return HeldKdm(
        message_id=asked_for, cpl_id=UUID(bytes=cpl_id), not_before=not_before, not_after=not_after
    )


def _first(size: int, payload: bytes) -> bytes:
    if len(payload) < size:
        raise Malformed(f"The reply has {len(payload)} bytes where {size} are needed.")
    return payload[:size]


def _dotted(version: bytes) -> str:
    return ".".join(map(str, version))
