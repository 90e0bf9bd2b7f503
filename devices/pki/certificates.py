"""One certificate: its facts, its thumbprints and its signature."""

import base64
import hashlib
import re
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property, lru_cache

from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import padding, rsa

from devices.pki.der import Element, Tag, only
from devices.pki.rfc2253 import Name, read_name

# Real certificates have about 1,200 bytes.
CERTIFICATE_BYTES = 16 * 1024
_SERIAL_BYTES = 128

HASHES: dict[str, hashes.HashAlgorithm] = {
    "sha1": hashes.SHA1(),
    "sha224": hashes.SHA224(),
    "sha256": hashes.SHA256(),
    "sha384": hashes.SHA384(),
    "sha512": hashes.SHA512(),
}
_RSA = "1.2.840.113549.1.1.1"
_RSA_SIGNATURES = {
    "1.2.840.113549.1.1.4": "md5",
    "1.2.840.113549.1.1.5": "sha1",
    "1.2.840.113549.1.1.11": "sha256",
    "1.2.840.113549.1.1.12": "sha384",
    "1.2.840.113549.1.1.13": "sha512",
    "1.2.840.113549.1.1.14": "sha224",
}
EXTENSIONS = {
    "2.5.29.14": "SubjectKeyIdentifier",
    "2.5.29.15": "KeyUsage",
    "2.5.29.19": "BasicConstraints",
    "2.5.29.35": "AuthorityKeyIdentifier",
}
_KEY_USAGES = (
    "digitalSignature",
    "nonRepudiation",
    "keyEncipherment",
    "dataEncipherment",
    "keyAgreement",
    "keyCertSign",
    "cRLSign",
    "encipherOnly",
    "decipherOnly",
)


class UnreadableCertificate(ValueError):
    """Bytes that are not a whole X.509 certificate."""


@dataclass(frozen=True, eq=False, repr=False)
class Certificate:
    der: bytes
    fingerprint: str
    version: int
    serial_number: str
    subject_name: Name
    issuer_name: Name
    not_before: datetime
    not_after: datetime
    time_tags: tuple[int, int]
    rsa_key: rsa.RSAPublicNumbers | None
    public_key_thumbprint: str
    certificate_thumbprint: str
    signed_bytes: bytes
    signature: bytes
    signature_hash: str  # "unknown" for anything but RSA with PKCS #1 padding
    algorithms_agree: bool
    extensions: frozenset[str]  # by name, or by OID where ST 430-2 has no use for them
    critical_extensions: frozenset[str]
    is_ca: bool
    path_length: int | None
    key_usage: frozenset[str]
    key_identifier: bytes
    authority_key_identifier: bytes | None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Certificate) and self.der == other.der

    def __hash__(self) -> int:
        return hash(self.der)

    def __repr__(self) -> str:
        return f"<Certificate {self.common_name!r} {self.fingerprint[:8]}>"

    @property
    def subject(self) -> str:
        return self.subject_name.text

    @property
    def issuer(self) -> str:
        return self.issuer_name.text

    @cached_property
    def common_name(self) -> str:
        return self.subject_name.value("CN")

    @property
    def organisation(self) -> str:
        return self.subject_name.value("O")

    @cached_property
    def roles(self) -> tuple[str, ...]:
        roles, dot, _ = self.common_name.partition(".")
        return tuple(role for role in roles.split() if re.fullmatch("[A-Za-z]+", role)) if dot else ()

    @property
    def is_audio_processor(self) -> bool:
        return is_audio_processor(self.roles)

    @property
    def takes_keys(self) -> bool:
        """Whether KDMs are made for a leaf with these roles."""
        return "SM" in self.roles or self.is_audio_processor

    @property
    def is_log_signer(self) -> bool:
        return "LS" in self.roles and not self.takes_keys

    @property
    def device_name(self) -> str:
        return self.common_name.split(".", 1)[-1]

    @property
    def thumbprints(self) -> set[str]:
        """Both kinds, since people and files name a certificate by either."""
        return {self.public_key_thumbprint, self.certificate_thumbprint}

    @cached_property
    def is_self_signed(self) -> bool:
        return self.names_as_issuer(self) and is_issued_by(self, self)

    @property
    def pem(self) -> str:
        return to_pem(self.der)

    def names_as_issuer(self, other: "Certificate") -> bool:
        """Whether this certificate claims to come from the other. Only `is_issued_by` proves it."""
        return self.authority_key_identifier == other.key_identifier or self.issuer == other.subject


def is_audio_processor(roles: Collection[str]) -> bool:
    """An immersive-audio processor, such as Dolby's CP850, needs KDMs of its own and has no SM role."""
    return "MDE" in roles and "SM" not in roles


def fingerprint(der: bytes) -> str:
    return hashlib.sha256(der).hexdigest()


def thumbprint(data: bytes) -> str:
    return base64.b64encode(hashlib.sha1(data).digest()).decode()


def to_pem(der: bytes) -> str:
    text = base64.b64encode(der).decode()
    lines = [text[start : start + 64] for start in range(0, len(text), 64)]
    return "\n".join(["-----BEGIN CERTIFICATE-----", *lines, "-----END CERTIFICATE-----\n"])


