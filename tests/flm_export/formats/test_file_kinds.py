import pytest

from flmcore import limits
from tests.factories import codes, facility_record, flm, upload
from tests.flm_export.importing.support import (
    cinemas_database,
    exported,
    outcome_of,
    zipped,
)


def test_each_format_is_found_by_content_also_in_a_zip(cinema, writer):
    files = {
        "a.csv": flm(facility_record("a", 1)),
        "b.xml": exported("xlsx"),
        "c.xlsx": "Cinema,Screen\nRex,1\n",
        "d.pem": cinemas_database(),
        "e/e.zip": zipped({"e.txt": "<Cinemas><Cinema><Name>Roxy</Name></Cinema></Cinemas>"}),
        "~$b.xlsx": "Excel's lock",
    }
    response = writer.post("/api/v1/imports/", {"file": upload(zipped(files))})
    assert [(result["name"], result["status"]) for result in response.json()["results"]] == [
        ("A", "created"),
        ("Odeum", "unchanged"),
        ("Rex", "created"),
        ("Élysée", "created"),
        ("Roxy", "created"),
    ]


@pytest.mark.parametrize(
    ("data", "named"),
    [
        (b"%PDF-1.7", "a PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "an old Office document"),
        (zipped({"word/document.xml": "<a/>", "b": "c"}), "a Word document"),
        (zipped({"META-INF/manifest.xml": "<a/>", "content.xml": "<a/>"}), "an OpenDocument file"),
        (b"<CompositionPlaylist/>", "a composition playlist"),
        (b"Film,Takings\nA,1\n", "No row names the columns"),
        (b"\xef\xbb\xbf\r\n", "empty"),
        (b"Cinema,Screen\n", "no row below its header"),
        (zipped({"a": zipped({"b": zipped({"c": "d"})})}), "inside two others"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_of_another_kind_is_named(exhibitor, data, named):
    outcome = outcome_of(exhibitor, data)
    assert (outcome.status, named in outcome.findings[0].message) == ("refused", True)


def test_zips_inside_a_zip_share_its_limit(exhibitor, monkeypatch):
    monkeypatch.setattr(limits, "ZIP_UNPACKED_BYTES", 15_000)
    inner = zipped({"a.pdf": b"%PDF" + bytes(10_000)})
    assert codes(outcome_of(exhibitor, zipped({"a.zip": inner})).findings) == {"wrong-kind-of-file"}
    assert codes(outcome_of(exhibitor, zipped({"a.zip": inner, "b.zip": inner})).findings) == {
        "zip-too-large"
    }
