"""Argument types. What fails here is wrong usage, and nothing has been sent."""

import base64
import ipaddress
import re
from argparse import ArgumentTypeError
from collections.abc import Callable
from datetime import datetime
from typing import NamedTuple
from uuid import UUID

from devices.omb.packs import AssetHash

_ENDPOINT = re.compile(r"(?:\[([^\s\[\]]+)\]|([^\s:/\[\]]+)):([0-9]{1,5})")


class Endpoint(NamedTuple):
    host: str
    port: int

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"


def endpoint(text: str, *, lowest_port: int = 1) -> Endpoint:
    match = _ENDPOINT.fullmatch(text.strip())
    if not match or not lowest_port <= int(match[3]) <= 0xFFFF:
        raise ArgumentTypeError(f"{text!r} is not HOST:PORT, such as omb.example.com:4000 or [::1]:4000")
    return Endpoint(match[1] or match[2], int(match[3]))


def listening_endpoint(text: str) -> Endpoint:
    found = endpoint(text, lowest_port=0)
    try:
        ipaddress.ip_address(found.host)
    except ValueError:
        raise ArgumentTypeError(f"{found.host!r} is not an IP address, such as 127.0.0.1") from None
    return found


def integer(least: int, most: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        if re.fullmatch(r"[+-]?[0-9]{1,19}", text) and least <= int(text) <= most:
            return int(text)
        raise ArgumentTypeError(f"{text!r} is not a whole number from {least} to {most}")

    return read


def uuid(text: str) -> UUID:
    try:
        return UUID(text.strip().lower())
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not a UUID") from None


def timestamp(text: str) -> int:
    try:
        time = datetime.fromisoformat(text.strip())
    except ValueError:
        time = None
    # The technician's zone need not be the cinema's, so none is assumed.
    if time is None or time.tzinfo is None:
        raise ArgumentTypeError(f"{text!r} is not a time with its offset, such as 2027-01-31T18:00Z")
    return int(time.timestamp())


def asset(text: str) -> AssetHash:
    asset_id, _, written = text.partition("=")
    try:
        digest = bytes.fromhex(written) if len(written) == 40 else base64.b64decode(written, validate=True)
    except ValueError:
        digest = b""
    if len(digest) != 20:
        raise ArgumentTypeError(f"{text!r} is not UUID=HASH, with a SHA-1 hash in base64 or hex")
    return AssetHash(uuid(asset_id), digest)
