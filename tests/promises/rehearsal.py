"""Before a release: upgrade a hub that an earlier release's own code has filled, in place and from its backup.

`pytest tests/promises/rehearsal.py`, on each database. It needs the git history, and takes too long for every change.
"""

import json
import subprocess
from contextlib import contextmanager

import httpx
import pytest

from tests import factories
from tests.accounts.steps import code_for
from tests.feeds.support import record
from tests.processes import ROOT, Hubs

COMMITS = {"1.0.0": "fc6fba0"}

_FILL = """
import json, random
from allauth.mfa.totp.internal.auth import TOTP, generate_totp_secret
from accounts.models import Organisation
from flmhub.demo.accounts import EXHIBITOR, prepare_demo
from tests import factories
from tests.formats.strategies import generate_flm

reader = prepare_demo()[-1].split()[-1]
Organisation.objects.filter(slug=EXHIBITOR).update(feed_networks="127.0.0.1/32")
exhibitor = Organisation.objects.get(slug=EXHIBITOR)
for seed in range(10):
    assert factories.import_bytes(exhibitor, generate_flm(random.Random(seed), 0.6)).ok
user, secret = factories.user(exhibitor), generate_totp_secret()
TOTP.activate(user, secret)
writer = factories.token(exhibitor, write=True)
print(json.dumps({"reader": reader, "writer": writer, "email": user.email, "totp": secret}))
"""


@contextmanager
def client_of(url, token=None):
    with httpx.Client(base_url=url, auth=token and ("", token), timeout=120, trust_env=False) as client:
        yield client


def every(client, route):
    page = {"next": f"/api/v1/{route}/"}
    while page["next"]:
        page = client.get(page["next"]).raise_for_status().json()
        yield from page["results"]


def flms(client):
    paths = [
        f"/api/v1/facilities/{facility['id']}/revisions/{revision['number']}/flm/"
        for facility in every(client, "facilities")
        for revision in every(client, f"facilities/{facility['id']}/revisions")
    ]
    return {path: client.get(path).raise_for_status().content for path in paths}


def recipients(client):
    return {
        target["suite"]: (
            target["ready"],
            target["recipient"] and target["recipient"]["certificate_thumbprint"],
        )
        for target in every(client, "kdm-targets")
    }


def sign_in(browser, email, secret):
    for path, form in (
        ("/accounts/login/", {"login": email, "password": factories.PASSWORD}),
        ("/accounts/2fa/authenticate/", {"code": code_for(secret)}),
    ):
        assert browser.get("/admin/").status_code == 302
        browser.get(path)
        browser.post(path, data=form, headers={"X-CSRFToken": browser.cookies["csrftoken"]})
    assert browser.get("/admin/").status_code == 200


@pytest.mark.parametrize("version", COMMITS)
def test_all_that_a_release_stored_still_works(version, tmp_path):
    code = tmp_path / "code"
    code.mkdir()
    archive = subprocess.run(["git", "archive", COMMITS[version]], cwd=ROOT, capture_output=True, check=True)
    subprocess.run(["tar", "-x"], input=archive.stdout, cwd=code, check=True)
    with Hubs(tmp_path) as hubs:
        source, hub, restored = (hubs.new(migrated=False) for _ in range(3))
        source.env["PYTHONPATH"] = hub.env["PYTHONPATH"] = str(code)
        source.run("create_org", "origin", "--kind=exhibitor")
        feed_token = source.run("create_token", "--org=origin", "--write").stdout.strip()
        feed = hubs.enter_context(source.web())

        def publish(name):
            with client_of(feed, feed_token) as api:
                flm = factories.flm(record("mirrored", name=name))
                api.post("/api/v1/imports/?force=true", files={"file": flm}).raise_for_status()

        hub.run("migrate")
        assert hub.python("import flmhub; print(flmhub.__file__)").startswith(str(code))
        access = json.loads(hub.python(_FILL))
        publish("Before")
        subscribe = ("subscribe", f"{feed}/flm/", "--org=demo-lantern")
        hub.run(*subscribe, "--password-stdin", input=feed_token)
        with (
            hub.web() as url,
            client_of(url, access["reader"]) as reader,
            client_of(url, access["writer"]) as writer,
        ):
            cursor = reader.get("/api/v1/changes/?page_size=100").json()["cursor"]
            edited = next(every(writer, "facilities"))
            writer.patch(f"/api/v1/facilities/{edited['id']}/", json={"circuit": "Later"}).raise_for_status()
            news = [
                each["facility_id"]
                for each in reader.get(f"/api/v1/changes/?cursor={cursor}").json()["results"]
            ]
            bytes_before, recipients_before = flms(reader), recipients(reader)
        assert news == [edited["facility_id"]] and len(bytes_before) > 12
        hub.run("backup", tmp_path / "backup.zip")

        hub.env["PYTHONPATH"] = str(ROOT)
        hub.run("migrate")
        restored.run("restore", tmp_path / "backup.zip")
        publish("After")
        for upgraded in (hub, restored):
            upgraded.run("verify_revisions")
            with upgraded.web() as url, client_of(url, access["reader"]) as reader, client_of(url) as browser:
                assert flms(reader) == bytes_before
                assert recipients(reader) == recipients_before
                changes = reader.get(f"/api/v1/changes/?cursor={cursor}").raise_for_status().json()
                assert news[0] in [each["facility_id"] for each in changes["results"]]
                sign_in(browser, access["email"], access["totp"])
                upgraded.run(*subscribe)  # with the stored password
                assert "After" in [facility["name"] for facility in every(reader, "facilities")]
