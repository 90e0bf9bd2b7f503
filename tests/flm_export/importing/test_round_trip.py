"""Any valid FLM goes into the database and comes out whole, and the admin's forms leave it so."""

import random

import pytest
from django.db import transaction
from hypothesis import given, settings

from facilities.models import Facility, Suite
from flm_export.revisions.inventory import Inventory
from plumbing.pages import admin_url
from tests.factories import codes, import_bytes, latest
from tests.flm_export.formats.sameness import assert_same_flm
from tests.flm_export.formats.strategies import assert_reach_whole_schema, flms, generate_flm
from tests.forms import saved, submit


def round_trip(exhibitor, data):
    outcome = import_bytes(exhibitor, data, force=True)
    assert outcome.ok, outcome.findings
    facility = Facility.objects.get(pk=outcome.id)
    revision = latest(facility)
    assert_same_flm(data, revision.xml)
    assert revision.content() == Inventory.load(facility.pk).content()
    for again in (data, revision.xml):
        assert import_bytes(exhibitor, again).status == "unchanged"
    return facility, outcome


def test_any_valid_flm_comes_back_whole(exhibitor):
    files = []

    @settings(max_examples=40)
    @given(flms())
    def check(data):
        files.append(data)
        with transaction.atomic():
            round_trip(exhibitor, data)
            transaction.set_rollback(True)

    check()
    assert_reach_whole_schema(files)


def test_any_valid_flm_replaces_any_other_whole(exhibitor):
    for seed in range(12):
        before, _, rest = generate_flm(random.Random(seed)).partition(b"FacilityID>")
        facility, _ = round_trip(exhibitor, before + b"FacilityID>urn:example:one<" + rest.partition(b"<")[2])
    assert (Facility.objects.count(), latest(facility).number) == (1, 12)


@pytest.mark.parametrize(("seed", "fullness"), [(1, 1), (2, 0.5), (3, 0.7)])
def test_saving_every_page_untouched_issues_no_revision(exhibitor, editor, signed_in, seed, fullness):
    facility, _ = round_trip(exhibitor, generate_flm(random.Random(seed), fullness))
    client = signed_in(editor)
    lists = (facility.delivery_methods, facility.auditoriums, Suite.objects, facility.devices)
    for row in (facility, *(row for rows in lists for row in rows.all()[:4])):
        saved(submit(client, admin_url(row)))
    assert latest(facility).number == 1


@pytest.mark.samples
def test_smptes_example(samples, exhibitor):
    facility, outcome = round_trip(exhibitor, (samples / "flm/st430-16b-2017.xml").read_bytes())
    block = facility.devices.get(type="SM")
    assert (facility.auditoriums.count(), facility.devices.count()) == (1, 3)
    assert [member.is_readable for member in block.certificates.get().members] == [True, False, True]
    expected = {"certificate-expired", "certificate-no-sm-role", "device-identifier-repeated"}
    assert expected <= codes(outcome.findings)
