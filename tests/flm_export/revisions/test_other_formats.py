from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse
from django.utils import timezone

from devices.certificates import recipient_certificate
from devices.identity import hub_identity
from flm_export.formats.flms import read_any_flm
from flm_export.revisions.other_formats import export_revision
from tests import factories
from tests.devices.pki.factory import chain
from tests.flm_export.formats.older_files import serials


def test_the_command_writes_a_partial_flm(cinema, tmp_path):
    arguments = ("export_flm", cinema.identifier, "--auditorium", "2", "--output", tmp_path / "flm.xml")
    call_command(*arguments, "--format", "st430-7", "--annotation", "New screen")
    reading = read_any_flm((tmp_path / "flm.xml").read_bytes())
    assert (reading.is_partial, reading.signer) == (True, hub_identity().chain.ders)
    assert set(serials(reading.document.facility)) == {"odeum-S2", "odeum-P2"}
    with pytest.raises(CommandError, match="purpose"):
        call_command(*arguments, "--format", "st430-7")
    with pytest.raises(CommandError, match="need --format st430-7"):
        call_command(*arguments)


def test_it_lists_the_recipient_of_the_kdm_target_when_a_later_leaf_has_become_valid(exhibitor, monkeypatch):
    now = timezone.now()
    present = chain(not_after=now + timedelta(days=90))
    later = chain(not_before=now + timedelta(days=10), not_after=now + timedelta(days=900))
    screen = factories.auditorium_record(1, factories.device_record(chains=[later, present]))
    cinema = factories.cinema(exhibitor, auditoriums=(screen,))
    monkeypatch.setattr(timezone, "now", lambda: now + timedelta(days=20))

    exported = read_any_flm(export_revision(factories.latest(cinema), "st430-7")).document.facility

    [(_, device)] = exported.placed_devices()
    assert device.key_infos[0].certificates == present.ders
    assert recipient_certificate(factories.security_manager(cinema)).chain == present


def bare_cinema(organisation):
    return factories.cinema(organisation, "bare", auditoriums=(factories.auditorium_record(1),))


def test_a_cinema_with_no_certificate_does_not_stop_the_others(exhibitor, cinema, tmp_path, capsys):
    bare = bare_cinema(exhibitor)
    with pytest.raises(CommandError, match="1 could not be written"):
        call_command("export_flm", "--all", "--format", "st430-7", "--output", tmp_path)
    assert [path.name[:5] for path in tmp_path.iterdir()] == ["odeum"]
    assert bare.identifier in capsys.readouterr().err


def test_the_history_offers_it(cinema, booker, signed_in):
    client = signed_in(booker)
    past = reverse("admin:flm_export_revision_flm", args=[factories.latest(cinema).pk]) + "?format=st430-7"
    current = reverse("admin:flm_export_revision_current", args=[cinema.pk]) + "?format=st430-7"
    assert past in client.get(reverse("admin:flm_export_revision_of", args=[cinema.pk])).text
    response = client.get(current)
    assert response["Content-Disposition"].endswith('.st430-7.xml"')
    assert response.content == client.get(past).content
    assert len(serials(read_any_flm(response.content).document.facility)) == 4


@pytest.mark.parametrize(("format", "cause"), [("st430-7", "no device in service"), ("pdf", "Choose one of")])
def test_a_download_that_cannot_be_made_says_why(exhibitor, viewer, signed_in, format, cause):
    url = reverse("admin:flm_export_revision_current", args=[bare_cinema(exhibitor).pk])
    assert cause in signed_in(viewer).get(url, {"format": format}, follow=True).text


def test_the_page_for_chosen_auditoriums(cinema, viewer, rival, signed_in):
    client, url = signed_in(viewer), reverse("admin:flm_export_revision_partial", args=[cinema.pk])
    assert client.get(url).text.count('name="auditoriums"') == 2
    assert "must state its purpose" in client.get(url, {"auditoriums": "1"}).text
    chosen = {"auditoriums": "1", "annotation": "Festival", "certificates_only": "on"}
    assert client.get(url, chosen).content.count(b"<flm:SecurityDeviceCertificate>") == 2
    assert signed_in(factories.user(rival)).get(url, chosen).status_code == 404
