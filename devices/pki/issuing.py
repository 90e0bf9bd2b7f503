"""Making ST 430-2 certificates: for the hub itself, the simulator, the demo and tests."""

import base64
import random
import re
import secrets
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from typing import Any, Self

from asn1crypto import core, keys, parser, x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import padding, rsa

from devices.pki.certificates import HASHES, Certificate, load_certificate, thumbprint
from devices.pki.chains import Chain, arrange
from devices.pki.der import only
from devices.pki.rfc2253 import PRINTABLE_STRING
from flmcore.findings import Refused, error

KEY_BITS = 2048
EXPONENT = 65537
LEAF_LIFE = timedelta(days=3653)

_AUTHORITY_START = datetime(2000, 1, 1, tzinfo=UTC)
_AUTHORITY_END = datetime(2060, 1, 1, tzinfo=UTC)
_CERTIFICATE_BLOCK = re.compile(rb"-----BEGIN CERTIFICATE-----([^-]*)-----END CERTIFICATE-----")


def generate_key() -> rsa.RSAPrivateKey:
    return rsa.generate_private_key(EXPONENT, KEY_BITS)


def random_public_key(rng: random.Random | None = None) -> rsa.RSAPublicKey:
    """A key for a device that does not exist. It costs nothing to make, and protects nothing."""
    modulus = (rng or random.SystemRandom()).getrandbits(KEY_BITS) | 1 << (KEY_BITS - 1) | 1
    return rsa.RSAPublicNumbers(EXPONENT, modulus).public_key()


@dataclass(frozen=True)
class Identity:
    """A private key and the chain that vouches for it."""

    key: rsa.RSAPrivateKey = field(repr=False, compare=False)
    chain: Chain

    def to_pem(self) -> bytes:
        key = self.key.private_bytes(
            serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
        )
        return key + self.chain.pem.encode()

    @classmethod
    def from_pem(cls, data: bytes) -> Self:
        key = _read_key(data)
        try:
            ders = [base64.b64decode(block) for block in _CERTIFICATE_BLOCK.findall(data)]
        except ValueError:
            raise _unusable("A certificate in the file is damaged. Restore the file.") from None
        numbers = key.public_key().public_numbers()
        for chain in arrange([ders]):
            if chain.leaf and chain.leaf.rsa_key == numbers:
                return cls(key, chain)
        raise _unusable("No leaf certificate in the file matches its private key. Add the key's own chain.")


@dataclass(frozen=True)
class Authority:
    """An intermediate that issues leaves. Its root's key is thrown away."""

    key: rsa.RSAPrivateKey = field(repr=False, compare=False)
    chain: Chain

    @classmethod
    def create(
        cls, organisation: str, *, not_before: datetime | None = None, not_after: datetime | None = None
    ) -> Self:
        validity = (not_before or _AUTHORITY_START, not_after or _AUTHORITY_END)
        root_key, key = generate_key(), generate_key()
        body = _body(root_key.public_key(), organisation, ".root", validity, issuer=None, path_length=1)
        root = load_certificate(sign(body, root_key))
        body = _body(key.public_key(), organisation, ".issuer", validity, issuer=root, path_length=0)
        return cls(key, Chain((sign(body, root_key), root.der)))

    def certify(
        self,
        public_key: rsa.RSAPublicKey,
        common_name: str,
        *,
        not_before: datetime | None = None,
        not_after: datetime | None = None,
        hash: str = "sha256",
    ) -> Chain:
        """A leaf's chain. By default valid from yesterday for ten years, within the authority's time."""
        issuer = self.chain.certificates[0]
        yesterday = datetime.now(UTC) - timedelta(days=1)
        if not_before is None:
            # Asked only for an end in the past, give an expired certificate and not an impossible one.
            start = not_after - LEAF_LIFE if not_after and not_after <= yesterday else yesterday
            not_before = max(start, issuer.not_before)
        validity = (not_before, not_after or min(not_before + LEAF_LIFE, issuer.not_after))
        body = _body(public_key, issuer.organisation, common_name, validity, issuer=issuer, hash=hash)
        return Chain((sign(body, self.key, hash), *self.chain.ders))

    def identity(
        self,
        common_name: str,
        *,
        key: rsa.RSAPrivateKey | None = None,
        not_before: datetime | None = None,
        not_after: datetime | None = None,
        hash: str = "sha256",
    ) -> Identity:
        key = key or generate_key()
        chain = self.certify(
            key.public_key(), common_name, not_before=not_before, not_after=not_after, hash=hash
        )
        return Identity(key, chain)


