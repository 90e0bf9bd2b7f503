"""The signed envelope of ST 430-3, which holds an ST 430-7 FLM or a KDM.

Only the envelope's own profile of XML Signature is taken: a reference to each of its two parts, and nothing to
fetch or run. General libraries allow far more, and cannot load the certificates of some real signers.
"""

import base64
from collections import Counter
from dataclasses import dataclass

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import padding
from lxml import etree

from devices.pki.certificates import HASHES, Certificate
from devices.pki.chains import Chain, arrange
from devices.pki.issuing import Identity
from devices.pki.names import same_name
from flm_export.formats.st430_16.key_info import decode_certificate
from flmcore.findings import Finding, Refused, error, warning
from flmcore.values import canonical_decimal
from flmcore.xml import DSIG_NAMESPACE, Element, local_name, own_text, parse_xml

PARTS = ("AuthenticatedPublic", "AuthenticatedPrivate")

_DS = {"ds": DSIG_NAMESPACE}
_INCLUSIVE = "http://www.w3.org/TR/2001/REC-xml-c14n-20010315"
_EXCLUSIVE = "http://www.w3.org/2001/10/xml-exc-c14n#"
_OUR_CANONICAL_FORM = f"{_INCLUSIVE}#WithComments"
_CANONICAL_FORMS = (_INCLUSIVE, _OUR_CANONICAL_FORM, _EXCLUSIVE, f"{_EXCLUSIVE}WithComments")
_OUR_DIGEST = "http://www.w3.org/2001/04/xmlenc#sha256"
_OUR_METHOD = "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256"
_DIGESTS = {
    f"{DSIG_NAMESPACE}sha1": "sha1",
    _OUR_DIGEST: "sha256",
    "http://www.w3.org/2001/04/xmldsig-more#sha384": "sha384",
    "http://www.w3.org/2001/04/xmlenc#sha512": "sha512",
}
_METHODS = {
    f"{DSIG_NAMESPACE}rsa-sha1": "sha1",
    _OUR_METHOD: "sha256",
    "http://www.w3.org/2001/04/xmldsig-more#rsa-sha384": "sha384",
    "http://www.w3.org/2001/04/xmldsig-more#rsa-sha512": "sha512",
}
_XML_ATTRIBUTE = "{http://www.w3.org/XML/1998/namespace}"
_CLAUSE = "ST 430-7 §8"


@dataclass(frozen=True)
class Signature:
    signer: Chain | None  # None if the message is not signed
    findings: tuple[Finding, ...]


def is_envelope(root: Element) -> bool:
    return local_name(root) == "DCinemaSecurityMessage"


def public_part(root: Element) -> Element:
    """The one element that is read. A message that offers a choice is refused, signed or not."""
    parts = root.findall(f".//{{*}}{PARTS[0]}")
    if len(parts) != 1 or parts[0].getparent() is not root:
        message = (
            f"The message must have one {PARTS[0]}, directly in its root. Ask the sender for a new file."
        )
        raise Refused(error("envelope-invalid", message, line=(root, *parts)[-1].sourceline, clause=_CLAUSE))
    return parts[0]


