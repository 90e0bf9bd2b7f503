from datetime import timedelta

import pytest
from django.utils import timezone

from devices import capabilities
from devices.lookup import Wanted, expires_before, has_serial
from devices.models import Device
from devices.readiness import Judge, State
from facilities.lookup import in_circuit, in_country
from facilities.models import Auditorium, Facility, Suite
from flm_export.formats import document as doc
from tests import factories
from tests.devices.pki.factory import chain
from tests.factories import auditorium_record, device_record


def names(model, condition):
    return sorted(model.objects.filter(condition).values_list("name", flat=True))


@pytest.fixture
def multiplex(exhibitor):
    soon = chain(not_after=timezone.now() + timedelta(days=10))
    auditoriums = (
        auditorium_record("big", device_record("PR", "p1", resolution="4K"), digital_3d_active=False),
        auditorium_record(
            "mixed",
            device_record("SM", "s2", resolution="4K", chains=[soon]),
            device_record("PR", "p2", resolution="2K"),
            digital_3d_active=True,
        ),
        auditorium_record(
            "plain", device_record("PLY", "s3", resolution="4K"), audio_formats=(doc.AudioFormat(name="71"),)
        ),
    )
    return factories.cinema(exhibitor, "multiplex", auditoriums=auditoriums, circuit="Cinémas Étoile")


def test_the_projector_decides_4k(multiplex):
    assert names(Auditorium, capabilities.has_4k()) == ["big", "plain"]
    assert names(Auditorium, ~capabilities.has_4k()) == ["mixed"]


def test_3d_that_is_absent_or_out_of_use_is_none(multiplex):
    assert names(Auditorium, ~capabilities.has_3d()) == ["big", "plain"]


@pytest.mark.parametrize("name", ["71", "7.1"])
def test_an_audio_format_goes_by_either_name(multiplex, name):
    assert names(Auditorium, capabilities.has_audio_format(name)) == ["plain"]


def test_a_circuit_is_matched_whole_without_case_or_accents(multiplex):
    assert names(Facility, in_circuit("CINEMAS etoile")) == ["Multiplex"]
    assert names(Facility, Wanted(facility=in_circuit("etoile")).facilities()) == []


def test_a_billing_address_gives_the_country_only_without_a_physical_one(exhibitor):
    billing = doc.Address(kind="billing", street="1", city="Lyon", country="FR")
    physical = doc.Address(kind="physical", street="1", city="Gent", country="BE")
    factories.cinema(exhibitor, "both", 1, addresses=(physical, billing))
    factories.cinema(exhibitor, "billed", 1, addresses=(billing,))
    assert (names(Facility, in_country("FR")), names(Facility, in_country("BE"))) == (["Billed"], ["Both"])


def test_conditions_hold_of_the_same_screen(multiplex):
    for auditorium, count in ((capabilities.has_4k(), 0), (capabilities.has_3d(), 1)):
        wanted = Wanted(
            in_country("DE"),
            auditorium,
            Judge(factories.TESTS).suites(State.READY, State.IN_DOUBT),
            has_serial("s2"),
        )
        assert Facility.objects.filter(wanted.facilities()).count() == count
        assert Auditorium.objects.filter(wanted.auditoriums()).count() == count
        assert Suite.objects.filter(wanted.suites()).count() == count
        assert Device.objects.filter(wanted.devices()).count() == count


def test_expiry_is_that_of_the_chain_in_use(multiplex):
    for days, expected in ((9, []), (11, ["mixed"])):
        wanted = Wanted(device=expires_before(timezone.now() + timedelta(days=days)))
        assert names(Auditorium, wanted.auditoriums()) == expected
