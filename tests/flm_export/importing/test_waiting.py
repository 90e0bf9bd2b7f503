"""The limit on an import's lists and certificates, scaled down."""

import pytest

from facilities.models import Facility
from flm_export.importing import batch, waiting
from flmcore import limits
from tests.factories import facility_record, flm
from tests.faults.oversized import workbook
from tests.flm_export.importing.support import outcomes_of, zipped

ROW = b'<row><c t="inlineStr"><is><t>Roxy</t></is></c><c><v>1</v></c></row>'
FILES = {
    "a.csv": "Cinema,Screen\n" + "Rex,1\n" * 20 + ",\n" * 1000,
    "b.xlsx": workbook(rows=ROW * 20),
    "c.xml": flm(facility_record()),
}


@pytest.mark.parametrize("read_at_once", [0, 30_000])
def test_past_the_limit_no_list_goes_in_and_flms_do(exhibitor, monkeypatch, read_at_once):
    monkeypatch.setattr(limits, "BATCH_BYTES", 40 * limits.BYTES_A_ROW)
    monkeypatch.setattr(waiting, "_READ_AT_ONCE", read_at_once)
    monkeypatch.setitem(batch.SHEET_READERS, batch.Kind.XLSX, lambda *_: pytest.fail("It was parsed."))
    flm_outcome, *lists = outcomes_of(exhibitor, zipped(FILES))
    assert [(each.file, each.findings[0].code) for each in lists] == [
        ("file/a.csv", "batch-too-large"),
        ("file/b.xlsx", "batch-too-large"),
    ]
    assert Facility.objects.get().pk == flm_outcome.id


def test_within_the_limit_those_that_waited_go_in(exhibitor, monkeypatch):
    monkeypatch.setattr(limits, "BATCH_BYTES", 60 * limits.BYTES_A_ROW)
    monkeypatch.setattr(waiting, "_READ_AT_ONCE", 0)
    outcomes = outcomes_of(exhibitor, zipped(FILES | {"d.bin": "?"}))
    assert [each.status for each in outcomes] == ["created", "refused", "created", "created"]