@lru_cache(maxsize=2048)
def load_certificate(der: bytes) -> Certificate:
    """Decode everything now, so that damage shows here and nowhere later."""
    if len(der) > CERTIFICATE_BYTES:
        raise UnreadableCertificate(f"It has {len(der):,} bytes, far more than a certificate.")
    try:
        return _decode(der)
    except ValueError as fault:
        raise UnreadableCertificate("It is cut short, damaged or not an X.509 certificate.") from fault


def readable(der: bytes) -> Certificate | None:
    try:
        return load_certificate(der)
    except UnreadableCertificate:
        return None


@lru_cache(maxsize=2048)
def is_issued_by(certificate: Certificate, issuer: Certificate) -> bool:
    """Whether the issuer's key made the certificate's signature."""
    key, algorithm = _verifying_key(issuer), HASHES.get(certificate.signature_hash)
    if key is None or algorithm is None:
        return False
    try:
        key.verify(certificate.signature, certificate.signed_bytes, padding.PKCS1v15(), algorithm)
    except (InvalidSignature, UnsupportedAlgorithm, ValueError):
        return False
    return True


@lru_cache(maxsize=256)
def _verifying_key(issuer: Certificate) -> rsa.RSAPublicKey | None:
    numbers = issuer.rsa_key
    # No issuer has a larger key, and one that claims to would make every check slow.
    if numbers is None or numbers.n.bit_length() > 8192 or numbers.e.bit_length() > 33:
        return None
    try:
        return numbers.public_key()
    except ValueError:
        return None


def _decode(der: bytes) -> Certificate:
    body, outer_algorithm, signature = only(der).children()
    fields = body.children()
    version = 1
    if fields and fields[0].tag == Tag.EXPLICIT_0:
        version += only(fields.pop(0).contents).integer()
    serial, algorithm, issuer, validity, subject, key_info, *optional = fields
    if len(serial.contents) > _SERIAL_BYTES or not 1 <= version <= 3:
        raise ValueError("impossible serial number or version")
    start, end = validity.children()
    key_algorithm, key = key_info.children()
    extensions, critical = _extensions(optional)
    is_ca, path_length = _basic_constraints(extensions.get("BasicConstraints"))
    own_identifier = extensions.get("SubjectKeyIdentifier")
    return Certificate(
        der=der,
        fingerprint=fingerprint(der),
        version=version,
        serial_number=str(serial.integer()),
        subject_name=read_name(subject),
        issuer_name=read_name(issuer),
        not_before=start.time(),
        not_after=end.time(),
        time_tags=(start.tag, end.tag),
        rsa_key=_rsa_key(key) if _algorithm(key_algorithm) == _RSA else None,
        public_key_thumbprint=thumbprint(key.bits()),
        # With its tag and length, as KDMs have it, although the 2006 wording leaves them out.
        certificate_thumbprint=thumbprint(body.encoded),
        signed_bytes=body.encoded,
        signature=signature.bits(),
        signature_hash=_RSA_SIGNATURES.get(_algorithm(outer_algorithm), "unknown"),
        algorithms_agree=_algorithm(algorithm) == _algorithm(outer_algorithm),
        extensions=frozenset(extensions),
        critical_extensions=critical,
        is_ca=is_ca,
        path_length=path_length,
        key_usage=_key_usage(extensions.get("KeyUsage")),
        key_identifier=(
            only(own_identifier).expect(Tag.OCTET_STRING)
            if own_identifier
            else hashlib.sha1(key.bits()).digest()
        ),
        authority_key_identifier=_authority_key_identifier(extensions.get("AuthorityKeyIdentifier")),
    )


@lru_cache(maxsize=32)
def _algorithm(identifier: Element) -> str:
    oid, *_parameters = identifier.children()
    return oid.oid()


def _rsa_key(key: Element) -> rsa.RSAPublicNumbers:
    modulus, exponent = (int.from_bytes(part.expect(Tag.INTEGER)) for part in only(key.bits()).children())
    return rsa.RSAPublicNumbers(exponent, modulus)


def _extensions(optional_fields: list[Element]) -> tuple[dict[str, bytes], frozenset[str]]:
    found = [
        _extension(extension)
        for field in optional_fields
        if field.tag == Tag.EXPLICIT_3
        for extension in only(field.contents).children()
    ]
    values = {name: value for name, _, value in found}
    return values, frozenset(name for name, is_critical, _ in found if is_critical)


# One issuer's leaves share most of their extensions byte for byte.
@lru_cache(maxsize=256)
def _extension(extension: Element) -> tuple[str, bool, bytes]:
    kind, *flags, value = extension.children()
    is_critical = any(any(flag.expect(Tag.BOOLEAN)) for flag in flags)
    return EXTENSIONS.get(kind.oid(), kind.oid()), is_critical, value.expect(Tag.OCTET_STRING)


def _basic_constraints(value: bytes | None) -> tuple[bool, int | None]:
    parts = only(value).children() if value else []
    is_ca = any(part.tag == Tag.BOOLEAN and any(part.contents) for part in parts)
    return is_ca, next((part.integer() for part in parts if part.tag == Tag.INTEGER), None)


def _key_usage(value: bytes | None) -> frozenset[str]:
    bits = int.from_bytes(only(value).bits()[:2].ljust(2, b"\0")) if value else 0
    return frozenset(usage for place, usage in enumerate(_KEY_USAGES) if bits & (0x8000 >> place))


def _authority_key_identifier(value: bytes | None) -> bytes | None:
    parts = only(value).children() if value else []
    return next((part.contents for part in parts if part.tag == Tag.IMPLICIT_0), None)
