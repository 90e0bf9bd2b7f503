import io
import json
import zipfile
from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.utils import timezone

from kdms.models import FiledKdm
from kdms.tasks import tidy_register
from tests import factories
from tests.factories import chain_of, codes
from tests.kdms.checks.files import CPL, in_days, kdm, zipped
from tests.kdms.register.steps import ONE, TWO, URL, file, listed, post

OTHER = "urn:uuid:aaaaaaaa-e0cc-4549-b010-9cbd4a7c63ca"


def test_filing_twice_is_filing_once(cinema, filer, writer):
    data = kdm(ONE)
    first, again = post(filer, data), post(filer, zipped({"a": data.replace(b"\n", b"\r\n"), "b": data}))
    [answer] = first.json()["results"]
    assert (first.status_code, again.status_code, FiledKdm.objects.count()) == (201, 200, 1)
    assert [each["id"] for each in again.json()["results"]] == [answer["id"]] * 2
    assert (answer["ok"], answer["match"], answer["cpl_id"], answer["title"]) == (
        True,
        "current",
        CPL,
        "Été <b>",
    )
    for client in (filer, writer):
        assert client.get(f"{URL}{answer['id']}/").json() == answer
        assert client.get(f"{URL}{answer['id']}/file/").content == data


def test_another_file_with_the_same_message_id_is_kept_and_named(cinema, filer):
    post(filer, kdm(ONE, message_id=OTHER))
    post(filer, kdm(TWO, message_id=OTHER))
    rows = filer.get(URL).json()["results"]
    assert [codes(row["findings"]) for row in rows] == [{"kdm-message-id-reused"}] * 2


def test_what_is_no_kdm_is_named_and_not_filed(cinema, filer, reader):
    rows = post(filer, zipped({"a.xml": kdm(ONE), "b.pdf": b"%PDF"})).json()["results"]
    assert [(row["file"], row["id"] is None) for row in rows] == [("a.xml", False), ("b.pdf", True)]
    assert [post(filer, data).status_code for data in (b"%PDF", zipped({"b.pdf": b"%PDF"}))] == [400, 400]
    assert post(reader, kdm(TWO)).status_code == 403
    assert FiledKdm.objects.count() == 1


def test_a_window_with_no_end_is_stored(cinema, filer):
    post(filer, kdm(ONE, opens="0001-01-01T00:00:00+09:00", closes="9999-12-31T23:59:59-08:00"))
    assert listed(filer) == [("current", "1")]


def test_the_filters(exhibitor, cinema, filer):
    factories.cinema(exhibitor, "rex", 1)
    ended = kdm(ONE, opens=in_days(-0.5), closes=in_days(-0.2))
    post(filer, zipped({"1": ended, "2": kdm(TWO, cpl_id=OTHER), "3": kdm(chain_of("SM", "rex-S1"))}))
    one, two = ("current", "1"), ("current", "2")
    assert listed(filer, facility_id=cinema.identifier) == [one, two]
    assert listed(filer, facility=cinema.pk, match="current") == [two]
    assert listed(filer, ended="true") == [one]
    assert listed(filer, cpl_id=OTHER.upper()) == listed(filer, cpl_id=OTHER[9:]) == [two]
    assert listed(filer, facility_id="urn:x-facilityID:nowhere") == []
    assert [filer.get(URL, bad).status_code for bad in ({"cpl_id": "x"}, {"match": "stale"})] == [400, 400]


def test_a_page_costs_no_query_for_each_kdm(exhibitor, filer, django_assert_max_num_queries):
    factories.cinema(exhibitor, screens=12)
    with django_assert_max_num_queries(20):
        post(filer, zipped({f"{n}": kdm(chain_of("SM", f"odeum-S{n}")) for n in range(1, 15)}))
    with django_assert_max_num_queries(14):
        assert len(filer.get(URL).json()["results"]) == 14


def test_a_cinemas_zip_has_the_current_ones_once(exhibitor, cinema, distributor, writer):
    factories.cinema(exhibitor, "rex", 1)
    good = kdm(ONE, title="../x")
    file(exhibitor, good)
    for data in (good, kdm(TWO, devices=[]), kdm(chain_of("SM", "rex-S1")), kdm(TWO, closes=in_days(-0.05))):
        file(distributor, data)
    response = writer.get("/api/v1/downloads/kdms/", {"facility_id": cinema.identifier})
    archive = zipfile.ZipFile(io.BytesIO(b"".join(response.streaming_content)))
    first, second = archive.namelist()
    assert (archive.read(first), first.count("/"), ".." in first) == (good, 1, False)
    assert second.endswith(".will-not-play.txt")
    assert b"device list is empty" in archive.read(second)


def test_only_the_filer_withdraws(cinema, distributor, filer, writer):
    url = f"{URL}{file(distributor, kdm(ONE)).pk}/"
    assert [client.delete(url).status_code for client in (writer, filer, filer)] == [403, 204, 404]


def test_a_kdm_is_dropped_thirty_days_after_its_end(cinema, distributor):
    kept, dropped = (file(distributor, kdm(ONE, opens=in_days(-40), closes=in_days(-n))) for n in (29, 31))
    assert dropped.not_after < timezone.now() - timedelta(days=30)
    tidy_register()
    assert list(FiledKdm.objects.all()) == [kept]


def test_the_command(cinema, distributor, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("plumbing.commands.HubCommand.needs_database", False)
    (tmp_path / "a.xml").write_bytes(kdm(ONE))
    (tmp_path / "b.zip").write_bytes(zipped({"c.xml": kdm(chain_of("SM", "x"))}))
    call_command("file_kdms", tmp_path, "--org", distributor.slug)
    said = capsys.readouterr()
    assert "a.xml: filed: Été <b>, for Odeum, Auditorium 1" in said.out
    assert "2 filed, 0 on file already, 0 refused. 1 of those on file will not play." in said.err
    with pytest.raises(CommandError, match="0 filed, 2 on file already, 1 refused"):
        call_command("file_kdms", tmp_path, tmp_path / "lost", "--org", distributor.slug, "--json")
    assert [row["match"] for row in json.loads(capsys.readouterr().out)["results"]] == [
        "current",
        "none",
        "none",
    ]
    assert set(FiledKdm.objects.values_list("file_name", flat=True)) == {"a.xml", "c.xml"}
