"""One fetch: check what was given, look where the maker's layout says, and check whose certificate arrived."""

import posixpath
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from socket import socket
from urllib.parse import unquote, urlsplit

from devices.drivers.access import Login
from devices.omb.labels import label
from devices.repositories import ftp
from devices.repositories.host_keys import host_keys
from devices.repositories.layouts import Place
from devices.repositories.makers import MAKERS, Maker
from devices.repositories.offers import Offer, offer_in
from devices.repositories.sockets import Allowance
from devices.repositories.store import Store
from flmcore.findings import Refused, error
from flmcore.limits import MIB
from flmcore.networks import permitted_addresses

_PORTS = {"ftp": 21, "sftp": 22}
_ADDRESSES_TRIED = 2
# Of a listing, only such names go back to the server.
_PLAIN_NAME = re.compile(r"[A-Za-z0-9][-A-Za-z0-9_.]{0,199}")


@dataclass(frozen=True)
class Repository:
    url: str  # as ftp://host[:port]/folder/
    login: Login | None = None
    host_key: str = ""  # for SFTP: one or more lines as in known_hosts


@dataclass(frozen=True)
class Limits:
    connect: float = 15.0  # seconds
    total: float = 45.0
    file_bytes: int = MIB
    total_bytes: int = 8 * MIB  # listings too


_LIMITS = Limits()


def fetch(
    maker: str,
    serial: str,
    repository: Repository,
    *,
    model: str = "",
    networks: Iterable[str] = (),
    limits: Limits = _LIMITS,
) -> Offer:
    """From the internet, or from within `networks`. Raises Refused.

    The model matters only where several of the maker's products have this serial.
    """
    who = MAKERS[maker]
    serial = checked_serial(who, serial)
    with _opened(who, repository, networks, limits) as (store, base):

        def listing(folder: str) -> list[str]:
            return list(filter(_PLAIN_NAME.fullmatch, store.names(posixpath.join(base, folder))))

        found: list[tuple[Place, bytes]] = []
        for places in who.layout(serial, model, listing):
            for place in places:
                if (data := store.read(posixpath.join(base, place.path), limits.file_bytes)) is None:
                    continue
                if len(data) > limits.file_bytes:
                    message = f"The file has more than {limits.file_bytes:,} bytes, so it is no certificate."
                    raise Refused(error("repository-bad-reply", message, place.path))
                found.append((place, data))
                break
    if not found:
        message = f"The repository has no certificate for the serial {serial}. Check it, or ask {who.label}."
        raise Refused(error("repository-has-none", message))
    if len(found) > 1:
        paths = ", ".join(place.path for place, _ in found[:5])
        message = (
            f"Several units have the serial {serial}: {paths}. Give the device’s model and its whole serial."
        )
        raise Refused(error("repository-has-several", message))
    [(place, data)] = found
    try:
        return offer_in(place, data, re.sub("^Q[A-Z]+-", "", serial) if maker == "qube" else serial)
    except Refused as refusal:
        raise refusal.within(place.path) from refusal


def checked_serial(maker: Maker, serial: str) -> str:
    """As it goes into a path."""
    if not (serial.strip().isascii() and re.fullmatch(maker.serial_form, tidy := serial.strip().upper())):
        message = (
            f"“{label(serial, 40)}” is no serial of {maker.label}. Write it like {maker.serial_example}."
        )
        raise Refused(error("repository-serial-invalid", message))
    return tidy


def check_repository(maker: str, url: str, host_key: str) -> None:
    """Refuse settings with which no fetch could work."""
    if maker not in MAKERS:
        message = f"Write each as maker=address, where the maker is one of {', '.join(MAKERS)}."
        raise Refused(error("repository-not-set-up", message))
    address_of(MAKERS[maker], url)
    if MAKERS[maker].scheme == "sftp":
        host_keys(host_key)


def address_of(maker: Maker, url: str) -> tuple[str, int]:
    host, port, _base = _parts(maker, url)
    return host, port


@contextmanager
def _opened(
    maker: Maker, repository: Repository, networks: Iterable[str], limits: Limits
) -> Iterator[tuple[Store, str]]:
    host, port, base = _parts(maker, repository.url)
    login = repository.login
    if (maker.needs_account and not (login and login.user)) or (login and not login.is_plain_text):
        message = (
            f"The repository of {maker.label} needs an account: a user name and a password, each one line."
        )
        raise Refused(error("repository-not-set-up", message))
    allowance = Allowance(limits.total, limits.total_bytes, limits.connect)
    session = partial(ftp.opened, allowance=allowance, login=login)
    if maker.scheme == "sftp":
        from devices.repositories import sftp  # noqa: PLC0415 - paramiko is slow to load, and one maker needs it

        assert login
        session = partial(sftp.opened, login=login, known=host_keys(repository.host_key))
    addresses = permitted_addresses(host, networks, public=True)
    try:
        with _connect(addresses, port, allowance) as connection, session(connection) as store:
            yield store, base
    except Refused as refusal:
        if allowance.spent:
            raise Refused(allowance.spent) from refusal
        raise
    except OSError as fault:
        cause = label(fault.strerror or str(fault))
        message = f"The connection to the repository failed ({cause}). Check its address, or try again later."
        raise Refused(allowance.spent or error("repository-unreachable", message)) from fault


def _parts(maker: Maker, url: str) -> tuple[str, int, str]:
    with suppress(ValueError):
        parts = urlsplit(url.strip())
        # As in any FTP URL, the folder is under the one that the login starts in.
        base = unquote(parts.path).removeprefix("/")
        is_plain = (
            "@" not in parts.netloc
            and base.isascii()
            and base.isprintable()
            and not (parts.query or parts.fragment)
        )
        if parts.scheme == maker.scheme and parts.hostname and is_plain:
            return parts.hostname, parts.port or _PORTS[maker.scheme], base
    message = f"Set the repository of {maker.label} as {maker.scheme}://host/folder/, with no account in it."
    raise Refused(error("repository-not-set-up", message))


def _connect(addresses: list[str], port: int, allowance: Allowance) -> socket:
    *others, last = addresses[:_ADDRESSES_TRIED]
    for address in others:
        with suppress(OSError):
            return allowance.connect(address, port)
    return allowance.connect(last, port)
