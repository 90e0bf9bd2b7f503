"""The URLs of a list and of what it links to."""

import re
from typing import NamedTuple

import httpx

from flmcore.findings import Refused, error

_PORTS = {"http": 80, "https": 443}
_HOST = re.compile(rb"[\w.:-]+")


class Origin(NamedTuple):
    scheme: str
    host: str
    port: int


def parse_url(text: str, base: str = "") -> httpx.URL:
    """An absolute web address, with no fragment."""
    try:
        url = (httpx.URL(base).join(text) if base else httpx.URL(text)).copy_with(fragment=None)
        is_usable = (
            url.scheme in _PORTS
            and bool(_HOST.fullmatch(url.raw_host) and url.host)
            and 0 < origin_of(url).port <= 0xFFFF
        )
    except (httpx.InvalidURL, ValueError):
        is_usable = False
    if not is_usable:
        raise Refused(
            error("feed-address-invalid", "This is not a web address that begins with https:// or http://.")
        )
    return url


def origin_of(url: httpx.URL) -> Origin:
    return Origin(url.scheme, url.raw_host.decode(), _PORTS[url.scheme] if url.port is None else url.port)


def without_userinfo(url: httpx.URL) -> str:
    return str(url.copy_with(userinfo=b""))
