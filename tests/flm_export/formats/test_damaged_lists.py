"""Damaged input gives a finding, never an exception."""

import io
import random
import zipfile

import pytest
from django.db import transaction
from hypothesis import given, settings
from hypothesis import strategies as st

from flm_export.formats.sheets.columns import COLUMNS
from flmcore.findings import has_errors
from tests.factories import chain_of, cinema
from tests.flm_export.importing.support import (
    as_csv,
    cinemas_database,
    cinemas_xml,
    csv_rows,
    exported,
    outcomes_of,
    zipped,
)

EXAMPLES = 20
SCRAPS = [b"", b"\0", b"\xff", b'"', b",", b"\n", b"<", b"9" * 30, b"-", b"\x1b"]
ODD_CELLS = [
    "",
    "0",
    "-1",
    "2",
    "9" * 5000,
    "²",
    "SM",
    "none",
    "cinema",
    "%",
    "<a>",
    "\xa0",
    "1,5",
    "urn:",
    "a\nb",
]


def damaged(data, rng):
    for _ in range(rng.choice([1, 1, 2, 5])):
        at = rng.randrange(len(data) + 1)
        scrap = rng.choice([*SCRAPS, rng.randbytes(1)])
        end = rng.choice([at + len(scrap)] * 6 + [at, at + 40, len(data)])
        data = data[:at] + scrap + data[end:]
    return data


def with_damaged_part(data, rng):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    name = rng.choice([*parts, *(name for name in parts if "sheet1" in name)])
    return zipped(parts | {name: damaged(parts[name], rng)})


def with_odd_cells(data, rng):
    rows = csv_rows(data)
    for _ in range(rng.choice([1, 2, 6])):
        rng.choice(rows)[rng.choice(COLUMNS).title] = rng.choice(ODD_CELLS)
    return as_csv(rows)


CASES = {
    "csv": (lambda: exported("csv"), damaged),
    "csv cells": (lambda: exported("csv"), with_odd_cells),
    "xlsx": (lambda: exported("xlsx"), damaged),
    "xlsx parts": (lambda: exported("xlsx"), with_damaged_part),
    "cinemas.sqlite3": (cinemas_database, damaged),
    "cinemas.xml": (lambda: cinemas_xml().encode(), damaged),
    "certificates": (lambda: chain_of("SM", "odeum-S1").pem.encode(), damaged),
    "zips": (lambda: zipped({"a.zip": zipped({"a": chain_of("SM", "odeum-S1").pem})}), with_damaged_part),
}


@pytest.mark.parametrize("case", CASES)
def test_damage_is_a_finding(exhibitor, case):
    cinema(exhibitor, screens=1)
    make, damage = CASES[case]
    whole, refused = make(), []

    @settings(max_examples=EXAMPLES)
    @given(st.integers(0, 2**32))
    def check(seed):
        with transaction.atomic():
            outcomes = outcomes_of(exhibitor, damage(whole, random.Random(seed)))
            transaction.set_rollback(True)
        assert outcomes
        assert all(outcome.ok or has_errors(outcome.findings) for outcome in outcomes)
        # What a job stores as JSON, in which PostgreSQL takes neither of these.
        assert "\0" not in "".join(str(finding) for outcome in outcomes for finding in outcome.findings)
        "".join(f"{outcome.name}{outcome.facility_id}" for outcome in outcomes).encode()
        refused.extend(outcome for outcome in outcomes if not outcome.ok)

    check()
    assert refused
