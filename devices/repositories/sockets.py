"""Sockets that share one deadline and one allowance of bytes, whatever the library above them waits for."""

import socket
import time
from contextlib import suppress
from typing import Any

from flmcore.findings import Finding, error


class Allowance:
    def __init__(self, seconds: float, size: int, connect_seconds: float) -> None:
        self._seconds, self._size, self._connect_seconds = seconds, size, connect_seconds
        self._deadline = time.monotonic() + seconds
        self._received = 0

    @property
    def seconds_left(self) -> float:
        return self._deadline - time.monotonic()

    @property
    def spent(self) -> Finding | None:
        """Why the sockets have stopped, if they have. Libraries hide that behind errors of their own."""
        if self._received > self._size:
            return error("repository-bad-reply", f"The repository sent more than {self._size:,} bytes.")
        if self.seconds_left <= 0:
            message = f"The repository took more than {self._seconds:g} s. Try again later."
            return error("repository-unreachable", message)
        return None

    def take(self, size: int = 0) -> float:
        """Count these bytes, and give the seconds that are left."""
        self._received += size
        if self.spent:
            raise ConnectionAbortedError
        return max(self.seconds_left, 0.001)

    def connect(self, address: str, port: int) -> socket.socket:
        plain = socket.create_connection((address, port), min(self.take(), self._connect_seconds))
        bounded = _Socket(fileno=plain.detach())
        bounded.allowance = self
        bounded.settimeout(self._connect_seconds)
        return bounded


class _Socket(socket.socket):
    allowance: Allowance

    def recv(self, size: int, flags: int = 0, /) -> bytes:
        buffer = bytearray(min(size, 64 * 1024))
        return bytes(buffer[: self.recv_into(buffer, 0, flags)])

    def recv_into(self, buffer: Any, nbytes: int = 0, flags: int = 0) -> int:
        self.settimeout(self.allowance.take())
        size = super().recv_into(buffer, nbytes, flags)
        self.allowance.take(size)
        return size

    def send(self, data: Any, flags: int = 0, /) -> int:
        self.settimeout(self.allowance.take())
        return super().send(data, flags)

    def close(self) -> None:
        with suppress(OSError):
            self.shutdown(socket.SHUT_RDWR)  # wakes a thread that waits on it
        super().close()
