"""The login of a device that the hub itself polls. Sealed, it opens only for the address that it was given for."""

import json

from cryptography.fernet import Fernet, InvalidToken

from devices.drivers import Login
from plumbing.ciphers import cipher


def seal(login: Login, protocol: str, address: tuple[str, int]) -> str:
    return _cipher(protocol, address).encrypt(json.dumps([login.user, login.password]).encode()).decode()


def unseal(sealed: str, protocol: str, address: tuple[str, int]) -> Login | None:
    """None also after the hub's secret key has changed, so that the poll asks for the login again."""
    try:
        return Login(*json.loads(_cipher(protocol, address).decrypt(sealed))) if sealed else None
    except InvalidToken:
        return None


def _cipher(protocol: str, address: tuple[str, int]) -> Fernet:
    return cipher("devices.polling.logins", json.dumps([protocol, *address]))
