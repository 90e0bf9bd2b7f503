import io
import zipfile

import pytest
from django.urls import reverse

from devices.pki.files import read_certificates
from devices.pki.issuing import Authority
from devices.setting_up import units_of
from facilities.models import Facility
from tests.devices.pki.factory import chain
from tests.factories import codes, latest, upload
from tests.forms import errors_of, saved, submit, values_of

SITE = {"name": "Rex", "city": "Lyon", "country": "FR"}


@pytest.fixture(scope="module")
def zipped():
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name in "SM.IMS3000-400201", "SM.IMS3000-400202", "SM.IMS3000-400203":
            archive.writestr(f"{name}.pem", chain(name).pem)
    return data.getvalue()


def test_the_page_asks_for_each_screen_and_loses_nothing(editor, signed_in, zipped):
    client, url = signed_in(editor), reverse("admin:new_cinema")
    files = [upload(zipped), upload(chain("PR SPB.CP2220-77").pem)]
    values = values_of(submit(client, url, **SITE | {"country": "US"}, certificates=files))
    screens = dict(
        zip(
            [name for name in values if name.startswith("screen-")],
            ["10", "2", "Spare", "screen 02"],
            strict=True,
        )
    )
    refused = submit(client, url, values, **screens, certificates=[upload(b"%PDF-1.4", "invoice.pdf")])
    assert "invoice.pdf" in errors_of(refused)
    asked = submit(client, url, values_of(refused))
    assert "time zone" in errors_of(asked) and not Facility.objects.exists()

    values = values_of(asked) | {"country": "FR"}
    saved(submit(client, url, values))
    assert "already" in errors_of(submit(client, url, values, name="REX", city="lyon"))
    cinema = Facility.objects.get()
    content = latest(cinema).content()
    assert (latest(cinema).number, content.time_zone) == (1, "Europe/Paris")
    assert [(room.name, [d.type for d in room.suites[0].devices]) for room in content.auditoriums] == [
        ("2", ["SM", "PR"]),
        ("10", ["SM"]),
    ]
    assert cinema.devices.get(custody="shelf").serial == "400203"


def test_one_request_does_the_same(writer, zipped):
    def send(*units, **site):
        return writer.post("/api/v1/set-ups/", SITE | site | {"file": upload(zipped), "unit": units})

    assert "400203" in send("400201:1", "400202:2").json()["unit"][0]
    assert "must name one" in send("400201:1", "400202:2", "400209:3").json()["unit"][0]
    assert send("400201:1", "400202:1", "400203:", country="Gaul", time_zone="UTC").status_code == 400
    assert not Facility.objects.exists()
    answer = send("400201:1", "400202:1", "400203:2", kdm_email="keys@example.com")
    assert answer.status_code == 201 and codes(answer.json()["findings"]) == {"several-media-blocks"}
    targets = writer.get("/api/v1/kdm-targets/").json()["results"]
    assert [(t["auditorium"], t["state"], t["recipient"]["serial"]) for t in targets] == [
        ("1", "ready", "400201"),
        ("1", "ready", "400202"),
        ("2", "ready", "400203"),
    ]
    assert targets[0]["kdm_emails"] == ["keys@example.com"]


def test_a_stray_authority_joins_no_units_chain():
    own, stray = chain("SM.IMS3000-400201"), Authority.create("other.example").identity("SM.IMB-1").chain
    pems = own.leaf.pem, stray.root.pem, "".join(each.pem for each in own.path[1:])
    [unit] = units_of([read_certificates(io.BytesIO(pem.encode())) for pem in pems])
    assert unit.chains == (own,)
