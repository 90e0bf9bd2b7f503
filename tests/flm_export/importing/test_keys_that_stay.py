"""A file that is silent on a key leaves it with its unit, and every change of recipient is named first."""

import io
import re
from dataclasses import replace

import pytest
from django.core.management import call_command
from django.urls import reverse

from facilities.changes import Source
from flm_export.importing.restoring import restore_revision
from tests.devices.pki.factory import chain
from tests.factories import (
    TESTS,
    auditorium_record,
    chain_of,
    codes,
    device_record,
    facility_record,
    flm,
    import_bytes,
    latest,
    upload,
)
from tests.feeds import source as feeds
from tests.flm_export.formats.older_files import draft, flmx, flmx_auditorium, flmx_device, on_file
from tests.flm_export.importing.support import zipped
from tests.forms import saved, submit, text_of

BLOCK = device_record("SM", "1001")
KEY, OTHER_KEY = (chain_of("SM", serial).leaf.public_key_thumbprint for serial in ("1001", "1002"))
NIL = "urn:uuid:00000000-0000-0000-0000-000000000000"
PARTIAL = "<FLMPartial>false", "<FLMPartial>true"


def record(*devices, key="odeum"):
    return facility_record(key, auditoriums=tuple(auditorium_record(n, d) for n, d in enumerate(devices, 1)))


def bare(**fields):
    return replace(BLOCK, key_infos=(), **fields)


def keys(outcome):
    return [device.key_infos for _, device in on_file(outcome).placed_devices()]


def bare_flmx(serial, *changes):
    room = flmx_auditorium(1, flmx_device("SM", "1001", certified=False))
    return flmx(("<DeviceSerial>1001", f"<DeviceSerial>{serial}"), *changes, auditoriums=[room])


FORMATS = {
    "ST 430-16": lambda serial: flm(record(bare(serial=serial))),
    "draft": lambda serial: draft(record(bare(serial=serial))),
    "FLM-x": bare_flmx,
    "partial FLM-x": lambda serial: bare_flmx(serial, PARTIAL),
}


@pytest.fixture
def first(exhibitor):
    return import_bytes(exhibitor, flm(record(BLOCK)))


@pytest.mark.parametrize("format", FORMATS)
def test_the_same_unit_keeps_its_key(exhibitor, first, format):
    outcome = import_bytes(exhibitor, FORMATS[format]("1001"))
    assert keys(outcome) == [BLOCK.key_infos]
    assert "certificate-kept" in codes(outcome.findings)
    assert not outcome.recipient_changes


@pytest.mark.parametrize("format", FORMATS)
def test_another_serial_never_inherits_the_key(exhibitor, first, format):
    outcome = import_bytes(exhibitor, FORMATS[format]("1002"))
    assert keys(outcome) == [()]
    assert (outcome.findings[0].code, outcome.findings[0].where) == ("recipient-removed", "Auditorium 1")


@pytest.mark.parametrize(
    ("earlier", "later", "stays"),
    [
        ({}, {"serial": "001001"}, True),
        ({}, {"serial": None}, True),
        ({}, {"serial": None, "model": "Another"}, False),
        ({}, {"identifier": KEY, "identifier_type": "CertThumbprint"}, True),
        ({}, {"identifier": OTHER_KEY, "identifier_type": "CertThumbprint"}, False),
        ({}, {"known_thumbprint": OTHER_KEY}, False),
        ({"identifier": NIL}, {"identifier": NIL, "serial": None}, False),
    ],
)
def test_what_shows_that_it_is_the_same_unit(exhibitor, earlier, later, stays):
    import_bytes(exhibitor, flm(record(replace(BLOCK, **earlier))))
    assert keys(import_bytes(exhibitor, flm(record(bare(**later))))) == [BLOCK.key_infos if stays else ()]


