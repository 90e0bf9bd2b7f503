import pytest

from tests.calls import send, url
from tests.devices.pki.factory import chain
from tests.factories import latest, security_manager, upload

ADDRESS = {"street": "1", "city": "Lyon", "country": "FR"}


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({"nmae": "Rex"}, "nmae"),
        ({"name": " "}, "name"),
        ({"name": None}, "name"),
        ({"name": "a\x07"}, "name"),
        ({"time_zone": "Paris"}, "time_zone"),
        ({"archived_at": "2027-01-01T00:00:00Z"}, "archived_at"),
        ({"extensions": "<open>"}, "extensions"),
        ({"reason": {}}, "reason"),
        ({"alternate_ids": ["urn:a", "%%"]}, "alternate_ids[1]"),
        ({"alternate_ids": ["urn:a", {}]}, "alternate_ids[1]"),
        ({"contacts": {}}, "contacts"),
        ({"contacts": [{"name": "A"}, 1]}, "contacts[1]"),
        ({"contacts": [{"name": "A"}, {"name": "B", "email": "b"}]}, "contacts[1].email"),
        ({"contacts": [{"name": "A", "phone1": "0221"}]}, "contacts[0].phone1"),
        ({"contacts": [{"name": "A", "fax": "1"}]}, "contacts[0].fax"),
        ({"contacts": [{"email": "a@example.com"}]}, "contacts[0].name"),
        ({"addresses": [ADDRESS, ADDRESS]}, "addresses[1].kind"),
        ({"addresses": [{"street": "1", "city": "Lyon"}]}, "addresses[0].country"),
        (
            {"circuit": "New", "delivery_methods": [{}, {"emails": [{}]}]},
            "delivery_methods[1].emails[0].address",
        ),
        ([], "non_field_errors"),
    ],
)
def test_an_error_names_its_field_and_nothing_is_saved(cinema, writer, body, field):
    before = writer.get(url("facilities", cinema)).json()
    assert list(send(writer.patch, url("facilities", cinema), body, 400)) == [field]
    assert (writer.get(url("facilities", cinema)).json(), latest(cinema).number) == (before, 1)


def test_the_models_rules_hold_for_new_rows(cinema, writer):
    block = security_manager(cinema)
    spare = security_manager(cinema, "2").auditorium
    spare.retire()
    for route, body, field in (
        ("facilities", {"name": "Twin", "facility_id": cinema.identifier}, "facility_id"),
        ("facilities", {}, "name"),
        ("auditoriums", {"facility": cinema.pk, "name": "1"}, "name"),
        ("auditoriums", {"facility": cinema.pk, "name": "3", "screen_width": 12}, "screen_width_units"),
        ("suites", {"auditorium": spare.pk}, "auditorium"),
        ("devices", {"suite": block.suite_id, "type": "SM"}, "type"),
        ("devices", {"type": "TMS"}, "facility"),
        ("devices", {"facility": cinema.pk, "type": "SM", "certificate": chain().pem}, "certificate"),
    ):
        assert list(send(writer.post, url(route), body, 400)) == [field]


@pytest.mark.parametrize(
    ("body", "field"),
    [
        (rb'{"name": "a\u0000"}', "name"),
        (rb'{"reason": "\ud800"}', "reason"),
        (rb'{"contacts": [{"name": "\udfff"}]}', "contacts[0].name"),
        (rb'{"\ud800": 1}', "\ufffd"),
        (b'{"name": "\xff"}', "detail"),
        (b'{"name": ', "detail"),
        pytest.param(b"[" * 100_000, "detail", id="deep"),
        pytest.param(b'{"name": ' + b"9" * 5000 + b"}", "detail", id="long number"),
    ],
)
def test_what_a_database_cannot_keep_is_refused(writer, body, field):
    response = writer.post(url("facilities"), body, content_type="application/json")
    assert (response.status_code, list(response.json())) == (400, [field])


def test_a_form_is_as_strict_as_json(cinema, writer):
    path = url("devices", security_manager(cinema), "certificates")
    for fields in ({"reason": "a\0"}, {"raeson": "a"}, {"file": [upload("a"), upload("b")]}):
        response = writer.post(path, {"file": upload(chain().pem)} | fields)
        assert (response.status_code, response.json().keys()) == (400, fields.keys())


def test_an_unknown_path_answers_json(writer):
    for method in (writer.get, writer.post):
        assert "no such route" in send(method, "/api/v1/cinemas/", status=404)["detail"]
    assert "no such route" in send(writer.get, "/api/v2/facilities/", status=404)["detail"]
    assert "slash" in send(writer.post, "/api/v1/facilities", {"name": "Rex"}, 404)["detail"]
    assert writer.get("/api/v1/facilities?search=a").url == "/api/v1/facilities/?search=a"
