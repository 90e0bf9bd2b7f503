"""Whether two FLMs say the same, judged from their XML alone, with none of the product's code."""

import base64
import re
from decimal import Decimal

from lxml import etree

FLM = "{http://www.smpte-ra.org/ns/430-16/2017/FLM}"
DS = "{http://www.w3.org/2000/09/xmldsig#}"
XSI_TYPE = "{http://www.w3.org/2001/XMLSchema-instance}type"

BOOLEANS = {"IsActive", "Supports35MM", "TKR", "actual"}
NUMBERS = {"ScreenWidth", "SeatingCapacity", "ScreenLuminance"}
DEFAULTS = {
    ("language", "en"),
    ("actual", "true"),
    ("scope of DeviceTypeID", "http://www.smpte-ra.org/schemas/433/2008/dcmlTypes/#device-type-tokens"),
}
# Not the three accessibility systems, which mean something even when they are empty.
CONTAINERS = {
    "Capabilities",
    "AddressList",
    "DeliveryMethod",
    "KDMDeliveryMethodList",
    "DCPDeliveryMethodList",
}


def assert_same_flm(a, b):
    """`b` differs from `a` only as a round trip may: see "ST 430-16" in docs/formats.md."""
    parser = etree.XMLParser(remove_comments=True)
    first, second = (etree.fromstring(data, parser) for data in (a, b))
    for ours, theirs in zip([*_facts(first, ""), "the end"], [*_facts(second, ""), "the end"], strict=False):
        assert ours == theirs, f"{ours!r} became {theirs!r}"
    for ours, theirs in zip(_extension_elements(first), _extension_elements(second), strict=True):
        lost = _prefixes_in_values(ours).items() - _prefixes_in_values(theirs).items()
        assert not lost, f"{ours.tag} lost the namespaces {lost}, which its values use"


def _facts(element, above):
    if not element.tag.startswith(FLM):
        return [(above, _exactly(element))]
    name = element.tag.removeprefix(FLM)
    path = f"{above}/{name}"
    if name in ("MessageId", "IssueDate"):
        return [(path,)]
    if name == "KeyInfoList":
        return [(path, fact) for fact in _key_facts(element)]
    attributes = {
        key: _value(key, value)
        for key, value in element.items()
        if DEFAULTS.isdisjoint({(key, _value(key, value)), (f"{key} of {name}", value)})
    }
    inner = [fact for child in element for fact in _facts(child, path)]
    if name in CONTAINERS and not inner:
        return []
    return [(path, attributes, _value(name, element.text or "")), *inner]


def _value(name, text):
    text = text.strip(" \t\r\n")
    if name in BOOLEANS:
        return {"1": "true", "0": "false"}.get(text, text)
    return Decimal(text) if name in NUMBERS else text


def _exactly(element):
    return (
        element.tag,
        sorted(element.items()),
        element.text or "",
        [(_exactly(c), c.tail or "") for c in element],
    )


def _key_facts(key_info_list):
    """The certificates, and all else that the KeyInfos hold, in any grouping and order."""
    facts = set()
    for key_info in key_info_list:
        facts.update(map(repr, key_info.items()))
        for child in key_info:
            for part in child if child.tag == f"{DS}X509Data" else [child]:
                is_certificate = part.tag == f"{DS}X509Certificate"
                facts.add(base64.b64decode(part.text).hex() if is_certificate else repr(_exactly(part)))
    return sorted(facts)


def _extension_elements(element):
    for child in element:
        if not child.tag.startswith(FLM):
            yield from child.iter()
        elif child.tag != f"{FLM}KeyInfoList":
            yield from _extension_elements(child)


def _prefixes_in_values(element):
    prefixes = re.findall(r"([\w.-]+):", " ".join(element.xpath("@* | text()")))
    if ":" not in element.get(XSI_TYPE, ":"):
        prefixes.append(None)
    return {prefix: element.nsmap[prefix] for prefix in prefixes if prefix in element.nsmap}
