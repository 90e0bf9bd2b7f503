"""The one XML parser: no DTDs, entities or network, and bounded in size and depth."""

import codecs
import re
from collections.abc import Iterable

from lxml import etree

from flmcore import limits
from flmcore.files import binary_kind, require_size
from flmcore.findings import Finding, Refused, error, warning
from flmcore.text import decode, marked_encoding, mask_passwords

Element = etree._Element

FLM_NAMESPACE = "http://www.smpte-ra.org/ns/430-16/2017/FLM"
WHITE_SPACE = " \t\r\n"

_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([A-Za-z][\w.:-]*)["']""")
_PROLOG = re.compile(r"(?:\s+|<\?.*?\?>|<!--.*?-->)*+", re.DOTALL)
_PREFIX_IN_VALUE = re.compile(r"(?<![\w.-])([^\W\d][\w.-]*):")
_TOO_DEEP = etree.XPath("/*" * (limits.XML_DEPTH + 1))
_NO_CODE_PAGES = ("utf", "ascii", "idna", "punycode", "unicode", "raw", "undefined")


def parse_xml(data: bytes, *, keep_comments: bool = False) -> tuple[Element, list[Finding]]:
    """The root element, and findings for what had to be mended to get at it."""
    require_size(len(data))
    if kind := binary_kind(data):
        raise Refused(error("wrong-kind-of-file", f"This is {kind}, not XML."))
    text, findings = _decode(data)
    return _parse(_without_leading_space(text, findings), keep_comments), findings


def _decode(data: bytes) -> tuple[str, list[Finding]]:
    declaration = _DECLARED_ENCODING.match(data)
    declared = declaration[1].decode() if declaration else "UTF-8"
    encoding = marked_encoding(data) or _unmarked_encoding(data, declared)
    text = decode(data, encoding)
    if encoding.startswith("utf-8") and declared.upper() == "UTF-8":
        return text, []
    if encoding.startswith("utf-8"):
        message = f"The file declares {declared} and was read as UTF-8, which its bytes are."
    else:
        message = f"The file is {encoding.upper()}, not UTF-8."
    return text, [warning("not-utf-8", message, line=1)]


def _unmarked_encoding(data: bytes, declared: str) -> str:
    """UTF-8 wherever the bytes are that, since a code page hardly ever is by chance; else as declared."""
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        pass
    else:
        # ISO 2022 is the exception: it writes other scripts in seven bits, between escapes.
        if b"\x1b" not in data:
            return "utf-8"
    try:
        b"<".decode(declared, "ignore")
    except (LookupError, UnicodeError):
        message = f"The file declares the unknown encoding {declared}. Save it as UTF-8."
        raise Refused(error("wrong-encoding", message, line=1)) from None
    name = codecs.lookup(declared).name
    if name.startswith(_NO_CODE_PAGES):
        return "utf-8"
    # Windows writes its own quotes and euro sign into files that it calls Latin-1.
    return "cp1252" if name == "iso8859-1" else name


def _without_leading_space(text: str, findings: list[Finding]) -> str:
    body = text.lstrip(WHITE_SPACE + "\ufeff")
    if not body:
        raise Refused(error("file-empty", "The file is empty."))
    if body == text or not body.startswith("<?xml"):
        return text
    findings.append(warning("xml-declaration-late", "White space stands before the XML declaration.", line=1))
    # The space moves behind the declaration, so that lines keep their numbers.
    return body.replace("?>", "?>" + "\n" * text.count("\n", 0, len(text) - len(body)), 1)


def _parse(text: str, keep_comments: bool = False) -> Element:
    prolog = _PROLOG.match(text)
    start = prolog.end() if prolog else 0
    if text.startswith("<!DOCTYPE", start):
        message = "The file has a DOCTYPE. DTDs and entities are not read; remove it."
        raise Refused(error("xml-doctype", message, line=text.count("\n", 0, start) + 1))
    parser = etree.XMLParser(
        encoding="utf-8",
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        collect_ids=False,
        remove_comments=not keep_comments,
        remove_pis=not keep_comments,
    )
    try:
        root = etree.fromstring(text.encode("utf-8", "surrogatepass"), parser)
    except etree.XMLSyntaxError as fault:
        cause = parser.error_log[0] if parser.error_log else None
        reason = mask_passwords(cause.message if cause else fault.msg).strip()
        line = cause.line if cause else fault.lineno
        if "Excessive depth" in reason:
            raise _too_deep(line) from fault
        raise Refused(error("xml-malformed", f"This is not well-formed XML: {reason}.", line=line)) from fault
    if deep := _TOO_DEEP(root):
        raise _too_deep(deep[0].sourceline)
    return root


def _too_deep(line: int | None) -> Refused:
    return Refused(
        error("xml-too-deep", f"Elements are nested more than {limits.XML_DEPTH} deep.", line=line)
    )


def parse_fragments(text: str) -> list[Element]:
    """The elements of a run of XML that has no root of its own."""
    wrapper = _parse(f"<fragments>{text}</fragments>")
    if any((piece or "").strip() for piece in (wrapper.text, *(child.tail for child in wrapper))):
        raise Refused(error("xml-malformed", "Text stands outside the elements."))
    return list(wrapper)


def write_fragments(elements: Iterable[Element]) -> str:
    """Elements as self-contained XML, a line apart. The same content always gives the same text."""
    return "\n".join(map(_write_fragment, elements))


def _write_fragment(element: Element) -> str:
    # A prefix that only a value uses, as xsi:type does, must keep its declaration too.
    values = " ".join(element.xpath(".//@* | .//text()"))
    prefixes = sorted(set(_PREFIX_IN_VALUE.findall(values)))
    try:
        canonical = etree.tostring(
            element, method="c14n", exclusive=True, with_comments=False, inclusive_ns_prefixes=prefixes
        )
    except etree.C14NError:
        # Canonical XML has no form for a namespace whose name is not an absolute URI.
        return etree.tostring(element, encoding="unicode", with_tail=False)
    return canonical.decode()
