"""ds:KeyInfo, both ways. Certificates are only decoded from base64 here, never parsed.

`KeyInfo.details` is a run of elements: a childless ds:KeyInfo if it had an Id or loose text, its children
other than certificates, and an X509Data for each certificate that came with facts of its own.
"""

import binascii
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from flm_export.formats.document import KeyInfo
from flm_export.formats.st430_16.repairs import KEPT, Repairs
from flm_export.formats.st430_16.rows import tag_of
from flmcore.xml import (
    DSIG_NAMESPACE,
    FLM_NAMESPACE,
    WHITE_SPACE,
    Element,
    escape,
    local_name,
    namespace_of,
    own_text,
    parse_fragments,
    write_attributes,
    write_fragments,
)

_KEY_INFO, _DATA, _CERTIFICATE = map(tag_of, ("ds:KeyInfo", "ds:X509Data", "ds:X509Certificate"))
_IN_KEY_INFO = f'<ds:KeyInfo xmlns:ds="{DSIG_NAMESPACE}">{{}}</ds:KeyInfo>'
_IN_DATA = f'<ds:X509Data xmlns:ds="{DSIG_NAMESPACE}">{{}}</ds:X509Data>'
_ARMOUR = re.compile(r"-----(?:BEGIN|END) CERTIFICATE-----")


def has_certificates(element: Element, repairs: Repairs) -> bool:
    if repairs.is_valid:
        return element.find(f"{_DATA}/{_CERTIFICATE}") is not None
    return any(local_name(inner).lower() == "x509certificate" for inner in element.iter("*"))


def read_key_info(element: Element, repairs: Repairs) -> KeyInfo | None:
    """None if no certificate in it can be decoded; then what it holds is among the legacy fields."""
    details = _read_shell(element, repairs)
    certificates: list[tuple[bytes, list[str]]] = []
    for child in element.iterchildren("*"):
        if _is(child, _DATA, repairs):
            found, loose = _read_data(child, repairs)
            certificates += found
            details += [_IN_DATA.format("".join(loose))] if loose else []
        elif _is(child, _CERTIFICATE, repairs):
            repairs.warn(child, "element-missing", "The X509Data around this certificate is missing.")
            certificates += [(der, []) for der in _read_certificate(child, repairs)]
        elif fragment := repairs.fragment(child, _IN_KEY_INFO):
            details.append(fragment)
    facts: defaultdict[bytes, list[str]] = defaultdict(list)
    for der, beside in certificates:
        facts[der] += beside
    # Sorted, so that putting the chain in order does not change the details.
    details += [
        _IN_DATA.format("".join(facts[der]) + _certificate(der)) for der in sorted(facts) if facts[der]
    ]
    text = write_fragments(parse_fragments("".join(details))) if details else ""
    if not certificates:
        if text:
            repairs.keep_text(element, text)
        return None
    return KeyInfo(certificates=tuple(der for der, _ in certificates), details=text)


def _is(element: Element, tag: str, repairs: Repairs) -> bool:
    if element.tag == tag:
        return True
    name = tag.rpartition("}")[2]
    if repairs.is_valid or local_name(element).lower() != name.lower():
        return False
    if namespace_of(element) not in (DSIG_NAMESPACE, FLM_NAMESPACE, ""):
        return False
    repairs.warn(element, "name-mended", f"This was read as ds:{name}.")
    return True


def _read_shell(element: Element, repairs: Repairs) -> list[str]:
    attributes = []
    for name, value in element.items():
        pair = [("Id", value.strip(WHITE_SPACE))]
        probe = f'<KeyInfo xmlns="{DSIG_NAMESPACE}"{write_attributes(pair)}><KeyName/></KeyInfo>'
        if name == "Id" and repairs.allows(probe):
            attributes = pair
        else:
            repairs.warn(
                element, "attribute-dropped", f"The attribute {name} is not valid, and was left out."
            )
    text = own_text(element).strip(WHITE_SPACE)
    if not (attributes or text):
        return []
    return [
        f'<ds:KeyInfo xmlns:ds="{DSIG_NAMESPACE}"{write_attributes(attributes)}>{escape(text)}</ds:KeyInfo>'
    ]