def verify(root: Element) -> Signature:
    """Raises Refused for a broken signature. Give it the tree as parsed, comments and all."""
    public = public_part(root)
    if root.find(".//{*}Signature") is None:
        message = "The message is not signed, so anybody could have written it. Check it with the sender."
        return Signature(None, (warning("signature-missing", message, clause=_CLAUSE),))
    signature = _one(root, "ds:Signature")
    signed_info = _one(signature, "ds:SignedInfo")
    algorithms = _check_references(root, signed_info)
    algorithm = _algorithm(_one(signed_info, "ds:SignatureMethod"), _METHODS)
    signed = _canonical(signed_info, _one(signed_info, "ds:CanonicalizationMethod"), keep_comments=True)
    value = _bytes(_one(signature, "ds:SignatureValue"))
    certificates = signature.findall("ds:KeyInfo/ds:X509Data/ds:X509Certificate", _DS)
    chains = arrange([list(filter(None, map(_bytes, certificates)))])
    signers = [chain for chain in chains if chain.leaf and _has_signed(chain.leaf, signed, value, algorithm)]
    if not signers:
        raise _broken(signature, "None of the message's certificates made this signature.")

    findings = []
    named = [chain for chain in signers if chain.leaf and _is_named_signer(chain.leaf, public)]
    if not named:
        message = (
            "The message names another signer than the certificate that signed it. Check it with the sender."
        )
        findings.append(warning("signer-mismatch", message, "Signer", clause=_CLAUSE))
    if "sha1" in (algorithm, *algorithms):
        message = "The signature uses SHA-1, which can be forged. Ask the sender to use SHA-256."
        findings.append(warning("signature-weak", message, line=signature.sourceline, clause=_CLAUSE))
    return Signature((named or signers)[0], tuple(findings))


def sign(root: Element, identity: Identity) -> None:
    """Append the signature to a finished envelope."""
    signature = _add(root, "Signature")
    signed_info = _add(signature, "SignedInfo")
    form = _add(signed_info, "CanonicalizationMethod", Algorithm=_OUR_CANONICAL_FORM)
    _add(signed_info, "SignatureMethod", Algorithm=_OUR_METHOD)
    for name in PARTS:
        part = _one(root, f"{{*}}{name}")
        reference = _add(signed_info, "Reference", URI=f"#{part.get('Id')}")
        _add(reference, "DigestMethod", Algorithm=_OUR_DIGEST)
        _add(reference, "DigestValue").text = _base64(_digest(_canonical(part), "sha256"))
    value, key_info = _add(signature, "SignatureValue"), _add(signature, "KeyInfo")
    for certificate in identity.chain.links:
        data = _add(key_info, "X509Data")
        add_issuer_and_serial(_add(data, "X509IssuerSerial"), certificate)
        _add(data, "X509Certificate").text = _base64(certificate.der)
    etree.indent(signature, level=1)
    root[-2].tail, signature.tail = root.text, "\n"
    signed = _canonical(signed_info, form, keep_comments=True)
    value.text = _base64(identity.key.sign(signed, padding.PKCS1v15(), HASHES["sha256"]))


def add_issuer_and_serial(parent: Element, certificate: Certificate) -> None:
    _add(parent, "X509IssuerName").text = certificate.issuer
    _add(parent, "X509SerialNumber").text = certificate.serial_number


def add_key_info(parent: Element, chain: Chain) -> None:
    key_info = _add(parent, "KeyInfo")
    for der in chain.ders:
        _add(_add(key_info, "X509Data"), "X509Certificate").text = _base64(der)


def _check_references(root: Element, signed_info: Element) -> list[str]:
    """Each part is found by its place, and the reference must agree. Gives the digests' algorithms."""
    parts = [_one(root, f"{{*}}{name}") for name in PARTS]
    ids = Counter(value for e in root.iter("*") for name, value in e.items() if name.lower().endswith("id"))
    unsigned = {f"#{part.get('Id')}": part for part in parts if ids[part.get("Id", "")] == 1}
    if len(unsigned) < len(parts):
        raise _broken(root, "Each signed part needs an Id that no other element has.")
    algorithms = []
    for reference in signed_info.findall("ds:Reference", _DS):
        part = unsigned.pop(reference.get("URI", ""), None)
        if part is None:
            raise _broken(reference, f"The signature covers something other than {' and '.join(PARTS)}.")
        transforms = reference.findall("ds:Transforms/*", _DS)
        if len(transforms) > 1:
            raise _unsupported(transforms[1])
        algorithms.append(_algorithm(_one(reference, "ds:DigestMethod"), _DIGESTS))
        digest = _digest(_canonical(part, *transforms), algorithms[-1])
        if digest != _bytes(_one(reference, "ds:DigestValue")):
            raise _broken(
                part, f"{local_name(part)} was changed after it was signed, if only in its spacing."
            )
    for part in unsigned.values():
        raise _broken(part, f"The signature does not cover {local_name(part)}.")
    return algorithms


