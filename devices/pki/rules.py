"""What ST 430-2 asks of one certificate, and of a certificate and its issuer. Each breach is a warning.

A rule returns what is wrong, in words that follow "The certificate has", or None.
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from devices.pki.certificates import EXTENSIONS, Certificate
from devices.pki.der import Tag
from devices.pki.rfc2253 import PRINTABLE_STRING

_Check = TypeVar("_Check")
_MAY_BE_REFUSED = (
    "Strict KDM generators may refuse that; if one does, ask the manufacturer for a new certificate."
)


@dataclass(frozen=True)
class Rule:
    code: str
    clause: str
    advice: str


MEMBER_RULES: dict[Rule, Callable[[Certificate], str | None]] = {}
LINK_RULES: dict[Rule, Callable[[Certificate, Certificate], str | None]] = {}


def clause(number: int) -> str:
    return f"ST 430-2 §6.2, rule {number}"


def rule(
    rules: dict[Rule, _Check], code: str, source: str, advice: str = _MAY_BE_REFUSED
) -> Callable[[_Check], _Check]:
    def register(check: _Check) -> _Check:
        rules[Rule(code, source, advice)] = check
        return check

    return register


@rule(MEMBER_RULES, "certificate-encoding", clause(1))
def encoding(certificate: Certificate) -> str | None:
    for attribute in certificate.subject_name.attributes:
        if attribute.tag == Tag.PRINTABLE_STRING and not PRINTABLE_STRING.fullmatch(attribute.value):
            return f"a character in the {attribute.keyword} that a PrintableString cannot hold"
    return None


@rule(MEMBER_RULES, "certificate-version", clause(2))
def version(certificate: Certificate) -> str | None:
    return f"X.509 version {certificate.version}, not 3" if certificate.version != 3 else None


@rule(MEMBER_RULES, "certificate-critical-extension", clause(3))
def critical_extension(certificate: Certificate) -> str | None:
    unknown = certificate.critical_extensions.difference(EXTENSIONS.values())
    return f"an unknown critical extension ({min(unknown)})" if unknown else None


@rule(MEMBER_RULES, "certificate-missing-extension", clause(4))
def missing_extension(certificate: Certificate) -> str | None:
    missing = {"AuthorityKeyIdentifier", "BasicConstraints", "KeyUsage"} - certificate.extensions
    return f"no {' or '.join(sorted(missing))} extension" if missing else None


@rule(MEMBER_RULES, "certificate-path-length", clause(5))
def path_length(certificate: Certificate) -> str | None:
    length = certificate.path_length
    if certificate.is_ca:
        return "no path length, which a CA must state" if length is None or length < 0 else None
    return "a path length, which only a CA may state" if length else None


@rule(MEMBER_RULES, "certificate-key-usage", clause(6))
def key_usage(certificate: Certificate) -> str | None:
    if "KeyUsage" not in certificate.extensions:
        return None
    usage, signing = certificate.key_usage, {"keyCertSign", "cRLSign"}
    if certificate.is_ca:
        missing, forbidden = {"keyCertSign"} - usage, usage - signing
    else:
        # DCI lets a media block split the two usages between its SM's certificate and its log signer's.
        needed = {"digitalSignature", "keyEncipherment"}
        if certificate.takes_keys:
            needed = {"keyEncipherment"}
        elif "LS" in certificate.roles:
            needed = {"digitalSignature"}
        missing, forbidden = needed - usage, usage & signing
    if missing:
        return f"a key usage that lacks {' and '.join(sorted(missing))}"
    return f"a key usage that must not include {' or '.join(sorted(forbidden))}" if forbidden else None


@rule(MEMBER_RULES, "certificate-organisation", clause(7))
def organisation(certificate: Certificate) -> str | None:
    differs = certificate.organisation != certificate.issuer_name.value("O")
    return "an organisation (O) other than the issuer's" if differs else None


@rule(MEMBER_RULES, "certificate-no-role", clause(8))
def role(certificate: Certificate) -> str | None:
    return None if certificate.is_ca or certificate.roles else "no role before the first dot of the name"


@rule(MEMBER_RULES, "certificate-sha1", clause(10), "Ask the manufacturer for the SMPTE (SHA-256) chain.")
def sha1(certificate: Certificate) -> str | None:
    return "a SHA-1 signature, from the Interop era" if certificate.signature_hash == "sha1" else None


@rule(MEMBER_RULES, "certificate-signature-algorithm", clause(10))
def signature_algorithm(certificate: Certificate) -> str | None:
    if not certificate.algorithms_agree:
        return "two different signature algorithms stated"
    return (
        None
        if certificate.signature_hash in ("sha256", "sha1")
        else "a signature other than SHA-256 with RSA"
    )


@rule(MEMBER_RULES, "certificate-key", clause(11))
def key(certificate: Certificate) -> str | None:
    numbers = certificate.rsa_key
    if numbers is None:
        return "a key that is not RSA"
    if numbers.n.bit_length() != 2048:
        return f"a key of {numbers.n.bit_length()} bits, not 2048"
    return "a key whose exponent is not 65537" if numbers.e != 65537 else None


@rule(MEMBER_RULES, "certificate-dn-qualifier", clause(13))
def dn_qualifier(certificate: Certificate) -> str | None:
    differs = certificate.subject_name.value("dnQualifier") != certificate.public_key_thumbprint
    return "a dnQualifier that is not the public key's thumbprint" if differs else None


@rule(MEMBER_RULES, "certificate-serial", "ST 430-2 §5")
def serial(certificate: Certificate) -> str | None:
    fits = 0 <= int(certificate.serial_number) < 2**64
    return None if fits else "a serial number that is negative or longer than 64 bits"


@rule(MEMBER_RULES, "certificate-time-encoding", "ST 430-2 §5")
def time_encoding(certificate: Certificate) -> str | None:
    dates = zip((certificate.not_before, certificate.not_after), certificate.time_tags, strict=True)
    wrong = any(moment.year < 2050 and tag != Tag.UTC_TIME for moment, tag in dates)
    return "a date before 2050 that is not written as UTCTime" if wrong else None


@rule(MEMBER_RULES, "certificate-name-attributes", "ST 430-2 §5")
def name_attributes(certificate: Certificate) -> str | None:
    counts = Counter(attribute.keyword for attribute in certificate.subject_name.attributes)
    if any(counts[keyword] != 1 for keyword in ("O", "OU", "CN", "dnQualifier")):
        return "a name without exactly one each of O, OU, CN and dnQualifier"
    return "a country in the name" if counts["C"] else None


@rule(MEMBER_RULES, "certificate-name-type", "ST 430-2 §5")
def name_type(certificate: Certificate) -> str | None:
    wrong = any(attribute.tag != Tag.PRINTABLE_STRING for attribute in certificate.subject_name.attributes)
    return "a name that is not written as PrintableString" if wrong else None


@rule(LINK_RULES, "certificate-authority-key", clause(14))
def authority_key(certificate: Certificate, issuer: Certificate) -> str | None:
    agrees = certificate.authority_key_identifier in (None, issuer.key_identifier)
    return None if agrees else "an AuthorityKeyIdentifier that is not the issuer's"


@rule(LINK_RULES, "certificate-issuer-name", clause(17))
def issuer_name(certificate: Certificate, issuer: Certificate) -> str | None:
    return "an issuer name other than the issuer's own" if certificate.issuer != issuer.subject else None


@rule(LINK_RULES, "certificate-outlives-issuer", clause(18))
def nested_validity(certificate: Certificate, issuer: Certificate) -> str | None:
    inside = issuer.not_before <= certificate.not_before and certificate.not_after <= issuer.not_after
    return None if inside else "a validity period that reaches outside the issuer's"
