"""The main job, end to end: import, edit, upload a certificate, download, and read the target."""

import io
import zipfile

import pytest
from django.urls import reverse

from facilities.models import Facility
from flm_export.formats.st430_16.reader import read_flm
from flm_export.formats.st430_16.validator import validate_flm
from plumbing.pages import admin_url
from tests import factories
from tests.devices.pki.factory import chain
from tests.factories import codes, upload
from tests.forms import saved, submit, text_of, values_of


def walk(flm, certificates, editor, booker, reader):
    job = saved(submit(editor, reverse("admin:flm_export_importjob_add"), file=upload(flm, "cinema.xml"))).url
    assert "Nothing has changed yet" in text_of(editor.get(job))
    assert not Facility.objects.exists()
    saved(submit(editor, job))
    facility = Facility.objects.get()

    saved(
        submit(
            editor, admin_url(facility.auditoriums.get(name="1")), seating_capacity="350", reason="New seats"
        )
    )
    block = factories.security_manager(facility)
    question = submit(editor, admin_url(block, "upload"), file=upload(certificates, "certs.zip"))
    saved(submit(editor, admin_url(block, "upload"), values_of(question), answer="keep"))

    download = booker.get(reverse("admin:flm_export_revision_current", args=[facility.pk])).content
    assert download == reader.get(f"/api/v1/facilities/{facility.pk}/flm/").content
    assert [(r.number, r.source) for r in facility.revisions.order_by("number")] == [
        (1, "import"),
        (2, "admin"),
        (3, "admin"),
    ]
    auditorium = read_flm(download).document.facility.auditoriums[0]
    assert auditorium.seating_capacity == 350
    query = {"facility_id": facility.identifier, "auditorium": "1"}
    [target] = reader.get("/api/v1/kdm-targets/", query).json()["results"]
    return download, auditorium.suites[0].security_manager, target


@pytest.mark.samples
def test_on_smptes_example_and_a_doremi_zip(samples, signed_in, editor, booker, reader):
    example = (samples / "flm/st430-16b-2017.xml").read_bytes()
    doremi = (samples / "vendor-downloads/dcp2000-208711.certs.zip").read_bytes()

    _, block, target = walk(example, doremi, signed_in(editor), signed_in(booker), reader)

    certificate = target["recipient"]["certificate"]
    assert certificate["certificate_thumbprint"] == "9/T17NAwICoMVtiB/o5agIgsejo="
    assert certificate["chain_pem"].count("BEGIN CERTIFICATE") == 5
    assert certificate["chain_complete"]
    assert [len(key.certificates) for key in block.key_infos] == [5, 5, 5]
    assert block.identifier == certificate["public_key_thumbprint"]
    assert target["time_zone"] == "Australia/Melbourne"
    assert target["kdm_emails"] == ["kdms_examplefacility@example.com", "kdms_examplefacility2@example.com"]
    # This unit's certificate ran out at the end of 2025, and SMPTE's example has another serial.
    assert not target["ready"]
    assert codes(target["findings"]) == {"certificate-expired", "serial-not-in-certificate"}


def test_on_generated_files(signed_in, editor, booker, reader):
    new = chain("SM SPB.IMB-2002")
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as files:
        files.writestr("sha1.pem", chain("SM SPB.IMB-2002", hash="sha1").pem)
        files.writestr("sha256.pem", new.pem)
    flm = factories.flm(factories.facility_record())

    download, block, target = walk(flm, archive.getvalue(), signed_in(editor), signed_in(booker), reader)

    assert new.ders in [key.certificates for key in block.key_infos]
    assert not [finding for finding in validate_flm(download) if finding.severity == "error"]
    assert target["recipient"]["certificate"]["certificate_thumbprint"] == new.leaf.certificate_thumbprint
    assert (target["ready"], codes(target["findings"])) == (True, {"serial-not-in-certificate"})
