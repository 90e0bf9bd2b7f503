"""The rules live on the models, so that no way in can produce an invalid FLM."""

import pytest
from django.apps import apps
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.db.models import TextField

from devices.models import Device
from facilities import fields
from facilities.models import Auditorium, Contact, Facility
from facilities.models.base import InventoryModel
from flm_export.formats import document as doc
from flm_export.formats.st430_16 import validate_flm
from flmcore.findings import Refused, has_errors
from tests import factories
from tests.factories import latest, security_manager

INVENTORY = [model for model in apps.get_models() if issubclass(model, InventoryModel)]


@pytest.mark.parametrize("model", INVENTORY)
@pytest.mark.parametrize("character", ["\x00", "\x0b", "\ufffe", "\ud800"], ids=ascii)
def test_no_text_takes_a_character_that_xml_forbids(model, character):
    for field in model._meta.fields:
        if isinstance(field, TextField) and field.editable:
            assert isinstance(field, fields.Text), field
            with pytest.raises(ValidationError, match=f"U\\+{ord(character):04X}"):
                field.clean(field.normalise(f"a{character}b"), None)


@pytest.mark.parametrize(
    ("row", "values", "faulty"),
    [
        ("facility", {"time_zone": "Europe/Berlni"}, "time_zone"),
        ("facility", {"identifier": "urn:other"}, "identifier"),
        ("facility", {"name_language": "not a tag"}, "name_language"),
        ("facility", {"extensions": "<Plain/>"}, "extensions"),
        ("facility", {"extensions": '<a xmlns="urn:x">'}, "extensions"),
        ("contact", {"phone1": "020 7946 0000"}, "phone1"),
        ("contact", {"country": "XX"}, "country"),
        ("contact", {"email": "zoë@example.com"}, "email"),
        ("auditorium", {"name": "2"}, "name"),
        ("auditorium", {"seating_capacity": 0}, "seating_capacity"),
        ("auditorium", {"install_date": "2025-02-30"}, "install_date"),
        ("auditorium", {"screen_width": 12}, "screen_width_units"),
        ("auditorium", {"screen_type": "Silver"}, "digital_3d_active"),
        ("auditorium", {"narration_kind": "Headsets"}, "has_narration"),
        ("auditorium", {"aspect_ratio": "1.9"}, "aspect_ratio"),
        ("projector", {"type": "SM"}, "type"),
        ("projector", {"identifier": "serial #12"}, "identifier"),
        ("projector", {"manufacturer_scope": "%zz"}, "manufacturer_scope"),
    ],
)
def test_a_bad_value_is_refused_at_its_field(cinema, row, values, faulty):
    record = {
        "facility": cinema,
        "contact": cinema.contacts.get(),
        "auditorium": cinema.auditoriums.get(name="1"),
        "projector": cinema.devices.filter(type="PR").first(),
    }[row]
    for name, value in values.items():
        setattr(record, name, value)
    with pytest.raises(ValidationError) as fault:
        record.save()
    assert list(fault.value.message_dict) == [faulty]
    assert cinema.revisions.count() == 1


@pytest.mark.parametrize(
    "extension",
    [
        '<KeyInfo xmlns="http://www.w3.org/2000/09/xmldsig#"/>',
        '<UTCOffset xmlns="urn:flmhub:extension:1">+01:00</UTCOffset>',
    ],
)
def test_what_only_the_writer_sees_undoes_the_change(cinema, extension):
    cinema.extensions = extension
    with pytest.raises(Refused):
        cinema.save()
    assert Facility.objects.get().extensions == ""


def test_the_database_itself_refuses_a_second_sm(cinema):
    with pytest.raises(IntegrityError), transaction.atomic():
        Device.objects.filter(type="PR").update(type="SM")


def test_new_rows_get_their_identifiers_and_places(exhibitor):
    facility = Facility.objects.create(organisation=exhibitor, name="New")
    suite = Auditorium.objects.create(facility=facility, name="1").suites.create()
    device = Device.objects.create(suite=suite, type="SM")
    contacts = [Contact.objects.create(facility=facility, name=name) for name in ("Booth", "Office")]

    assert facility.identifier.startswith("urn:uuid:")
    assert (device.identifier[:9], device.identifier_type, device.facility) == (
        "urn:uuid:",
        "DeviceUID",
        facility,
    )
    assert [contact.position for contact in contacts] == [1, 2]
    assert (
        latest(facility).content().auditoriums[0].suites[0].security_manager.identifier == device.identifier
    )


def test_an_imported_phone_number_may_stay_as_it_came(exhibitor):
    facility = factories.cinema(exhibitor, contacts=(doc.Contact(name="Booth", phone1="020 7946 0000"),))
    contact = facility.contacts.get()
    contact.name = "Projection"
    contact.save()
    assert latest(facility).content().contacts[0].phone1 == "020 7946 0000"


def test_a_type_of_ones_own_gets_a_scope_so_that_the_flm_stays_valid(cinema):
    device = Device.objects.create(facility=cinema, type="Satellite receiver")
    assert not has_errors(validate_flm(latest(cinema).xml))
    device.type = "tms"
    device.save()
    assert (device.type, device.type_scope) == ("TMS", None)


def test_a_facility_id_is_not_given_twice(cinema, rival):
    with pytest.raises(ValidationError, match="Another cinema"):
        Facility.objects.create(organisation=rival, identifier=cinema.identifier)


def test_a_distributor_owns_no_facility(distributor):
    with pytest.raises(ValidationError):
        Facility.objects.create(organisation=distributor, name="Mine")


def test_an_auditorium_retires_and_returns_with_its_devices(cinema):
    before, room = latest(cinema).content(), cinema.auditoriums.get(name="1")
    room.retire()
    assert [auditorium.name for auditorium in latest(cinema).content().auditoriums] == ["2"]
    with pytest.raises(ValidationError, match="retired"):
        room.devices.first().reinstate()
    room.reinstate()
    assert latest(cinema).content() == before
    assert security_manager(cinema).serial == "odeum-S1"
