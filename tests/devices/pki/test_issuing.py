import random
import ssl
from contextlib import suppress
from datetime import UTC, datetime

import pytest
from cryptography.hazmat.primitives.serialization import BestAvailableEncryption, Encoding, PrivateFormat

from devices.pki.checks import check_chain, check_validity
from devices.pki.issuing import Identity, random_public_key
from flmcore.findings import Refused
from tests.devices.pki import factory
from tests.devices.pki.tampering import spare_key

IDENTITY = factory.authority().identity("SM.IMB-1001", key=spare_key())
PEM = IDENTITY.to_pem()
KEY = PEM.removesuffix(IDENTITY.chain.pem.encode())


def test_issued_chain_is_conformant_and_valid():
    assert check_chain(IDENTITY.chain) == check_validity(IDENTITY.chain.certificates, datetime.now(UTC)) == []


@pytest.mark.parametrize("year", [2005, 2049, 2050])
def test_any_end_within_the_authority(year):
    chain = factory.chain(not_after=datetime(year, 1, 1, tzinfo=UTC))
    assert chain.leaf.not_before < chain.leaf.not_after == datetime(year, 1, 1, tzinfo=UTC)
    assert check_chain(chain) == []


def test_name_outside_printable_string_is_refused():
    with pytest.raises(ValueError, match="only ASCII letters"):
        factory.chain("SM.Élysée")


def test_seeded_keys_repeat():
    assert random_public_key(random.Random(1)) == random_public_key(random.Random(1)) != random_public_key()


def test_identity_is_read_in_any_order():
    backwards = "".join(c.pem for c in reversed(IDENTITY.chain.certificates)).encode() + KEY
    for data in (PEM, backwards):
        identity = Identity.from_pem(data)
        assert identity.to_pem() == PEM


def test_unusable_identity_is_refused():
    locked = spare_key().private_bytes(Encoding.PEM, PrivateFormat.PKCS8, BestAvailableEncryption(b"x"))
    for cause, data in {
        "no readable private key": PEM.removeprefix(KEY),
        "encrypted": locked + PEM.removeprefix(KEY),
        "matches its private key": KEY + factory.chain().pem.encode(),
    }.items():
        with pytest.raises(Refused, match=cause):
            Identity.from_pem(data)


def test_identity_serves_both_ends_of_strict_tls(tmp_path):
    (tmp_path / "identity.pem").write_bytes(PEM)
    up, down = ssl.MemoryBIO(), ssl.MemoryBIO()

    def end(protocol, incoming, outgoing):
        context = ssl.SSLContext(protocol)
        context.check_hostname = False
        context.verify_mode = ssl.CERT_REQUIRED
        context.verify_flags |= ssl.VERIFY_X509_STRICT
        context.load_verify_locations(cadata=IDENTITY.chain.root.pem)
        context.load_cert_chain(tmp_path / "identity.pem")
        return context.wrap_bio(incoming, outgoing, server_side=protocol == ssl.PROTOCOL_TLS_SERVER)

    ends = [end(ssl.PROTOCOL_TLS_CLIENT, down, up), end(ssl.PROTOCOL_TLS_SERVER, up, down)]
    for side in ends * 3:
        with suppress(ssl.SSLWantReadError):
            side.do_handshake()
    assert [side.getpeercert(binary_form=True) for side in ends] == [IDENTITY.chain.leaf.der] * 2
