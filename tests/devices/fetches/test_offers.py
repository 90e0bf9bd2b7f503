"""What arrives from a maker changes nothing until a person has accepted it."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from devices.certificates import recipient_certificate
from devices.models import BlockedCertificate, Fetch
from devices.pki.issuing import random_public_key
from plumbing.pages import admin_url
from tests import factories
from tests.calls import send, url
from tests.devices.fetches.steps import answer, blocks, codes, fetched, made, publish, work
from tests.devices.pki.factory import authority

LIST = "/admin/devices/fetch/"


def test_nothing_is_fetched_until_the_operator_turns_it_on(exhibitor, writer, editor, signed_in, settings):
    [device] = blocks(exhibitor, ("Dolby", "399001"))
    assert settings.REPOSITORIES == {} and not any("fetch" in task for task in settings.CELERY_BEAT_SCHEDULE)
    assert codes(send(writer.post, url("devices", device, "fetch"), status=400)) == ["repository-not-set-up"]
    assert send(writer.post, url("fetches"), status=202)["asked"] == 0
    client = signed_in(editor)
    assert "Fetch from" not in client.get(admin_url(device)).text and "is off" in client.get(LIST).text


def test_an_offer_is_accepted_by_its_thumbprint_and_only_once(turned_on, put, exhibitor, writer):
    [device], chain = blocks(exhibitor, ("Doremi", "399001")), publish(put, "399001")
    offer = fetched(writer, device)
    assert (offer["state"], offer["findings"], offer["certificate"]["chain_complete"]) == (
        "offered",
        [],
        True,
    )
    answer(writer, device, "accept", made("399001"), 400)
    assert recipient_certificate(device) is None

    assert answer(writer, device, "accept", chain)["state"] == "accepted"
    assert recipient_certificate(device).chain == chain
    assert "from the maker" in factories.latest(device.facility).reason
    answer(writer, device, "accept", chain, 400)
    assert fetched(writer, device)["state"] == "nothing_new"


@pytest.mark.parametrize("case", ["forged", "other key", "older"])
def test_a_doubtful_offer_is_taken_only_in_so_many_words(turned_on, put, exhibitor, writer, case):
    key, soon = random_public_key(), timezone.now() + timedelta(days=400)
    present, chain, code = {
        "forged": ([], made("399001", authority("forger.example.com")), "repository-root-untrusted"),
        "other key": ([made("399001")], made("399001"), "repository-offer-differs"),
        "older": (
            [made("399001", key=key)],
            made("399001", key=key, not_before=soon - timedelta(days=402), not_after=soon),
            "repository-offer-differs",
        ),
    }[case]
    [device] = blocks(exhibitor, ("Dolby", "399001", *present))
    publish(put, "399001", chain)
    assert codes(fetched(writer, device)) == codes(answer(writer, device, "accept", chain, 400)) == [code]
    answer(writer, device, "accept", chain, despite_doubts=True)
    assert recipient_certificate(device).chain.leaf == chain.leaf


def test_an_offer_is_judged_when_it_is_accepted(turned_on, put, exhibitor, writer):
    [device], chain = blocks(exhibitor, ("Dolby", "399001")), publish(put, "399001")
    fetched(writer, device)
    send(writer.patch, url("devices", device), {"serial": "399002"})
    BlockedCertificate.objects.create(thumbprint=chain.leaf.public_key_thumbprint, reason="Stolen")
    refusal = answer(writer, device, "accept", chain, 400, despite_doubts=True)
    assert codes(refusal) == ["certificate-blocked", "repository-offer-outdated"]


def test_what_was_declined_comes_back_only_when_asked_for_by_itself(turned_on, put, exhibitor, writer):
    [device], chain = blocks(exhibitor, ("Dolby", "399001")), publish(put, "399001")
    fetched(writer, device)
    answer(writer, device, "decline", chain)
    send(writer.post, url("fetches"), status=202)
    work()
    assert Fetch.objects.get().state == "declined" and fetched(writer, device)["state"] == "offered"


def test_in_the_browser_from_a_screen_that_lacks_one_and_for_all(
    turned_on, put, exhibitor, editor, signed_in
):
    first, second, third = blocks(exhibitor, *(("Dolby", f"39900{n}") for n in (1, 2, 3)))
    chain, client = publish(put, "399001"), signed_in(editor)
    publish(put, "399002")
    publish(put, "399003", made("399003", authority("forger.example.com")))
    page = reverse("admin:devices_fetch_change", args=[first.pk])
    for start in (reverse("admin:cinema", args=[first.facility_id]), admin_url(first)):
        assert f'href="{page}">Fetch from the maker' in client.get(start).text
    assert "Being fetched" in client.post(page, follow=True).text
    work()
    assert "leads to a trusted root" in client.get(page).text
    done = client.post(page, {"accept": chain.leaf.certificate_thumbprint}, follow=True)
    assert "now has the maker’s certificate" in done.text

    assert "2 certificates are being fetched" in client.post(LIST, follow=True).text
    work()
    listed = client.get(LIST)
    assert "Accept the 1 that passes" in listed.text
    offers = [f"{f.pk} {o.leaf.certificate_thumbprint}" for f, o, _ in listed.context["listed"] if o]
    assert "1 certificate accepted" in client.post(LIST, {"offer": offers}, follow=True).text
    assert recipient_certificate(second) and not recipient_certificate(third)
