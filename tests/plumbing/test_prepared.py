from datetime import timedelta

import pytest
from django.db.models import Q
from django.utils import timezone

from accounts.actors import rights_of
from devices.models import Device, DeviceCertificate
from facilities.models import Facility, Share
from plumbing.prepared import derived, prepared
from tests import factories


def columns(row):
    return row and {name: value for name, value in vars(row).items() if name != "_state"}


def test_instances_are_what_the_orm_gives(cinema):
    def build(*, devices, since):
        rows = DeviceCertificate.objects.filter(device__in=devices, added_at__gt=since)
        return rows.select_related("certificate", "device__facility", "confirmation")

    def whole(rows):
        return [
            list(map(columns, (row, row.certificate, row.device, row.device.facility, row.confirmation)))
            for row in rows
        ]

    values = {"devices": [each.pk for each in Device.objects.all()], "since": timezone.now() - timedelta(1)}
    rows = prepared(build)(**values)
    assert len(rows) == 4
    assert whole(rows) == whole(build(**values))
    assert rows[0].findings is not rows[1].findings
    assert prepared(build)(**values | {"devices": []}) == []


@pytest.mark.parametrize("name", ["Odeum", "100% d'été", "%s", "a\\b", '{"a", b}', "NULL", ""])
def test_text_stays_text_as_a_constant_and_in_a_blank(cinema, name):
    Facility.objects.update(name=name, circuit=name.upper())

    @prepared
    def named(constant, *, one, many):
        rows = Facility.objects.filter(name=constant, name__contains=constant, name__in=many)
        return rows.filter(circuit=derived(str.upper, one)).values_list("pk", "name")

    assert named(name, one=name, many=[name]) == [(cinema.pk, name)]
    assert named(name, one="x", many=[name]) == named(name, one=name, many=["x"]) == []


def test_sql_is_built_once_for_equal_rights_and_no_answer_is_kept(cinema, distributor):
    built = []

    @prepared
    def seen(actor):
        built.append(actor)
        return Facility.objects.visible_to(actor)

    viewer = factories.user(distributor)
    assert seen(rights_of(viewer)) == [cinema]
    Share.objects.all().delete()
    assert seen(rights_of(viewer)) == []
    assert len(built) == 1


def test_a_condition_that_nothing_meets_needs_no_query(db, django_assert_num_queries):
    with django_assert_num_queries(0):
        assert prepared(lambda: Facility.objects.filter(Q(pk__in=[])))() == []


def test_sql_that_would_hold_todays_rows_is_refused(db):
    with pytest.raises(RuntimeError, match="built once"):
        prepared(lambda: Device.objects.filter(facility__in=list(Facility.objects.all())))()
