"""A unit's way between screens, shelves and repair, through the API."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from devices.models import Component, Device, Omb
from devices.polling.addresses import set_address
from facilities.changes import Source
from flm_export.importing.restoring import restore_revision
from flm_export.revisions.verification import mismatches
from plumbing.pages import admin_url
from tests import factories
from tests.devices.pki.factory import chain
from tests.factories import TESTS, latest, security_manager, upload
from tests.forms import saved, submit, text_of, values_of
from tests.kdms.checks.files import kdm


def post(client, device, job, status=200, **body):
    answer = client.post(f"/api/v1/devices/{getattr(device, 'pk', device)}/{job}/", body, format="json")
    assert answer.status_code == status, answer.json()
    return answer.json()


def shelve(writer, facility, name="SM.IMS3000-400900"):
    answer = writer.post("/api/v1/spares/", {"facility": facility.pk, "file": upload(chain(name).pem)})
    assert answer.status_code == 201, answer.json()
    return Device.objects.get(pk=answer.json()["results"][0]["id"])


def target(client, facility):
    [found] = client.get(f"/api/v1/kdm-targets/?facility={facility.pk}&auditorium=1").json()["results"]
    return found


@pytest.fixture
def failed(cinema):
    return security_manager(cinema)


@pytest.fixture
def annex(exhibitor):
    return factories.cinema(exhibitor, "annex", 1)


def test_swap_from_another_shelf_and_put_back(writer, reader, cinema, annex, failed):
    key, spare = target(reader, cinema)["recipient"]["certificate_thumbprint"], shelve(writer, annex)
    moved = post(writer, spare, "put-in", replaces=failed.pk, goes_to="repair", reason="No picture")
    assert [each["slug"] for each in moved["told"]] == ["northlight"]
    now = target(reader, cinema)
    assert (now["state"], now["recipient"]["serial"]) == ("ready", "400900")
    assert (latest(cinema).number, latest(annex).number) == (2, 1)
    assert [(d["serial"], d["custody"]) for d in writer.get("/api/v1/spares/").json()["results"]] == [
        (failed.serial, "repair")
    ]

    post(writer, failed, "put-in", replaces=moved["device"]["id"])
    assert security_manager(cinema) == failed and failed.components.exists()
    assert target(reader, cinema)["recipient"]["certificate_thumbprint"] == key
    home = post(writer, moved["device"]["id"], "take-out", goes_to="shelf", facility=annex.pk)
    assert (home["device"]["id"], home["told"]) == (str(spare.pk), [])
    assert Device.objects.filter(serial="400900").count() == 2 and not mismatches(cinema.pk)

    history = writer.get(f"/api/v1/devices/{spare.pk}/history/").json()["results"]
    assert [(e["event"], e["place"], e["reason"]) for e in history if e["author"]] == [
        ("shelf", "Annex", ""),
        ("shelf", "Odeum", ""),
        ("service", "Odeum, Auditorium 1", "No picture"),
        ("shelf", "Annex", ""),
    ]


@pytest.mark.parametrize("way", ["shelf", "repair"])
def test_no_distributor_learns_of_a_unit_that_is_set_aside(
    way, writer, reader, booker, signed_in, cinema, failed
):
    def is_named_by_a_check():
        file = upload(kdm(failed.certificates.get().chain))
        return str(failed.pk) in reader.post("/api/v1/kdm-checks/", {"file": file}).content.decode()

    assert is_named_by_a_check()
    post(writer, failed, "take-out", goes_to=way)
    spare, browser = shelve(writer, cinema), signed_in(booker)

    assert not is_named_by_a_check()
    assert not Component.objects.visible_to(booker).filter(device=failed)
    for unit in failed, spare:
        assert unit.serial.encode() not in latest(cinema).xml
        assert unit.serial not in text_of(browser.get(reverse("admin:cinema", args=[cinema.pk])))
        for path in "", "certificates/", "chain/", "history/":
            assert reader.get(f"/api/v1/devices/{unit.pk}/{path}").status_code == 404
        assert browser.get(reverse("admin:unit", args=[unit.pk])).status_code == 404
    for path in "spares/", "devices/?retired=true", f"facilities/?serial={spare.serial}":
        assert reader.get(f"/api/v1/{path}").json()["results"] == []


@pytest.mark.parametrize("way", ["shelf", "repair"])
def test_no_file_restore_or_reinstatement_brings_the_failed_unit_back(way, writer, exhibitor, cinema, failed):
    before, spare = latest(cinema), shelve(writer, cinema)
    post(writer, spare, "put-in", replaces=failed.pk, goes_to=way)
    stale = factories.flm(factories.facility_record(), timezone.now() + timedelta(minutes=1))
    for outcome in (
        restore_revision(before, TESTS, Source.ADMIN, dry_run=True),
        restore_revision(before, TESTS, Source.ADMIN),
        factories.import_bytes(exhibitor, stale, force=True),
    ):
        assert not outcome.ok and "Put in service" in outcome.errors[0].message
    post(writer, failed, "reinstate", 400)
    assert security_manager(cinema) == spare


def test_an_import_leaves_the_shelf_alone_or_takes_from_it(writer, exhibitor, cinema, annex):
    def add_screen(key, screens, spare):
        block = factories.device_record("SM", spare.serial, chains=[spare.certificates.get().chain])
        usual = factories.facility_record(key, screens)
        rooms = (*usual.auditoriums, factories.auditorium_record("9", block))
        record = factories.facility_record(key, auditoriums=rooms)
        assert factories.import_bytes(exhibitor, factories.flm(record)).ok

    def shelf():
        return {each["serial"] for each in writer.get("/api/v1/spares/").json()["results"]}

    one, other, _third = (shelve(writer, cinema, f"SM.IMS3000-40090{n}") for n in range(3))
    first = latest(cinema)
    add_screen("odeum", 2, one)
    assert security_manager(cinema, "9") == one and shelf() == {"400901", "400902"}
    add_screen("annex", 1, other)
    other.refresh_from_db()
    assert (other.custody, other.elsewhere()) == ("gone", security_manager(annex, "9"))
    assert writer.get(f"/api/v1/fleet/?serial={other.serial}").json()["count"] == 1
    last = writer.get(f"/api/v1/devices/{other.pk}/history/").json()["results"][0]
    assert (last["event"], last["place"]) == ("service", "Annex, Auditorium 9")
    assert restore_revision(first, TESTS, Source.ADMIN).ok
    assert shelf() == {"400902"}
    assert "another cinema" in str(post(writer, other, "put-in", 400, replaces=security_manager(cinema).pk))


def test_a_restore_does_not_double_a_unit_that_has_gone_to_another_cinema(writer, cinema, annex, failed):
    before = latest(cinema)
    post(writer, failed, "take-out", goes_to="shelf", facility=annex.pk)
    assert not restore_revision(before, TESTS, Source.ADMIN).ok
    assert "another cinema" in str(post(writer, failed, "put-in", 400, suite=failed.suite_id))


@pytest.mark.parametrize(("shown", "state"), [("own", "ready"), ("a third unit’s", "in_doubt")])
def test_the_address_stays_with_the_screen(shown, state, writer, cinema, failed):
    other = security_manager(cinema, "2")
    set_address(failed, "10.0.0.1", 1173, TESTS)
    set_address(other, "10.0.0.2", 1173, TESTS)
    key = failed.certificates.get().certificate.public_key_thumbprint
    Omb.objects.filter(device=failed).update(shown_key=key if shown == "own" else "A" * 27 + "=")

    post(writer, other, "take-out", goes_to="shelf")
    spare = shelve(writer, cinema)
    post(writer, spare, "put-in", suite=other.suite_id)
    post(writer, other, "put-in", replaces=failed.pk, goes_to="repair")

    assert dict(Omb.objects.values_list("device", "host")) == {other.pk: "10.0.0.1", spare.pk: "10.0.0.2"}
    assert target(writer, cinema)["state"] == state


def test_what_is_refused_changes_nothing(writer, rival, cinema, annex, failed):
    spare, theirs = shelve(writer, cinema), factories.cinema(rival, "theirs", 1)
    projector = cinema.devices.filter(type="PR").first()
    post(writer, spare, "put-in", 400)
    post(writer, spare, "put-in", 400, suite=failed.suite_id)
    post(writer, spare, "put-in", 400, replaces=projector.pk)
    post(writer, spare, "put-in", 400, replaces=security_manager(theirs).pk)
    post(writer, spare, "take-out", 400, goes_to="shelf", facility=theirs.pk)
    post(writer, security_manager(cinema, "2"), "put-in", 400, replaces=failed.pk)
    in_use = upload(factories.chain_of("SM", failed.serial).pem)
    assert writer.post("/api/v1/spares/", {"facility": cinema.pk, "file": in_use}).status_code == 400
    local = factories.api_client(cinema.organisation, write=True, cinemas=[str(annex.pk)])
    post(local, spare, "put-in", 404, replaces=security_manager(annex).pk)
    assert latest(cinema).number == 1


@pytest.mark.parametrize("is_spare", [True, False])
def test_a_swap_on_the_upload_page_is_a_swap_like_any_other(
    is_spare, writer, editor, signed_in, annex, failed
):
    name, browser, url = "SM.IMS3000-400900", signed_in(editor), admin_url(failed, "upload")
    pem = (shelve(writer, annex).certificates.get().chain if is_spare else chain(name)).pem
    set_address(failed, "10.0.0.1", 1173, TESTS)
    question = submit(browser, url, file=upload(pem))
    saved(submit(browser, url, values_of(question), answer="swap"))
    new = security_manager(failed.facility)
    assert (new.serial, Omb.objects.get().device) == ("400900", new)
    assert not Device.objects.filter(custody="shelf") and new.rows().count() == 1 + is_spare


def test_a_copied_screen_takes_the_spare_itself(writer, editor, signed_in, cinema, failed):
    spare, url = shelve(writer, cinema), reverse("admin:copy_screen", args=[failed.auditorium_id])
    saved(submit(signed_in(editor), url, name="9", file=upload(spare.certificates.get().chain.pem)))
    assert security_manager(cinema, "9") == spare


def test_a_certificate_uploaded_to_the_wrong_device_costs_no_spare(writer, editor, signed_in, cinema, failed):
    spare, browser, url = shelve(writer, cinema), signed_in(editor), admin_url(failed, "upload")
    question = submit(browser, url, file=upload(spare.certificates.get().chain.pem))
    saved(submit(browser, url, values_of(question), answer="keep"))
    assert Device.objects.get(custody="shelf") == spare


def test_a_unit_that_is_moved_there_and_back_has_one_history(
    writer, editor, signed_in, cinema, annex, failed
):
    for source, target in (cinema, annex), (annex, cinema):
        row = source.devices.get(serial=failed.serial, retired_at=None)
        saved(submit(signed_in(editor), reverse("admin:move_device", args=[row.pk]), cinema=target.pk))
    assert cinema.devices.get(serial=failed.serial, is_unassigned=True) == failed
    history = writer.get(f"/api/v1/devices/{failed.pk}/history/").json()["results"]
    assert [e["place"] for e in history if e["event"] in ("service", "retired")] == ["Odeum", "Annex"]
