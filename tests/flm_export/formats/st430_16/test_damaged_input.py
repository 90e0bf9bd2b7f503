"""Damage gives a finding or a refusal, never an exception, and never a document that cannot be written."""

import copy
import random

from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from flm_export.formats.st430_16 import read_flm, validate_flm, write_flm
from flm_export.merging.differences import differences
from flmcore.findings import Refused, has_errors
from flmcore.xml import DSIG_NAMESPACE, FLM_NAMESPACE, HUB_NAMESPACE, XSI_NAMESPACE
from tests.flm_export.formats.files import flm
from tests.flm_export.formats.strategies import generate_flm

TEXTS = [
    *("", " ", "TRUE", "maybe", "-1", "0", "1,5", "9" * 30, "2024-02-30", "2024-01-02T03:04:05", "uk", "sm"),
    *(
        "%",
        "urn:",
        "a b",
        "AAAA",
        "A",
        "é",
        "\u00a0",
        "٣",
        "hub:x",
        "ftp://u:secret@[",
        "x" * 501,
        "a@b",
        "\r",
    ),
]
ATTRIBUTES = [
    *("scope", "Scope", "units", "language", "idtype", "actual", "position", "Id", "of"),
    *(f"{{{XSI_NAMESPACE}}}{name}" for name in ("type", "nil", "schemaLocation")),
]
OURS = [
    *("ChosenRecipient", "KnownThumbprint", "LegacyFields", "IncompleteSuite", "Device", "Original"),
    *("UTCOffset", "FurtherDeviceList", "UnassignedDeviceList", "ForensicMarkList", "Later"),
]


def damage(rng, root):
    element, other = rng.choices(list(root.iterdescendants("*")), k=2)
    parent, name = element.getparent(), etree.QName(element)
    match rng.randrange(12):
        case 0:
            parent.remove(element)
        case 1:
            element.clear()
        case 2:
            element.addnext(copy.deepcopy(element))
        case 3:
            parent.insert(0, element)
        case 4:
            element.tag = etree.QName(name.namespace, name.localname.swapcase())
        case 5:
            namespace = rng.choice([FLM_NAMESPACE, DSIG_NAMESPACE, HUB_NAMESPACE, "urn:example:z"])
            element.tag = etree.QName(namespace, name.localname)
        case 6:
            element.set(rng.choice(ATTRIBUTES), rng.choice(TEXTS))
        case 7:
            element.addnext(copy.deepcopy(other))
        case 8:
            element.tag = etree.QName(HUB_NAMESPACE, rng.choice(OURS))
        case 9:
            element.attrib.update(dict.fromkeys(element.attrib, rng.choice(TEXTS)))
        case _:
            element.text = rng.choice(TEXTS)


def check(data):
    verdict = validate_flm(data)
    try:
        reading = read_flm(data)
    except Refused as refusal:
        findings, facility = refusal.findings, None
        assert has_errors(findings)
    else:
        findings, facility = reading.findings, reading.document.facility
        assert not has_errors(findings)
        assert read_flm(write_flm(reading.document)).document == reading.document
    assert "secret@" not in "".join(map(str, [*findings, *verdict]))
    return facility


def check_damaged(seed):
    rng = random.Random(seed)
    data = generate_flm(rng, fullness=rng.choice([0.2, 0.5]))
    root = etree.fromstring(data)
    for _ in range(rng.randint(1, 4)):
        damage(rng, root)
    if damaged := check(etree.tostring(root)):
        whole = read_flm(data).document.facility
        assert bool(differences(whole, damaged)) == (whole != damaged)


@settings(max_examples=150)
@given(st.integers(0, 2**32))
def test_damaged_trees(seed):
    check_damaged(seed)


@given(st.integers(0, 8000), st.integers(0, 40), st.binary(max_size=4))
def test_damaged_bytes(start, length, junk):
    data = flm()
    check(data[:start] + junk + data[start + length :])
