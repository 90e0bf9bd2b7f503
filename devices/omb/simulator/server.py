"""Any number of units, a port each, served from one background thread."""

import asyncio
import ipaddress
import resource
import socket
import threading
from collections.abc import Coroutine
from contextlib import suppress
from functools import cached_property
from typing import Any, Self

from devices.omb import tls
from devices.omb.simulator.faults import Fault
from devices.omb.simulator.session import Session
from devices.omb.simulator.unit import Unit
from devices.pki.issuing import Authority, Identity

ORGANISATION = "simulator.example.com"
_OPEN_FILES = 10_240


class Simulator:
    """A context manager. Units listen from `add` until it ends."""

    def __init__(self, host: str = "127.0.0.1", authority: Authority | None = None) -> None:
        self.host = host
        self._family = socket.AF_INET if ipaddress.ip_address(host).version == 4 else socket.AF_INET6
        self.authority = authority or Authority.create(ORGANISATION)
        self.units: list[Unit] = []
        self._listening: dict[Unit, asyncio.Server] = {}
        self._switched_off: dict[Unit, socket.socket] = {}
        self._sessions: set[Session] = set()
        self._contexts: dict[tuple[Identity, str], tls.Context] = {}
        self._one_change = threading.Lock()

    def __enter__(self) -> Self:
        _allow_many_files()
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, name="omb-simulator", daemon=True)
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._run(self._stop(list(self._listening)))
        for placeholder in self._switched_off.values():
            placeholder.close()
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()

    def add(self, *, own_key: bool = True, log_signer: bool = True, **fields: Any) -> Unit:
        """Start a unit with these fields of `Unit`. Without `own_key`, no slow key generation is needed."""
        fields = {"serial": f"OMB-{len(self.units) + 1:04}", "authority": self.authority, **fields}
        if own_key and "identity" not in fields:
            fields["identity"] = fields["authority"].identity(f"SM SPB.{fields['serial']}")
        unit = Unit(host=self.host, **fields)
        if log_signer and unit.log_signer_chain is None:
            unit.set_log_signer(True)
        self._run(self._listen(unit, self._bind(unit)))
        self.units.append(unit)
        return unit

    def switch_off(self, unit: Unit) -> None:
        """Connections are refused from now on. The port stays bound, so that it is given to nobody else."""
        self._run(self._stop([unit]))
        self._switched_off[unit] = self._bind(unit)

    def switch_on(self, unit: Unit) -> None:
        self._run(self._listen(unit, self._switched_off.pop(unit)))

    @cached_property
    def _shared_identity(self) -> Identity:
        return self.authority.identity("SPB.shared-link")

    def _bind(self, unit: Unit) -> socket.socket:
        listener = socket.socket(self._family)
        try:
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            listener.bind((self.host, unit.port))
        except OSError:
            listener.close()
            raise
        unit.port = listener.getsockname()[1]
        return listener

    def _run(self, work: Coroutine[None, None, None]) -> None:
        with self._one_change:
            asyncio.run_coroutine_threadsafe(work, self._loop).result()

    async def _listen(self, unit: Unit, listener: socket.socket) -> None:
        def accept() -> Session:
            return Session(unit, self._context(unit), self._sessions)

        self._listening[unit] = await self._loop.create_server(accept, sock=listener, backlog=256)

    async def _stop(self, units: list[Unit]) -> None:
        for unit in units:
            self._listening.pop(unit).close()
        # Connections that were accepted a moment ago are still becoming sessions.
        await asyncio.gather(*asyncio.all_tasks() - {asyncio.current_task()}, return_exceptions=True)
        for session in [session for session in self._sessions if session.unit not in self._listening]:
            session.transport.abort()
        await asyncio.sleep(0)

    def _context(self, unit: Unit) -> tls.Context:
        own = None if unit.fault == Fault.OTHER_LEAF else unit.identity
        key = (own or self._shared_identity, unit.max_tls)
        if key not in self._contexts:
            self._contexts[key] = tls.server_context(*key)
        return self._contexts[key]


def _allow_many_files() -> None:
    """The usual limit of 1,024 descriptors is short of 1,000 ports and their connections."""
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = _OPEN_FILES if hard == resource.RLIM_INFINITY else min(_OPEN_FILES, hard)
    if 0 <= soft < wanted:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
