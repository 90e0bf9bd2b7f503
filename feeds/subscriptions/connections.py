"""Sockets for httpcore that reach only permitted addresses, and that keep a deadline.

httpcore still knows the peer by name, and so sends that as Host and checks the certificate against it.
"""

import ssl
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import httpcore

_CONNECT_SECONDS = 10  # for each address


@dataclass
class Deadline:
    at: float = 0

    def start(self, seconds: float) -> None:
        self.at = time.monotonic() + seconds

    def left(self) -> float:
        if (seconds := self.at - time.monotonic()) <= 0:
            raise httpcore.TimeoutException
        return seconds


@dataclass
class GuardedBackend(httpcore.NetworkBackend):
    permitted: Callable[[str], list[str]]  # the addresses of a host; raises Refused
    deadline: Deadline

    def connect_tcp(self, host: str, port: int, *args: Any, **kwargs: Any) -> httpcore.NetworkStream:
        *others, last = self.permitted(host)
        for address in others:
            try:
                return self._connect(address, port)
            except (httpcore.ConnectError, httpcore.ConnectTimeout):
                continue
        return self._connect(last, port)

    def _connect(self, address: str, port: int) -> httpcore.NetworkStream:
        timeout = min(self.deadline.left(), _CONNECT_SECONDS)
        return _Stream(httpcore.SyncBackend().connect_tcp(address, port, timeout), self.deadline)


@dataclass
class _Stream(httpcore.NetworkStream):
    """A timeout for each read would let a peer that sends a byte now and then keep a worker for ever."""

    inner: httpcore.NetworkStream
    deadline: Deadline

    def read(self, max_bytes: int, timeout: float | None = None) -> bytes:
        return self.inner.read(max_bytes, self.deadline.left())

    def write(self, buffer: bytes, timeout: float | None = None) -> None:
        self.inner.write(buffer, self.deadline.left())

    def start_tls(
        self, ssl_context: ssl.SSLContext, server_hostname: str | None = None, timeout: float | None = None
    ) -> httpcore.NetworkStream:
        return _Stream(
            self.inner.start_tls(ssl_context, server_hostname, self.deadline.left()), self.deadline
        )

    def close(self) -> None:
        self.inner.close()

    def get_extra_info(self, info: str) -> Any:
        return self.inner.get_extra_info(info)
