"""What one reading has found, and what it has set aside so that nothing is lost."""

from collections.abc import Iterator
from contextlib import contextmanager

from lxml import etree

from flm_export.formats.schema import schema_errors
from flm_export.formats.st430_16.places import MOST_FINDINGS, finding_at, where
from flmcore import limits
from flmcore.findings import Finding, Refused, Severity, warning
from flmcore.xml import (
    HUB_NAMESPACE,
    ROOT_PREFIXES,
    Element,
    escape,
    parse_fragments,
    write_attributes,
    write_fragments,
)

KEPT = "It is kept among the legacy fields."

_IDS = etree.XPath(".//ds:*/@Id", namespaces=ROOT_PREFIXES)
# Legacy fields stand up to 8 levels down in an FLM, which must stay within the limit.
_TOO_DEEP_TO_KEEP = etree.XPath("/".join("*" * (limits.XML_DEPTH - 10)))


class Repairs:
    def __init__(self, *, is_valid: bool) -> None:
        self.is_valid = is_valid  # against the schema, which spares many checks
        self.errors: list[Finding] = []
        self.warnings: list[Finding] = []
        self._kept: list[str] = []
        self._ids: set[str] = set()

    def warn(self, element: Element, code: str, message: str, clause: str = "") -> None:
        if len(self.warnings) < MOST_FINDINGS:
            self.warnings.append(finding_at(element, Severity.WARNING, code, message, clause))
        elif len(self.warnings) == MOST_FINDINGS:
            message = f"Only the first {MOST_FINDINGS:,} repairs are listed."
            self.warnings.append(warning("too-many-findings", message))

    def refuse(self, element: Element, code: str, message: str, clause: str = "") -> None:
        """Reading goes on, so that one attempt shows all that must be corrected."""
        self.errors.append(finding_at(element, Severity.ERROR, code, message, clause))
        if len(self.errors) >= MOST_FINDINGS:
            raise Refused(*self.errors)

    @contextmanager
    def keeping(self) -> Iterator[list[str]]:
        """Gather what is kept while one record with legacy fields is read."""
        outer, self._kept = self._kept, []
        try:
            yield self._kept
        finally:
            self._kept = outer

    def keep(self, element: Element) -> None:
        """Keep the element as it was found; as text, if it would make an FLM invalid."""
        fragment = write_fragments([element])
        fits = not _TOO_DEEP_TO_KEEP(element) and self._passes_schema(fragment)
        self._keep(element, fragment if fits else escape(fragment))

    def keep_text(self, element: Element, text: str) -> None:
        self._keep(element, escape(text))

    def _keep(self, element: Element, content: str) -> None:
        attributes = write_attributes([("xmlns:hub", HUB_NAMESPACE), ("of", where(element))])
        self._kept.append(
            write_fragments(parse_fragments(f"<hub:Original{attributes}>{content}</hub:Original>"))
        )

    def fragment(self, element: Element, within: str = "{}") -> str | None:
        """The element as XML, or None if the schemas reject it there; then it is kept aside instead."""
        fragment = write_fragments([element])
        if self.allows(within.format(fragment)):
            return fragment
        self.warn(element, "extension-invalid", f"The schemas reject this element. {KEPT}")
        self.keep_text(element, fragment)
        return None

    def allows(self, fragment: str) -> bool:
        """Whether this part of the file can stand at an extension point. Ask once for each part."""
        return self.is_valid or self._passes_schema(fragment)

    def _passes_schema(self, fragment: str) -> bool:
        try:
            [holder] = parse_fragments(f'<LegacyFields xmlns="{HUB_NAMESPACE}">{fragment}</LegacyFields>')
            is_valid = not schema_errors(holder)
        except Refused:
            return False
        ids = {name.strip() for name in _IDS(holder)}
        if not is_valid or not self._ids.isdisjoint(ids):
            return False
        self._ids |= ids
        return True
