"""FTP and SFTP servers on loopback, over one folder."""

import socket
import threading
from contextlib import suppress
from functools import cache
from types import SimpleNamespace

import paramiko
import pytest
from pyftpdlib.authorizers import DummyAuthorizer
from pyftpdlib.handlers import FTPHandler
from pyftpdlib.ioloop import IOLoop
from pyftpdlib.servers import FTPServer

from devices.drivers import Login
from devices.repositories import Repository

ACCOUNT = Login("riverside", "pässword")


@pytest.fixture
def put(tmp_path):
    def put(path, data):
        file = tmp_path / "Certificates" / path
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(data.encode() if isinstance(data, str) else data)

    return put


@pytest.fixture
def ftp(tmp_path):
    class Handler(FTPHandler):
        authorizer = DummyAuthorizer()
        auth_failed_timeout = 0
        commands = []

        def pre_process_command(self, line, cmd, arg):
            self.commands.append(line)
            super().pre_process_command(line, cmd, arg)

    Handler.authorizer.add_anonymous(str(tmp_path))
    Handler.authorizer.add_user(ACCOUNT.user, ACCOUNT.password, str(tmp_path))
    server, stop = FTPServer(("127.0.0.1", 0), Handler, ioloop=IOLoop()), threading.Event()

    def serve():
        while not stop.is_set():
            server.ioloop.loop(0.005, blocking=False)
        server.close_all()

    (thread := threading.Thread(target=serve)).start()
    url = f"ftp://127.0.0.1:{server.address[1]}/Certificates/"
    yield SimpleNamespace(handler=Handler, anonymous=Repository(url), account=Repository(url, ACCOUNT))
    stop.set()
    thread.join()


@pytest.fixture
def listen():
    """Gives each connection to a function, in a thread, and returns the port."""
    listeners = []

    def listen(handle):
        listeners.append(listener := socket.create_server(("127.0.0.1", 0)))

        def serve():
            with suppress(OSError, EOFError, paramiko.SSHException):
                while True:
                    with listener.accept()[0] as connection:
                        handle(connection)

        threading.Thread(target=serve, daemon=True).start()
        return listener.getsockname()[1]

    yield listen
    for listener in listeners:
        listener.shutdown(socket.SHUT_RDWR)
        listener.close()


@cache
def host_keys():
    return paramiko.ECDSAKey.generate(), paramiko.RSAKey.generate(2048)


@pytest.fixture
def sftp(tmp_path, listen):
    state = SimpleNamespace(logins=[], answers=threading.Event())
    state.answers.set()

    class Gate(paramiko.ServerInterface):
        def check_auth_password(self, username, password):
            state.logins.append(username)
            return paramiko.AUTH_SUCCESSFUL if Login(username, password) == ACCOUNT else paramiko.AUTH_FAILED

        def check_channel_request(self, kind, chanid):
            return paramiko.OPEN_SUCCEEDED

    class Files(paramiko.SFTPServerInterface):
        def open(self, path, flags, attr):
            state.answers.wait()
            handle = paramiko.SFTPHandle(flags)
            try:
                handle.readfile = (tmp_path / path).open("rb")
            except OSError as fault:
                return paramiko.SFTPServer.convert_errno(fault.errno)
            return handle

    def handle(connection):
        with paramiko.Transport(connection) as transport:
            for key in host_keys():
                transport.add_server_key(key)
            transport.set_subsystem_handler("sftp", paramiko.SFTPServer, Files)
            transport.start_server(server=Gate())
            transport.join()

    state.keys = [f"{key.get_name()} {key.get_base64()}" for key in host_keys()]
    state.account = Repository(f"sftp://127.0.0.1:{listen(handle)}/Certificates", ACCOUNT, state.keys[0])
    yield state
    state.answers.set()
