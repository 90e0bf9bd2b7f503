"""libxml2's complaints about an FLM, said again in plain words."""

import re
from collections.abc import Sequence
from itertools import islice

from lxml import etree

from flm_export.formats.st430_16.places import MOST_FINDINGS, finding_at, quoted
from flmcore.findings import Finding, Severity
from flmcore.xml import WHITE_SPACE, Element, local_name, own_text

_STEP = re.compile(r"/(?:[^/:\[]+:)?([^/\[]+)(?:\[(\d+)\])?")
_NAMESPACE = re.compile(r"\{[^}]*\}")
_ATTRIBUTE = re.compile(r"Element '[^']*', attribute '([^']*)'")
_EXPECTED = re.compile(r"Expected is (?:one of )?\( (.*) \)")
_TYPES = {
    "xs:anyURI": "a URI",
    "xs:base64Binary": "base64",
    "xs:boolean": "true or false",
    "xs:date": "a date such as 2024-12-31",
    "xs:dateTime": "a date and time such as 2024-12-31T18:00:00Z",
    "xs:decimal": "a number",
    "xs:ID": "a name that no other element has as its Id",
    "xs:language": "a language tag such as en-GB",
    "xs:positiveInteger": "a whole number above 0",
    "deviceIdentifierUnion": "a urn:uuid or a thumbprint in base64",
    "DigestValueType": "a thumbprint in base64",
}
_BY_ELEMENT = {
    "MessageId": "a urn:uuid",
    "Email": "an e-mail address",
    "EmailAddress": "an e-mail address",
    "Country": "a country code of two letters",
    "CountryCode": "a country code of two letters",
    "UTCOffset": "an offset such as +05:30",
    "MarkId": "a whole number from 0 to 524,287",
}


def explain(root: Element, errors: Sequence[etree._LogEntry]) -> list[Finding]:
    findings = []
    for entry in errors[:MOST_FINDINGS]:
        element = _element_at(root, entry.path or "")
        findings.append(finding_at(element, Severity.ERROR, *_in_plain_words(element, entry)))
    return list(dict.fromkeys(findings))


def _element_at(root: Element, path: str) -> Element:
    """libxml2's paths use the file's own prefixes, which XPath cannot be given in general."""
    element = root
    for name, number in _STEP.findall(path)[1:]:
        namesakes = element.iterchildren("*" if name == "*" else f"{{*}}{name}")
        element = next(islice(namesakes, int(number or 1) - 1, None), element)
    return element


def _in_plain_words(element: Element, entry: etree._LogEntry) -> tuple[str, str]:
    kind, message, name = entry.type_name.removeprefix("SCHEMAV_"), entry.message, local_name(element)
    attribute = match[1] if (match := _ATTRIBUTE.match(message)) else ""
    if kind == "ELEMENT_CONTENT":
        return _content_breach(name, message)
    if kind == "CVC_IDC" and "Duplicate" in message:
        return "auditorium-name-repeated", "Another auditorium has the same name. Give each its own."
    if kind == "CVC_COMPLEX_TYPE_4" and (match := re.search(r"attribute '(\w+)' is required", message)):
        return "attribute-missing", f"The attribute {match[1]} is missing."
    if kind in ("CVC_COMPLEX_TYPE_3_2_1", "CVC_COMPLEX_TYPE_3_2_2", "CVC_TYPE_3_1_1"):
        return "attribute-unknown", f"{name} has no attribute {_NAMESPACE.sub('', attribute)}."
    if kind == "CVC_COMPLEX_TYPE_2_3":
        return "text-misplaced", f"{name} holds elements, not text."
    if kind in ("CVC_COMPLEX_TYPE_2_2", "CVC_TYPE_3_1_2"):
        return "element-unexpected", f"{name} holds text, not elements."
    if "_VALID" in kind:
        text = element.get(attribute, "") if attribute else own_text(element)
        subject = (
            f"In the attribute {attribute}, {quoted(text).replace('An', 'an', not text)}"
            if attribute
            else quoted(text)
        )
        spaces = " It has white space around it." if text != text.strip(WHITE_SPACE) else ""
        return "value-invalid", f"{subject} is not {_wanted(name, message)}.{spaces}"
    return "schema-breach", _NAMESPACE.sub("", message.partition(": ")[2] or message)[:300]


def _content_breach(name: str, message: str) -> tuple[str, str]:
    match = _EXPECTED.search(message)
    names = _NAMESPACE.sub("", match[1]).split(", ") if match else []
    wanted = " or ".join(dict.fromkeys("an extension" if "*" in each else each for each in names))
    if "Missing child" in message:
        return "element-missing", f"{name} ends too early: {wanted or 'an element'} must follow."
    instead = f"the schema expects {wanted}" if wanted else "the schema allows nothing more"
    return "element-unexpected", f"{name} cannot stand here: {instead}."


def _wanted(name: str, message: str) -> str:
    if match := re.search(r"of the set \{(.*)\}\.$", message):
        return "one of " + match[1].replace("'", "")
    match = re.search(r"type '(?:\{[^}]*\})?([\w:]+)'\.$", message)
    return _BY_ELEMENT.get(name) or _TYPES.get(match[1] if match else "", "a value that the schema allows")
