import random
import uuid

import pytest

from devices.models import Device
from facilities.models import Auditorium, Facility, Suite
from tests import factories
from tests.calls import results, send, url
from tests.devices.pki.factory import chain
from tests.factories import import_bytes, latest, security_manager, upload
from tests.flm_export.formats.strategies import generate_flm

ROUTES = {"facilities": Facility, "auditoriums": Auditorium, "suites": Suite, "devices": Device}


def test_a_cinema_is_built_from_nothing_to_a_ready_target(writer, reader):
    method = {"emails": [{"address": "keys@example.com"}]}
    body = {"name": "Rex", "time_zone": "Europe/Paris", "delivery_methods": [method]}
    facility = send(writer.post, url("facilities"), body, 201)
    auditorium = send(writer.post, url("auditoriums"), {"facility": facility["id"], "name": "1"}, 201)
    suite = send(writer.post, url("suites"), {"auditorium": auditorium["id"]}, 201)
    body = {
        "suite": suite["id"],
        "type": "sm",
        "serial": "007",
        "components": [{"description": "OS", "version": "1"}],
    }
    device = send(writer.post, url("devices"), body | {"reason": "Fitted"}, 201)
    revision = latest(Facility.objects.get())
    assert (revision.number, revision.source, revision.reason) == (3, "api", "Fitted")
    assert (device["type"], device["place"], device["facility"]) == ("SM", "suite", facility["id"])

    assert (
        writer.post(url("devices", device["id"], "certificates"), {"file": upload(chain().pem)}).status_code
        == 201
    )
    [target] = results(reader, "kdm-targets", facility_id=facility["facility_id"])
    assert (target["ready"], target["kdm_emails"]) == (True, ["keys@example.com"])


@pytest.mark.parametrize(("seed", "fullness"), [(1, 1), (2, 0.5), (3, 0.7), (4, 0.2), (5, 0.6), (6, 0.9)])
def test_putting_back_what_was_got_changes_nothing(exhibitor, writer, seed, fullness):
    assert import_bytes(exhibitor, generate_flm(random.Random(seed), fullness), force=True).ok
    for route, model in ROUTES.items():
        for row in model.objects.all()[:4]:
            got = writer.get(url(route, row))
            put = writer.put(url(route, row), got.json(), format="json", headers={"If-Match": got["ETag"]})
            assert (put.json(), put["ETag"]) == (got.json(), got["ETag"])
    assert latest(Facility.objects.get()).number == 1


def test_every_field_of_the_admin_can_be_written(cinema, writer):
    for route, model in ROUTES.items():
        shown = set(results(writer, route)[0])
        editable = {field.name for field in model._meta.concrete_fields if field.editable} | set(model.parts)
        assert editable - shown == ({"identifier"} if model is Facility else set())


def test_null_and_empty_differ_and_only_xml_space_is_trimmed(cinema, writer):
    for sent, kept in ((None, None), ("", ""), ("\n a\xa0", "a\xa0")):
        assert send(writer.patch, url("facilities", cinema), {"annotation": sent})["annotation"] == kept
        assert latest(cinema).content().annotation == kept


def test_a_device_moves_by_its_narrowest_place(cinema, writer):
    projector = Device.objects.get(serial="odeum-P1")
    suite = security_manager(cinema, "2").suite
    for body, place, auditorium in (
        ({"suite": suite.pk}, "suite", str(suite.auditorium_id)),
        ({"suite": None}, "auditorium", str(suite.auditorium_id)),
        ({"auditorium": None, "is_unassigned": True}, "unassigned", None),
        ({"suite": suite.pk}, "suite", str(suite.auditorium_id)),
        ({"auditorium": None}, "facility", None),
    ):
        device = send(writer.patch, url("devices", projector), body)
        assert (device["place"], device["auditorium"]) == (place, auditorium)


