"""Any number of units of any protocol, a port each, served from one background thread."""

import asyncio
import ssl
import tempfile
import threading
from collections.abc import Coroutine
from contextlib import suppress
from functools import cache
from importlib import import_module
from typing import Any, Self

from devices.drivers.errors import Malformed
from devices.drivers.protocols import PROTOCOLS
from devices.drivers.simulator.session import REQUEST_BYTES, Forbidden, Session
from devices.drivers.simulator.unit import Fault, Unit
from devices.omb.simulator.server import ORGANISATION
from devices.pki.issuing import Authority


class Simulator:
    """A context manager. Units listen from `add` until it ends."""

    def __init__(self, host: str = "127.0.0.1", authority: Authority | None = None) -> None:
        self.host = host
        self.authority = authority or Authority.create(ORGANISATION)
        self.units: list[Unit] = []
        self._servers: list[asyncio.Server] = []

    def __enter__(self) -> Self:
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, name="device-simulator", daemon=True)
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._run(self._stop())
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()

    def add(self, protocol: str, **fields: Any) -> Unit:
        """Start a unit with these fields of `Unit`."""
        module = import_module(f"{PROTOCOLS[protocol].package}.simulator")
        unit = Unit(
            protocol=protocol, host=self.host, **{"authority": self.authority, **module.DEFAULTS, **fields}
        )
        self._run(self._listen(unit, module.Session))
        self.units.append(unit)
        return unit

    def _run(self, work: Coroutine[None, None, None]) -> None:
        asyncio.run_coroutine_threadsafe(work, self._loop).result()

    async def _listen(self, unit: Unit, kind: type[Session]) -> None:
        tls = _tls_context(self.authority) if kind.uses_tls else None
        server = await asyncio.start_server(
            lambda *ends: _serve(kind(unit), *ends), self.host, unit.port, ssl=tls
        )
        unit.port = server.sockets[0].getsockname()[1]
        self._servers.append(server)

    async def _stop(self) -> None:
        for server in self._servers:
            server.close()
        while tasks := asyncio.all_tasks() - {asyncio.current_task()}:
            await asyncio.sleep(0)  # a task that is cancelled before it starts closes nothing
            for task in tasks:
                task.cancel()
            await asyncio.gather(*tasks, return_exceptions=True)
        await asyncio.sleep(0)


async def _serve(session: Session, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
    try:
        with suppress(OSError, asyncio.CancelledError):
            while not session.is_over and (data := await reader.read(REQUEST_BYTES)):
                for name, reply in session.feed(data):
                    session.unit.requests.append(name)
                    await _say(session, name, reply, writer)
    except (Forbidden, Malformed) as fault:
        session.unit.forbidden.append(str(fault) if isinstance(fault, Forbidden) else "unreadable")
    finally:
        writer.close()


async def _say(session: Session, name: str, reply: bytes, writer: asyncio.StreamWriter) -> None:
    unit = session.unit
    if unit.plays(Fault.TRICKLE, name):
        for byte in reply:
            writer.write(bytes([byte]))
            await writer.drain()
            await asyncio.sleep(unit.trickle_seconds)
    elif unit.plays(Fault.GARBAGE, name):
        writer.write(b"220 Another service is ready\r\n\r\n")
    elif unit.plays(Fault.CLOSE_MID_REPLY, name):
        writer.write(reply[:-1])
        session.is_over = True
    elif unit.plays(Fault.SILENT, name):
        session.is_over = False
    else:
        writer.write(reply)
    await writer.drain()


@cache
def _tls_context(authority: Authority) -> ssl.SSLContext:
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    with tempfile.NamedTemporaryFile() as file:
        file.write(authority.identity("web.simulator").to_pem())
        file.flush()
        context.load_cert_chain(file.name)
    return context
