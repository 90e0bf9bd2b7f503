"""The one XML parser: no DTDs, entities or network, and bounded in size and depth."""

import codecs
import re
from collections.abc import Iterable
from itertools import islice

from lxml import etree

from flmcore import limits
from flmcore.files import binary_kind, require_size
from flmcore.findings import Finding, Refused, error, warning
from flmcore.text import decode, marked_encoding, mask_passwords
from flmcore.values import collapse

Element = etree._Element

FLM_NAMESPACE = "http://www.smpte-ra.org/ns/430-16/2017/FLM"
HUB_NAMESPACE = "urn:flmhub:extension:1"
DSIG_NAMESPACE = "http://www.w3.org/2000/09/xmldsig#"
XSI_NAMESPACE = "http://www.w3.org/2001/XMLSchema-instance"
# What the root of an FLM of ours declares.
ROOT_PREFIXES = {"ds": DSIG_NAMESPACE, "hub": HUB_NAMESPACE, "xsi": XSI_NAMESPACE}
WHITE_SPACE = " \t\r\n"

_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([A-Za-z][\w.:-]*)["']""")
_PROLOG = re.compile(r"(?:\s+|<\?.*?\?>|<!--.*?-->)*+", re.DOTALL)
_WEB_PAGE = re.compile(r"<(?:!doctype\s+)?html[\s>]", re.IGNORECASE)
_PREFIX_IN_VALUE = re.compile(r"(?<![\w.-])([^\W\d][\w.-]*+):")
_ATTRIBUTE_NAME = etree.XPath("name(@*[$number])")
_IN_ATTRIBUTE = str.maketrans({'"': "&quot;", "\t": "&#x9;", "\n": "&#xA;"})
_TOO_DEEP = etree.XPath("/*" * (limits.XML_DEPTH + 1))
_CROWDED = etree.XPath(f"/descendant::*/@*[{limits.XML_NAMES + 1}]/..")
_DECLARED_PREFIX = re.compile(r"xmlns:([^\s=:]++)\s*+=")
_ATTRIBUTE_VALUE = re.compile(r"""=\s*+["']""")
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
    if _WEB_PAGE.match(text, start):
        raise Refused(error("wrong-kind-of-file", "This is a web page (HTML). Download the file itself."))
    if text.startswith("<!DOCTYPE", start):
        message = "The file has a DOCTYPE. DTDs and entities are not read; remove it."
        raise Refused(error("xml-doctype", message, line=text.count("\n", 0, start) + 1))
    require_few_nodes(text)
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
    if crowded := _CROWDED(root):
        message = f"An element has more than {limits.XML_NAMES} attributes."
        raise Refused(error("xml-too-many-names", message, line=crowded[0].sourceline))
    if len(set(_DECLARED_PREFIX.findall(text))) > limits.XML_NAMES:
        raise Refused(
            error("xml-too-many-names", f"The file declares more than {limits.XML_NAMES} prefixes.")
        )
    return root


def require_few_nodes(text: str) -> None:
    """Counted in the text, since the tree of a file within the size limit could take a gigabyte."""
    if len(text) <= limits.XML_NODES:
        return
    attributes = sum(1 for _ in islice(_ATTRIBUTE_VALUE.finditer(text), limits.XML_NODES))
    if text.count("<") - text.count("</") + attributes > limits.XML_NODES:
        message = f"The file has more than {limits.XML_NODES:,} elements, attributes and comments."
        raise Refused(error("file-too-large", message))


def _too_deep(line: int | None) -> Refused:
    return Refused(
        error("xml-too-deep", f"Elements are nested more than {limits.XML_DEPTH} deep.", line=line)
    )


def drop_comments(root: Element) -> None:
    """Make a tree that was parsed with `keep_comments` what it is without. Text that they split is joined."""
    etree.strip_tags(root, etree.Comment, etree.ProcessingInstruction)


def parse_fragments(text: str) -> list[Element]:
    """The elements of a run of XML that has no root of its own."""
    wrapper = _parse(f"<fragments>{text}</fragments>")
    if own_text(wrapper).strip():
        raise Refused(error("xml-malformed", "Text stands outside the elements."))
    return list(wrapper)


def write_fragments(elements: Iterable[Element]) -> str:
    """Elements as XML that means the same wherever it is put, a line apart. Same content, same text."""
    return "\n".join(_write_element(element, {}) for element in elements)


def _write_element(element: Element, declared: dict[str | None, str]) -> str:
    """Much as exclusive canonical XML, which loses prefixes in values and refuses relative namespaces."""
    name = f"{element.prefix}:{local_name(element)}" if element.prefix else local_name(element)
    attributes = sorted(
        (_ATTRIBUTE_NAME(element, number=number) if key.startswith("{") else key, value)
        for number, (key, value) in enumerate(element.items(), 1)
    )
    used = {element.prefix, *(key.partition(":")[0] for key, _ in attributes if ":" in key)}
    used.update(_PREFIX_IN_VALUE.findall(" ".join((own_text(element), *(value for _, value in attributes)))))
    if ":" not in element.get(f"{{{XSI_NAMESPACE}}}type", ":"):
        used.add(None)
    # A value that mentions one of our root's prefixes must give the same text before and after an export.
    in_scope = dict([(None, ""), *ROOT_PREFIXES.items(), *element.nsmap.items()])
    fresh = {p: in_scope[p] for p in used if p in in_scope and declared.get(p) != in_scope[p]}
    declarations = sorted((f"xmlns:{prefix}" if prefix else "xmlns", uri) for prefix, uri in fresh.items())
    declared = declared | fresh

    content = [escape(element.text or "")]
    for child in element:
        if isinstance(child.tag, str):
            content.append(_write_element(child, declared))
        content.append(escape(child.tail or ""))
    return f"<{name}{write_attributes((*declarations, *attributes))}>{''.join(content)}</{name}>"


def escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\r", "&#xD;")


def write_attributes(attributes: Iterable[tuple[str, str]]) -> str:
    return "".join(f' {name}="{escape(value).translate(_IN_ATTRIBUTE)}"' for name, value in attributes)


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def namespace_of(element: Element) -> str:
    return str(element.tag).rpartition("}")[0][1:]


def same_namespace(found: str, wanted: str) -> bool:
    """Whether a namespace is the wanted one, as people mistype it."""
    return found.lower().replace("https:", "http:").rstrip("/") == wanted.lower().rstrip("/")


def content_of(element: Element) -> list[object]:
    """What an element says, to compare it with another: whatever their namespaces, letter case and spacing."""
    return [
        (local_name(inner).lower(), sorted(inner.items()), collapse(own_text(inner)), len(inner))
        for inner in element.iter("*")
    ]


def own_text(element: Element) -> str:
    """The text that stands directly in an element, around its children and comments."""
    return "".join((element.text or "", *(child.tail or "" for child in element)))
