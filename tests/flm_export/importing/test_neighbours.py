"""A new FLM is compared with every cinema that it may be, and no other is loaded."""

from dataclasses import replace
from importlib import import_module

import pytest
from django.apps import apps

from facilities.models import Facility
from flm_export.formats import document as doc
from flm_export.importing import neighbours, stored
from flm_export.models import Trait
from tests.factories import auditorium_record, codes, device_record, flm
from tests.flm_export.importing.support import outcome_of, outcomes_of, zipped


def cinema(key, name, city, serial, **fields):
    return doc.Facility(
        identifier=f"urn:x-facilityID:example.com:{key}",
        name=name,
        addresses=(doc.Address(kind="physical", street="1 High Street", city=city, country="GB"),),
        auditoriums=(auditorium_record("1", device_record("SM", serial)),),
        **fields,
    )


RIALTO = cinema("rialto", "The Rialto", "Leeds", "500001")
STRANGER = cinema("new", "Odeon", "York", "600001")


@pytest.fixture
def loaded(monkeypatch):
    names, sketches = [], stored.sketches

    def noting(*arguments):
        found = sketches(*arguments)
        names.extend(sketch.name for sketch in found)
        return found

    monkeypatch.setattr(stored, "sketches", noting)
    return names


def with_key_alone():
    [room] = RIALTO.auditoriums
    block = replace(room.suites[0].devices[0], serial=None)
    return replace(STRANGER, auditoriums=(auditorium_record("1", block),))


@pytest.mark.parametrize(
    "record",
    [
        cinema("new", "RIALTO", "York", "600001"),
        cinema("new", "Rialto Cinema", "York", "600001"),
        cinema("new", "Odeon", "LEEDS", "600001"),
        cinema("new", "Odeon", "York", "0500001"),
        replace(STRANGER, alternate_ids=(doc.AlternateID(identifier=RIALTO.identifier),)),
        with_key_alone(),
    ],
    ids=["name", "words", "city", "serial", "id", "key"],
)
def test_only_cinemas_with_something_in_common_are_loaded(exhibitor, loaded, record):
    outcome_of(exhibitor, flm(RIALTO))
    outcome_of(exhibitor, flm(cinema("far", "Picture Palace", "Bath", "700001")))
    outcome_of(exhibitor, flm(record), dry_run=True)
    assert loaded == ["The Rialto"]


def test_a_cinema_is_known_by_what_it_is_now(exhibitor, loaded):
    outcome_of(exhibitor, flm(RIALTO))
    facility = Facility.objects.get()
    facility.name = "Odeon"
    facility.save()
    outcome_of(exhibitor, flm(cinema("new", "Rialto", "York", "600001")), dry_run=True)
    assert loaded == []
    outcome_of(exhibitor, flm(STRANGER), dry_run=True)
    assert loaded == ["Odeon"]


@pytest.mark.parametrize("remembered", [0, 1000])
def test_a_double_is_seen_however_long_the_batch(exhibitor, monkeypatch, remembered):
    monkeypatch.setattr(neighbours, "_REMEMBERED", remembered)
    records = (RIALTO, STRANGER, cinema("twin", "Rialto", "Leeds", "500001"))
    outcomes = outcomes_of(exhibitor, zipped({f"{n}.xml": flm(each) for n, each in enumerate(records)}))
    assert ["facility-may-be-double" in codes(each.findings) for each in outcomes] == [False, False, True]


def test_an_upgrade_gives_the_traits_that_an_import_does(exhibitor):
    outcome_of(exhibitor, flm(RIALTO))
    outcome = outcome_of(exhibitor, "Cinema,Site number,Screen,Device type,Serial\nOdeon,17,1,SM,600001\n")
    assert outcome.ok, outcome
    rows = Trait.objects.values_list("facility", "digest")
    kept = set(rows.all())
    Trait.objects.all().delete()
    import_module("flm_export.migrations.0012_fill_traits").fill(apps, None)
    assert set(rows.all()) == kept
    assert len(kept) == 10
