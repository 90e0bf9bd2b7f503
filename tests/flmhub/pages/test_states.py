"""Ready, in doubt and not ready, wherever a person sees screens."""

import io
import zipfile

import pytest
from django.urls import reverse

from tests import factories
from tests.devices.pki.factory import chain
from tests.factories import auditorium_record, chain_of, device_record
from tests.flm_export.importing.support import csv_rows, exported, opened, outcome_of
from tests.forms import page_of, text_of

SCREENS = reverse("admin:screens")


@pytest.fixture
def cinema(exhibitor):
    sound, mistaken = (
        device_record(serial="1005"),
        device_record(serial="1006", chains=[chain("SM.IMB-1098")]),
    )
    rooms = (
        auditorium_record("good", device_record(serial="1001")),
        auditorium_record("mistaken", device_record(serial="1002", chains=[chain_of("SM", "1099")])),
        auditorium_record("bare"),
        auditorium_record("blockless", device_record("PR")),
        factories.doc.Auditorium(
            name="twin", suites=tuple(factories.doc.Suite(devices=(each,)) for each in (sound, mistaken))
        ),
    )
    return factories.cinema(exhibitor, auditoriums=rooms, circuit="Some Circuit")


def texts(page, css_class):
    return [" ".join(each.text_content().split()) for each in page.find_class(css_class)]


def test_the_home_page_counts_and_lists_each_state(client, cinema):
    home = page_of(client.get("/admin/"))
    assert texts(home, "figure")[:3] == ["1", "2", "2"]
    assert texts(home, "lead") == ["Not yet: 4 screens need attention."]
    [doubted] = home.xpath("//section[header/h2='In doubt']")
    [unready] = home.xpath("//section[header/h2='Not ready']")
    assert "mistaken" in doubted.text_content() and "1099" in doubted.text_content()
    assert "bare" in unready.text_content() and "No media block" in unready.text_content()


def test_doubt_alone_is_no_yes(client, exhibitor):
    room = auditorium_record(1, device_record(chains=[chain_of("SM", "1099")]))
    cinema = factories.cinema(exhibitor, auditoriums=(room,))
    assert "Not yet: 1 screen needs attention" in text_of(client.get("/admin/"))
    assert not page_of(client.get(reverse("admin:cinema", args=[cinema.pk]))).find_class("ok")


@pytest.mark.parametrize(
    ("asked", "label", "names"),
    [
        ("yes", "Ready", ["good"]),
        ("doubt", "In doubt", ["mistaken", "twin"]),
        ("no", "Not ready", ["bare", "blockless"]),
    ],
)
def test_a_distributor_finds_the_screens_of_each_state(cinema, booker, signed_in, asked, label, names):
    page = page_of(signed_in(booker).get(SCREENS, {"ready": asked}))
    assert [row.find("a").text.split()[-1] for row in page.find_class("screen")] == names
    assert set(texts(page, "status")) == {label}


def test_a_distributor_is_told_whose_cinema_it_is(cinema, booker, signed_in):
    client = signed_in(booker)
    assert "Riverside" in texts(page_of(client.get(SCREENS)), "result")[0]
    assert texts(page_of(client.get(reverse("admin:cinema", args=[cinema.pk]))), "lead")[0].startswith(
        "1 of 5 screens ready, 2 in doubt Riverside · Some Circuit"
    )


def test_the_list_of_suites_has_three_states_and_points_to_screens_with_none(client, cinema):
    def listed(**query):
        return texts(
            page_of(client.get(reverse("admin:facilities_suite_changelist"), query)), "field-readiness"
        )

    assert sorted(listed()) == ["In doubt", "In doubt", "Not ready", "Ready", "Ready"]
    assert listed(ready="doubt") == ["In doubt"] * 2
    assert "1 screen has no suite" in text_of(client.get(reverse("admin:facilities_suite_changelist")))


def test_the_sheet_gives_each_screens_state_and_comes_back_unchanged(cinema, exhibitor):
    data = exported("csv")
    assert {row["Screen"]: row["Readiness"] for row in csv_rows(data)} == {
        "good": "Ready",
        "mistaken": "In doubt",
        "bare": "Not ready",
        "blockless": "Not ready",
        "twin": "In doubt",
    }
    outcome = outcome_of(exhibitor, data)
    assert not outcome.differences and "column-unknown" not in factories.codes(outcome.findings)


def test_dcpomatics_list_says_which_screens_are_in_doubt_or_dark(cinema, exhibitor):
    data = exported("dcpomatic")
    rows = opened(data).execute("SELECT name, recipient != '', notes FROM screens ORDER BY id")
    assert [(name, has_key, notes.partition(":")[0]) for name, has_key, notes in rows] == [
        ("good", True, "SM Acme Model 1001"),
        ("mistaken", True, "In doubt"),
        ("bare", False, "Not ready for KDMs"),
        ("blockless", False, "Not ready for KDMs"),
        ("twin (suite 1)", True, "SM Acme Model 1005"),
        ("twin (suite 2)", True, "In doubt"),
    ]
    assert not outcome_of(exhibitor, data).differences


def test_the_zip_of_chains_has_a_note_for_each_screen_in_doubt_or_dark(client, cinema):
    response = client.post(reverse("admin:download_screens"), {"format": "chains", "which": "all"})
    names = zipfile.ZipFile(io.BytesIO(response.getvalue())).namelist()
    notes = {
        name.split("auditorium-")[1].split("-")[0]: name.split(".")[-2] for name in names if ".txt" in name
    }
    assert notes == {"mistaken": "doubt", "twin": "doubt", "bare": "missing", "blockless": "missing"}


def test_an_audio_processor_shows_as_needing_a_kdm_of_its_own(exhibitor, booker, signed_in):
    processor = device_record("SPB", "F1234567", chains=[chain("RMB SPB MDE FMA.Dolby-CP850-F1234567")])
    room = auditorium_record(1, device_record(), device_record("PR"), processor)
    cinema, client = factories.cinema(exhibitor, auditoriums=(room,)), signed_in(booker)
    [tag] = page_of(client.get(reverse("admin:cinema", args=[cinema.pk]))).find_class("keys")
    assert "F1234567" in tag.getparent().text_content() and tag.text == "Needs a KDM of its own"
    assert "F1234567 needs a KDM of its own" in text_of(client.get(SCREENS))
    [[notes]] = opened(exported("dcpomatic")).execute("SELECT notes FROM screens")
    assert "F1234567 needs a KDM of its own" in notes


def test_a_contested_id_leads_to_the_cinemas_ids(client, exhibitor, rival):
    first = factories.cinema(rival, "first", 1)
    copied = (factories.doc.AlternateID(identifier=first.identifier),)
    later = factories.cinema(exhibitor, "later", 1, alternate_ids=copied)
    page = page_of(client.get(reverse("admin:cinema", args=[later.pk])))
    assert "In doubt" in texts(page, "status")
    [link] = page.xpath("//ul[@class='findings']//a/@href")
    assert first.identifier in text_of(client.get(link))
