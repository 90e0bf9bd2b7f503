"""What FTP and SFTP both are to a fetch."""

from typing import Protocol

from flmcore.findings import Refused, error


class Store(Protocol):
    def names(self, folder: str) -> list[str]:
        """Empty if there is no such folder."""

    def read(self, path: str, most: int) -> bytes | None:
        """None if there is no such file. It stops soon after `most` bytes."""


def login_refused() -> Refused:
    return Refused(error("repository-login-refused", "The repository refused the login. Check the account."))
