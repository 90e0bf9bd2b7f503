"""Ways to a wrong key that lead through several apps."""

import re
from dataclasses import replace

import pytest

from devices.models import Device
from facilities.models import Facility
from facilities.sharing import share
from flm_export.formats.document import AlternateID, KeyInfo
from tests import factories
from tests.devices.pki.factory import chain


def targets(client, query=""):
    return client.get(f"/api/v1/kdm-targets/?{query}").json()["results"]


def codes(answer):
    return [finding["code"] for finding in answer["findings"]]


def send(writer, device, name):
    file = factories.upload(chain(name).pem.encode())
    return writer.post(f"/api/v1/devices/{device}/certificates/", {"file": file}, format="multipart").json()


def test_a_doubt_comes_before_what_is_said_of_the_window(cinema, writer):
    send(writer, factories.security_manager(cinema).pk, "SM.IMB-999")
    Facility.objects.update(time_zone=None, utc_offset="+01:00")
    [target] = targets(writer, "state=in_doubt&window_start=2030-01-01&window_end=2030-01-02")
    assert codes(target)[:2] == ["serial-not-in-certificate", "window-fixed-offset"]


def test_another_audio_processors_key_is_a_doubt_with_a_way_out(cinema, writer, owner, signed_in):
    fields = {"suite": str(factories.security_manager(cinema).suite_id), "type": "SP", "serial": "F1234567"}
    device = writer.post("/api/v1/devices/", fields, format="json").json()["id"]
    send(writer, device, "RMB SPB MDE FMA.Dolby-CP850-F1234567")
    assert targets(writer, "state=in_doubt") == []

    assert codes(send(writer, device, "RMB SPB MDE FMA.Dolby-CP850-F7654321")) == [
        "serial-not-in-certificate"
    ]
    [target] = targets(writer, "state=in_doubt")
    assert (target["state"], codes(target)) == ("in_doubt", ["serial-not-in-certificate", "audio-needs-kdm"])
    browser, check = signed_in(owner), f"/admin/equipment/{device}/confirm/"
    assert check in browser.get(f"/admin/cinemas/{cinema.pk}/").text
    assert "The label says F7654321" in browser.get(check).text

    assert writer.post(f"/api/v1/devices/{device}/confirmation/").status_code == 201
    assert [codes(each) for each in targets(writer, "state=ready")] == [["audio-needs-kdm"], []]


def test_an_flm_with_only_issuers_retires_no_leaf(exhibitor, writer):
    def cinema_with(*keys):
        device = factories.device_record()
        device = replace(device, key_infos=keys or device.key_infos)
        return factories.facility_record(auditoriums=(factories.auditorium_record("1", device),))

    factories.import_bytes(exhibitor, factories.flm(cinema_with()))
    [before] = targets(writer)
    issuers = KeyInfo(certificates=factories.device_record().key_infos[0].certificates[1:])
    file = factories.upload(factories.flm(cinema_with(issuers)))
    [result] = writer.post("/api/v1/imports/", {"file": file}, format="multipart").json()["results"]
    assert "certificate-kept" in codes(result)
    assert targets(writer)[0]["recipient"] == before["recipient"]


@pytest.mark.parametrize(("source", "severity"), [("", "info"), ("https://example.com/flm/", "warning")])
def test_cinemas_of_one_organisation_say_that_they_share_an_id(exhibitor, writer, source, severity):
    first, second = (
        factories.cinema(exhibitor, key, 1, alternate_ids=(AlternateID(identifier="urn:a:b"),))
        for key in ("one", "two")
    )
    Facility.objects.update(mirrored_from=source)
    said = {each["facility_name"]: each["findings"] for each in targets(writer, "facility_id=urn:a:b")}
    for cinema, other in ((first, second), (second, first)):
        [finding] = said[cinema.name]
        assert (finding["code"], finding["severity"]) == ("identity-shared", severity)
        assert other.name in finding["message"]

    sees_one = factories.organisation("narrow", "distributor")
    share(exhibitor, sees_one, first, factories.TESTS)
    assert [codes(each) for each in targets(factories.api_client(sees_one))] == [[]]


@pytest.mark.parametrize(("answer", "serial"), [("correct", "502"), ("keep", "500")])
def test_adding_a_device_asks_about_another_units_certificate(cinema, owner, signed_in, answer, serial):
    browser, url = signed_in(owner), f"/admin/devices/device/add/?facility={cinema.pk}"

    def submit(page, **more):
        hidden = dict(re.findall(r'type="hidden" name="([^"]+)" value="([^"]*)"', page.text))
        typed = {"where": "unassigned", "type": "SM", "serial": "500", "is_active": "on", "position": "0"}
        return browser.post(url, hidden | typed | more)

    units = [chain("SM.IMB-501"), chain("SM.IMB-502")]
    page = submit(
        browser.get(url), certificate=factories.upload("".join(each.pem for each in units).encode())
    )
    assert "Which unit is it?" in page.text
    page = submit(page, unit=units[1].leaf.fingerprint)
    assert "Correct it to 502" in page.text
    assert not Device.objects.filter(is_unassigned=True).exists()
    assert submit(page, answer=answer).status_code == 302
    device = Device.objects.get(is_unassigned=True)
    assert (device.serial, device.certificates.get().certificate.common_name) == (serial, "SM.IMB-502")