def test_a_key_that_the_file_gives_to_another_device_is_not_kept(exhibitor, first):
    other = device_record("SM", "1002", chains=[chain_of("SM", "1001")])
    outcome = import_bytes(exhibitor, flm(record(bare(), other)))
    assert keys(outcome) == [(), BLOCK.key_infos]
    assert [change.code for change in outcome.recipient_changes] == ["recipient-removed", "recipient-added"]


def test_a_revision_is_restored_exactly(exhibitor, editor, signed_in):
    keyless = import_bytes(exhibitor, flm(record(bare())))
    revision = latest(exhibitor.facilities.get(pk=keyless.id))
    import_bytes(exhibitor, flm(record(BLOCK)))
    preview = restore_revision(revision, TESTS, Source.ADMIN, dry_run=True)
    assert codes(preview.findings) == {"recipient-removed"}

    client, url = signed_in(editor), reverse("admin:flm_export_revision_restore", args=[revision.pk])
    assert "KDMs are no longer made for SM 1001" in text_of(client.get(url))
    assert "KDMs are no longer made for SM 1001" in text_of(client.get(saved(submit(client, url)).url))
    assert latest(revision.facility).content() == revision.content()


def test_a_mirror_drops_the_key_that_its_source_dropped(exhibitor):
    with feeds.Source() as source:
        subscription = feeds.subscribe(exhibitor, source.url)
        for device in (BLOCK, bare()):
            source.put("a")
            source.flms["/a"] = flm(record(device, key="a"))
            run = feeds.next_run(subscription)
    assert latest(exhibitor.facilities.get()).content() == record(bare(), key="a")
    assert codes(run.findings) == {"recipient-removed"}


def test_a_new_key_is_named_with_the_identifier_that_it_rewrites(exhibitor):
    import_bytes(exhibitor, flm(record(replace(BLOCK, identifier=KEY, identifier_type="CertThumbprint"))))
    renewed = chain("SM SPB.MODEL-1001")
    for dry_run in (True, False):
        outcome = import_bytes(exhibitor, renewed.pem.encode(), "new.pem", dry_run=dry_run)
        assert outcome.findings[0].code == "recipient-changed"
        assert f"from {KEY} to {renewed.leaf.public_key_thumbprint}" in outcome.findings[0].message


def test_an_audio_processor_is_a_recipient_too_and_a_projector_is_none(exhibitor):
    for serial in ("1", "2"):
        processor = device_record("MDA", serial, chains=[chain_of("MDE MDA", serial)])
        room = auditorium_record(1, BLOCK, device_record("PR", f"P{serial}"), processor)
        outcome = import_bytes(exhibitor, flm(facility_record(auditoriums=(room,))))
    [change] = outcome.recipient_changes
    assert re.search("from MDA 1 .* to MDA 2 ", change.message)


def test_the_command_and_the_api_name_it_first(exhibitor, first, writer, tmp_path):
    path, output = tmp_path / "swap.xml", io.StringIO()
    path.write_bytes(flm(replace(record(device_record("SM", "1002")), name="Renamed")))
    call_command("import_files", path, org=exhibitor.slug, dry_run=True, stdout=output)
    assert re.search("recipient changes from SM 1001.* to SM 1002", output.getvalue().splitlines()[1])
    answer = writer.post("/api/v1/imports/", {"file": upload(path.read_bytes())}, format="multipart")
    assert answer.json()["results"][0]["findings"][0]["code"] == "recipient-changed"


def test_the_browser_names_each_first(exhibitor, editor, signed_in):
    files = {"a.xml": flm(record(device_record("SM", "7"), key="new"))}
    for key in "bc":
        import_bytes(exhibitor, flm(record(device_record("SM", f"{key}1"), key=key)))
        files[f"{key}.xml"] = flm(record(device_record("SM", f"{key}2"), key=key))
    client = signed_in(editor)
    job = saved(submit(client, reverse("admin:flm_export_importjob_add"), file=upload(zipped(files)))).url
    preview = text_of(client.get(job))
    saved(submit(client, job))
    for text in (preview, text_of(client.get(job))):
        assert text.index("changes from SM b1") < text.index("changes from SM c1") < text.index("New cinema")
