"""Giving the tree of an older format ST 430-16's names, so that one reader mends them all.

Elements are renamed and moved rather than copied, so findings name the lines of the file.
"""

from contextlib import suppress
from dataclasses import replace

from lxml import etree

from devices.pki.certificates import Certificate, readable
from flm_export.formats.document import Format, Reading
from flm_export.formats.st430_16 import spellings
from flm_export.formats.st430_16.key_info import decode_certificate
from flm_export.formats.st430_16.layout import MESSAGE
from flm_export.formats.st430_16.places import MOST_FINDINGS, quoted, text_of, where
from flm_export.formats.st430_16.reader import read_tree
from flm_export.formats.st430_16.repairs import KEPT
from flm_export.formats.st430_16.rows import Each, Group, tag_of
from flmcore.findings import Finding, Refused, Severity, error
from flmcore.values import collapse
from flmcore.xml import DSIG_NAMESPACE, FLM_NAMESPACE, Element, local_name, namespace_of

_OUR_LISTS = (tag_of("hub:UnassignedDeviceList"), tag_of("hub:Device"))
_RECORDS = ("device", "auditorium", "facilityinfo")
_LAST_LINE = 65_535  # that libxml2 can note on a new element


def is_named(element: Element, *names: str) -> bool:
    return local_name(element).lower() in map(str.lower, names)


def text_in(element: Element) -> str:
    return collapse("".join(element.itertext()))


def rename(element: Element, name: str) -> Element:
    element.tag = tag_of(name)
    return element


def new_element(name: str, source: Element, text: str | None = None) -> Element:
    """An element that the file lacks, on the line of the one that it was made from."""
    element = etree.Element(tag_of(name))
    element.text = text
    element.sourceline = min(source.sourceline or 0, _LAST_LINE)  # type: ignore[misc]
    return element


def add(parent: Element, name: str, text: str | None = None) -> Element:
    parent.append(element := new_element(name, parent, text))
    return element


def wrap(element: Element, name: str) -> Element:
    element.addprevious(wrapper := new_element(name, element))
    wrapper.append(element)
    return wrapper


def drop(element: Element) -> None:
    if (parent := element.getparent()) is not None:
        parent.remove(element)


def certificates_in(element: Element) -> list[Certificate]:
    found = []
    for inner in element.iter("*"):
        if is_named(inner, "X509Certificate"):
            with suppress(ValueError):  # The reader reports it.
                found.append(readable(decode_certificate(inner.text or "")))
    return list(filter(None, found))


def leaves_in(element: Element) -> list[Certificate]:
    return [certificate for certificate in certificates_in(element) if not certificate.is_ca]


