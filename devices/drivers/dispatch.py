"""The one way in: check the address, and hand it to the protocol's driver."""

import time
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING

from devices.drivers import errors
from devices.drivers.access import Access, Login
from devices.drivers.protocols import PROTOCOLS
from devices.drivers.reading import Reading
from devices.drivers.transcript import Transcript
from devices.omb.limits import POLL_LIMITS, Limits
from flmcore.findings import Refused
from flmcore.limits import MIB
from flmcore.networks import permitted_addresses

if TYPE_CHECKING:
    from devices.omb.tls import Context

# The largest reply is a list of every KDM that a server holds.
READ_LIMITS = replace(POLL_LIMITS, reply_bytes=4 * MIB)
# Enough for a name with an IPv6 and an IPv4 address.
_ADDRESSES_TRIED = 2


def read(
    protocol: str,
    address: tuple[str, int],
    login: Login | None = None,
    *,
    networks: Iterable[str],
    context: "Context | None" = None,
    limits: Limits = READ_LIMITS,
    transcript: Transcript | None = None,
) -> Reading:
    """Read the device at a host and port within `networks`. Raises ReadFailed. Safe in many threads.

    ST 430-17 needs a `context` from `devices.omb.tls.client_context`.
    """
    spoken, (host, port) = PROTOCOLS[protocol], address
    if spoken.needs_login and not (login and login.user):
        raise errors.LoginMissing(f"{spoken.label} needs a login, and none is set.")
    if login and not login.is_plain_text:
        raise errors.LoginRefused("The login has a control character, so it was not sent.")
    deadline = time.monotonic() + limits.total
    *others, last = _permitted(host, networks)[:_ADDRESSES_TRIED]
    driver = import_module(f"{spoken.package}.driver")

    def read_at(ip: str) -> Reading:
        access = Access(ip, port, login or Login("", ""), limits, deadline, context, transcript)
        reading: Reading = driver.read(access)
        if not (reading.serial or reading.sm_certificate):
            raise errors.Malformed("The device gave neither a serial number nor a certificate.")
        return replace(reading, notes=tuple(access.notes))

    for ip in others:
        with suppress(errors.Unreachable):
            return read_at(ip)
    return read_at(last)


def _permitted(host: str, networks: Iterable[str]) -> list[str]:
    try:
        return permitted_addresses(host, networks)
    except Refused as refusal:
        if refusal.findings[0].code == "host-unknown":
            raise errors.UnknownHost(f"The name {host} cannot be resolved.") from refusal
        raise errors.NotAllowed(f"{host} is outside the networks that may be reached.") from refusal
