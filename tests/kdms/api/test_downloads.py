import io
import re
import tracemalloc
import zipfile
from datetime import UTC, datetime

import pytest

from facilities.models import Facility, Suite
from flmcore import zip_stream as zips
from kdms.downloads import zips as bulk
from tests import factories
from tests.calls import url
from tests.factories import auditorium_record, chain_of, device_record, latest, security_manager

NOON = datetime(2027, 3, 26, 12, 30, 10, tzinfo=UTC)


def files_of(response):
    assert (response.status_code, response.streaming) == (200, True)
    with zipfile.ZipFile(io.BytesIO(b"".join(response.streaming_content))) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
        assert len({name.casefold() for name in files}) == len(archive.namelist())
        return files


def test_the_zip_holds_the_flm_of_each_facility_that_is_found(cinema, exhibitor, reader, monkeypatch):
    monkeypatch.setattr(bulk, "BATCH", 2)
    twins = [factories.cinema(exhibitor, f"twin{n}", 1, name="../Rex", circuit="Twins") for n in range(3)]
    files = files_of(reader.get(url("downloads/flms"), {"circuit": "twins"}))
    assert list(files.values()) == [latest(twin).xml for twin in twins]
    assert all(re.fullmatch(r"rex-\w+\.xml", name) for name in files)


def test_chains_are_named_by_facility_and_auditorium_whatever_those_are_called(exhibitor, reader):
    names = ("../a", "A", "a\\", "…", "예시")
    screens = tuple(auditorium_record(name, device_record(serial=str(n))) for n, name in enumerate(names))
    factories.cinema(exhibitor, name="CON", auditoriums=screens)
    files = files_of(reader.get(url("downloads/chains")))
    assert [data.decode() for data in files.values()] == [
        chain_of("SM", str(n)).pem for n in range(len(names))
    ]
    assert all(re.fullmatch(r"con-\w+/auditorium-(a|예시|)-\w+\.pem", name) for name in files)


def test_what_cannot_be_had_leaves_a_note(cinema, exhibitor, reader):
    Facility(organisation=exhibitor, name="Empty").save()
    security_manager(cinema).retire()
    for route, cause in (("flms", b"at least one auditorium"), ("chains", b"no media block")):
        files = files_of(reader.get(url("downloads", route)))
        [note] = [data for name, data in files.items() if name.endswith(".missing.txt")]
        assert (len(files), cause in note) == (2, True)
    assert len(files_of(reader.get(url("downloads/chains"), {"ready": "true"}))) == 1


def test_a_zip_holds_only_what_the_actor_may_see_whatever_it_is_given(cinema, rival):
    outsider = factories.user(rival)
    assert files_of(bulk.flms_response(Facility.objects.all(), "st430-16", outsider)) == {}
    assert files_of(bulk.chains_response(Suite.objects.all(), outsider)) == {}


def test_a_signed_flm_may_be_partial_and_has_no_etag(cinema, reader):
    path, query = url("facilities", cinema, "flm"), {"auditorium": ["2"], "annotation": "For the premiere"}
    response = reader.get(path, query | {"format": "st430-7"})
    assert [text in response.text for text in ("odeum-S1", "odeum-S2", "For the premiere")] == [
        False,
        True,
        True,
    ]
    assert "ETag" not in response
    assert "ETag" in reader.get(path, {"format": "st430-16"})
    for refused in (query, {"format": "pdf"}, {"format": "st430-7", "auditorium": ["1", "9"]}):
        assert reader.get(path, refused).status_code == 400
    [signed] = files_of(reader.get(url("downloads/flms"), {"format": "st430-7"})).values()
    assert b"SignatureValue" in signed


def test_the_list_is_of_the_facilities_that_are_found(cinema, exhibitor, reader):
    factories.cinema(exhibitor, "other", 1)
    sheet = b"".join(reader.get(url("downloads/list"), {"search": "odeum"}).streaming_content)
    assert (b"odeum-S1" in sheet, b"other-S1" in sheet) == (True, False)


@pytest.mark.parametrize(("count", "far"), [(66_000, zips.FAR), (5, 100)])
def test_a_zip_may_pass_the_limits_of_the_first_format(monkeypatch, count, far):
    monkeypatch.setattr(zips, "FAR", far)
    data = b"".join(zips.stream_zip(((str(n), b"%d" % n) for n in range(count)), NOON))
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        last = archive.infolist()[-1]
        assert (len(archive.infolist()), archive.read(last)) == (count, b"%d" % (count - 1))
        assert last.date_time == NOON.timetuple()[:6]


def test_memory_does_not_grow_with_the_number_of_files():
    tracemalloc.start()
    try:
        size = sum(map(len, zips.stream_zip(((f"{n:0400}", b"") for n in range(5000)), NOON)))
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 1_000_000 < size / 4