class Reshaping:
    def __init__(self, root: Element, *namespaces: str) -> None:
        self.root = root
        self.findings: list[Finding] = []
        self.is_partial = False
        self._own = {*namespaces, FLM_NAMESPACE, ""}
        self._legacy: dict[Element, Element] = {}

    def find(self, parent: Element, path: str) -> list[Element]:
        """The format's own elements at a path such as "AddressList/Address", in any letter case."""
        found = [parent]
        for name in path.split("/"):
            children = (child for each in found for child in each.iterchildren("*"))
            found = [child for child in children if is_named(child, name) and self.is_own(child)]
        return found

    def is_own(self, element: Element) -> bool:
        return namespace_of(element) in self._own

    def report(
        self, element: Element, code: str, message: str, severity: Severity = Severity.WARNING
    ) -> None:
        if len(self.findings) < MOST_FINDINGS:
            self.findings.append(Finding(code, severity, message, where(element), element.sourceline))

    def keep(self, element: Element, record: Element | None = None) -> None:
        """Move an element, as it is, to the legacy fields of the nearest device, auditorium or facility."""
        if record is None:
            records = (above for above in element.iterancestors() if is_named(above, *_RECORDS))
            record = next(records, None)
        if record is None:
            record = next(iter(self.find(self.root, "FacilityInfo")), self.root)
        if record not in self._legacy:
            self._legacy[record] = new_element("hub:LegacyFields", record)
        self._legacy[record].append(element)

    def keep_strangers(self, element: Element, group: Group = MESSAGE) -> None:
        """Keep aside whatever ST 430-16 has no place for. Vendors add to the older formats freely."""
        rows = {row.name.rpartition(":")[2].lower(): row for row in group.rows if "hub:" not in row.name}
        for child in list(filter(self.is_own, element.iterchildren("*"))):
            row = rows.get(local_name(child).lower())
            inner = row.element if isinstance(row, Each) else row
            if inner is None:
                self.report(child, "value-not-carried", f"ST 430-16 has no such element. {KEPT}")
                self.keep(child)
            elif isinstance(inner, Group):
                self.keep_strangers(child, inner)

    def read_partial(self, parent: Element) -> None:
        for element in self.find(parent, "FLMPartial"):
            text = text_in(element)
            try:
                value = spellings.BOOLEAN.read(text) if text else False
            except spellings.Unusable as fault:
                message = f"{quoted(text)} {fault}. Correct it in the file."
                raise Refused(
                    error("value-ambiguous", message, "FLMPartial", line=element.sourceline)
                ) from None
            if isinstance(value, spellings.Mended):
                value = value.value
                self.report(element, "value-mended", f'{quoted(text)} was read as "{str(value).lower()}".')
            self.is_partial |= bool(value)
            drop(element)

    def name_manager(self, suite: list[Element]) -> None:
        """Older systems type the media block PLY, or not at all. Its leaf's role tells."""
        holders: dict[str, Element] = {}
        # Where a server repeats its media block's certificate, one of the two is enough.
        for device in sorted(suite, key=lambda each: (not _is_active(each), not _is_typed_sm(each))):
            if keys := [leaf.public_key_thumbprint for leaf in leaves_in(device) if "SM" in leaf.roles]:
                holders.setdefault(min(keys), device)
        active = [device for device in holders.values() if _is_active(device)]
        typed = [device for device in suite if _is_typed_sm(device)]
        if any(device in typed for device in active) or (typed and not active):
            return
        for device in active or list(holders.values())[:1]:
            self._retype(device, "SM", "Its certificate has the SM role, so it is typed SM.")
        for device in filter(_is_active, typed):
            self._retype(
                device, "", "Another device of the suite holds the SM certificate, so this has no type."
            )

    def _retype(self, device: Element, type: str, message: str) -> None:
        originals = self.find(device, "DeviceTypeID")
        for original in originals:
            self.keep(original, device) if text_in(original) else drop(original)
        device.insert(0, element := new_element("DeviceTypeID", (*originals, device)[0], type))
        self.report(element, "device-retyped", message, Severity.INFO)

    def read(self, format: Format) -> Reading:
        self.root.attrib.clear()  # A schemaLocation would name the older format's schema.
        self._adopt(self.root)
        for record, holder in self._legacy.items():
            record.append(holder)
        reading = read_tree(self.root)
        findings = sorted((*self.findings, *reading.findings), key=lambda finding: finding.line or 0)
        return replace(
            reading,
            findings=tuple(findings),
            format=format,
            is_partial=self.is_partial,
            knows_extension=False,
        )

    def _adopt(self, element: Element) -> None:
        if self.is_own(element):
            rename(element, local_name(element))
        for child in element.iterchildren("*"):
            if self.is_own(child) or namespace_of(child) == DSIG_NAMESPACE or child.tag in _OUR_LISTS:
                self._adopt(child)


def _is_typed_sm(device: Element) -> bool:
    return text_of(device, "DeviceTypeID").upper() == "SM"


def _is_active(device: Element) -> bool:
    return text_of(device, "IsActive").lower() not in ("false", "0", "no")
