"""The limits of docs/formats.md and docs/certificates.md, in real processes that have 1 GiB.

That on a whole import is tested scaled down, in tests/flm_export/importing/test_waiting.py.
"""

import json
import socket
import subprocess
from functools import partial
from urllib.parse import urlsplit

import pytest
from django.urls import reverse

from flmcore import limits
from flmcore.limits import MIB
from tests import factories
from tests.faults import oversized
from tests.faults.processes import cap_memory, children, whole_facilities
from tests.forms import errors_of
from tests.passes import on_postgresql, on_sqlite

pytestmark = pytest.mark.processes


def import_capped(rig, exhibitor, files):
    """The outcomes of each file, by its name."""
    folder = rig.folder / "files"
    folder.mkdir(exist_ok=True)
    for name, data in files:
        (folder / name).write_bytes(data)
    command = ("import_files", "files", "--org", exhibitor.slug, "--json")
    process = rig.start("flmhub", *command, stdout=subprocess.PIPE, preexec_fn=partial(cap_memory, 0))
    output, _ = process.communicate(timeout=300)
    assert "Traceback" not in rig.log.read_text()
    outcomes = {}
    for outcome in json.loads(output)["results"]:
        outcomes.setdefault(outcome["file"].split("/")[1], []).append(outcome)
    return outcomes


def blank_file(path, size, opening=b""):
    with path.open("wb") as file:
        file.write(opening)
        file.truncate(size)
    return path


@on_sqlite
def test_files_past_a_limit_are_refused(rig, exhibitor):
    (rig.folder / "files").mkdir()
    blank_file(rig.folder / "files/large.zip", limits.ZIP_BYTES + 1, b"PK\3\4")
    blank_file(rig.folder / "files/film.mxf", 4096 * MIB)
    expected = {"large.zip": "file-too-large", "film.mxf": "file-too-large"}

    def files():
        for name, data, code in oversized.past_the_limits():
            expected[name] = code
            yield name, data

    outcomes = import_capped(rig, exhibitor, files())

    assert {name: each[-1]["findings"][0]["code"] for name, each in outcomes.items()} == expected
    assert whole_facilities() == {}


@on_postgresql
def test_the_costliest_files_within_the_limits_are_read(rig, exhibitor):
    outcomes = import_capped(rig, exhibitor, oversized.costly_within_the_limits())

    assert {name: each[0]["status"] for name, each in outcomes.items()} == {
        "comments.xml": "created",
        "elements.xml": "refused",
        "tall.csv": "created",
    }


@on_postgresql
def test_uploads_past_a_limit_are_refused(rig, exhibitor, cinema, editor):
    before = whole_facilities()
    rig.start_web()
    [worker] = children(rig.server.pid)
    cap_memory(worker)
    api, browser, block = rig.api(exhibitor), rig.browser(editor), factories.security_manager(cinema)

    def codes(path, data):
        response = api.post(f"/api/v1/{path}/", files={"file": data})
        assert response.status_code == 400, response.text
        return factories.codes(response.json()["findings"])

    for name, data, code in oversized.past_the_limits_of_certificates():
        assert code in codes(f"devices/{block.pk}/certificates", data), name
    assert codes("kdm-checks", oversized.zip_claiming(limits.KDM_ZIP_UNPACKED_BYTES + 1)) == {"zip-too-large"}

    with blank_file(rig.folder / "large", limits.UPLOAD_BYTES + 1).open("rb") as file:
        page = browser.post(reverse("admin:flm_export_importjob_add"), files={"file": file})
    assert "the limit is 64 MiB" in errors_of(page)
    body = b" " * (limits.FILE_BYTES + 1)
    answer = api.patch(
        f"/api/v1/facilities/{cinema.pk}/", content=body, headers={"Content-Type": "application/json"}
    )
    assert answer.json() == {"detail": "The body is larger than 16 MiB."}

    # These are refused by the length that they state, before any of the body is sent.
    for path, kind in (("/api/v1/imports/", b"json"), ("/flm/x", b"xml"), ("/admin/", b"html")):
        with socket.create_connection(("127.0.0.1", urlsplit(rig.url).port), 60) as raw:
            raw.sendall(
                f"POST {path} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {4096 * MIB}\r\n\r\n".encode()
            )
            head = raw.recv(1000)
        assert b" 413 " in head and b"/" + kind in head

    assert children(rig.server.pid) == [worker]
    assert whole_facilities() == before