def sign(body: bytes, key: rsa.RSAPrivateKey, hash: str = "sha256") -> bytes:
    """The certificate for a TBSCertificate. cryptography's own builder refuses SHA-1."""
    algorithm = x509.SignedDigestAlgorithm(_algorithm(hash))
    signature = core.OctetBitString(key.sign(body, padding.PKCS1v15(), HASHES[hash]))
    return bytes(parser.emit(0, 1, core.Sequence.tag, body + algorithm.dump() + signature.dump()))


def _body(
    public_key: rsa.RSAPublicKey,
    organisation: str,
    common_name: str,
    validity: tuple[datetime, datetime],
    *,
    issuer: Certificate | None,
    path_length: int | None = None,
    hash: str = "sha256",
) -> bytes:
    """A TBSCertificate: a CA's if it has a path length, and a root's if it has no issuer."""
    key_info = public_key.public_bytes(
        serialization.Encoding.DER, serialization.PublicFormat.SubjectPublicKeyInfo
    )
    qualifier = thumbprint(only(key_info).children()[1].bits())
    identifier = base64.b64decode(qualifier)
    subject = _name(organisation, common_name, qualifier)
    is_ca = path_length is not None
    usage = {"key_cert_sign", "crl_sign"} if is_ca else {"digital_signature", "key_encipherment"}
    extensions = (
        ("basic_constraints", True, {"ca": is_ca, "path_len_constraint": path_length}),
        ("key_usage", True, usage),
        ("key_identifier", False, identifier),
        (
            "authority_key_identifier",
            False,
            {"key_identifier": issuer.key_identifier if issuer else identifier},
        ),
    )
    fields = {
        "version": "v3",
        "serial_number": 1 + secrets.randbelow(2**63 - 1),
        "signature": _algorithm(hash),
        "issuer": x509.TbsCertificate.load(issuer.signed_bytes)["subject"] if issuer else subject,
        "validity": {"not_before": _time(validity[0]), "not_after": _time(validity[1])},
        "subject": subject,
        "subject_public_key_info": keys.PublicKeyInfo.load(key_info),
        "extensions": [
            {"extn_id": name, "critical": critical, "extn_value": value}
            for name, critical, value in extensions
        ],
    }
    return bytes(x509.TbsCertificate(fields).dump())


def _name(organisation: str, common_name: str, qualifier: str) -> Any:
    values = {
        "organization_name": organisation,
        "organizational_unit_name": organisation,
        "common_name": common_name,
        "dn_qualifier": qualifier,
    }
    for value in values.values():
        if not PRINTABLE_STRING.fullmatch(value):
            raise ValueError(f"{value!r}: a name has only ASCII letters, digits, spaces and '()+,-./:=?")
    parts = [
        [{"type": kind, "value": x509.DirectoryString(name="printable_string", value=value)}]
        for kind, value in values.items()
    ]
    return x509.Name(name="", value=x509.RDNSequence(parts))


def _algorithm(hash: str) -> dict[str, Any]:
    return {"algorithm": f"{hash}_rsa", "parameters": core.Null()}


def _time(moment: datetime) -> Any:
    moment = moment.astimezone(UTC).replace(microsecond=0)
    return x509.Time(name="utc_time" if 1950 <= moment.year < 2050 else "general_time", value=moment)


def _read_key(data: bytes) -> rsa.RSAPrivateKey:
    try:
        key = serialization.load_pem_private_key(data, password=None)
    except TypeError:
        raise _unusable("The private key is encrypted. Give it without a passphrase.") from None
    except (ValueError, UnsupportedAlgorithm):
        raise _unusable("The file has no readable private key. Give the key and its chain as PEM.") from None
    if not isinstance(key, rsa.RSAPrivateKey):
        raise _unusable("The private key is not an RSA key. Digital cinema uses only RSA.")
    return key


def _unusable(message: str) -> Refused:
    return Refused(error("identity-unusable", message))
