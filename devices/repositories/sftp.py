"""SFTP, with a server whose host key is known beforehand."""

import logging
import re
import socket
from collections.abc import Iterator
from contextlib import closing, contextmanager

import paramiko

from devices.drivers.access import Login
from devices.repositories.store import Store, login_refused
from flmcore.findings import Refused, error

# paramiko logs a traceback for each failure that it also raises.
_quiet = logging.getLogger(f"{__name__}.paramiko")
_quiet.setLevel(logging.CRITICAL)


@contextmanager
def opened(connection: socket.socket, login: Login, known: dict[str, str]) -> Iterator[Store]:
    with closing(paramiko.Transport(connection)) as transport:
        transport.set_log_channel(_quiet.name)
        # A server has keys of several types, and shows the one that we prefer.
        options = transport.get_security_options()
        options.key_types = sorted(
            options.key_types, key=lambda name: re.sub("rsa-sha2-.*", "ssh-rsa", name) not in known.values()
        )
        try:
            transport.start_client()
            _require_known(transport.get_remote_server_key(), known)
            try:
                transport.auth_password(login.user, login.password)
            except paramiko.AuthenticationException:
                if not transport.is_active():  # paramiko calls a lost connection that too
                    raise
                raise login_refused() from None
            if (client := paramiko.SFTPClient.from_transport(transport)) is None:
                raise paramiko.SSHException
            yield _Sftp(client)
        except (paramiko.SSHException, paramiko.SFTPError, EOFError, ValueError) as fault:
            message = (
                "The SFTP session failed. Check that the repository’s address is that of an SFTP server."
            )
            raise Refused(error("repository-bad-reply", message)) from fault


def _require_known(key: paramiko.PKey, known: dict[str, str]) -> None:
    if key.get_base64() not in known:
        message = (
            f"The repository shows another SSH host key than the one that is set ({key.fingerprint}), "
            "so the account was not sent. Ask the maker whether the key has changed."
        )
        raise Refused(error("repository-host-key-differs", message))


class _Sftp:
    def __init__(self, client: paramiko.SFTPClient) -> None:
        self._client = client

    def names(self, folder: str) -> list[str]:
        try:
            return self._client.listdir(folder)
        except FileNotFoundError:
            return []

    def read(self, path: str, most: int) -> bytes | None:
        try:
            with self._client.open(path, "rb") as file:
                return file.read(most + 1)
        except FileNotFoundError:
            return None
        except PermissionError:
            message = f"The account may not read {path}. Ask the maker for access to this unit."
            raise Refused(error("repository-login-refused", message)) from None
