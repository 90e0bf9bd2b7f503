"""A stand-in DCP-2000."""

import re
from collections.abc import Iterator
from uuid import UUID

from devices.drivers.doremi_klv import codec
from devices.drivers.doremi_klv.codec import Request
from devices.drivers.simulator import session
from devices.drivers.simulator.unit import Fault

DEFAULTS = {"product": "DCP2000", "serial": "299001", "version": "2.8.30.0"}

_REQUESTS = {request.value: request for request in Request}


class Session(session.Session):
    _data = b""

    def feed(self, data: bytes) -> Iterator[tuple[str, bytes]]:
        self._data += data
        while frame := codec.decode(self._data, session.REQUEST_BYTES):
            self._data = self._data[frame.size :]
            if (request := _REQUESTS.get(frame.key)) is None:
                raise session.Forbidden(frame.key.hex())
            yield request.name, self._reply(request, frame)

    def _reply(self, request: Request, frame: codec.Frame) -> bytes:
        unit = self.unit
        if unit.plays(Fault.OVERSIZED, request.name):
            return codec.PREFIX + request.reply_key + b"\x84\xff\xff\xff\xff"
        if unit.busy:
            unit.busy -= 1
            payload = bytes([codec.BUSY])
        elif unit.plays(Fault.FAILURE, request.name):
            payload = bytes([codec.FAILED])
        elif (answer := self._answer(request, frame.payload)) is None:
            payload = bytes([codec.BAD_ARGUMENT])
        else:
            payload = answer + bytes([codec.SUCCESS])
        request_id = frame.request_id ^ (0x100 if unit.plays(Fault.WRONG_ID, request.name) else 0)
        return codec.encode(request.reply_key, request_id, payload)

    def _answer(self, request: Request, argument: bytes) -> bytes | None:
        unit = self.unit
        held = {kdm.message_id.bytes: kdm for kdm in unit.kdms if kdm.message_id}
        if request is Request.GetProductInfo:
            version = bytes(int(number) % 256 for number in re.findall("[0-9]+", unit.version))
            return codec.PRODUCT.pack(
                unit.product.encode(), unit.serial.encode(), bytes(16), version, b"\1\2\3\4"
            )
        if request is Request.GetAPIProtocolVersion:
            return b"\1\0\7"
        if request is Request.GetKDMList:
            return _batch(list(held))
        if (kdm := held.get(argument)) is None:
            return None
        assert kdm.cpl_id and kdm.not_before and kdm.not_after
        window = (int(kdm.not_before.timestamp()), int(kdm.not_after.timestamp()))
        return codec.KDM.pack(argument, kdm.cpl_id.bytes, *window) + _batch([UUID(int=1).bytes])


def _batch(items: list[bytes]) -> bytes:
    return codec.BATCH.pack(len(items), 16) + b"".join(items)
