import json
import stat
import threading
import zipfile

import httpx
import pytest

from tests.factories import facility_record, flm
from tests.processes import Hub

pytestmark = pytest.mark.processes

STATE = """
import hashlib, json
from devices.identity import hub_identity
from django.conf import settings
from flm_export.models import Revision
revisions = {str(r.message_id): [hashlib.sha256(r.xml).hexdigest(), str(r.issued_at)] for r in Revision.objects.all()}
print(json.dumps([revisions, hub_identity().chain.pem, str(settings.SECRET_KEY)]))
"""


def api(url, token):
    return httpx.Client(base_url=f"{url}/api/v1/", auth=("", token), timeout=60, trust_env=False)


def send(client, record):
    client.post("imports/", files={"file": flm(record)}).raise_for_status()


def test_a_running_hub_is_backed_up_and_restored_from_sqlite_to_either_database(hubs, tmp_path):
    source, target = Hub(tmp_path, database=None), hubs.new(migrated=False)
    source.env.pop("DATABASE_URL", None)
    source.run("create_org", "riverside", "--kind", "exhibitor")
    token, backup = (
        source.run("create_token", "--org", "riverside", "--write").stdout.strip(),
        tmp_path / "hub.zip",
    )
    with source.web() as url:
        client, backed_up = api(url, token), threading.Event()
        send(client, facility_record("quiet", name="Élysée"))
        send(client, facility_record("busy"))
        cursor = client.get("changes/").json()["cursor"]

        def keep_writing():
            for count in range(500):
                send(client, facility_record("busy", screens=1 + count % 3))
                if backed_up.wait(0.05):
                    return

        writer = threading.Thread(target=keep_writing)
        writer.start()
        source.run("backup", backup)
        backed_up.set()
        writer.join()
    assert stat.S_IMODE(backup.stat().st_mode) == 0o600
    assert "overwrites nothing" in source.run("backup", backup, status=1).stderr

    target.run("restore", backup)

    (revisions, *keys), (originals, *original_keys) = (
        json.loads(hub.python(STATE)) for hub in (target, source)
    )
    assert (len(revisions) > 2, revisions.items() <= originals.items(), keys) == (True, True, original_keys)
    target.run("verify_revisions")
    with target.web() as url:
        client = api(url, token)
        send(client, facility_record("new"))
        changes = client.get("changes/", params={"cursor": cursor}).json()["results"]
        assert [change["facility_id"].rpartition(":")[2] for change in changes] == ["busy", "new"]
    assert "holds data" in target.run("restore", backup, status=1).stderr


def test_a_damaged_backup_restores_nothing_and_a_whole_one_then_goes_in(hubs, hub, tmp_path):
    hub.run("create_org", "riverside", "--kind", "exhibitor")
    hub.run("backup", tmp_path / "whole.zip")
    with zipfile.ZipFile(tmp_path / "whole.zip") as whole, zipfile.ZipFile(tmp_path / "cut.zip", "w") as cut:
        for name in whole.namelist():
            lines = whole.read(name).splitlines(keepends=True)
            cut.writestr(name, b"".join(lines[:1] if "auditentry" in name else lines))
    target = hubs.new()

    assert "cut short" in target.run("restore", tmp_path / "cut.zip", status=1).stderr
    target.run("restore", tmp_path / "whole.zip")
    assert "already exists" in target.run("create_org", "riverside", "--kind", "exhibitor", status=1).stderr
