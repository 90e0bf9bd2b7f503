"""Passive FTP. It proves nothing about the server, and the password travels in clear."""

import ftplib
import socket
from collections.abc import Iterator
from contextlib import closing, contextmanager

from devices.drivers.access import Login
from devices.omb.labels import label
from devices.repositories.sockets import Allowance
from devices.repositories.store import Store, login_refused
from flmcore.findings import Refused, error
from flmcore.text import MASK

_ANONYMOUS = Login("anonymous", "anonymous@")
_NO_SUCH_FILE = "550"
# What some servers answer when asked to list an empty folder.
_NO_FILES = "450"


@contextmanager
def opened(connection: socket.socket, allowance: Allowance, login: Login | None) -> Iterator[Store]:
    # Latin-1 reads any greeting, and hands UTF-8 on byte for byte.
    with closing(ftplib.FTP(encoding="latin-1")) as ftp:
        ftp.sock, ftp.af, ftp.file = (
            connection,
            connection.family,
            connection.makefile("r", encoding="latin-1"),
        )
        given = login or _ANONYMOUS
        user, password = (text.encode().decode("latin-1") for text in (given.user, given.password))
        try:
            ftp.getresp()
            try:
                ftp.login(user, password)
            except ftplib.error_perm:
                raise login_refused() from None
            ftp.voidcmd("TYPE I")
            yield _Ftp(ftp, connection.getpeername()[0], allowance)
        except (ftplib.Error, EOFError, ValueError) as fault:
            said = label(str(fault).replace(password, MASK) if password else str(fault)) or "nothing"
            if isinstance(fault, ftplib.error_temp | EOFError):
                message = f"The repository is not serving now: it said “{said}”. Try again later."
                raise Refused(error("repository-unreachable", message)) from None
            message = f"The repository said “{said}”. Check that its address is that of an FTP server."
            raise Refused(error("repository-bad-reply", message)) from None


class _Ftp:
    def __init__(self, ftp: ftplib.FTP, address: str, allowance: Allowance) -> None:
        self._ftp, self._address, self._allowance = ftp, address, allowance

    def names(self, folder: str) -> list[str]:
        listing = self._transfer(f"NLST {folder}", -1, (_NO_SUCH_FILE, _NO_FILES)) or b""
        # Some servers give whole paths.
        return [line.rpartition(b"/")[2].decode("latin-1") for line in listing.splitlines()]

    def read(self, path: str, most: int) -> bytes | None:
        return self._transfer(f"RETR {path}", most + 1, (_NO_SUCH_FILE,))

    def _transfer(self, command: str, size: int, absent: tuple[str, ...]) -> bytes | None:
        _, port = self._ftp.makepasv()  # the address that it names has not passed the guard
        if not 0 < port <= 0xFFFF:
            raise ftplib.error_proto(f"port {port}")
        with self._allowance.connect(self._address, port) as connection, connection.makefile("rb") as stream:
            try:
                if self._ftp.sendcmd(command).startswith("2"):  # a few servers say so before they start
                    self._ftp.getresp()
            except ftplib.Error as fault:
                if str(fault).startswith(absent):
                    return None
                raise
            data = stream.read(size)
        if len(data) != size:
            self._ftp.voidresp()  # which says whether it was whole
        return data
