"""The number of queries does not grow with the number of screens."""

from dataclasses import replace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from tests import factories
from tests.factories import facility_record, flm, import_bytes

MANY = 40


def count(action, *args, **kwargs):
    with CaptureQueriesContext(connection) as queries:
        result = action(*args, **kwargs)
    assert getattr(result, "ok", None) or result.status_code == 200
    return len(queries)


def test_of_an_import_and_an_update(exhibitor):
    def counts(key, screens):
        record = facility_record(key, screens)
        others = facility_record(f"{key}2", screens).auditoriums
        changed = replace(record, auditoriums=tuple(replace(room, seating_capacity=9) for room in others))
        return [count(import_bytes, exhibitor, flm(each)) for each in (record, record, changed)]

    counts("first", 1)  # only an authority that is new to the hub is looked for above lone leaves
    assert counts("small", 1) == counts("large", MANY)


@pytest.mark.parametrize(
    "route", ["facilities/", "auditoriums/", "suites/", "devices/", "kdm-targets/", "facilities/{}/flm/"]
)
def test_of_the_api(exhibitor, reader, route):
    small = factories.cinema(exhibitor, "small", 1)
    reader.get("/api/v1/facilities/")  # the first use of a token is noted
    few = count(reader.get, f"/api/v1/{route.format(small.pk)}")
    large = factories.cinema(exhibitor, "large", MANY)
    assert count(reader.get, f"/api/v1/{route.format(large.pk)}") == few


@pytest.mark.parametrize(
    "page",
    [
        "cinema",
        "index",
        *(f"facilities_{model}_changelist" for model in ("facility", "auditorium", "suite")),
        "devices_device_changelist",
    ],
)
def test_of_pages(exhibitor, editor, signed_in, page):
    client = signed_in(editor)

    def queries(facility):
        return count(client.get, reverse(f"admin:{page}", args=[facility.pk] if page == "cinema" else []))

    assert queries(factories.cinema(exhibitor, "small", 1)) == queries(
        factories.cinema(exhibitor, "large", MANY)
    )
