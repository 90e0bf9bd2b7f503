"""A subscription's user name and password, encrypted with a key that is not in the database."""

import base64
import json
from dataclasses import dataclass, field

from cryptography.fernet import Fernet, InvalidToken

from feeds.subscriptions.addresses import origin_of, parse_url
from flmcore.findings import Refused, error
from plumbing.ciphers import cipher


@dataclass(frozen=True)
class Credentials:
    username: str = field(repr=False)
    password: str = field(repr=False)

    @property
    def header(self) -> str:
        return "Basic " + base64.b64encode(f"{self.username}:{self.password}".encode()).decode()


def seal(credentials: Credentials, url: str) -> str:
    return _cipher(url).encrypt(json.dumps([credentials.username, credentials.password]).encode()).decode()


def unseal(sealed: str, url: str) -> Credentials | None:
    if not sealed:
        return None
    try:
        return Credentials(*json.loads(_cipher(url).decrypt(sealed)))
    except InvalidToken:
        message = (
            "The stored credentials cannot be decrypted: the hub’s secret key has changed. Type them again."
        )
        raise Refused(error("feed-credentials-unreadable", message)) from None


def _cipher(url: str) -> Fernet:
    """The origin is part of the key, so that credentials cannot be opened for any other."""
    return cipher("flmhub.subscription-credentials", json.dumps(origin_of(parse_url(url))))
