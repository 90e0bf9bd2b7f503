"""Editing in the admin."""

import pytest
from django.apps import apps
from django.contrib import admin
from django.contrib.admin.utils import flatten_fieldsets
from django.urls import reverse

from devices.models import Device
from facilities.models import Facility, NetworkDelivery
from facilities.models.base import InventoryModel
from flmcore.values import AUDIO_FORMAT_SCOPE
from plumbing.pages import admin_url
from tests import factories
from tests.devices.pki.factory import chain
from tests.factories import latest, upload
from tests.forms import errors_of, page_of, saved, submit, text_of, values_of


@pytest.fixture
def client(editor, signed_in):
    return signed_in(editor)


def test_every_field_is_on_some_page(editor, rf):
    request = rf.get("/")
    request.user = editor
    shown = {}
    for model, page in admin.site._registry.items():
        if issubclass(model, InventoryModel):
            for each in (page, *page.get_inline_instances(request)):
                shown[each.model] = set(flatten_fieldsets(each.get_fieldsets(request)))
    shown[Device] |= {"is_unassigned"}  # set by "where"
    for model in apps.get_models():
        if issubclass(model, InventoryModel):
            editable = {
                f.name for f in model._meta.fields if f.editable and not f.is_relation and not f.primary_key
            }
            assert editable <= shown[model], model


def test_a_new_cinema_gets_its_facility_id(client, exhibitor):
    saved(submit(client, reverse("admin:facilities_facility_add"), name="Roxy", time_zone="Asia/Kolkata"))
    facility = Facility.objects.get()
    assert (facility.organisation, facility.identifier[:9]) == (exhibitor, "urn:uuid:")


def test_a_row_and_its_lists_are_one_revision(client, cinema, editor):
    new_format = {"audio_formats-TOTAL_FORMS": "2", "audio_formats-1-name": "71"}
    url = admin_url(cinema.auditoriums.get(name="1"))
    saved(submit(client, url, seating_capacity="90", reason="Recliners", **new_format))
    revision = latest(cinema)
    assert (revision.number, revision.author, revision.reason) == (2, editor.email, "Recliners")
    formats = revision.content().auditoriums[0].audio_formats
    assert [(each.name, each.name_scope) for each in formats] == [("51", None), ("71", AUDIO_FORMAT_SCOPE)]


def test_a_refused_value_keeps_what_was_typed(client, cinema):
    response = submit(client, admin_url(cinema.auditoriums.get(name="1")), name="2", seating_capacity="90")
    assert "already has an auditorium" in errors_of(response)
    assert values_of(response)["seating_capacity"] == "90"


def test_what_only_the_schema_refuses_is_an_error_on_the_form(client, cinema):
    extension = '<KeyInfo xmlns="http://www.w3.org/2000/09/xmldsig#"/>'
    response = submit(client, admin_url(cinema), extensions=extension, name="Typed")
    assert "KeyInfo" in errors_of(response)
    assert (values_of(response)["name"], Facility.objects.get().name) == ("Typed", "Odeum")


@pytest.mark.parametrize("other_edit", [{"circuit": "Theirs"}, {"contacts-0-name": "Theirs"}])
def test_two_people_cannot_silently_overwrite_each_other(client, cinema, other_edit):
    mine = values_of(client.get(admin_url(cinema)))
    saved(submit(client, admin_url(cinema), **other_edit))
    response = submit(client, admin_url(cinema), mine, name="Mine")
    assert "Somebody else changed this" in errors_of(response)
    assert values_of(response)["name"] == "Mine"
    assert b"Theirs" in latest(cinema).xml


def test_a_delivery_password_is_masked_and_survives_an_edit(client, cinema, viewer, booker, signed_in):
    url = admin_url(cinema.delivery_methods.get())
    for person in (client, signed_in(viewer), signed_in(booker)):
        for page in (url, reverse("admin:cinema", args=[cinema.pk])):
            assert b"hunter2" not in person.get(page).content
    shown = values_of(client.get(url))["networks-0-url"]
    saved(submit(client, url, **{"networks-0-url": shown.replace("/keys", "/kdms")}))
    assert NetworkDelivery.objects.get().url == "ftp://booth:hunter2@ftp.example.com/kdms"


def test_a_device_of_any_type_is_added_with_its_certificate(client, cinema):
    room, certified = cinema.auditoriums.get(name="1"), chain("SPB.CP950-77")
    url = f"{reverse('admin:devices_device_add')}?facility={cinema.pk}"
    saved(submit(client, url, where=str(room.pk), type="sound", certificate=upload(certified.pem)))
    [device] = latest(cinema).content().auditoriums[0].non_security_devices
    assert (device.type, device.key_infos[0].certificates) == ("sound", certified.ders)
    assert latest(cinema).number == 2


def test_a_device_moves_but_not_beside_another_sm(client, cinema):
    block, other = (factories.security_manager(cinema, name) for name in "12")
    assert "already has the media block" in errors_of(
        submit(client, admin_url(block), where=str(other.suite_id))
    )
    saved(submit(client, admin_url(block), where="unassigned"))
    assert latest(cinema).content().unassigned_devices[0].serial == block.serial


def test_nothing_is_erased_by_a_click(client, cinema):
    block = factories.security_manager(cinema)
    for row in (cinema, block.auditorium, block.suite, block):
        assert client.post(admin_url(row, "delete"), {"post": "yes"}).status_code == 403
    saved(submit(client, admin_url(block, "retire"), reason="Dead"))
    assert "Retired on" in text_of(client.get(admin_url(block)))
    saved(submit(client, admin_url(block, "reinstate")))
    saved(submit(client, admin_url(cinema, "archive")))
    assert Facility.objects.get().archived_at
    assert latest(cinema).number == 3


def test_every_filter_that_a_list_offers_works(cinema, operator, signed_in):
    client, links = signed_in(operator), []
    for model in (model for model, page in admin.site._registry.items() if page.is_offered_to(operator)):
        url = reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_changelist")
        links += [
            url + query
            for query in page_of(client.get(url)).xpath("//*[@id='changelist-filter']//li/a/@href")
        ]
    assert len(links) > 10
    assert [link for link in links if client.get(link).status_code != 200] == []
    assert (
        client.get(reverse("admin:accounts_user_changelist"), {"password__startswith": "m"}).status_code
        == 400
    )
