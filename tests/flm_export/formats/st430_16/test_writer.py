from concurrent.futures import ThreadPoolExecutor
from dataclasses import fields, is_dataclass, replace

import pytest
from lxml import etree

from flm_export.formats import document as doc
from flm_export.formats.st430_16 import read_flm, validate_flm, write_flm
from flm_export.formats.st430_16.layout import MESSAGE
from flm_export.formats.st430_16.rows import Each, Group
from flmcore.findings import Refused
from flmcore.xml import HUB_NAMESPACE
from tests.flm_export.formats.files import assert_survives, codes, flm, manager, read, sm_chain, x509

THUMBPRINT = "A" * 27 + "="
LEGACY = '<Notes xmlns="">by the stairs</Notes>'


def device(kind, number, **more):
    return doc.Device(type=kind, identifier=f"urn:uuid:00000000-0000-4000-8000-{number:012}", **more)


def document(*suites, **more):
    auditoriums = (doc.Auditorium(name="1", suites=tuple(doc.Suite(devices=each) for each in suites)),)
    return doc.Document(
        facility=doc.Facility(**{"identifier": "urn:example:1", "auditoriums": auditoriums, **more})
    )


def test_a_plain_flm_gains_no_element_but_declares_our_namespace():
    data = write_flm(read().document)
    assert list(etree.fromstring(data).iter(f"{{{HUB_NAMESPACE}}}*")) == []
    assert read_flm(data).knows_extension
    assert write_flm(read_flm(data).document) == data


def test_what_the_standard_cannot_hold_comes_back_in_place():
    sm = device(
        "SM",
        1,
        chosen_recipient=THUMBPRINT,
        known_thumbprint=THUMBPRINT,
        forensic_marks=(doc.ForensicMark(algorithm="urn:example:mark", mark_id=0),),
        legacy_fields=LEGACY,
    )
    data = assert_survives(
        document(
            *((), (sm,), (device("PR", 2),), (device("SM", 3),), ()),
            devices=(device("TMS", 4), device("NET", 5), device("PWR", 6)),
            unassigned_devices=(device("SM", 7),),
            utc_offset="+05:30",
            legacy_fields=LEGACY,
        )
    )
    assert (data.count(b"<Suite>"), data.count(b"<Device>"), data.count(b"<hub:Device>")) == (2, 3, 4)
    assert "suite-without-sm" not in codes([*validate_flm(data), *read_flm(data).findings])


def test_the_layout_binds_every_field_of_every_record():
    bound = {doc.Facility: {"schema_location"}}

    def visit(row, record):
        names = [getattr(row, "field", ""), getattr(row, "flag", "")]
        if attribute := getattr(row, "attribute", None):
            names.append(attribute.field)
        bound.setdefault(record, set()).update(filter(None, names))
        if isinstance(row, Each):
            bound.setdefault(row.record, set()).update(row.having)
            visit(row.element, row.record)
        for inner in row.rows if isinstance(row, Group) else ():
            visit(inner, record)

    visit(MESSAGE, doc.Facility)
    bound[doc.Facility] -= {"message_id", "issue_date"}
    records = {each for each in vars(doc).values() if is_dataclass(each) and each.__module__ == doc.__name__}
    records -= {doc.Document, doc.Reading, doc.Place, doc.KeyInfo}
    assert bound == {record: {field.name for field in fields(record)} for record in records}


def test_each_certificate_gets_its_own_x509_data_with_its_facts():
    leaf = x509(sm_chain().ders[0])
    subject = "<ds:X509SubjectName>CN=leaf</ds:X509SubjectName>"
    written = write_flm(read(("</ds:X509Data><ds:X509Data>", ""), (leaf, leaf + subject)).document)
    names = [
        [etree.QName(e).localname for e in data] for data in etree.fromstring(written).iter("{*}X509Data")
    ]
    assert names == [["X509SubjectName", "X509Certificate"], ["X509Certificate"], ["X509Certificate"]]


def test_facts_follow_their_certificate_into_another_chain():
    leaf, *issuers = sm_chain().ders
    subject = "<ds:X509SubjectName>CN=leaf</ds:X509SubjectName>"
    [found] = manager(read((x509(leaf), subject + x509(leaf))).document.facility).key_infos
    rest = replace(found, certificates=tuple(issuers))

    def written(*key_infos):
        return write_flm(document((device("SM", 1, key_infos=key_infos),)))

    assert b"CN=leaf" in written(rest, doc.KeyInfo(certificates=(leaf,))).partition(b"</ds:KeyInfo>")[2]
    assert b"CN=leaf" not in written(rest)


def test_a_key_info_copied_to_a_second_device_keeps_the_file_valid():
    sm = manager(read(("<ds:KeyInfo>", '<ds:KeyInfo Id="k">')).document.facility)
    assert write_flm(document((sm,), (sm,))).count(b'Id="k"') == 1


@pytest.mark.parametrize("moment", ["2024-05-02T09:15:30+02:00", "2024-05-02T09:15:30.000125+00:00"])
def test_the_issue_date_keeps_its_precision(moment):
    assert f">{moment}<".encode() in write_flm(read(("2024-05-02T09:15:30+02:00", moment)).document)


@pytest.mark.parametrize(
    ("unwritable", "code", "where"),
    [
        (document(auditoriums=()), "no-auditorium", "AuditoriumList"),
        (document((device("SM", 1), device("SM", 2))), "suite-with-several-sms", "Auditorium 1, Suite 1"),
        (document(name="a\x0bb"), "character-forbidden", "FacilityName"),
        (document(name="a\ud800"), "character-forbidden", "FacilityName"),
        (document(contacts=(doc.Contact(name="Al", email="x"),)), "value-invalid", "Contact Al, Email"),
        (document(extensions="<Circuit/>"), "extension-invalid", "Circuit"),
        (document(extensions=f'<UTCOffset xmlns="{HUB_NAMESPACE}"/>'), "extension-invalid", "UTCOffset"),
    ],
)
def test_a_document_that_would_be_invalid_is_refused(unwritable, code, where):
    with pytest.raises(Refused) as caught:
        write_flm(unwritable)
    assert [(finding.code, finding.where) for finding in caught.value.findings] == [(code, where)]


def test_markup_in_a_value_stays_text():
    plain = document()
    assert_survives(replace(plain, facility=replace(plain.facility, name='</FacilityName>&amp;"\r.')))


def test_threads_get_their_own_findings():
    files = [flm((">120<", f">bad {number}<")) for number in range(40)]
    with ThreadPoolExecutor(8) as pool:
        messages = [[finding.message for finding in found] for found in pool.map(validate_flm, files)]
    assert messages == [[f'"bad {number}" is not a whole number above 0.'] for number in range(40)]
