"""The list, its filter and a booking's view all follow the inventory."""

import pytest

from accounts.writers import service_for
from devices import spares
from devices.models import Device
from facilities.changes import Source
from facilities.models import Suite
from kdms.register.fit import fits_by_suite, stale_kdms
from tests import factories
from tests.factories import TESTS, auditorium_record, chain_of, codes, device_record, security_manager
from tests.kdms.checks.files import CPL, in_days, kdm, studio
from tests.kdms.register.steps import ONE, TWO, URL, file, listed


def fits(organisation):
    suites = {suite.pk: suite.auditorium.name for suite in Suite.objects.all()}
    found = fits_by_suite(list(suites), [CPL.upper()], service_for(organisation, "tests"))
    return {suites[pk]: [(fit.is_current, fit.plays) for fit in each] for pk, each in found.items()}


def swap(cinema):
    rooms = (
        auditorium_record("1", device_record("SM", "new")),
        auditorium_record("2", device_record("SM", "odeum-S2")),
    )
    factories.cinema(cinema.organisation, auditoriums=rooms)


def take_out(to):
    def change(cinema):
        with spares.moving([cinema], TESTS, Source.ADMIN):
            spares.take_out(security_manager(cinema), to)

    return change


def set_block(**fields):
    return lambda cinema: Device.objects.filter(pk=security_manager(cinema).pk).update(**fields)


@pytest.mark.parametrize(
    "change",
    [
        swap,
        take_out("repair"),
        take_out("shelf"),
        set_block(is_active=False),
        set_block(suite=None, auditorium=None),
    ],
)
def test_a_kdm_is_stale_once_its_unit_leaves(exhibitor, cinema, distributor, filer, writer, change):
    row = file(distributor, kdm(ONE))
    file(distributor, kdm(TWO))
    assert fits(distributor) == {"1": [(True, True)], "2": [(True, True)]}
    change(cinema)
    for organisation, client in ((distributor, filer), (exhibitor, writer)):
        assert listed(client) == [("retired", "1"), ("current", "2")]
        assert listed(client, facility=cinema.pk, match="retired") == [("retired", "1")]
        assert "kdm-recipient-retired" in codes(client.get(f"{URL}{row.pk}/").json()["findings"])
        assert fits(organisation) == {"1": [(False, False)], "2": [(True, True)]}
        assert list(stale_kdms(service_for(organisation, "tests"), cinema)) == [row]


def test_one_that_has_ended_is_not_stale(cinema, distributor, filer):
    file(distributor, kdm(ONE, closes=in_days(-0.05)))
    swap(cinema)
    assert (listed(filer, match="retired"), list(stale_kdms(service_for(distributor, "tests")))) == ([], [])


def test_a_kdm_follows_its_unit_to_another_cinema(exhibitor, cinema, distributor, filer):
    file(distributor, kdm(ONE))
    swap(cinema)
    rex = factories.cinema(
        exhibitor, "rex", auditoriums=(auditorium_record("9", device_record("SM", "odeum-S1")),)
    )
    assert listed(filer) == listed(filer, facility=rex.pk) == [("current", "9")]
    assert listed(filer, facility=cinema.pk) == []
    assert fits(distributor) == {"1": [(False, False)], "9": [(True, True)]}


def test_what_will_not_play_covers_nothing(exhibitor, distributor, filer, django_assert_num_queries):
    sm, sms = chain_of("SM", "1001"), chain_of("SMS", "1001")
    factories.cinema(exhibitor, auditoriums=(auditorium_record("1", device_record(chains=[sm, sms])),))
    short = studio(not_after=sm.leaf.not_before)
    for data in (kdm(sms), kdm(sm, devices=[]), kdm(sm, identity=short), kdm(sm, opens=in_days(-9))):
        file(distributor, data)
    assert fits(distributor) == {"1": [(True, False)] * 4}
    assert [row["ok"] for row in filer.get(URL).json()["results"]] == [False] * 4
    with django_assert_num_queries(2):
        fits_by_suite(Suite.objects.all(), None, service_for(distributor, "tests"))
