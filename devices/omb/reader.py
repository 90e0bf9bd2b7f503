"""A connection to an OMB that can only ask. The commands that change one are in `client`."""

import itertools
import threading
import time
from collections.abc import Callable
from dataclasses import replace
from typing import ClassVar, Self, TypeVar

from devices.omb import codec, packs
from devices.omb.codes import CertificateKind, Code, Status
from devices.omb.errors import BadReply, Busy, RequestFailed
from devices.omb.limits import Limits
from devices.omb.tls import Context
from devices.omb.transport import Address, Transport

R = TypeVar("R", bound=packs.Response)
# Is told "sent" or "received", and the bytes inside TLS.
Tap = Callable[[str, bytes], None]

DEFAULT_LIMITS = Limits()


class Reader:
    """One connection to the OMB at exactly this IP address. Every failure is an OmbError.

    After Busy or RequestFailed the connection can be used again. Any other failure of a request closes it.
    """

    requests: ClassVar[tuple[type, ...]] = (
        packs.GetStatusRequest,
        packs.GetDeviceInfoRequest,
        packs.GetCertificateRequest,
        packs.GetSecureTimeRequest,
    )

    def __init__(
        self,
        address: Address,
        port: int,
        context: Context,
        limits: Limits = DEFAULT_LIMITS,
        tap: Tap | None = None,
    ) -> None:
        self._tap = tap or (lambda *_: None)
        self._limits = limits
        self._transport = Transport(address, port, context, limits)
        self._decoder = codec.Decoder(limits.reply_bytes)
        self._request_ids = itertools.count(1)
        self._turn = threading.Lock()
        self.is_open = True
        self.tls_version = self._transport.tls_version
        self.cipher = self._transport.cipher
        self.peer_chain = self._transport.peer_chain
        # By our clock: when the latest request left, and when its reply was in.
        self.last_round_trip = (0.0, 0.0)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self.is_open:
            self.is_open = False
            self._transport.close()

    def get_certificate(self, kind: CertificateKind = CertificateKind.SM) -> bytes:
        reply = self.call(packs.GetCertificateRequest(kind))
        require_no_error("getCertificate", reply.error)
        if not reply.certificate:
            raise RequestFailed(f"The OMB gave no {kind.name} certificate.")
        return reply.certificate

    def get_secure_time(self) -> int:
        reply = self.call(packs.GetSecureTimeRequest())
        require_no_error("getSecureTime", reply.error)
        return reply.time

    def get_device_info(self) -> packs.GetDeviceInfoResponse:
        return self.call(packs.GetDeviceInfoRequest())

    def get_status(self) -> packs.GetStatusResponse:
        return self.call(packs.GetStatusRequest())

    def call(self, request: packs.Request[R]) -> R:
        """The successful response to a request, which gets its ID here."""
        command = packs.command_of(type(request))
        if not isinstance(request, self.requests):
            raise ValueError(f"A reader does not send {command}.")
        with self._turn:
            for pause in itertools.takewhile(self._transport.has_time_for, self._limits.busy_pauses()):
                time.sleep(pause)
                reply = self._exchange(replace(request, request_id=next(self._request_ids)), command)
                if reply.status != Status.RESPONDER_BUSY:
                    break
            else:
                raise Busy(f"The OMB was too busy for {command} each time that it was asked.")
        if isinstance(reply, packs.BadRequestResponse):
            raise RequestFailed(f"The OMB does not know {command}.", "Ask its maker for newer software.")
        require_no_error(command, reply.status)
        return reply

    def _exchange(self, request: packs.Request[R], command: str) -> R | packs.BadRequestResponse:
        if not self.is_open:
            raise ValueError("The connection is closed.")
        data = codec.encode(request)
        try:
            sent = time.time()
            self._tap("sent", data)
            self._transport.send(data, command)
            reply = self._receive(command)
            self.last_round_trip = (sent, time.time())
            return _matched(request, reply, command)
        except BaseException:
            # A late reply would otherwise be taken for the next request's.
            self.close()
            raise

    def _receive(self, command: str) -> packs.Pack:
        try:
            while (reply := self._decoder.next_pack()) is None:
                data = self._transport.receive(command)
                if not data:
                    when = "in the middle of" if self._decoder.within_pack else "before"
                    raise BadReply(f"The OMB closed the connection {when} its reply to {command}.")
                self._tap("received", data)
                self._decoder.feed(data)
        except codec.ProtocolError as fault:
            raise BadReply(f"The reply to {command} is not ST 430-17: {fault}.") from fault
        return reply


def _matched(request: packs.Request[R], reply: packs.Pack, command: str) -> R | packs.BadRequestResponse:
    if isinstance(reply, packs.BadRequestResponse):
        return reply
    if not isinstance(reply, packs.response_to(type(request))):
        raise BadReply(f"The OMB answered {command} with {type(reply).__name__}.")
    if reply.request_id != request.request_id:
        raise BadReply(f"The reply to {command} has request ID {reply.request_id}, not {request.request_id}.")
    return reply


def require_no_error(command: str, code: Code, advice: str = "") -> None:
    if code.value != 0:
        raise RequestFailed(f"The OMB answered {command} with {code.name}.", advice)
