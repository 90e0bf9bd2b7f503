"""Files as people save them mean the same. Damage gives a finding or a refusal, never an exception."""

import codecs
import random
from dataclasses import replace
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from flm_export.formats.flms import read_any_flm
from flm_export.formats.kdm import read_kdm
from flm_export.formats.st430_16 import read_flm, write_flm
from flmcore.findings import Refused, has_errors
from tests.factories import auditorium_record, chain_of, flm
from tests.flm_export.formats.older_files import draft, flmx, full_record, on_file, st430_7, take, unsigned
from tests.flm_export.formats.st430_16.test_damaged_input import damage
from tests.kdms.checks.files import kdm

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
FILES = {
    "flmx": cache(flmx),
    "partial": cache(lambda: flmx(("<FLMPartial>false", "<FLMPartial>true"))),
    "draft": cache(lambda: draft(full_record())),
    "st430-7": cache(lambda: st430_7(full_record(name="Köln €"))),
    "kdm": cache(lambda: DECLARATION.encode() + kdm(chain_of("SM", "S1"))),
}
SAVINGS = {
    "bom": lambda text: codecs.BOM_UTF8 + text.encode(),
    "utf-16": lambda text: text.replace("UTF-8", "UTF-16").encode("utf-16"),
    "utf-16, called utf-8": lambda text: text.encode("utf-16-be"),
    "utf-8, called utf-16": lambda text: text.replace("UTF-8", "UTF-16").encode(),
    "utf-8, called latin-1": lambda text: text.replace("UTF-8", "ISO-8859-1").encode(),
    "code page": lambda text: text.replace("UTF-8", "windows-1252").encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "blank lines": lambda text: f"\r\n\n{text}".encode(),
}


def meaning(kind, data):
    if kind == "kdm":
        found = read_kdm(data)
        return replace(found, findings=()), has_errors(found.findings)
    reading = read_any_flm(data)
    return reading.document, reading.signer


@pytest.mark.parametrize("kind", ["flmx", "draft", "st430-7", "kdm"])
def test_however_it_was_saved_it_means_the_same(kind):
    clean = FILES[kind]()
    for name, save in SAVINGS.items():
        assert meaning(kind, save(clean.decode())) == meaning(kind, clean), name
    with pytest.raises(Refused, match="Save the file as UTF-8"):
        meaning(kind, clean.decode().encode("cp1252"))


def damaged(data, seed):
    rng, root = random.Random(seed), etree.fromstring(data)
    for _ in range(rng.randint(1, 4)):
        if len(root):
            damage(rng, root)
    return etree.tostring(root)


def check(kind, data):
    """The reading, if there is one."""
    try:
        reading = read_kdm(data) if kind == "kdm" else read_any_flm(data)
    except Refused as refusal:
        findings = refusal.findings
    else:
        if kind != "kdm":
            facility = reading.document.facility
            whole = replace(facility, auditoriums=facility.auditoriums or (auditorium_record(1),))
            assert read_flm(write_flm(replace(reading.document, facility=whole))).document.facility == whole
        return reading
    assert has_errors(findings)
    return None


@pytest.mark.parametrize("kind", ["flmx", "draft", "kdm"])
@settings(max_examples=40)
@given(seed=st.integers(0, 2**32))
def test_damaged_trees(kind, seed):
    check(kind, damaged(FILES[kind](), seed))


@settings(max_examples=40)
@given(seed=st.integers(0, 2**32))
def test_damage_to_a_signed_message_never_passes_as_signed(seed):
    data = FILES["st430-7"]()
    check("st430-7", damaged(unsigned(data), seed))
    reading = check("st430-7", damaged(data, seed))
    assert not (reading and reading.signer) or reading.document == read_any_flm(data).document


@pytest.mark.parametrize("kind", ["flmx", "draft", "st430-7", "kdm"])
@settings(max_examples=20)
@given(start=st.integers(0, 9000), length=st.integers(0, 40), junk=st.binary(max_size=4))
def test_damaged_bytes(kind, start, length, junk):
    data = FILES[kind]()
    check(kind, data[:start] + junk + data[start + length :])


@pytest.mark.parametrize("kind", ["flmx", "partial", "st430-7"])
def test_damaged_files_merge_or_are_refused(exhibitor, kind):
    assert on_file(take(exhibitor, flm(full_record())))
    data = unsigned(FILES[kind]()) if kind == "st430-7" else FILES[kind]()
    for seed in range(5):
        if check(kind, spoilt := damaged(data, seed)):
            outcome = take(exhibitor, spoilt, force=True)
            assert outcome.ok or has_errors(outcome.findings)
