"""A TLS connection to one IP address, on which no wait outlasts its limit or the overall deadline."""

import ipaddress
import socket
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from devices.omb.errors import BadReply, ConnectionRefused, TimedOut, TlsFailed, Unreachable
from devices.omb.limits import Limits
from devices.omb.tls import CHUNK_BYTES, Context, TlsError, Tunnel

Address = str | ipaddress.IPv4Address | ipaddress.IPv6Address


class Transport:
    def __init__(self, address: Address, port: int, context: Context, limits: Limits) -> None:
        """Raises ValueError for a host name: the caller resolves it, and checks what it resolves to."""
        ip = ipaddress.ip_address(address)
        self._limits = limits
        self._deadline = time.monotonic() + limits.total
        self._tunnel = Tunnel(context)
        until = time.monotonic() + limits.connect
        self._socket = _connect(ip, port, min(limits.connect, limits.total))
        try:
            self._shake_hands(until)
        except BaseException:
            self._socket.close()
            raise
        self.tls_version = self._tunnel.version
        self.cipher = self._tunnel.cipher
        self.peer_chain = self._tunnel.peer_chain

    def send(self, data: bytes, command: str) -> None:
        with self._reporting(f"take {command}"):
            self._tunnel.write(data)
            records = memoryview(self._tunnel.outgoing())
            while records:
                self._wait_until(time.monotonic() + self._limits.reply)
                records = records[self._socket.send(records) :]

    def receive(self, command: str) -> bytes:
        """Some bytes, or none if the peer has closed."""
        with self._reporting(f"answer {command}"):
            while (data := self._tunnel.read()) is None:
                if not self._pull(time.monotonic() + self._limits.reply):
                    return b""
            return data

    def has_time_for(self, pause: float) -> bool:
        return not pause or time.monotonic() + pause < self._deadline

    def pause(self, waiting_for: str) -> None:
        if time.monotonic() + self._limits.pause >= self._deadline:
            message = f"{self._limits.total:g} s passed while waiting for {waiting_for}."
            raise TimedOut(message, "Try again, with more time.")
        time.sleep(self._limits.pause)

    def close(self) -> None:
        with suppress(OSError), self._socket:
            self._tunnel.close()
            self._socket.setblocking(False)
            self._socket.send(self._tunnel.outgoing())

    def _shake_hands(self, until: float) -> None:
        try:
            while True:
                done = self._tunnel.shake_hands()
                self._wait_until(until)
                self._socket.sendall(self._tunnel.outgoing())
                if done:
                    return
                if not self._pull(until):
                    raise TlsFailed("The OMB closed the connection during the TLS handshake.")
                # Something is there, and its RSA may be as slow as its replies.
                until = max(until, time.monotonic() + self._limits.reply)
        except TimeoutError:
            raise TimedOut(
                "The OMB took the connection but did not finish the TLS handshake in time.",
                "Check that this is its ST 430-17 port, and that it takes a second client beside the SMS.",
            ) from None
        except (TlsError, OSError) as fault:
            raise TlsFailed(f"The TLS handshake failed ({_cause(fault)}).") from fault

    def _pull(self, until: float) -> bool:
        self._wait_until(until)
        if data := self._socket.recv(CHUNK_BYTES):
            self._tunnel.incoming(data)
        return bool(data)

    def _wait_until(self, until: float) -> None:
        # A socket's own timeout waits with poll(), so high descriptor numbers do no harm.
        left = min(until, self._deadline) - time.monotonic()
        if left <= 0:
            raise TimeoutError
        self._socket.settimeout(left)

    @contextmanager
    def _reporting(self, action: str) -> Iterator[None]:
        try:
            yield
        except TimeoutError:
            advice = "Try again; if it persists, check the link and restart the OMB between shows."
            if time.monotonic() >= self._deadline:
                limit = f"the {self._limits.total:g} s allowed for the whole connection"
            else:
                limit = f"{self._limits.reply:g} s"
            raise TimedOut(f"The OMB did not {action} within {limit}.", advice) from None
        except TlsError as fault:
            # In TLS 1.3 a refusal of our certificate arrives only after the handshake.
            raise TlsFailed(f"TLS failed when the OMB was to {action} ({fault}).") from fault
        except OSError as fault:
            raise BadReply(f"The connection broke when the OMB was to {action} ({_cause(fault)}).") from fault


def _connect(ip: ipaddress.IPv4Address | ipaddress.IPv6Address, port: int, seconds: float) -> socket.socket:
    try:
        connection = socket.socket(socket.AF_INET if ip.version == 4 else socket.AF_INET6)
        try:
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            connection.settimeout(seconds)
            connection.connect(_socket_address(ip, port))
        except BaseException:
            connection.close()
            raise
    except ConnectionRefusedError as fault:
        raise ConnectionRefused(f"Nothing takes connections on port {port} of the OMB.") from fault
    except TimeoutError as fault:
        raise TimedOut(f"The OMB's address gave no answer within {seconds:g} s.") from fault
    except OSError as fault:
        raise Unreachable(f"The OMB cannot be reached ({_cause(fault)}).") from fault
    return connection


def _socket_address(ip: ipaddress.IPv4Address | ipaddress.IPv6Address, port: int) -> tuple[str | int, ...]:
    host, _, zone = str(ip).partition("%")
    if not zone:
        return host, port
    return host, port, 0, int(zone) if zone.isdecimal() else socket.if_nametoindex(zone)


def _cause(fault: Exception) -> str:
    return getattr(fault, "strerror", None) or str(fault)
