import pytest
from django.urls import reverse

from devices.models import Device
from tests import factories
from tests.devices.pki.factory import chain
from tests.factories import latest, upload
from tests.forms import errors_of, saved, submit, text_of, values_of


@pytest.fixture
def old(cinema):
    return factories.security_manager(cinema)


@pytest.fixture
def url(old):
    return reverse("admin:replace_media_block", args=[old.suite_id])


def test_one_step_retires_adds_and_names_the_distributors(client, cinema, distributor, old, url):
    assert "must make new keys: Northlight" in text_of(client.get(url))
    back = saved(submit(client, url, file=upload(chain("SM.ICMP-9730001").pem))).url
    assert "These distributors see the change: Northlight" in text_of(client.get(back))

    new = factories.security_manager(cinema)
    old.refresh_from_db()
    assert (new.serial, new.suite_id, bool(old.retired_at)) == ("9730001", old.suite_id, True)
    assert old.custody == "repair"
    assert (latest(cinema).number, latest(cinema).rekeyed_auditoriums) == (2, ["1"])


def test_the_old_units_file_or_an_empty_form_replaces_nothing(client, cinema, old, url):
    own = upload(factories.chain_of("SM", old.serial).pem)
    assert "being taken out" in errors_of(submit(client, url, file=own))
    assert "at least its serial" in errors_of(submit(client, url))
    assert factories.security_manager(cinema) == old


def test_sending_the_form_twice_does_not_retire_the_new_unit(client, cinema, url):
    values = values_of(client.get(url))
    saved(submit(client, url, values, serial="first"))
    assert "just changed" in errors_of(submit(client, url, values, serial="second"))
    assert factories.security_manager(cinema).serial == "first"


def test_a_spare_takes_the_place(client, cinema, url):
    spare = Device.objects.create(
        facility=cinema, type="SM", serial="spare", is_unassigned=True, is_active=False
    )
    saved(submit(client, url, spare=str(spare.pk)))
    assert factories.security_manager(cinema) == spare
    assert factories.security_manager(cinema).is_active


def test_a_restore_is_refused_while_the_old_unit_is_at_repair(client, cinema, url):
    saved(submit(client, url, serial="2002"))
    page = client.get(
        reverse("admin:flm_export_revision_restore", args=[cinema.revisions.get(number=1).pk])
    ).text
    assert "Put in service" in page
    assert "the cinema is as it was then" not in page