def test_a_row_stays_with_its_owner(cinema, exhibitor, writer):
    other = factories.cinema(exhibitor, "other", 1)
    block, elsewhere = security_manager(cinema), security_manager(other)
    for route, row, body in (
        ("auditoriums", block.auditorium, {"facility": other.pk}),
        ("suites", block.suite, {"auditorium": elsewhere.auditorium_id}),
        ("devices", block, {"facility": other.pk}),
        ("devices", Device.objects.get(serial="odeum-P1"), {"suite": elsewhere.suite_id}),
    ):
        assert send(writer.patch, url(route, row), body, 400).keys() == body.keys()


def test_another_organisations_row_is_as_one_that_does_not_exist(cinema, rival, writer):
    theirs = security_manager(factories.cinema(rival, "hilltop", 1))
    for route, field in (("auditoriums", "facility"), ("suites", "auditorium"), ("devices", "suite")):
        hidden, absent = (
            send(writer.post, url(route), {field: pk}, 400)
            for pk in (getattr(theirs, field).pk, uuid.uuid4())
        )
        assert hidden == absent == {field: ["There is none with this ID."]}


@pytest.mark.parametrize("route", ROUTES)
def test_delete_keeps_the_row_and_reinstate_brings_it_back(cinema, writer, reader, route):
    row, before = results(writer, route)[0]["id"], results(reader, "kdm-targets")
    send(writer.delete, url(route, row) + "?reason=Closed", status=204)
    assert row not in [each["id"] for each in results(writer, route)]
    assert len(results(reader, "kdm-targets", ready="true")) < 2
    gone = "archived" if route == "facilities" else "retired"
    assert [each["id"] for each in results(writer, route, **{gone: "true"})] == [row]
    assert route == "facilities" or latest(cinema).reason == "Closed"

    assert send(writer.post, url(route, row, "reinstate"))[f"{gone}_at"] is None
    assert results(reader, "kdm-targets") == before


def test_an_archived_facilitys_rows_are_listed_only_when_asked_for(cinema, writer, reader):
    send(writer.delete, url("facilities", cinema), status=204)
    for route in ROUTES:
        assert results(writer, route) == results(reader, route, archived="true") == []
        assert results(writer, route, archived="true")


def test_a_mirrored_facility_says_why_it_is_closed(cinema, writer):
    Facility.objects.update(mirrored_from="https://feed.example.com/flm/")
    block = security_manager(cinema)
    for method, path, body in (
        (writer.patch, url("facilities", cinema), {"name": "New"}),
        (writer.post, url("auditoriums"), {"facility": cinema.pk, "name": "3"}),
        (writer.delete, url("devices", block), None),
        (writer.post, url("facilities", cinema, "revisions/1/restore"), None),
    ):
        assert "mirrored" in send(method, path, body, 403)["detail"]
    assert results(writer, "facilities")[0]["is_mirrored"] is True


def test_a_reading_token_cannot_write(cinema, exhibitor, reader):
    for client in (reader, factories.api_client(exhibitor)):
        send(client.post, url("facilities"), {"name": "Rex"}, 403)
        send(client.delete, url("facilities", cinema), status=403)


def test_the_recipient_can_be_chosen_among_the_leaves(cinema, writer, reader):
    block, chains = security_manager(cinema), [chain("SM.IMB-1001"), chain("SM.IMB-1001")]
    writer.post(url("devices", block, "certificates"), {"file": upload("".join(each.pem for each in chains))})
    for each in chains:
        send(
            writer.put,
            url("devices", block, "recipient"),
            {"certificate_thumbprint": each.leaf.certificate_thumbprint},
        )
        [target] = results(reader, "kdm-targets", auditorium="1")
        assert target["recipient"]["certificate"]["subject"] == each.leaf.subject
        assert reader.get(url("devices", block, "chain")).text == each.pem
    stranger = {"certificate_thumbprint": chain().leaf.certificate_thumbprint}
    assert send(writer.put, url("devices", block, "recipient"), stranger, 400).keys() == stranger.keys()