def _read_data(data: Element, repairs: Repairs) -> tuple[list[tuple[bytes, list[str]]], list[str]]:
    """Each certificate with the facts that stand beside it, and the facts if there is no certificate."""
    _drop_attributes(data, repairs)
    if not repairs.is_valid and (text := own_text(data).strip(WHITE_SPACE)):
        repairs.warn(data, "text-misplaced", f"Text stands between the elements. {KEPT}")
        repairs.keep_text(data, text)
    certificates: list[tuple[bytes, list[str]]] = []
    waiting: list[str] = []
    for child in data.iterchildren("*"):
        if _is(child, _CERTIFICATE, repairs):
            for der in _read_certificate(child, repairs):
                certificates.append((der, waiting))
                waiting = []
        elif fragment := repairs.fragment(child, _IN_DATA):
            # The first child shows whether this writer puts facts before or after.
            facts_follow = certificates and data[0].tag == _CERTIFICATE
            (certificates[-1][1] if facts_follow else waiting).append(fragment)
    if not certificates:
        return [], waiting
    certificates[-1][1].extend(waiting)
    return certificates, []


def _read_certificate(element: Element, repairs: Repairs) -> list[bytes]:
    _drop_attributes(element, repairs)
    text = "".join(element.itertext()) if len(element) else element.text or ""
    blocks = _ARMOUR.split(text) if "-" in text else [text]
    try:
        ders = [der for block in blocks if (der := decode_certificate(block))]
    except ValueError:
        repairs.warn(element, "value-not-carried", f"This certificate is not base64. {KEPT}")
        repairs.keep_text(element, text.strip())
        return []
    if not ders:
        repairs.warn(element, "element-empty", "This is empty, and was left out.")
    elif len(blocks) > 1:
        repairs.warn(element, "value-mended", "PEM's BEGIN and END lines were left out.")
    return ders


def decode_certificate(text: str) -> bytes:
    letters = text.encode("ascii").translate(None, WHITE_SPACE.encode()).rstrip(b"=")
    return binascii.a2b_base64(letters + b"=" * (-len(letters) % 4), strict_mode=True)


def _drop_attributes(element: Element, repairs: Repairs) -> None:
    for name in element.attrib:
        repairs.warn(element, "attribute-dropped", f"The attribute {name} has no place, and was left out.")


def _certificate(der: bytes) -> str:
    return f"<ds:X509Certificate>{binascii.b2a_base64(der, newline=False).decode()}</ds:X509Certificate>"


def write_key_infos(key_infos: Sequence[KeyInfo], indent: str, taken_ids: set[str]) -> Iterator[str]:
    """The lines of one device's KeyInfos. An Id is written only the first time, as two would be invalid."""
    details = [parse_fragments(key_info.details) if key_info.details else [] for key_info in key_infos]
    facts = _facts_by_certificate(key_infos, details)
    for number, (key_info, elements) in enumerate(zip(key_infos, details, strict=True)):
        attributes, lines = "", []
        for element in elements:
            if element.tag == _KEY_INFO:
                if (name := element.get("Id")) and name not in taken_ids and not attributes:
                    taken_ids.add(name)
                    attributes = write_attributes([("Id", name)])
                lines += [escape(element.text)] if element.text else []
            elif _certificate_in(element) is None:
                lines.append(write_fragments([element]))
        for der in key_info.certificates:
            content = [*facts.pop((number, der), ()), _certificate(der)]
            lines += ["<ds:X509Data>", *(f"  {line}" for line in content), "</ds:X509Data>"]
        yield f"{indent}<ds:KeyInfo{attributes}>"
        yield from (f"{indent}  {line}" for line in lines)
        yield f"{indent}</ds:KeyInfo>"


def _facts_by_certificate(
    key_infos: Sequence[KeyInfo], details: list[list[Element]]
) -> dict[tuple[int, bytes], list[str]]:
    """Facts follow a certificate that moved to another chain, and are dropped with one that is gone."""
    homes = {der: number for number, key_info in enumerate(key_infos) for der in key_info.certificates}
    facts: defaultdict[tuple[int, bytes], list[str]] = defaultdict(list)
    for number, elements in enumerate(details):
        own = set(key_infos[number].certificates)
        for element in elements:
            if (certificate := _certificate_in(element)) is not None:
                der = decode_certificate(certificate.text or "")
                home = number if der in own else homes.get(der, number)
                facts[home, der] += [write_fragments([e]) for e in element if e is not certificate]
    return facts


def _certificate_in(detail: Element) -> Element | None:
    return detail.find(_CERTIFICATE) if detail.tag == _DATA else None
