"""The API and the page."""

import pytest
from django.test import RequestFactory
from rest_framework.test import APIClient

from kdms.admin.checks import kdm_check_page
from tests import factories
from tests.factories import chain_of, codes, upload
from tests.kdms.checks.files import kdm, zipped

URL = "/api/v1/kdm-checks/"
SM = chain_of("SM", "odeum-S2")


def over_a_clock_change():
    return kdm(SM, opens="2030-10-25T00:00:00Z", closes="2030-10-31T15:59:00-07:00")


def ask(client, data):
    return client.post(URL, {"file": upload(data)})


def test_a_distributor_gets_the_screen_and_its_local_time(cinema, reader):
    answer = ask(reader, over_a_clock_change()).json()
    assert (answer["match"], answer["facility_id"], answer["auditorium"]) == (
        "current",
        cinema.identifier,
        "2",
    )
    assert answer["not_before_local"] == "2030-10-25T02:00:00+02:00"
    assert answer["not_after_local"] == "2030-10-31T23:59:00+01:00"
    assert answer["device_list"] == "assumes-trust"


def test_an_unknown_parameter_or_field_is_refused(reader):
    for query, fields in (("?auditorium=2", {}), ("", {"auditorium": "2"})):
        response = reader.post(URL + query, {"file": upload(kdm(SM)), **fields})
        assert (response.status_code, list(response.json())) == (400, ["auditorium"])


def test_an_outsider_learns_nothing(exhibitor, rival):
    client, data = factories.api_client(rival), kdm(SM)
    before = ask(client, data).json()
    factories.cinema(exhibitor)
    assert ask(client, data).json() == before
    assert (before["match"], before["facility_id"], before["not_before_local"]) == ("none", None, None)
    assert ask(APIClient(), data).status_code == 401


def test_a_zip_gives_a_list_and_names_what_is_no_kdm(cinema, reader):
    answer = ask(reader, zipped({"a.xml": kdm(SM), "b.pdf": b"%PDF", "__MACOSX/a.xml": b""})).json()
    assert answer["next"] is None
    assert [(each["file"], each["match"], each["ok"]) for each in answer["results"]] == [
        ("a.xml", "current", True),
        ("b.pdf", "none", False),
    ]
    assert "PDF" in answer["results"][1]["findings"][0]["message"]


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (b"", "file-empty"),
        (zipped({}), "file-empty"),
        (b"PK\x03\x04", "zip-unreadable"),
        (b"<CompositionPlaylist/>", "wrong-kind-of-file"),
        (kdm(SM, closes="next week"), "kdm-invalid"),
    ],
    ids=range(5),
)
def test_what_cannot_be_read_is_a_400(reader, data, code):
    response = ask(reader, data)
    assert (response.status_code, codes(response.json()["findings"])) == (400, {code})


@pytest.mark.samples
@pytest.mark.parametrize(
    ("name", "download"),
    [
        ("for-dcp2000-208711.xml", "dcp2000-208711.certs.zip"),
        ("for-qcpd-10048-12-09.xml", "QCPD-10048-12-09.sha256.pem.crt"),
    ],
)
def test_real_kdms_find_their_devices(samples, cinema, writer, name, download):
    file = upload((samples / "vendor-downloads" / download).read_bytes())
    writer.post(f"/api/v1/devices/{factories.security_manager(cinema).pk}/certificates/", {"file": file})
    answer = ask(writer, (samples / "kdm" / name).read_bytes()).json()
    assert (answer["match"], answer["auditorium"]) == ("current", "1")
    assert "kdm-expired" in codes(answer["findings"])
    assert not codes(answer["findings"]) & {"signature-invalid", "kdm-other-leaf", "kdm-device-unknown"}


def page(user, data=None):
    request = RequestFactory().post("/", {"file": upload(data)}) if data else RequestFactory().get("/")
    request.user, request.session = user, {}
    return kdm_check_page(request).render().text


def test_the_page(cinema, viewer, rival):
    assert 'type="file"' in page(viewer)
    assert "composition playlist" in page(viewer, b"<CompositionPlaylist/>")
    text = page(viewer, zipped({"a.xml": over_a_clock_change(), "b.xml": kdm(chain_of("SM", "x")), "c": b""}))
    for shown in (
        "Odeum",
        "2030-10-25 02:00 (UTC+0200)",
        "Assumes trust",
        "Été &lt;b&gt;",
        "MODEL-x",
        "Not read",
    ):
        assert shown in text
    assert "Odeum" not in page(factories.user(rival), kdm(SM))
