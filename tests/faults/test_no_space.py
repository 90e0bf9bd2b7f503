"""A write that finds no room, or a lock that is never given up."""

import resource
import subprocess
from contextlib import contextmanager
from functools import partial

import httpx
import pytest
from django.db import connection, transaction
from django.test import Client

from facilities.changes import Source, lock
from plumbing.outages import Outage
from plumbing.pages import admin_url
from tests import factories
from tests.faults.processes import children, send_form, whole_facilities
from tests.passes import on_sqlite
from tests.processes import SERVER_URL

pytestmark = pytest.mark.processes

# Room for SQLite's index of its log, and for the hub's own log.
FILE_BYTES = 256 * 1024
XML = {"Content-Type": "application/xml"}


def limit_files(pid, size=FILE_BYTES):
    resource.prlimit(pid, resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))


@contextmanager
def full_postgresql():
    """The server is not ours to fill, so triggers raise the error that it gives for a full disk."""
    with connection.cursor() as cursor:
        cursor.execute(
            "CREATE FUNCTION full_disk() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END'"
        )
        for table in ("flm_export_revision", "accounts_token"):
            cursor.execute(
                f"CREATE TRIGGER t BEFORE INSERT OR UPDATE ON {table} EXECUTE FUNCTION full_disk()"
            )
        try:
            yield
        finally:
            cursor.execute("DROP FUNCTION full_disk CASCADE")


@contextmanager
def full_sqlite():
    """A reader keeps the write-ahead log from being used again, so it can only grow, and is past the limit."""
    with connection.cursor() as cursor:
        cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        cursor.execute("CREATE TABLE ballast AS SELECT zeroblob(%s)", [FILE_BYTES])
        cursor.execute("BEGIN DEFERRED")
        cursor.execute("SELECT count(*) FROM ballast")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")
            cursor.execute("DROP TABLE ballast")


def test_a_full_disk_is_a_clear_error_everywhere_and_downloads_go_on(rig, exhibitor, cinema, editor):
    before, flm = whole_facilities(), factories.flm(factories.facility_record(name="Rex"))
    (rig.folder / "rex.xml").write_bytes(flm)
    rig.start_web()
    api, browser, [worker] = rig.api(exhibitor), rig.browser(editor), children(rig.server.pid)
    facility = f"/api/v1/facilities/{cinema.pk}/"

    with full_postgresql() if SERVER_URL else full_sqlite():
        limit_files(worker)
        limited = partial(limit_files, 0)
        commands = [
            rig.start("flmhub", "import_files", "rex.xml", "--org", exhibitor.slug, preexec_fn=limited),
            rig.start(
                "flmhub",
                "backup",
                "hub.backup",
                preexec_fn=partial(limit_files, 0, 4096),
                stderr=subprocess.PIPE,
            ),
        ]
        assert commands[0].wait(120) == 1
        assert f"CommandError: {Outage.FULL}" in rig.log.read_text()
        assert str(Outage.FULL) in commands[1].communicate(timeout=120)[1].decode()
        assert not list(rig.folder.glob("*hub.backup*"))

        answers = [
            api.patch(facility, json={"name": "Rex"}),
            api.post("/api/v1/imports/", files={"file": flm}),
            api.post(f"/flm/{cinema.identifier}", content=flm, headers=XML),
            send_form(browser, admin_url(cinema), name="Rex"),
        ]
        assert [(each.status_code, each.headers["Content-Type"].partition(";")[0]) for each in answers] == [
            (507, "application/json"),
            (507, "application/json"),
            (507, "application/xml"),
            (507, "text/html"),
        ]
        assert answers[0].json() == {"detail": str(Outage.FULL)}
        assert all(str(Outage.FULL) in answer.text for answer in answers[2:])
        assert api.get(f"{facility}flm/").content == before["Odeum"]
    assert whole_facilities() == before

    limit_files(worker, resource.RLIM_INFINITY)
    assert api.patch(facility, json={"name": "Rex"}).status_code == 200
    assert list(whole_facilities()) == ["Rex"]


@on_sqlite
def test_sqlite_ending_the_transaction_by_itself_does_not_hide_the_cause(transactional_db, exhibitor):
    headers = {"Authorization": f"Bearer {factories.token(exhibitor, write=True)}"}
    client = Client(raise_request_exception=False, headers=headers)
    flm = factories.flm(factories.facility_record(screens=8))
    with connection.cursor() as cursor:
        cursor.execute("VACUUM")
        cursor.execute("PRAGMA max_page_count = 1")  # which is taken as its present size
    try:
        response = client.post("/api/v1/imports/", {"file": factories.upload(flm)})
    finally:
        connection.close()
    assert (response.status_code, whole_facilities()) == (507, {})


def test_a_lock_held_too_long_is_a_503_and_downloads_go_on(rig, exhibitor, cinema, editor):
    rig.env["FLMHUB_LOCK_SECONDS"] = "1"
    rig.start_web()
    api, browser, facility = rig.api(exhibitor), rig.browser(editor), f"/api/v1/facilities/{cinema.pk}/"

    with transaction.atomic():
        lock(cinema, factories.TESTS, Source.CODE)
        assert api.get(f"{facility}flm/").status_code == 200
        for answer in (api.patch(facility, json={"name": "Rex"}), send_form(browser, admin_url(cinema))):
            assert (answer.status_code, answer.headers["Retry-After"]) == (503, "30")
            assert "locked for too long" in answer.text

    assert api.patch(facility, json={"name": "Rex"}).status_code == 200


@on_sqlite
def test_signing_in_to_a_locked_database_is_a_503_and_no_throttle(rig, cinema, editor):
    rig.env["FLMHUB_LOCK_SECONDS"] = "1"
    rig.start_web()
    with httpx.Client(base_url=rig.url, timeout=60, trust_env=False) as browser, transaction.atomic():
        csrf = browser.get("/accounts/login/").cookies["csrftoken"]
        form = {"login": editor.email, "password": factories.PASSWORD, "csrfmiddlewaretoken": csrf}
        answer = browser.post("/accounts/login/", data=form)
    assert (answer.status_code, "locked for too long" in answer.text) == (503, True)
