"""Mutual TLS on real sockets, with Python's own ssl as the second opinion on each side."""

import socket
import ssl
from concurrent.futures import ThreadPoolExecutor

import pytest

from devices.omb.client import Client
from devices.omb.codes import OmbStatus
from devices.omb.errors import TlsFailed
from tests.devices.omb.support import hub_identity, sm_identity
from tests.devices.omb.test_packs import wire

pytestmark = pytest.mark.filterwarnings("ignore:ssl.TLSVersion.TLSv1 is deprecated")

VERSIONS = pytest.mark.parametrize(
    ("version", "name"), [("1.0", "TLSv1"), ("1.2", "TLSv1.2"), ("1.3", "TLSv1.3")]
)
GET_STATUS = wire("16", "000005 00000001 00")
NO_SHOW = wire("17", "00000f 00000001 00 00 00 7fffffffffffffff")
BAD_REQUEST = wire("01", "000001 02")


def python_context(protocol, name, identity, folder):
    context = ssl.SSLContext(protocol)
    context.check_hostname = False
    context.verify_mode = ssl.CERT_NONE
    context.minimum_version = context.maximum_version = ssl.TLSVersion[name.replace(".", "_")]
    context.set_ciphers("ALL:@SECLEVEL=0")
    if identity:
        (folder / "identity.pem").write_bytes(identity.to_pem())
        context.load_cert_chain(folder / "identity.pem")
    return context


def python_client(unit, name, identity, folder):
    context = python_context(ssl.PROTOCOL_TLS_CLIENT, name, identity, folder)
    return context.wrap_socket(socket.create_connection((unit.host, unit.port), timeout=5))


def get_status_from(serve, context):
    """Run `serve` on the one connection that our client makes."""

    def accept():
        with listener.accept()[0] as connection:
            connection.settimeout(5)
            return serve(connection)

    with socket.create_server(("127.0.0.1", 0)) as listener, ThreadPoolExecutor(1) as pool:
        listener.settimeout(5)
        served = pool.submit(accept)
        with Client(*listener.getsockname(), context) as client:
            return client, client.get_status(), served.result()


@VERSIONS
def test_client_reaches_a_unit_at_its_highest_version(unit, context, version, name):
    unit.max_tls = version
    with Client(unit.host, unit.port, context) as client:
        assert client.get_status().omb_status == OmbStatus.NO_SHOW_LOADED
    assert client.tls_version == name
    assert client.peer_chain == unit.sm_chain.ders


@VERSIONS
def test_client_shows_its_whole_chain_to_another_implementation(context, tmp_path, version, name):
    server = python_context(ssl.PROTOCOL_TLS_SERVER, name, sm_identity(), tmp_path)
    server.verify_mode = ssl.CERT_REQUIRED
    server.load_verify_locations(cadata=hub_identity().chain.ders[-1])

    def serve(connection):
        with server.wrap_socket(connection, server_side=True) as secured:
            request = secured.recv(100)
            secured.sendall(NO_SHOW)
            return request, secured.getpeercert(binary_form=True), secured.cipher()[0]

    client, _, (request, certificate, cipher) = get_status_from(serve, context)
    assert (request, certificate, client.tls_version) == (GET_STATUS, hub_identity().chain.ders[0], name)
    assert (cipher == "AES128-SHA") == (version == "1.0")


@VERSIONS
def test_unit_answers_another_implementation(unit, tmp_path, version, name):
    with python_client(unit, name, hub_identity(), tmp_path) as secured:
        secured.sendall(GET_STATUS)
        assert secured.recv(100) == NO_SHOW
        assert (secured.cipher()[0] == "AES128-SHA") == (version == "1.0")


@VERSIONS
def test_unit_demands_a_client_certificate(unit, tmp_path, version, name):
    refusal = pytest.raises(ssl.SSLError, match=r"HANDSHAKE_FAILURE|CERTIFICATE_REQUIRED")
    with refusal, python_client(unit, name, None, tmp_path) as secured:
        secured.recv(100)


@pytest.mark.parametrize(
    ("request_bytes", "reply"),
    [
        (wire("7f", "000004 00000001"), BAD_REQUEST),
        (NO_SHOW, BAD_REQUEST),
        (wire("02", "000004 00000007"), wire("03", "00000a 00000007 02 00 00000000")),
    ],
)
def test_unit_calls_a_bad_request_invalid_and_goes_on(unit, tmp_path, request_bytes, reply):
    with python_client(unit, "TLSv1.3", hub_identity(), tmp_path) as secured:
        secured.sendall(request_bytes)
        assert secured.recv(100) == reply
        secured.sendall(GET_STATUS)
        assert secured.recv(100) == NO_SHOW


@VERSIONS
def test_refusal_of_our_certificate_is_a_tls_failure(context, tmp_path, version, name):
    server = python_context(ssl.PROTOCOL_TLS_SERVER, name, sm_identity(), tmp_path)
    server.verify_mode = ssl.CERT_REQUIRED

    def serve(connection):
        with pytest.raises(ssl.SSLError):
            server.wrap_socket(connection.dup(), server_side=True)
        while connection.recv(4096):
            pass

    with pytest.raises(TlsFailed, match="unknown ca"):
        get_status_from(serve, context)


@pytest.mark.parametrize("answer", [b"", b"HTTP/1.1 400 Bad Request\r\n\r\n"])
def test_port_that_speaks_no_tls(context, answer):
    def serve(connection):
        connection.recv(65536)
        connection.sendall(answer)

    with pytest.raises(TlsFailed, match="handshake"):
        get_status_from(serve, context)
