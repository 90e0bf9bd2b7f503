"""Writing strictly: the same document gives the same bytes, and they are valid or not given at all."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from flm_export.formats.document import Document, Facility
from flm_export.formats.schema import schema_errors
from flm_export.formats.st430_16.breaches import explain
from flm_export.formats.st430_16.key_info import write_key_infos
from flm_export.formats.st430_16.layout import BODY, HEADER, MESSAGE, OUR_TAGS
from flm_export.formats.st430_16.rows import Each, Extensions, Group, KeyInfos, Row, Value
from flm_export.formats.st430_16.spellings import NO_ISSUE_DATE, NO_MESSAGE_ID
from flmcore.findings import Finding, Refused, error
from flmcore.values import forbidden_character
from flmcore.xml import (
    FLM_NAMESPACE,
    ROOT_PREFIXES,
    escape,
    local_name,
    namespace_of,
    parse_fragments,
    parse_xml,
    write_attributes,
    write_fragments,
)

_INDENT = "  "


def write_flm(document: Document) -> bytes:
    """Raises Refused for a document that no valid FLM can hold."""
    if findings := list(_obstacles(document.facility)):
        raise Refused(*findings)
    text = unchecked_text(document)
    try:
        root, _ = parse_xml(data := text.encode())
    except (Refused, UnicodeEncodeError):
        _refuse_forbidden_character(text)
        raise
    if errors := schema_errors(root):
        # The lines are those of a file that nobody will see.
        raise Refused(*(replace(finding, line=None) for finding in explain(root, errors)))
    return data


def unchecked_text(document: Document) -> str:
    """What `write_flm` validates. Good only for comparing with an FLM that has passed."""
    return "\n".join(_Writer().message(document))


def _obstacles(facility: Facility) -> Iterator[Finding]:
    if not facility.auditoriums:
        message = "The facility has no auditorium, and an FLM needs at least one."
        yield error("no-auditorium", message, "AuditoriumList", clause="ST 430-16 §5.2")
    for auditorium in facility.auditoriums:
        for number, suite in enumerate(auditorium.suites, 1):
            if (managers := sum(device.is_security_manager for device in suite.devices)) > 1:
                message = f"The suite has {managers} SMs. Give each its own suite."
                place = f"Auditorium {auditorium.name}, Suite {number}"
                yield error("suite-with-several-sms", message, place, clause="ST 430-16 §5.7")


def _refuse_forbidden_character(text: str) -> None:
    if character := forbidden_character(text):
        line = text[: text.index(character)].rpartition(f"\n{_INDENT}")[2]
        name = line.lstrip(" <").partition(">")[0].partition(" ")[0]
        message = f"XML cannot carry the character U+{ord(character):04X}. Remove it."
        raise Refused(error("character-forbidden", message, name))


class _Writer:
    """Builds text rather than a tree, since a tree would rename the prefixes of extensions."""

    def __init__(self) -> None:
        self.key_info_ids: set[str] = set()

    def message(self, document: Document) -> list[str]:
        facility = document.facility
        attributes = [("xmlns", FLM_NAMESPACE), *((f"xmlns:{p}", uri) for p, uri in ROOT_PREFIXES.items())]
        if facility.schema_location is not None:
            attributes.append(("xsi:schemaLocation", facility.schema_location))
        header = replace(
            document,
            message_id=document.message_id or NO_MESSAGE_ID,
            issue_date=document.issue_date or NO_ISSUE_DATE,
        )
        content = [*self.rows(HEADER, header, _INDENT), *self.rows(BODY, facility, _INDENT)]
        return ['<?xml version="1.0" encoding="UTF-8"?>', *_wrap(MESSAGE.name, content, "", attributes), ""]

    def rows(self, rows: Sequence[Row], record: Any, indent: str) -> list[str]:
        lines: list[str] = []
        for row in rows:
            if isinstance(row, Value):
                if getattr(record, row.field) is not None:
                    lines.append(_value(row, record, indent))
            elif isinstance(row, Group):
                content = self.rows(row.rows, record, indent + _INDENT)
                if content or row.required or (row.flag and getattr(record, row.flag)):
                    lines += _wrap(row.name, content, indent)
            elif isinstance(row, Each):
                lines += self.records(row, getattr(record, row.field), indent)
            elif isinstance(row, KeyInfos):
                lines += write_key_infos(getattr(record, row.field), indent, self.key_info_ids)
            elif isinstance(row, Extensions):
                lines += _extensions(getattr(record, row.field), indent)
            elif text := getattr(record, row.field):
                content = [indent + _INDENT + write_fragments([e]) for e in parse_fragments(text)]
                lines += _wrap(row.name, content, indent)
        return lines

    def records(self, row: Each, records: Sequence[Any], indent: str) -> Iterator[str]:
        for index, record in enumerate(records):
            if row.only and not row.only(index, record):
                continue
            if any(getattr(record, field) != value for field, value in row.having.items()):
                continue
            if isinstance(row.element, Value):
                yield _value(row.element, record, indent)
            else:
                content = self.rows(row.element.rows, record, indent + _INDENT)
                yield from _wrap(
                    row.name, content, indent, [(row.position, str(index + 1))] if row.position else ()
                )


def _value(row: Value, record: Any, indent: str) -> str:
    attributes = ""
    if (attribute := row.attribute) and (value := getattr(record, attribute.field)) != attribute.default:
        attributes = write_attributes([(attribute.name, attribute.spelling.write(value))])
    text = escape(row.spelling.write(getattr(record, row.field)))
    return f"{indent}<{row.name}{attributes}>{text}</{row.name}>"


def _wrap(
    name: str, content: list[str], indent: str, attributes: Iterable[tuple[str, str]] = ()
) -> list[str]:
    start = f"{indent}<{name}{write_attributes(attributes)}"
    return [f"{start}>", *content, f"{indent}</{name}>"] if content else [f"{start}/>"]


def _extensions(text: str, indent: str) -> Iterator[str]:
    for element in parse_fragments(text) if text else ():
        # Such an element could pass the schema, and then be read back as a field.
        if element.tag in OUR_TAGS or namespace_of(element) in (FLM_NAMESPACE, ""):
            message = "An extension must be in a namespace of its own, not ST 430-16's or flmhub's."
            raise Refused(error("extension-invalid", message, local_name(element)))
        yield indent + write_fragments([element])
