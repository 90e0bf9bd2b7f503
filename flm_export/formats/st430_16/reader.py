"""Reading generously: whatever has one clear meaning is taken, and each repair is reported."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from flm_export.formats.document import Document, Facility, Reading
from flm_export.formats.schema import schema_errors
from flm_export.formats.st430_16.breaches import explain
from flm_export.formats.st430_16.key_info import has_certificates, read_key_info
from flm_export.formats.st430_16.layout import HEADER, MESSAGE, OUR_TAGS
from flm_export.formats.st430_16.meaning import Fields, Meaning
from flm_export.formats.st430_16.places import quoted
from flm_export.formats.st430_16.repairs import KEPT, Repairs
from flm_export.formats.st430_16.rows import Each, Extensions, Group, KeyInfos, Row, Value, tag_of
from flm_export.formats.st430_16.spellings import Mended, PastLimit, Spelling, Unusable
from flm_export.formats.xml_kinds import xml_kind
from flmcore.findings import Finding, Refused, Severity, error
from flmcore.text import mask_passwords
from flmcore.values import collapse
from flmcore.xml import (
    FLM_NAMESPACE,
    HUB_NAMESPACE,
    WHITE_SPACE,
    Element,
    content_of,
    local_name,
    namespace_of,
    own_text,
    parse_xml,
    same_namespace,
)

_SCHEMA_LOCATION = tag_of("xsi:schemaLocation")


def read_flm(data: bytes) -> Reading:
    """Raises Refused. What it returns, `write_flm` can write."""
    root, findings = parse_xml(data)
    reading = read_tree(root)
    return replace(reading, findings=(*findings, *reading.findings))


def read_tree(root: Element) -> Reading:
    """Read a parsed FLM, or the tree of an older format that was given ST 430-16's names."""
    if not is_message_in(root, FLM_NAMESPACE, ""):
        raise Refused(not_an_flm(root))
    breaches = schema_errors(root)
    repairs = Repairs(is_valid=not breaches)
    document = _Reader(root, repairs).read()
    # Some breaches, such as spaces around a country code, are mended without being noticed.
    findings = repairs.warnings or [replace(f, severity=Severity.WARNING) for f in explain(root, breaches)]
    return Reading(
        document=document,
        findings=tuple(sorted(findings, key=lambda finding: finding.line or 0)),
        knows_extension=HUB_NAMESPACE in root.nsmap.values(),
    )


def is_message_in(root: Element, *namespaces: str) -> bool:
    fits = any(same_namespace(namespace_of(root), namespace) for namespace in namespaces)
    return fits and local_name(root).lower() == MESSAGE.name.lower()


def not_an_flm(root: Element) -> Finding:
    message = mask_passwords(f"This is {xml_kind(root)}, not an ST 430-16 FLM.")
    return error(
        "wrong-kind-of-file", message, local_name(root), line=root.sourceline, clause="ST 430-16 §4.3"
    )


class _Unsound(Exception):
    """A required value that cannot be had. The record that needs it decides what follows."""

    def __init__(self, element: Element, code: str, message: str) -> None:
        self.element, self.code, self.message = element, code, message


