"""What names mean: whether two are the same, and what one says about its device."""

import hashlib
import json
import re
from dataclasses import dataclass

from devices.pki.certificates import Certificate
from devices.pki.der import only
from devices.pki.rfc2253 import KEYWORDS, text_of

_KEYWORDS = {
    **{oid: keyword.lower() for oid, keyword in KEYWORDS.items()},
    "dnq": "dnqualifier",
    "e": "emailaddress",
    "s": "st",
}
# A "+" never separates: KDMs leave it unescaped in a dnQualifier, and ST 430-2 has no multi-valued parts.
_PART = re.compile(r'(?:\\.?|"(?:\\.|[^"\\])*+"|[^,;\\])++', re.DOTALL)
_ESCAPE = re.compile(rb"\\(?:([0-9A-Fa-f]{2})|(.))", re.DOTALL)
_LONGEST_NAME = 4096

_MANUFACTURERS = {
    # Dolby comes first: its later media blocks are certified under Doremi's root.
    "Dolby": re.compile(r"\bdolby|\bcinea\b", re.IGNORECASE),
    "Doremi": re.compile(r"\bdoremi", re.IGNORECASE),
    "Qube": re.compile(r"\bqube", re.IGNORECASE),
    "Sony": re.compile(r"\bsony\b", re.IGNORECASE),
    "GDC": re.compile(r"\bgdc", re.IGNORECASE),
    "Barco": re.compile(r"\bbarco\b", re.IGNORECASE),
    "Christie": re.compile(r"\bchristie", re.IGNORECASE),
    "Texas Instruments": re.compile(r"\btexas ?instruments", re.IGNORECASE),
}
_BRAND = re.compile(r"\A(?:dolby(?:256)?|sony|gdc|barco|christie)[-._ ]", re.IGNORECASE)
_END = r"(?:\.|\Z)"
# Doremi's way, which small issuers follow, as do the demo and the simulator.
_MODEL_AND_SERIAL = re.compile(r"(?P<model>[^.]+)[-_](?P<serial>[A-Z]{0,3}[0-9][0-9A-Z]+)" + _END)
_MODEL_ALONE = re.compile(r"(?P<model>[A-Z][^.]*)\.")
# The first that matches counts. A maker's names yield a serial only where it is known to be the label's.
_FORMS = {
    "Dolby": (
        re.compile(r"(?P<model>CAT745|CAT862)-(?P<hexadecimal>[0-9A-Fa-f]{8})" + _END),
        re.compile(r"(?P<model>CP850)-(?P<serial>F[0-9]+)" + _END),
        re.compile(r"(?P<model>(?:DCP|IMB|IMS)[^.]*)-(?P<serial>[0-9]+)" + _END),
        re.compile(r"(?P<model>[A-Z]+[0-9]+[A-Z]?)-"),
    ),
    "Qube": (re.compile(r"(?P<model>[A-Z]+)-(?P<serial>[0-9][-0-9]*)" + _END),),
    "GDC": (re.compile(r"(?P<serial>[A-Z][0-9]+)\.(?P<model>[^.]+)"),),
    "Texas Instruments": (re.compile(r"(?P<model>DLP-Cinema\.[^.]+)"),),
    "Sony": (_MODEL_ALONE,),
    "Barco": (_MODEL_ALONE,),
    "Christie": (_MODEL_ALONE,),
}
# How a label writes the number that Dolby's certificate has in hexadecimal.
_LABELS = {"CAT745": "H{:07}", "CAT862": "{}"}


@dataclass(frozen=True)
class DeviceHints:
    """Proposals for a person to confirm; empty where the certificate does not say."""

    manufacturer: str = ""
    model: str = ""
    serial: str = ""


def same_name(a: str, b: str) -> bool:
    """Whether two RFC 2253 names mean the same, however they are spelt. The order of attributes counts."""
    return a == b or (max(len(a), len(b)) <= _LONGEST_NAME and _meaning(a) == _meaning(b))


def is_reversed(a: str, b: str) -> bool:
    """Whether one name is the other written backwards, as OpenSSL prints names unless told otherwise."""
    return max(len(a), len(b)) <= _LONGEST_NAME and _meaning(a) == _meaning(b)[::-1]


def attribute_of(name: str, keyword: str) -> str:
    """Empty if the name has none."""
    return dict(_attributes(name[:_LONGEST_NAME])).get(keyword.lower(), "")


def recipient_digest(issuer: str, serial_number: str, subject: str) -> str:
    """What a KDM and the certificate that it is made for have in common, however each spells its names."""
    named = [_meaning(issuer[:_LONGEST_NAME]), serial_number, attribute_of(subject, "dnQualifier")]
    return hashlib.sha256(json.dumps(named).encode()).hexdigest()[:32]


def describe_device(certificate: Certificate) -> DeviceHints:
    words = f"{certificate.organisation} {certificate.device_name}"
    manufacturer = next((name for name, sign in _MANUFACTURERS.items() if sign.search(words)), "")
    name = _BRAND.sub("", certificate.device_name)
    matches = (form.match(name) for form in _FORMS.get(manufacturer, (_MODEL_AND_SERIAL,)))
    found = next(filter(None, matches), None)
    if found is None or certificate.is_ca:
        return DeviceHints(manufacturer)
    model, serial = found["model"].replace(".", " "), found.groupdict().get("serial", "")
    if number := found.groupdict().get("hexadecimal"):
        serial = _LABELS[model].format(int(number, 16))
    return DeviceHints(manufacturer, model, serial)


def _meaning(name: str) -> list[tuple[str, str]]:
    # A dnQualifier is base64, in which case matters.
    return [(key, value if key == "dnqualifier" else value.casefold()) for key, value in _attributes(name)]


def _attributes(name: str) -> list[tuple[str, str]]:
    attributes = []
    for part in _PART.findall(name):
        keyword, _, written = part.partition("=")
        keyword = keyword.strip().lower().removeprefix("oid.")
        keyword = _KEYWORDS.get(keyword, keyword)
        attributes.append((keyword, " ".join(_unescape(written).split())))
    return attributes


def _unescape(written: str) -> str:
    bare = written.strip()
    if bare.startswith("#"):  # DER in hexadecimal, as Java writes a dnQualifier
        try:
            return text_of(only(bytes.fromhex(bare[1:]))) or bare
        except ValueError:
            return bare
    if len(bare) > 1 and bare[0] == bare[-1] == '"':
        written = bare[1:-1]
    data = written.encode(errors="replace")
    data = _ESCAPE.sub(lambda escape: escape[2] or bytes.fromhex(escape[1].decode()), data)
    return data.decode(errors="backslashreplace")
