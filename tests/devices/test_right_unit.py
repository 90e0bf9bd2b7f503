"""An upload to one device never picks a unit, and in the browser another unit's key waits for an answer."""

import pytest
from django.contrib.messages import get_messages
from django.urls import reverse

from devices.certificates import current_certificates, recipient_leaf
from devices.models import Device
from devices.pki.chains import Chain
from devices.pki.issuing import random_public_key
from plumbing.pages import admin_url
from tests import factories
from tests.devices.pki.factory import authority, chain
from tests.factories import codes, latest, upload
from tests.forms import errors_of, page_of, saved, submit, text_of, values_of

ATMOS = "RMB SPB MDE FMA.Dolby-CP850-F1234567"


@pytest.fixture
def block(exhibitor):
    room = factories.auditorium_record(1, factories.device_record("SM", "1001"))
    return factories.security_manager(factories.cinema(exhibitor, "odeum", 0, auditoriums=(room,)))


@pytest.fixture
def send(writer, block):
    def send(data, status=201):
        response = writer.post(f"/api/v1/devices/{block.pk}/certificates/", {"file": upload(data)})
        assert response.status_code == status, response.content
        return response.json()

    return send


@pytest.fixture
def browser(signed_in, editor):
    return signed_in(editor)


def file_of(*names):
    return "".join(chain(name).pem for name in names)


def choices(response, name):
    return page_of(response).xpath(f"//input[@type='radio'][@name='{name}']/@value")


def said(response):
    return " ".join(map(str, get_messages(saved(response).wsgi_request)))


def test_the_unit_whose_serial_fits_is_taken_with_all_its_leaves(send, block):
    answer = send(file_of("SM.IMB-1098", "SM.IMB-1001", "LS.IMB-1001", "LS.IMB-1099", "SM.IMB-1099"))
    [finding] = answer["findings"]
    assert (
        finding["code"] == "units-left-out" and "1098" in finding["message"] and "1099" in finding["message"]
    )
    assert [str(row.certificate.common_name) for row in current_certificates(block)] == [
        "SM.IMB-1001",
        "LS.IMB-1001",
    ]


@pytest.mark.parametrize(
    "names",
    [
        ("SM.IMB-1098", "SM.IMB-1099"),
        ("SM.IMB-1001", "SM.DCP2000-1001"),
        ("SM.Sony.LMT-100.A00-000102", "SM.Sony.LMT-100.A00-000103"),
        ("SM.default", "SM.default"),
    ],
)
def test_several_units_are_refused_by_name_where_no_serial_decides(send, block, names):
    [finding] = send(file_of(*names), 400)["findings"]
    assert finding["code"] == "certificate-ambiguous"
    assert all(name.removeprefix("SM.") in finding["message"] for name in names)
    assert latest(block.facility).number == 1


def test_issuers_of_another_chain_never_retire_the_leaf(send, block):
    foreign = authority("other.example").certify(random_public_key(), "SM.IMB-1001")
    for issuers in (foreign.ders[1:], foreign.ders[2:]):
        assert codes(send(Chain(issuers).pem, 400)["findings"]) == {"issuers-only"}
    send(foreign.leaf.pem)
    assert codes(send(Chain(foreign.ders[2:]).pem, 400)["findings"]) == {"issuers-only"}
    assert recipient_leaf(block) == foreign.leaf


@pytest.mark.parametrize(("name", "state"), [("SM.IMB-1099", "in_doubt"), (ATMOS, "not_ready")])
def test_the_api_takes_another_units_key_and_the_screen_is_not_green(send, writer, name, state):
    send(file_of(name))
    [target] = writer.get("/api/v1/kdm-targets/").json()["results"]
    assert target["state"] == state


def test_a_rewritten_identifier_is_told(send, block):
    old, new = recipient_leaf(block).public_key_thumbprint, chain("SM.IMB-1001")
    block.identifier = old
    block.save()
    [finding] = send(new.pem)["findings"]
    assert finding["code"] == "identifier-rewritten"
    assert f"from {old} to {new.leaf.public_key_thumbprint}" in finding["message"]


