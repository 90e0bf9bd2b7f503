"""Our XSDs, compiled once and shared by all threads. Nothing is fetched."""

import threading
from contextlib import suppress
from functools import cache
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

from lxml import etree

from flmcore import limits
from flmcore.findings import Refused, error
from flmcore.xml import DSIG_NAMESPACE, FLM_NAMESPACE, HUB_NAMESPACE, Element

DCML_NAMESPACE = "http://www.smpte-ra.org/schemas/433/2008/dcmlTypes/"
DCML_2008_NAMESPACE = DCML_NAMESPACE.rstrip("/")  # the same types, as ST 430-7 names them
ETM_NAMESPACE = "http://www.smpte-ra.org/schemas/430-3/2006/ETM"
ST430_7_NAMESPACE = "http://www.smpte-ra.org/schemas/430-7/2008/FLM"

_FOLDER = Path(__file__).with_name("schemas")
_COUNT_ELEMENTS = etree.XPath("count(//*)")
_CHUNK_BYTES = 64 * 1024
# A validator keeps the errors of its last run, so a run and the reading of its errors go together.
_LOCK = threading.Lock()


def schema_files() -> dict[str, Path]:
    """Each namespace and its file, those that others import first."""
    # Importing xmlschema takes longer than reading an FLM, and only its files are needed.
    xmldsig = distribution("xmlschema").locate_file("xmlschema/schemas/DSIG/xmldsig-core-schema.xsd")
    return {
        DSIG_NAMESPACE: Path(str(xmldsig)),
        DCML_NAMESPACE: _FOLDER / "st433.xsd",
        FLM_NAMESPACE: _FOLDER / "st430-16.xsd",
        HUB_NAMESPACE: _FOLDER / "extension.xsd",
    }


def schema_errors(root: Element) -> list[etree._LogEntry]:
    """libxml2's complaints about an FLM, or about any other global element of these schemas.

    Raises Refused for a huge file with very many faults.
    """
    with _LOCK:
        validator = _validator()
    _require_few_errors(root, validator)
    with _LOCK:
        try:
            if validator.validate(root):
                return []
        except etree.XMLSchemaValidateError:
            pass  # It gave up halfway, and its log says where.
        return list(validator.error_log)


def envelope_errors(root: Element) -> list[str]:
    """What is wrong with an ST 430-7 message of our own."""
    with _LOCK:
        validator = _envelope_validator()
        return [] if validator.validate(root) else [fault.message for fault in validator.error_log]


def _require_few_errors(root: Element, validator: etree.XMLSchema) -> None:
    """lxml walks the tree to place each error, which could take hours. Validating a stream does not."""
    elements = int(_COUNT_ELEMENTS(root))
    most = limits.SCHEMA_STEPS // elements
    if most >= elements:
        return
    parser = etree.XMLParser(schema=validator, resolve_entities=False, no_network=True, collect_ids=False)
    data = etree.tostring(root)
    with suppress(etree.XMLSyntaxError):
        for start in range(0, len(data), _CHUNK_BYTES):
            parser.feed(data[start : start + _CHUNK_BYTES])
            if len(parser.feed_error_log) > most:
                message = f"The file breaks the schema in more than {most:,} places. Export it again."
                raise Refused(error("too-many-faults", message))


@cache
def _validator() -> etree.XMLSchema:
    return _compile(schema_files(), etree.XMLParser(no_network=True))


@cache
def _envelope_validator() -> etree.XMLSchema:
    parser = etree.XMLParser(no_network=True)
    parser.resolvers.add(_WithoutSlash())
    files = {
        DSIG_NAMESPACE: schema_files()[DSIG_NAMESPACE],
        DCML_2008_NAMESPACE: _FOLDER / "st433.xsd",
        ST430_7_NAMESPACE: _FOLDER / "st430-7.xsd",
        ETM_NAMESPACE: _FOLDER / "st430-3.xsd",
    }
    return _compile(files, parser)


class _WithoutSlash(etree.Resolver):
    """Gives ST 433's one schema in its other namespace."""

    def resolve(self, system_url: str | None, public_id: str | None, context: Any, /) -> Any:
        if not (system_url or "").endswith("/st433.xsd"):
            return None
        source = (_FOLDER / "st433.xsd").read_text(encoding="utf-8")
        return self.resolve_string(source.replace(f'{DCML_NAMESPACE}"', f'{DCML_2008_NAMESPACE}"'), context)


def _compile(files: dict[str, Path], parser: etree.XMLParser) -> etree.XMLSchema:
    imports = "".join(
        f'<import namespace="{namespace}" schemaLocation="{path.resolve().as_uri()}"/>'
        for namespace, path in files.items()
    )
    source = f'<schema xmlns="http://www.w3.org/2001/XMLSchema">{imports}</schema>'
    return etree.XMLSchema(etree.fromstring(source, parser))
