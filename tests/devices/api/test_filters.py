from datetime import timedelta

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from flm_export.formats import document as doc
from tests import factories
from tests.calls import results, url
from tests.devices.pki.factory import chain
from tests.factories import auditorium_record, device_record

LISTS = ("facilities", "auditoriums", "suites", "devices", "kdm-targets")


def test_every_list_takes_every_filter(exhibitor, reader):
    held = chain(not_after=timezone.now() + timedelta(days=10))
    screen = auditorium_record(
        "1",
        device_record(serial="007", chains=[held], resolution="4K"),
        digital_3d_active=True,
        has_closed_captions=True,
        has_narration=True,
        has_hearing_assistance=True,
        audio_formats=(doc.AudioFormat(name="Atmos"),),
    )
    wanted = factories.cinema(
        exhibitor,
        "wanted",
        name="Élysée",
        circuit="Étoile",
        alternate_ids=(doc.AlternateID(identifier="urn:booking:7"),),
        addresses=(doc.Address(kind="physical", street="1", city="Paris", country="FR"),),
        auditoriums=(screen,),
    )
    other = factories.cinema(
        exhibitor, "other", auditoriums=(auditorium_record("1", device_record(chains=[])),)
    )
    flags = ("has_4k", "has_3d", "has_closed_captions", "has_narration", "has_hearing_assistance", "ready")
    cases = [
        *((name, value, row) for name in flags for value, row in (("true", wanted), ("false", other))),
        ("facility", wanted.pk, wanted),
        ("facility_id", wanted.identifier, wanted),
        ("alternate_id", "urn:booking:7", wanted),
        ("search", "elysee", wanted),
        ("country", "fr", wanted),
        ("circuit", "ETOILE", wanted),
        ("audio_format", "ATMOS", wanted),
        ("serial", "007", wanted),
        ("thumbprint", held.leaf.public_key_thumbprint, wanted),
        ("thumbprint", held.leaf.certificate_thumbprint, wanted),
        ("expires_before", (timezone.now() + timedelta(days=12)).date(), wanted),
    ]
    for route in LISTS:
        for name, value, row in cases:
            found = [each["facility_id"] for each in results(reader, route, **{name: value})]
            assert found == [row.identifier], (route, name, value)
        assert results(reader, route, circuit="Nobody's") == []


def test_a_query_that_is_not_understood_is_never_an_unfiltered_list(cinema, reader):
    queries = (
        *(
            "facilityid=x",
            "facility_id",
            "facility_id=",
            "facility_id=%20",
            "serial=",
            "thumbprint=",
            "ready=",
        ),
        *("facility=", "facility=1", "ready=null", "thumbprint=abc", "country=XY", "expires_before=soon"),
        *("expires_before=", "serial=a&serial=b", "serial=%00", "search=%00", "page_size=0", "cursor=x"),
    )
    for route in (*LISTS, "downloads/flms", "downloads/chains", "downloads/list"):
        for query in queries:
            response = reader.get(f"{url(route)}?{query}")
            assert (response.status_code, list(response.json())) == (400, [query.partition("=")[0]]), (
                route,
                query,
            )
        assert reader.get(f"{url(route)}?serial=%ED%A0%80").status_code == 400
    assert "facility_id" in reader.get(url("kdm-targets"), {"facilityid": "x"}).json()["facilityid"][0]


def test_a_write_takes_no_parameter_that_it_would_pass_over(cinema, writer):
    assert writer.delete(url("facilities", cinema) + "?dry_run=true").status_code == 400
    assert len(results(writer, "facilities")) == 1


def test_a_longer_list_takes_no_more_queries(cinema, exhibitor, reader):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            for route in LISTS:
                results(reader, route)
            results(reader, "kdm-targets", window_start="2030-01-01", window_end="2030-01-07", ready="true")
        return sum(query["sql"].startswith("SELECT") for query in captured)

    few = queries()
    factories.cinema(exhibitor, "tokyo", time_zone="Asia/Tokyo")
    assert queries() == few
