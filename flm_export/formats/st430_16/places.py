"""Saying where in an FLM something is, and quoting it safely."""

from itertools import islice

from flm_export.formats.st430_16.layout import MESSAGE
from flm_export.formats.st430_16.rows import Each, Group
from flmcore.findings import Finding, Severity
from flmcore.text import mask_passwords, printable
from flmcore.values import collapse
from flmcore.xml import Element, local_name

MOST_FINDINGS = 1000

_NAMED_BY = {
    "auditorium": ("AuditoriumNumberOrName",),
    "device": ("DeviceTypeID", "DeviceSerial"),
    "contact": ("Name",),
}
_QUOTED_CHARACTERS = 80


def finding_at(element: Element, severity: Severity, code: str, message: str, clause: str = "") -> Finding:
    return Finding(
        code,
        severity,
        mask_passwords(message),
        where(element),
        element.sourceline,
        clause or _clause(element),
    )


def where(element: Element) -> str:
    """As "Auditorium 3, Device SM 1001, Capabilities/Resolution"."""
    records: list[str] = []
    path: list[str] = []
    for step in _from_root(element)[1:]:
        name = local_name(step)
        if name.lower() in _NAMED_BY:
            texts = (text_of(step, child) for child in _NAMED_BY[name.lower()])
            records.append(" ".join((name, *(_shortened(text) for text in texts if text))))
            path.clear()
        else:
            path.append(name)
    return ", ".join(filter(None, (*records, "/".join(path)))) or local_name(element)


def child_named(parent: Element, name: str) -> Element:
    """The child of that name in any letter case, or else the parent, as the nearest place to point at."""
    # No record has more children than this, and a file that does must not make every finding slow.
    children = islice(parent.iterchildren("*"), 40)
    return next((child for child in children if local_name(child).lower() == name.lower()), parent)


def text_of(parent: Element, name: str) -> str:
    child = child_named(parent, name)
    return "" if child is parent else collapse(child.text or "")


def quoted(text: str) -> str:
    return f'"{_shortened(text)}"' if text else "An empty value"


def _shortened(text: str) -> str:
    if len(text) > _QUOTED_CHARACTERS:
        # The cut may fall inside a password, which only the "@" after it gives away.
        text = mask_passwords(f"{text[:_QUOTED_CHARACTERS]}@")[:-1] + "…"
    return printable(collapse(mask_passwords(text)))


def _from_root(element: Element) -> list[Element]:
    return [element, *element.iterancestors()][::-1]


def _clause(element: Element) -> str:
    """The clause with the table that defines the element."""
    group, clause = MESSAGE, MESSAGE.clause
    for step in _from_root(element)[1:]:
        number = group.numbers.get(str(step.tag))
        row = None if number is None else group.rows[number]
        inner = row.element if isinstance(row, Each) else row
        if not isinstance(inner, Group):
            break
        group, clause = inner, inner.clause or clause
    return f"ST 430-16 §{clause}"
