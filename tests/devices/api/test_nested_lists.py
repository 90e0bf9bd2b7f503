from flm_export.formats import document as doc
from tests import factories
from tests.calls import send, url
from tests.factories import latest


def test_a_list_is_replaced_in_its_own_rows_with_one_revision(cinema, writer):
    booth = cinema.contacts.get().pk
    body = {
        "contacts": [{"name": "Office"}, {"name": "Bar"}],
        "alternate_ids": ["urn:a", "urn:b"],
        "addresses": [],
    }
    facility = send(writer.patch, url("facilities", cinema), body)
    assert [(each["name"], each["email"]) for each in facility["contacts"]] == [
        ("Office", None),
        ("Bar", None),
    ]
    assert (facility["alternate_ids"], facility["addresses"]) == (["urn:a", "urn:b"], [])
    assert (cinema.contacts.first().pk, latest(cinema).number) == (booth, 2)
    assert facility["delivery_methods"][0]["emails"][0]["address"] == "keys@example.com"


def test_what_an_import_left_irregular_survives_reordering(exhibitor, writer):
    contacts = (doc.Contact(name="", phone1="0221 1234"), doc.Contact(name="Bar", phone1="0221 5678"))
    cinema = factories.cinema(exhibitor, screens=1, contacts=contacts)
    rows = list(cinema.contacts.values_list("pk", flat=True))
    backwards = writer.get(url("facilities", cinema)).json()["contacts"][::-1]
    assert send(writer.patch, url("facilities", cinema), {"contacts": backwards})["contacts"] == backwards
    assert list(cinema.contacts.values_list("pk", flat=True)) == rows[::-1]


def test_addresses_keep_their_rows_by_kind(cinema, writer):
    physical = cinema.addresses.get().pk
    addresses = [
        {"kind": kind, "street": "2", "city": kind, "country": "FR"} for kind in ("billing", "physical")
    ]
    send(writer.patch, url("facilities", cinema), {"addresses": addresses})
    assert cinema.addresses.get(city="physical").pk == physical


def test_lists_inside_lists_are_replaced_too(cinema, writer):
    methods = [
        {"purpose": "kdm", "emails": [{"address": "new@example.com"}]},
        {"purpose": "dcp", "tkr": False},
    ]
    send(writer.patch, url("facilities", cinema), {"delivery_methods": methods})
    first, second = latest(cinema).content().delivery_methods
    assert (first.emails[0].address, first.networks, second.tkr) == ("new@example.com", (), False)
