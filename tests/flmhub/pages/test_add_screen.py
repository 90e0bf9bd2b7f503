from dataclasses import replace

from django.urls import reverse

from tests.devices.pki.factory import chain
from tests.factories import latest, upload
from tests.forms import errors_of, saved, submit


def add(client, cinema, **values):
    return submit(client, reverse("admin:add_screen", args=[cinema.pk]), **values)


def test_a_name_and_a_file_make_auditorium_suite_and_sm_in_one_revision(client, cinema):
    certified = chain("SM SPB.IMS3000-371234.DC")
    saved(add(client, cinema, name="3", file=upload(certified.pem), manufacturer="Typed"))
    [[block]] = [suite.devices for suite in latest(cinema).content().auditoriums[2].suites]
    assert (block.type, block.manufacturer, block.model, block.serial) == ("SM", "Typed", "IMS3000", "371234")
    assert (block.key_infos[0].certificates, latest(cinema).number) == (certified.ders, 2)


def test_a_taken_name_or_a_wrong_file_adds_nothing(client, cinema):
    assert "already has an auditorium" in errors_of(add(client, cinema, name="2"))
    assert "already has the auditorium “2”" in errors_of(add(client, cinema, name="Screen 02"))
    copy = reverse("admin:copy_screen", args=[cinema.auditoriums.get(name="1").pk])
    assert "already has the auditorium “1”" in errors_of(submit(client, copy, name="01"))
    assert "a PDF" in errors_of(add(client, cinema, name="3", file=upload(b"%PDF-1.4")))
    assert (cinema.auditoriums.count(), latest(cinema).number) == (2, 1)


def test_a_copy_has_the_same_room_and_makes_but_nothing_that_names_a_unit(client, cinema):
    saved(submit(client, reverse("admin:copy_screen", args=[cinema.auditoriums.get(name="1").pk]), name="9"))
    original, _, copy = latest(cinema).content().auditoriums
    assert replace(copy, name="1", suites=()) == replace(original, suites=())
    for old, new in zip(original.suites[0].devices, copy.suites[0].devices, strict=True):
        assert (new.type, new.model, new.resolution) == (old.type, old.model, old.resolution)
        assert (new.serial, new.key_infos) == (None, ())
        assert new.identifier != old.identifier
