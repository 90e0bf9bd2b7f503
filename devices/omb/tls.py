"""TLS as ST 430-17 §6.2 has it, over memory, so that sockets and deadlines stay with the caller.

Both sides show a certificate and neither is trusted. These settings are for OMBs only.
"""

from contextlib import suppress

from cryptography import x509
from OpenSSL import SSL, crypto

from devices.pki.issuing import Identity

VERSIONS = {"1.0": SSL.TLS1_VERSION, "1.2": SSL.TLS1_2_VERSION, "1.3": SSL.TLS1_3_VERSION}
CHUNK_BYTES = 64 * 1024

# Only the last of these exists in TLS 1.0: it is TLS_RSA_WITH_AES_128_CBC_SHA.
_CIPHERS = b"ECDHE+AESGCM:ECDHE+CHACHA20:ECDHE-RSA-AES128-SHA256:RSA+AESGCM:AES128-SHA:@SECLEVEL=0"

Context = SSL.Context


def client_context(identity: Identity) -> Context:
    """Make it once: any number of threads can share it."""
    context = _context(identity, "1.3")
    # Equipment of TLS 1.0's age may predate RFC 5746. Renegotiation itself stays off.
    context.set_options(SSL.OP_LEGACY_SERVER_CONNECT)
    return context


def server_context(identity: Identity, max_version: str) -> Context:
    context = _context(identity, max_version)
    context.set_verify(SSL.VERIFY_PEER | SSL.VERIFY_FAIL_IF_NO_PEER_CERT, lambda *_: True)
    context.set_session_cache_mode(SSL.SESS_CACHE_OFF)
    context.set_options(SSL.OP_NO_TICKET)
    return context


def _context(identity: Identity, max_version: str) -> Context:
    context = SSL.Context(SSL.TLS_METHOD)
    context.set_min_proto_version(SSL.TLS1_VERSION)
    context.set_max_proto_version(VERSIONS[max_version])
    context.set_cipher_list(_CIPHERS)
    context.set_options(SSL.OP_NO_RENEGOTIATION)
    leaf, *issuers = map(x509.load_der_x509_certificate, identity.chain.ders)
    context.use_certificate(leaf)
    for issuer in issuers:
        context.add_extra_chain_cert(issuer)
    context.use_privatekey(identity.key)
    return context


class TlsError(Exception):
    def __init__(self, fault: SSL.Error) -> None:
        stack = fault.args[0] if fault.args and isinstance(fault.args[0], list) else []
        super().__init__(", ".join(reason for *_, reason in stack if reason) or "closed by the peer")


class Tunnel:
    """One end of a TLS session. Pass it what arrives, and send what `outgoing` gives."""

    def __init__(self, context: Context, *, server: bool = False) -> None:
        self._tls = SSL.Connection(context)
        if server:
            self._tls.set_accept_state()
        else:
            self._tls.set_connect_state()

    def incoming(self, data: bytes) -> None:
        self._tls.bio_write(data)

    def outgoing(self) -> bytes:
        chunks = []
        with suppress(SSL.WantReadError):
            while True:
                chunks.append(self._tls.bio_read(CHUNK_BYTES))
        return b"".join(chunks)

    def shake_hands(self) -> bool:
        """Whether the handshake is complete."""
        try:
            self._tls.do_handshake()
        except SSL.WantReadError:
            return False
        except SSL.Error as fault:
            raise TlsError(fault) from fault
        return True

    def read(self) -> bytes | None:
        """Plain bytes: None until more arrives, and empty once the peer has closed."""
        try:
            return self._tls.recv(CHUNK_BYTES)
        except SSL.WantReadError:
            return None
        except SSL.ZeroReturnError:
            return b""
        except SSL.Error as fault:
            raise TlsError(fault) from fault

    def write(self, data: bytes) -> None:
        try:
            self._tls.sendall(data)
        except SSL.Error as fault:
            raise TlsError(fault) from fault

    def close(self) -> None:
        with suppress(SSL.Error):
            self._tls.shutdown()

    @property
    def version(self) -> str:
        return self._tls.get_protocol_version_name()

    @property
    def cipher(self) -> str:
        return self._tls.get_cipher_name() or ""

    @property
    def peer_chain(self) -> tuple[bytes, ...]:
        """The server's certificates as DER. Not through cryptography, which refuses some vendors' own."""
        chain = self._tls.get_peer_cert_chain() or []
        return tuple(crypto.dump_certificate(crypto.FILETYPE_ASN1, certificate) for certificate in chain)
