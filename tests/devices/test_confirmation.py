"""“This is the right unit”, and the other answers to a doubt, in the browser and in the API."""

import pytest
from django.urls import reverse

from devices.models import Confirmation
from devices.readiness import State, assess
from tests import factories
from tests.factories import TESTS, auditorium_record, chain_of, device_record
from tests.forms import page_of, text_of


@pytest.fixture
def block(exhibitor):
    """Labelled 1001, with the certificate of 1099."""
    room = auditorium_record(1, device_record(chains=[chain_of("SM", "1099")]))
    return factories.security_manager(factories.cinema(exhibitor, auditoriums=(room,)))


def state_of(block):
    return assess([block.suite], TESTS)[0].state


def relabel(block, serial):
    block.serial = serial
    block.save()


def page_url(block):
    return reverse("admin:confirm_unit", args=[block.pk])


def api_url(block):
    return f"/api/v1/devices/{block.pk}/confirmation/"


def answer(client, block, answer):
    """The form as it stands now, to be sent later."""
    [evidence] = page_of(client.get(page_url(block))).xpath("//input[@name='evidence']/@value")
    return lambda: client.post(page_url(block), {"evidence": evidence, "answer": answer}, follow=True)


def test_the_doubt_leads_to_the_evidence_and_afterwards_says_who_confirmed(block, editor, booker, signed_in):
    client, cinema = signed_in(editor), reverse("admin:cinema", args=[block.facility_id])
    assert page_of(client.get(cinema)).xpath("//a[.='Check the unit']/@href") == [page_url(block)]
    assert page_of(client.get(page_url(block))).xpath("//tr[@class='differs']/td/text()") == ["1001", "1099"]

    assert f"Confirmed by {editor}" in text_of(answer(client, block, "confirm")())

    assert state_of(block) is State.READY
    assert f"{editor} confirmed this unit on" in text_of(client.get(page_url(block)))
    assert str(editor) not in text_of(signed_in(booker).get(cinema))
    assert signed_in(booker).get(page_url(block)).status_code == 404


def test_the_serial_is_corrected_in_one_step(block, editor, signed_in):
    assert "The serial is now 1099" in text_of(answer(signed_in(editor), block, "serial")())
    assert state_of(block) is State.READY and not Confirmation.objects.exists()
    assert factories.latest(block.facility).author == str(editor)


@pytest.mark.parametrize("chosen", ["confirm", "serial"])
def test_an_answer_to_evidence_that_has_changed_does_nothing(block, editor, signed_in, chosen):
    send = answer(signed_in(editor), block, chosen)
    relabel(block, "1002")
    text = text_of(send())
    assert "evidence has changed" in text and "1002" in text
    assert state_of(block) is State.IN_DOUBT


def test_a_viewer_sees_the_evidence_and_cannot_answer(block, viewer, signed_in):
    client = signed_in(viewer)
    assert not page_of(client.get(page_url(block))).xpath("//button[@name='answer']")
    for chosen in ("confirm", "serial"):
        assert client.post(page_url(block), {"evidence": "any", "answer": chosen}).status_code == 403


def test_the_page_names_the_other_suite_but_not_another_exhibitors(exhibitor, rival, editor, signed_in):
    rooms = (auditorium_record(1, device_record()),)
    factories.cinema(rival, "hidden", auditoriums=rooms)
    rex, roxy = (
        factories.security_manager(factories.cinema(exhibitor, key, auditoriums=rooms))
        for key in ("rex", "roxy")
    )
    client = signed_in(editor)
    response = client.get(page_url(rex))
    assert "Roxy, Auditorium 1" in text_of(response) and "Hidden" not in text_of(response)
    [retire] = page_of(response).xpath("//a[.='Retire it there']/@href")
    assert str(roxy.pk) in retire and client.get(retire).status_code == 200


def test_a_confirmation_through_the_api_holds_until_the_evidence_changes(block, writer):
    seen = writer.get(api_url(block)).json()
    assert (seen["serial"], seen["certificate_serial"], seen["confirmation"]) == ("1001", "1099", None)

    response = writer.post(api_url(block), {"evidence": seen["evidence"]}, format="json")

    assert response.status_code == 201 and response.json()["doubts"] == []
    assert response.json()["confirmation"]["codes"] == ["serial-not-in-certificate"]
    assert state_of(block) is State.READY
    assert writer.post(api_url(block)).status_code == 400

    relabel(block, "1002")
    assert writer.get(api_url(block)).json()["confirmation"] is None
    assert writer.post(api_url(block), {"evidence": seen["evidence"]}, format="json").status_code == 400
    assert state_of(block) is State.IN_DOUBT


def test_only_the_owners_write_token_confirms(block, exhibitor, reader):
    assert factories.api_client(exhibitor).post(api_url(block)).status_code == 403
    assert reader.get(api_url(block)).status_code == 404
    assert reader.post(api_url(block)).status_code in (403, 404)
    assert state_of(block) is State.IN_DOUBT
