"""A block reaches everything that hands out a chain, but for FLMs."""

import sqlite3
from contextlib import closing

import pytest
from django.urls import reverse

from facilities.models import Auditorium, Suite
from kdms.downloads.zips import chains_response
from tests import factories
from tests.calls import results, url
from tests.devices.pki.factory import chain
from tests.devices.trust.steps import announcements, block, certified, cinema_of, maker
from tests.factories import auditorium_record, codes, device_record, latest, security_manager
from tests.feeds.support import Follower
from tests.forms import text_of
from tests.kdms.api.test_downloads import files_of


@pytest.fixture
def stopped(exhibitor):
    """Screen 1 has a lone leaf of a blocked authority, and screen 2 is sound."""
    cinema = cinema_of(exhibitor, "rex", certified("rex1", 1), factories.chain_of("SM", "rex2"))
    block(maker().chain.leaf.public_key_thumbprint)
    return cinema


def dcpomatic_screens(client, folder):
    response = client.get(url("downloads/list"), {"format": "dcpomatic"})
    (folder / "list").write_bytes(b"".join(response.streaming_content))
    with closing(sqlite3.connect(folder / "list")) as database:
        return database.execute("SELECT recipient, notes FROM screens ORDER BY name").fetchall()


def test_a_download_is_refused_with_the_reason(stopped, reader, booker, signed_in):
    device = security_manager(stopped)
    response = reader.get(url("devices", device, "chain"))
    assert (response.status_code, codes(response.json()["findings"])) == (409, {"certificate-blocked"})
    link = reverse("admin:devices_device_chain", args=[device.pk, device.certificates.get().pk])
    assert "is not handed out" in text_of(signed_in(booker).get(link, follow=True))
    assert reader.get(url("devices", security_manager(stopped, "2"), "chain")).status_code == 200


def test_no_json_holds_its_pem(stopped, reader):
    device = security_manager(stopped)
    for certificate in (
        results(reader, "kdm-targets", auditorium="1")[0]["recipient"]["certificate"],
        reader.get(url("devices", device)).json()["certificate"],
        *reader.get(url("devices", device, "certificates")).json()["results"],
    ):
        assert (certificate["pem"], certificate["chain_pem"]) == ("", "")
        assert "certificate-blocked" in codes(certificate["findings"])


def test_the_zip_and_dcpomatics_list_say_why_it_is_missing(stopped, reader, tmp_path):
    files = {
        name.partition(".")[2]: data for name, data in files_of(reader.get(url("downloads/chains"))).items()
    }
    assert files.keys() == {"missing.txt", "pem"} and b"Stolen" in files["missing.txt"]
    (recipient, notes), (sound, _) = dcpomatic_screens(reader, tmp_path)
    assert not recipient and "Stolen" in notes and sound


def test_a_projector_known_by_its_thumbprint_is_blocked_too(exhibitor, reader, tmp_path):
    thumbprint = chain("PR.P-1").leaf.certificate_thumbprint
    devices = device_record(), device_record("PR", "1", chains=[]), device_record("PR", "2")
    cinema = factories.cinema(exhibitor, auditoriums=(auditorium_record(1, *devices),))
    cinema.devices.filter(serial="1").update(known_thumbprint=thumbprint)
    with announcements() as heard:
        block(thumbprint)
    assert heard == [{cinema.pk: ["1"]}]
    assert "certificate-blocked" in codes(results(reader, "kdm-targets")[0]["findings"])
    [(recipient, notes)] = dcpomatic_screens(reader, tmp_path)
    assert recipient and "blocked" in notes


def test_a_block_is_announced_as_it_starts_moves_and_stops(cinema):
    first, second = (factories.chain_of("SM", f"odeum-S{n}").leaf for n in (1, 2))
    with announcements() as heard:
        row = block(first.public_key_thumbprint)
        row.reason = "Lost"
        row.save()
        row.thumbprint = second.certificate_thumbprint
        row.save()
        row.delete()
        block(chain().leaf.public_key_thumbprint)
    assert heard == [{cinema.pk: names} for names in (["1"], ["1", "2"], ["2"])]


def test_the_change_feed_reports_the_cinema_and_its_flm_stays(cinema, distributor, reader):
    follower, before = Follower(distributor), latest(cinema).xml
    follower.read()
    block(factories.chain_of("SM", "odeum-S1").leaf.public_key_thumbprint)
    assert follower.news() == [("odeum", "updated")]
    assert reader.get(url("facilities", cinema, "flm")).content == before


def test_the_zip_notes_a_doubt_beside_the_chain(exhibitor, reader):
    shared = factories.chain_of("SM", "rex1")
    cinema_of(exhibitor, "rex", shared, shared)
    kinds = [name.partition(".")[2] for name in files_of(reader.get(url("downloads/chains")))]
    assert kinds == ["pem", "doubt.txt"] * 2


def test_the_zip_gives_an_audio_processor_its_chain_and_a_screen_with_no_suite_a_note(exhibitor, booker):
    audio = chain("MDE.CP-1")
    screens = (
        auditorium_record(1, device_record(), device_record("SP", "1", chains=[audio])),
        auditorium_record(2),
    )
    factories.cinema(exhibitor, auditoriums=screens)
    files = files_of(chains_response(Suite.objects.all(), booker, Auditorium.objects.all()))
    (_, block_chain), (audio_name, audio_chain), (note, _) = files.items()
    assert (block_chain.decode(), audio_chain.decode()) == (factories.chain_of("SM", "1001").pem, audio.pem)
    assert "-audio-" in audio_name and "auditorium-2" in note and note.endswith(".missing.txt")
