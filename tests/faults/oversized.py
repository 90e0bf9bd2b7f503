"""Files that are past each stated limit, or as costly as a file within the limits can be."""

import io
import ssl
import zipfile
from dataclasses import replace

import openpyxl
from asn1crypto import x509

from devices.pki.certificates import CERTIFICATE_BYTES
from flmcore import limits
from flmcore.limits import MIB
from tests import factories
from tests.devices.pki.factory import chain
from tests.flm_export.importing.support import cinemas_database, zipped

ROWS = 100_000


def flm(old=b"", new=b"", **fields):
    record = factories.facility_record(auditoriums=(factories.auditorium_record(1, seating_capacity=77),))
    data = factories.flm(replace(record, **fields))
    assert old in data
    return data.replace(old, new, 1)


def flm_with(content):
    return flm(b"</FacilityInfo>", content + b"</FacilityInfo>")


def flm_filled_with(node):
    return flm_with(node * ((limits.FILE_BYTES - len(flm())) // len(node)))


def zip_claiming(size, data=None):
    """Its directory gives this size for its last entry. Packing so much would take the test too long."""
    data = data or zipped({"large.xml": "<a/>"})
    at = data.rindex(b"PK\1\2") + 24
    return data[:at] + size.to_bytes(4, "little") + data[at + 4 :]


def workbook(worksheets=1, rows=b""):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Cinema", "Screen"])
    for _ in range(worksheets - 1):
        book.create_sheet()
    book.save(stream)
    with zipfile.ZipFile(stream) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    sheet = "xl/worksheets/sheet1.xml"
    return zipped(parts | {sheet: parts[sheet].replace(b"</sheetData>", rows + b"</sheetData>")})


def dcpomatic_screens(count):
    return cinemas_database(f"""
        WITH RECURSIVE n(i) AS (SELECT 3 UNION ALL SELECT i + 1 FROM n WHERE i < {count})
        INSERT INTO screens SELECT i, 7, i, '', '', '' FROM n;
    """)


def pem_bundle(count):
    """Distinct certificates, made by changing the end of one's signature."""
    der = chain().ders[0]
    return b"".join(_pem(der[:-2] + number.to_bytes(2)) for number in range(count))


def _pem(der):
    return ssl.DER_cert_to_PEM_cert(der).encode()


def _many(template, count=limits.XML_NAMES + 1):
    return b"".join(template.replace(b"#", b"%d" % number) for number in range(count))


def past_the_limits():
    """Each file's name, its content, and the code that it is refused with."""
    yield "large.xml", flm() + b" " * limits.FILE_BYTES, "file-too-large"
    for name, node in {
        "elements": b"<a/>",
        "comments": b"<?a?>x",
        "attributes": b"<a" + _many(b' a#=""', 99) + b"/>",
    }.items():
        yield f"tiny-{name}.xml", flm_filled_with(node), "file-too-large"
    yield "deep.xml", flm_with(b"<a>" * 65 + b"</a>" * 65), "xml-too-deep"
    yield "deepest.xml", flm_with(b"<a>" * 400_000), "xml-too-deep"
    yield "attributes.xml", flm_with(b"<a" + _many(b' a#=""') + b"/>"), "xml-too-many-names"
    yield "prefixes.xml", flm_with(_many(b'<a xmlns:p#="urn:x"/>')), "xml-too-many-names"
    yield "entities.xml", flm(b"?>", b'?><!DOCTYPE a [<!ENTITY b "c">]>'), "xml-doctype"
    yield "long-id.xml", flm(b":odeum", b":" + b"x" * limits.KEY_CHARACTERS), "value-too-large"
    yield "number.xml", flm(b">77<", b">%d<" % (limits.INTEGER + 1)), "value-too-large"
    yield "digits.xml", flm(b">77<", b">" + b"7" * 9_000_000 + b"<"), "value-too-large"
    yield (
        "breaches.xml",
        flm(b"</AuditoriumList>", b"<Auditorium/>" * 100_000 + b"</AuditoriumList>"),
        "too-many-faults",
    )

    yield "unpacked.zip", zip_claiming(limits.ZIP_UNPACKED_BYTES + 1), "zip-too-large"
    yield (
        "entries.zip",
        zipped(dict.fromkeys(map(str, range(limits.ZIP_ENTRIES + 1)), "")),
        "zip-too-many-entries",
    )
    yield "large-entry.zip", zip_claiming(limits.FILE_BYTES + 1), "file-too-large"
    yield "nested.zip", zipped({"a.zip": zipped({"b.zip": zipped({"c.xml": flm()})})}), "zip-too-deep"
    yield "inner.zip", zipped({"a.zip": zip_claiming(limits.ZIP_UNPACKED_BYTES)}), "zip-too-large"
    litter = zipped({f".{number}": "" for number in range(limits.ZIP_ENTRIES)})
    yield "inner-entries.zip", zipped({f"{number:02}.zip": litter for number in range(11)}), "zip-too-large"

    yield "rows.csv", b"Cinema,Screen\n" + b"Rex,1\n" * (ROWS + 1), "sheet-too-large"
    yield "columns.csv", b"Cinema,Screen" + b",x" * 255 + b"\nRex,1\n", "sheet-too-large"
    yield "wide-row.csv", b"Cinema,Screen\nRex,1" + ",ж".encode() * 5_500_000 + b"\n", "sheet-too-large"
    yield "late-header.csv", b"x,y\n" * 30 + b"Cinema,Screen\nRex,1\n", "wrong-kind-of-file"
    yield "unpacked.xlsx", zip_claiming(128 * MIB, workbook()), "zip-too-large"
    yield "worksheets.xlsx", workbook(1001), "sheet-too-large"
    yield "elements.xlsx", workbook(rows=(b"<row>" + b"<c/>" * 199 + b"</row>") * 20_001), "sheet-too-large"
    yield "rows.sqlite3", dcpomatic_screens(ROWS + 1), "file-too-large"
    yield "screens.sqlite3", dcpomatic_screens(2_001), "value-too-large"


def past_the_limits_of_certificates():
    long = x509.Certificate.load(chain().ders[0])
    long["signature_value"] = bytes(CERTIFICATE_BYTES)
    yield "large.pem", chain().pem.encode() + b" " * MIB, "file-too-large"
    yield "unpacked.zip", zip_claiming(4 * MIB + 1), "zip-too-large"
    yield "many.pem", pem_bundle(201), "too-many-certificates"
    yield "long.pem", _pem(long.dump()), "certificate-unreadable"


def costly_within_the_limits():
    nodes = limits.XML_NODES - 100
    yield "elements.xml", flm_with(b"<a/>x" * nodes)
    yield "comments.xml", flm_with(b"<?a?> " * nodes)
    yield "tall.csv", b"Cinema,Screen,Seats" + b",x" * 253 + b"\n" + (b"Rex,1,5" + b",y" * 20 + b"\n") * ROWS