@pytest.mark.parametrize(
    ("answer", "serial", "is_retired"),
    [("swap", "1099", True), ("correct", "1099", False), ("keep", "1001", False)],
)
def test_another_units_key_waits_for_an_answer(browser, block, answer, serial, is_retired):
    url, old, new = admin_url(block, "upload"), recipient_leaf(block), chain("SM.IMB-1099")
    question = submit(browser, url, file=upload(new.pem))
    assert old.public_key_thumbprint in text_of(question) and new.leaf.public_key_thumbprint in text_of(
        question
    )
    assert choices(submit(browser, url, values_of(question)), "answer") == ["swap", "correct", "keep"]
    assert latest(block.facility).number == 1

    saved(submit(browser, url, values_of(question), answer=answer))
    present = factories.security_manager(block.facility)
    block.refresh_from_db()
    assert (present.serial, recipient_leaf(present), bool(block.retired_at)) == (serial, new.leaf, is_retired)
    assert latest(block.facility).number == 2


def test_answering_twice_swaps_once(browser, block):
    url = admin_url(block, "upload")
    values = values_of(submit(browser, url, file=upload(file_of("SM.IMB-1099"))))
    saved(submit(browser, url, values, answer="swap"))
    assert "retired" in errors_of(submit(browser, url, values, answer="swap"))
    assert Device.objects.count() == 2


@pytest.mark.parametrize(
    ("name", "offered"),
    [
        ("SMS.IMB-1001", ["keep"]),
        ("PR.DLP-1001", ["keep"]),
        (ATMOS, ["beside", "keep"]),
        ("SM.Sony.LMT-100.A00-000102", ["swap", "keep"]),
    ],
)
def test_another_role_or_an_unknown_unit_is_asked_about(browser, block, name, offered):
    question = submit(browser, admin_url(block, "upload"), file=upload(file_of(name)))
    assert choices(question, "answer") == offered
    assert latest(block.facility).number == 1


def test_an_audio_processor_gets_a_suite_of_its_own(browser, block, writer):
    url, picture = admin_url(block, "upload"), recipient_leaf(block)
    saved(submit(browser, url, values_of(submit(browser, url, file=upload(file_of(ATMOS)))), answer="beside"))
    assert recipient_leaf(block) == picture
    [target] = writer.get("/api/v1/kdm-targets/?serial=F1234567").json()["results"]
    assert (target["ready"], target["findings"]) == (True, [])


def test_the_question_holds_no_private_key(browser, block):
    pem = authority().identity("SM.IMB-1099").to_pem()
    question = submit(browser, admin_url(block, "upload"), file=upload(pem))
    assert "private key" in errors_of(question)
    assert pem.splitlines()[10] not in question.content + str(dict(browser.session)).encode()
    assert "PRIVATE" not in values_of(question)["kept"]


def test_a_replacement_asks_which_of_several_units(browser, block):
    url, units = reverse("admin:replace_media_block", args=[block.suite_id]), file_of("SM.X-77", "SM.X-88")
    assert browser.post(reverse("admin:certificate_hints"), {"file": upload(units)}).json() == {}
    question = submit(browser, url, file=upload(units))
    assert "X-77 (serial 77)" in said(
        submit(browser, url, values_of(question), unit=choices(question, "unit")[1])
    )
    assert factories.security_manager(block.facility).serial == "88"


def test_a_spare_keeps_its_serial_until_it_is_corrected(browser, block):
    spare = Device.objects.create(facility=block.facility, type="SM", serial="77", is_unassigned=True)
    url = reverse("admin:replace_media_block", args=[block.suite_id])
    question = submit(browser, url, file=upload(file_of("SM.X-88")), spare=str(spare.pk), serial="88")
    saved(submit(browser, url, values_of(question), answer="correct"))
    assert (factories.security_manager(block.facility), Device.objects.get(pk=spare.pk).serial) == (
        spare,
        "88",
    )


def test_an_audio_processor_does_not_replace_a_media_block_unasked(browser, block):
    url = reverse("admin:replace_media_block", args=[block.suite_id])
    assert "cannot show a picture" in errors_of(submit(browser, url, file=upload(file_of(ATMOS))))
    assert factories.security_manager(block.facility) == block


def test_the_device_form_takes_only_the_unit_that_was_typed(browser, block):
    url = f"{reverse('admin:devices_device_add')}?facility={block.facility_id}"

    def add(serial, *names):
        return submit(
            browser, url, where="unassigned", type="SM", serial=serial, certificate=upload(file_of(*names))
        )

    assert "several units" in errors_of(add("", "SM.X-77", "SM.X-88"))
    assert "serial 88, and the device has 77" in errors_of(add("77", "SM.X-88"))
    assert "left out: X-88" in said(add("77", "SM.X-77", "SM.X-88"))
    assert recipient_leaf(Device.objects.get(serial="77")).common_name == "SM.X-77"
