"""The makers' protocols' one transport: TCP to one address, on which no wait outlasts its limit."""

import socket
import ssl
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Self, TypeVar

from devices.drivers.access import Access
from devices.drivers.errors import Malformed, NotListening, TimedOut, TlsFailed, Unreachable

T = TypeVar("T")

_CHUNK_BYTES = 64 * 1024


class Link:
    """It connects when there is something to send, and so again after a failure has closed it."""

    def __init__(self, access: Access, *, tls: bool = False) -> None:
        self._access, self._tls = access, tls
        self._socket: socket.socket | None = None
        self._received = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self._socket:
            self._socket.close()
            self._socket = None

    def exchange(self, name: str, request: bytes, decode: Callable[[bytes], T | None]) -> T:
        """For a protocol with no login. `decode` is given all that has arrived, until it finds a whole reply."""
        self._access.record("sent", request)
        self.send(name, request)
        data = b""
        try:
            while more := self.receive(name):
                self._access.record("received", more)
                data += more
                if (reply := decode(data)) is not None:
                    return reply
            when = "in the middle of" if data else "before"
            raise Malformed(f"The device closed the connection {when} its reply to {name}.")
        except BaseException:
            # A late reply would otherwise be taken for the next request's.
            self.close()
            raise

    def send(self, name: str, data: bytes) -> None:
        self._socket = connection = self._socket or self._connect()
        self._received = 0
        with self._reporting(f"take {name}"):
            connection.settimeout(self._wait(self._access.limits.reply))
            connection.sendall(data)

    def receive(self, name: str) -> bytes:
        """Some bytes, or none if the device has closed."""
        assert self._socket
        with self._reporting(f"answer {name}"):
            self._socket.settimeout(self._wait(self._access.limits.reply))
            data = self._socket.recv(_CHUNK_BYTES)
        self._received += len(data)
        if self._received > self._access.limits.reply_bytes:
            raise Malformed(f"The reply to {name} has more than {self._access.limits.reply_bytes:,} bytes.")
        return data

    def _wait(self, seconds: float) -> float:
        if (left := self._access.time_left()) <= 0:
            limit = self._access.limits.total
            raise TimedOut(f"The {limit:g} s allowed for the whole reading have passed.", "Try again.")
        return min(seconds, left)

    def _connect(self) -> socket.socket:
        access = self._access
        try:
            connection = socket.create_connection(
                (access.address, access.port), self._wait(access.limits.connect)
            )
        except ConnectionRefusedError as fault:
            raise NotListening(f"Nothing takes connections on port {access.port} of the device.") from fault
        except TimeoutError as fault:
            raise TimedOut("The device’s address gave no answer in time.") from fault
        except OSError as fault:
            raise Unreachable(f"The device cannot be reached ({fault.strerror}).") from fault
        if not self._tls:
            return connection
        with connection, self._reporting("finish the TLS handshake"):  # wrapping takes over the descriptor
            connection.settimeout(self._wait(access.limits.connect))
            return _tls_context().wrap_socket(connection)

    @contextmanager
    def _reporting(self, action: str) -> Iterator[None]:
        try:
            yield
        except TimeoutError:
            self._wait(0)  # says so, if it is the whole reading's time that has passed
            raise TimedOut(f"The device did not {action} in time.") from None
        except ssl.SSLError as fault:
            raise TlsFailed(f"TLS failed when the device was to {action} ({fault.reason}).") from fault
        except OSError as fault:
            raise Malformed(
                f"The connection broke when the device was to {action} ({fault.strerror})."
            ) from fault


@cache
def _tls_context() -> ssl.SSLContext:
    """Such a device signs its own certificate, and may be of any age."""
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
    context.minimum_version = ssl.TLSVersion.MINIMUM_SUPPORTED
    context.set_ciphers("DEFAULT:@SECLEVEL=0")
    return context