class _Reader:
    def __init__(self, root: Element, repairs: Repairs) -> None:
        self.root = root
        self.repairs = repairs
        self.meaning = Meaning(root, repairs)
        self.namespaces = {FLM_NAMESPACE, namespace_of(root), ""}

    def read(self) -> Document:
        if self.root.tag != tag_of(MESSAGE.name):
            self.repairs.warn(
                self.root, "name-mended", f"This was read as {MESSAGE.name} in {FLM_NAMESPACE}."
            )
        fields: Fields = {}
        with self.repairs.keeping() as kept:
            self.group(MESSAGE, self.root, fields, _SCHEMA_LOCATION)
            self.meaning.settle_facility(fields)
        if self.repairs.errors:
            raise Refused(*self.repairs.errors)
        _append_xml(fields, "legacy_fields", kept)
        if (location := self.root.get(_SCHEMA_LOCATION)) is not None:
            fields["schema_location"] = collapse(location)
        header = {row.field: fields.pop(row.field) for row in HEADER}
        return Document(facility=Facility(**fields), **header)

    def group(self, group: Group, element: Element, fields: Fields, own_attribute: str = "") -> None:
        for name in element.keys():  # noqa: SIM118
            if name != own_attribute:
                self.drop_attribute(element, name)
        if not self.repairs.is_valid and (text := own_text(element).strip(WHITE_SPACE)):
            self.repairs.warn(element, "text-misplaced", f"{quoted(text)} stands between elements. {KEPT}")
            self.repairs.keep_text(element, text)
        if group.flag:
            fields[group.flag] = True
        children = self.sort_children(group, element)
        for number, row in enumerate(group.rows):
            if found := children.get(number):
                self.row(row, found, fields)
            elif row.required:
                self.missing(row, element, fields)

    def sort_children(self, group: Group, element: Element) -> dict[int, list[Element]]:
        """The children, by the number of their row."""
        children: dict[int, list[Element]] = {}
        numbers = group.numbers
        for child in element.iterchildren("*"):
            number = numbers.get(str(child.tag))
            if number is None:
                number = self.place_stranger(group, child)
            if number is not None:
                children.setdefault(number, []).append(child)
        if not self.repairs.is_valid:
            self.check_order(group, element, children)
        return children

    def place_stranger(self, group: Group, child: Element) -> int | None:
        name, namespace = local_name(child), namespace_of(child)
        for tag, number in group.numbers.items():
            wanted_namespace, _, wanted = tag[1:].partition("}")
            is_ours = HUB_NAMESPACE in (namespace, wanted_namespace)
            if (
                name.lower() == wanted.lower()
                and namespace in (wanted_namespace, *self.namespaces)
                and not is_ours
            ):
                # A wrong namespace on the root is reported once.
                if name != wanted or namespace != namespace_of(self.root) or namespace == FLM_NAMESPACE:
                    self.repairs.warn(child, "name-mended", f"This was read as {group.rows[number].name}.")
                return number
        if namespace in (FLM_NAMESPACE, namespace_of(self.root)):
            message = f"ST 430-16 has no {name} in {group.name}. Correct it, or move it to another namespace."
            self.repairs.refuse(child, "element-unknown", message)
        elif namespace and group.extension_point is not None and child.tag not in OUR_TAGS:
            return group.extension_point
        else:
            self.repairs.warn(child, "extension-misplaced", f"This element cannot stand here. {KEPT}")
            self.repairs.keep(child)
        return None

    def check_order(self, group: Group, element: Element, children: dict[int, list[Element]]) -> None:
        last = len(group.rows) if group.extension_point is None else group.extension_point
        ranks = {child: min(number, last) for number, found in children.items() for child in found}
        previous = None
        for child in filter(ranks.__contains__, element):
            if previous is not None and ranks[child] < ranks[previous]:
                self.repairs.warn(
                    child, "element-out-of-order", f"This belongs before {local_name(previous)}."
                )
                return
            previous = child

    def row(self, row: Row, found: list[Element], fields: Fields) -> None:
        if isinstance(row, Value):
            self.value(row, found[0] if len(found) == 1 else self.only(found), fields)
        elif isinstance(row, Group):
            element = self.only(found)
            if row.required or not self.is_hollow(row, element):
                self.group(row, element, fields)
        elif isinstance(row, Each):
            self.records(row, [self.only(found)] if row.single else found, fields)
        elif isinstance(row, KeyInfos):
            self.key_infos(row, found, fields)
        elif isinstance(row, Extensions):
            _append_xml(fields, row.field, [self.repairs.fragment(element) for element in found])
        else:
            for holder in found:
                if text := own_text(holder).strip(WHITE_SPACE):
                    self.repairs.keep_text(holder, text)
                _append_xml(fields, row.field, [self.repairs.fragment(e) for e in holder.iterchildren("*")])

    def only(self, found: list[Element]) -> Element:
        first, *others = found
        content = content_of(first) if others else None
        for other in others:
            if content_of(other) == content:
                self.repairs.warn(
                    other, "element-repeated", "This repeats an earlier element, and was left out."
                )
            else:
                message = f"Line {first.sourceline} gives this element another value. Remove one of them."
                self.repairs.refuse(other, "element-conflicting", message)
        return first

    def is_hollow(self, group: Group, element: Element) -> bool:
        if not group.needs_values or len(element) or (element.text or "").strip(WHITE_SPACE):
            return False
        self.repairs.warn(element, "element-empty", "This is empty, and was left out.")
        return True

    def missing(self, row: Row, parent: Element, fields: Fields) -> None:
        if not isinstance(row, Value):
            self.repairs.warn(parent, "element-missing", f"There is no {row.name} in this element.")
            if isinstance(row, Group):
                fields.update(
                    (inner.field, "") for inner in row.rows if isinstance(inner, Value) and inner.required
                )
            return
        try:
            value = row.spelling.read("")
        except Unusable as fault:
            raise _Unsound(parent, fault.code, f"{row.name} is missing.") from None
        value = fields[row.field] = value.value if isinstance(value, Mended) else value
        reading = f" It was read as {row.spelling.write(value) or 'empty'}." if value is not None else ""
        self.repairs.warn(parent, "element-missing", f"{row.name} is missing.{reading}")

    def value(self, row: Value, element: Element, fields: Fields) -> None:
        text = (self.text_among_children(element) if len(element) else element.text or "").strip(WHITE_SPACE)
        try:
            value = row.spelling.read(text)
            if isinstance(value, Mended):
                value = self.accept(value, row.spelling, element, quoted(text))
        except Unusable as fault:
            self.unusable(row, element, fault, quoted(text), is_empty=not text)
            if isinstance(fault, PastLimit):
                fields[row.field] = text
            return
        if (row.attribute or element.keys()) and not self.attributes(row, element, fields):
            return
        fields[row.field] = value

    def text_among_children(self, element: Element) -> str:
        for child in element.iterchildren("*"):
            self.repairs.refuse(child, "element-unknown", f"{local_name(element)} holds text, not elements.")
        return own_text(element)

    def attributes(self, row: Value, element: Element, fields: Fields) -> bool:
        """False if the value means nothing without an attribute that cannot be had."""
        attribute, text = row.attribute, None
        for name, found in element.items():
            if attribute and name == attribute.name:
                text = found.strip(WHITE_SPACE)
            elif (
                attribute
                and name.lower() == attribute.name
                and text is None
                and attribute.name not in element.attrib
            ):
                text = found.strip(WHITE_SPACE)
                self.repairs.warn(
                    element, "name-mended", f"The attribute {name} was read as {attribute.name}."
                )
            else:
                self.drop_attribute(element, name)
        if attribute is None or (text is None and not attribute.required):
            return True
        try:
            value = attribute.spelling.read(text or "")
        except Unusable as fault:
            self.unusable(row, element, fault, _quoted_attribute(attribute.name, text), is_empty=False)
            return False
        if isinstance(value, Mended):
            value = self.accept(value, attribute.spelling, element, _quoted_attribute(attribute.name, text))
        fields[attribute.field] = value
        return True

    def drop_attribute(self, element: Element, name: str) -> None:
        message = f"The attribute {name.rpartition('}')[2]} has no place here, and was left out."
        self.repairs.warn(element, "attribute-dropped", message)

    def accept(self, mended: Mended, spelling: Spelling, element: Element, subject: str) -> object:
        how = mended.how or f"was read as {quoted(spelling.write(mended.value))}"
        self.repairs.warn(element, mended.code, f"{subject} {how}.")
        if mended.keep_original:
            self.repairs.keep(element)
        return mended.value

    def unusable(
        self, row: Value, element: Element, fault: Unusable, subject: str, *, is_empty: bool
    ) -> None:
        message = f"{subject} {fault}."
        if isinstance(fault, PastLimit):
            self.repairs.refuse(element, fault.code, message)
        elif row.required:
            raise _Unsound(element, fault.code, message)
        elif is_empty:
            self.repairs.warn(element, "element-empty", "This is empty, and was left out.")
        else:
            self.repairs.warn(element, fault.code, f"{message} {KEPT}")
            self.repairs.keep(element)

    def records(self, row: Each, found: list[Element], fields: Fields) -> None:
        records = list(fields.get(row.field, ()))
        for element in sorted(found, key=lambda e: _position(row, e)) if row.position else found:
            if isinstance(row.element, Group) and self.is_hollow(row.element, element):
                continue
            reported = len(self.repairs.warnings)
            try:
                record = self.record(row, element)
            except _Unsound as fault:
                del self.repairs.warnings[reported:]  # Repairs to a record that is left out mean nothing.
                self.leave_out(row, element, fault)
            else:
                records.insert(min(_position(row, element), len(records)), record)
        fields[row.field] = tuple(records)

    def record(self, row: Each, element: Element) -> Any:
        fields: Fields = dict(row.having)
        if isinstance(row.element, Value):
            self.value(row.element, element, fields)
        elif hasattr(row.record, "legacy_fields"):
            with self.repairs.keeping() as kept:
                self.group(row.element, element, fields)
                self.meaning.settle(row.record, fields, element)
            _append_xml(fields, "legacy_fields", kept)
        else:
            self.group(row.element, element, fields, row.position)
            self.meaning.settle(row.record, fields, element)
        return row.record(**fields)

    def leave_out(self, row: Each, element: Element, fault: _Unsound) -> None:
        if not "".join(element.itertext()).strip(WHITE_SPACE):
            self.repairs.warn(element, "element-empty", "This is empty, and was left out.")
        elif row.dispensable:
            self.repairs.warn(fault.element, fault.code, f"{fault.message} {KEPT}")
            self.repairs.keep(element)
        else:
            code = "value-ambiguous" if fault.code == "value-not-carried" else fault.code
            self.repairs.refuse(fault.element, code, f"{fault.message} Correct it in the file.")

    def key_infos(self, row: KeyInfos, found: list[Element], fields: Fields) -> None:
        key_infos = []
        for element in found:
            if has_certificates(element, self.repairs):
                key_infos.append(read_key_info(element, self.repairs))
            elif not len(element) and not (element.text or "").strip(WHITE_SPACE):
                self.repairs.warn(element, "element-empty", "This is empty, and was left out.")
            elif element.tag != tag_of(row.name):
                self.repairs.warn(
                    element, "key-info-without-certificate", f"This holds no certificate. {KEPT}"
                )
                self.repairs.keep(element)
            elif fragment := self.repairs.fragment(element):
                message = "This holds no certificate. It is kept among the device's extensions."
                self.repairs.warn(element, "key-info-without-certificate", message)
                _append_xml(fields, "extensions", [fragment])
        fields[row.field] = tuple(filter(None, key_infos))


def _append_xml(fields: Fields, field: str, fragments: Sequence[str | None]) -> None:
    if fragments:
        fields[field] = "\n".join(filter(None, (fields.get(field), *fragments)))


def _quoted_attribute(name: str, text: str | None) -> str:
    return f"The {name} attribute {quoted(text)}" if text else f"A missing {name} attribute"


def _position(row: Each, element: Element) -> int:
    """The index that a record asks for; past the end if it asks for none."""
    text = element.get(row.position, "").strip(WHITE_SPACE + "+").lstrip("0") if row.position else ""
    return int(text) - 1 if text.isdecimal() and text.isascii() and len(text) < 9 else 10**9
