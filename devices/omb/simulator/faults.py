"""The ways in which a unit can misbehave."""

from dataclasses import replace
from enum import StrEnum

from devices.omb import codec, packs


class Fault(StrEnum):
    NO_HANDSHAKE = "no-handshake"  # takes the connection, then says nothing
    OTHER_LEAF = "other-leaf"  # shakes hands with a certificate that is not the SM's
    SILENT = "silent"  # shakes hands, then never replies
    TRICKLE = "trickle"  # replies a byte at a time
    GARBAGE = "garbage"
    WRONG_ID = "wrong-id"
    WRONG_KEY = "wrong-key"
    CLOSE_MID_REPLY = "close-mid-reply"
    OVERSIZED = "oversized"  # claims the greatest length that a pack can have


def spoil(reply: packs.Pack, fault: Fault | None) -> bytes:
    """The reply as a unit with this fault sends it."""
    data = codec.encode(reply)
    match fault, reply:
        case Fault.SILENT, _:
            return b""
        case Fault.GARBAGE, _:
            return b"HTTP/1.1 400 Bad Request\r\n\r\n"
        case Fault.WRONG_ID, packs.Response() as response:
            return codec.encode(replace(response, request_id=response.request_id ^ 0x100))
        case Fault.WRONG_KEY, packs.InvalidatePlaybackResponse() as response:
            return codec.encode(packs.GetStatusResponse(request_id=response.request_id))
        case Fault.WRONG_KEY, packs.Response() as response:
            return codec.encode(packs.InvalidatePlaybackResponse(request_id=response.request_id))
        case Fault.CLOSE_MID_REPLY, _:
            return data[:-1]
        case Fault.OVERSIZED, _:
            return codec.header(reply.number, codec.MAX_LENGTH) + data[codec.HEADER_BYTES :]
    return data
