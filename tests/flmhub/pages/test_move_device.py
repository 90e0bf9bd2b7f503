from django.urls import reverse

from flm_export.formats.document import KeyInfo
from flmcore.xml import DSIG_NAMESPACE
from tests import factories
from tests.factories import latest
from tests.forms import errors_of, saved, submit


def move(client, device, **values):
    return submit(client, reverse("admin:move_device", args=[device.pk]), **values)


def test_a_device_is_placed_in_an_auditorium_that_had_no_suite(client, cinema):
    block, room = factories.security_manager(cinema), cinema.auditoriums.create(name="3")
    saved(move(client, block, where=f"new-{room.pk}"))
    assert factories.security_manager(cinema, "3") == block
    assert sorted(latest(cinema).rekeyed_auditoriums) == ["1", "3"]


def test_a_device_goes_to_another_cinema_with_its_certificate(client, cinema, exhibitor):
    annex, block = factories.cinema(exhibitor, "annex"), factories.security_manager(cinema)
    before = latest(cinema).content().auditoriums[0].suites[0].security_manager
    saved(move(client, block, cinema=str(annex.pk)))
    assert latest(annex).content().unassigned_devices == (before,)
    assert latest(cinema).content().auditoriums[0].suites[0].security_manager is None


def test_what_else_its_key_info_said_goes_with_it(client, cinema, exhibitor):
    name = f'<ds:KeyName xmlns:ds="{DSIG_NAMESPACE}">Booth 1</ds:KeyName>'
    key_info = KeyInfo(certificates=factories.chain_of("SM", "1001").ders, details=name)
    screen = factories.auditorium_record(1, factories.device_record(key_infos=(key_info,)))
    annex = factories.cinema(exhibitor, "annex", auditoriums=(screen,))
    saved(move(client, factories.security_manager(annex), cinema=str(cinema.pk)))
    assert latest(cinema).content().unassigned_devices[0].key_infos == (key_info,)


def test_not_to_another_exhibitor(client, cinema, rival):
    theirs = factories.cinema(rival, "theirs")
    assert "valid choice" in errors_of(
        move(client, factories.security_manager(cinema), cinema=str(theirs.pk))
    )
    assert latest(theirs).number == 1