def _canonical(element: Element, method: Element | None = None, *, keep_comments: bool = False) -> bytes:
    """A reference by Id never covers comments, whatever the method."""
    form = _INCLUSIVE if method is None else method.get("Algorithm", "")
    if method is not None and form not in _CANONICAL_FORMS:
        raise _unsupported(method)
    # lxml gets the default namespace wrong in a subtree, so the element becomes a document of its own.
    alone, _ = parse_xml(etree.tostring(element, encoding="utf-8", with_tail=False), keep_comments=True)
    is_exclusive = form.startswith(_EXCLUSIVE)
    for above in () if is_exclusive else element.iterancestors():
        for name, value in above.items():
            if name.startswith(_XML_ATTRIBUTE) and name not in alone.attrib:
                alone.set(name, value)
    listed = [] if method is None else method.findall("{*}InclusiveNamespaces")
    try:
        return etree.tostring(
            alone.getroottree(),
            method="c14n",
            exclusive=is_exclusive,
            with_comments=keep_comments and form.endswith("WithComments"),
            inclusive_ns_prefixes=[
                prefix for each in listed for prefix in each.get("PrefixList", "").split()
            ],
        )
    except etree.C14NError:
        raise _broken(element, "A namespace is not an absolute URI, so no signature can cover it.") from None


def _has_signed(leaf: Certificate, data: bytes, signature: bytes, algorithm: str) -> bool:
    numbers = leaf.rsa_key
    # ST 430-2 allows one size. A much smaller key proves nothing, and a much larger one is slow.
    if numbers is None or not 1024 <= numbers.n.bit_length() <= 8192 or numbers.e.bit_length() > 33:
        return False
    try:
        numbers.public_key().verify(signature, data, padding.PKCS1v15(), HASHES[algorithm])
    except (InvalidSignature, ValueError):
        return False
    return True


def _is_named_signer(leaf: Certificate, public: Element) -> bool:
    issuer, serial = (
        public.findtext(f"{{*}}Signer/{{*}}X509{name}", "") for name in ("IssuerName", "SerialNumber")
    )
    return canonical_decimal(serial.strip()) == leaf.serial_number and same_name(issuer.strip(), leaf.issuer)


def _one(parent: Element, path: str) -> Element:
    found = parent.findall(path, _DS)
    if len(found) != 1:
        name = path.removeprefix("{*}")
        raise _broken(parent, f"{local_name(parent)} has {len(found)} of {name}, and needs one.")
    return found[0]


def _algorithm(element: Element, known: dict[str, str]) -> str:
    if (name := known.get(element.get("Algorithm", ""))) is None:
        raise _unsupported(element)
    return name


def _bytes(element: Element) -> bytes:
    try:
        return decode_certificate(own_text(element))
    except ValueError:
        raise _broken(element, f"{local_name(element)} is not base64.") from None


def _digest(data: bytes, algorithm: str) -> bytes:
    digest = hashes.Hash(HASHES[algorithm])
    digest.update(data)
    return digest.finalize()


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode()


def _add(parent: Element, name: str, **attributes: str) -> Element:
    return etree.SubElement(parent, f"{{{DSIG_NAMESPACE}}}{name}", attributes)


def _unsupported(element: Element) -> Refused:
    return _broken(element, f"This {local_name(element)} is not one that D-Cinema messages use.")


def _broken(element: Element, cause: str) -> Refused:
    message = f"The signature does not hold. {cause} Ask the sender for the file as it was signed."
    return Refused(error("signature-invalid", message, line=element.sourceline, clause=_CLAUSE))
