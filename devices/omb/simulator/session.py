"""One client's connection to a unit."""

import asyncio
from contextlib import suppress

from devices.omb import codec, packs
from devices.omb.codes import Status
from devices.omb.simulator.faults import Fault, spoil
from devices.omb.simulator.unit import Unit
from devices.omb.tls import Context, TlsError, Tunnel


class Session(asyncio.Protocol):
    def __init__(self, unit: Unit, context: Context, open_sessions: set["Session"]) -> None:
        self.unit = unit
        self._open_sessions = open_sessions
        self._tunnel = Tunnel(context, server=True)
        self._decoder = codec.Decoder()
        self._shaken = False

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        assert isinstance(transport, asyncio.Transport)
        self.transport = transport
        self._open_sessions.add(self)

    def connection_lost(self, exc: Exception | None) -> None:
        self._open_sessions.discard(self)

    def data_received(self, data: bytes) -> None:
        if self.unit.fault == Fault.NO_HANDSHAKE:
            return
        self._tunnel.incoming(data)
        try:
            self._shaken = self._shaken or self._tunnel.shake_hands()
            while self._shaken and (plain := self._tunnel.read()):
                self._decoder.feed(plain)
            while not self.transport.is_closing() and self._answer_next():
                pass
            self._flush()
        except TlsError:
            self._flush()  # the alert that says why
            self.transport.close()

    def _answer_next(self) -> bool:
        try:
            request = self._decoder.next_pack()
        except codec.MalformedPack as fault:
            if issubclass(fault.kind, packs.Request):
                self._reply(
                    packs.response_to(fault.kind)(request_id=fault.request_id, status=Status.RRP_INVALID)
                )
            else:
                self._reply(packs.BadRequestResponse())
        except codec.UnknownKey:
            self._reply(packs.BadRequestResponse())
        except codec.ProtocolError:
            self._reply(codec.encode(packs.BadRequestResponse()))
        else:
            if request is None:
                return False
            self._reply(
                self.unit.answer(request)
                if isinstance(request, packs.Request)
                else packs.BadRequestResponse()
            )
        return True

    def _reply(self, reply: packs.Pack | bytes) -> None:
        """Raw bytes are the last thing said on a connection."""
        fault = self.unit.fault
        data = reply if isinstance(reply, bytes) else spoil(reply, fault)
        if fault == Fault.TRICKLE:
            self._trickle(data)
            return
        is_last = isinstance(reply, bytes) or fault == Fault.CLOSE_MID_REPLY
        if self.unit.reply_seconds:
            asyncio.get_running_loop().call_later(self.unit.reply_seconds, self._say, data, is_last)
        else:
            self._say(data, is_last)

    def _say(self, data: bytes, is_last: bool) -> None:
        if self.transport.is_closing():
            return
        with suppress(TlsError):
            self._tunnel.write(data)
            self._flush()
        if is_last:
            self.transport.close()

    def _trickle(self, data: bytes) -> None:
        if data and not self.transport.is_closing():
            with suppress(TlsError):
                self._tunnel.write(data[:1])
                self._flush()
                asyncio.get_running_loop().call_later(self.unit.trickle_seconds, self._trickle, data[1:])

    def _flush(self) -> None:
        self.transport.write(self._tunnel.outgoing())
