import re
import socket
import stat
import tomllib

import httpx
import pytest

from tests.passes import on_sqlite
from tests.processes import ROOT

pytestmark = pytest.mark.processes


@on_sqlite
def test_the_demo_starts_from_nothing_and_its_passwords_work(hubs):
    hub = hubs.new(migrated=False)
    with hub.serving("--demo") as url:
        printed = hub.log.read_text()
        logins = re.findall(r"(\w+@example\.com) +(\S+)", printed)
        assert len(logins) == 3
        for email, password in logins:
            browser = httpx.Client(base_url=url, follow_redirects=True, timeout=60, trust_env=False)
            page = browser.get("/admin/")
            form = {"username": email, "login": email, "password": password}
            home = browser.post(
                str(page.url), data=form | {"csrfmiddlewaretoken": browser.cookies["csrftoken"]}
            )
            assert home.url.path == "/admin/"
        token = re.search(r"API token: +(\S+)", printed)[1]
        targets = browser.get("/api/v1/kdm-targets/", auth=("", token)).json()["results"]
        assert len(targets) / 2 < sum(target["ready"] for target in targets) < len(targets)
        assert "DEBUG" not in browser.get("/no-such-page").text

    assert hub.server.returncode == 0
    with pytest.raises(httpx.ConnectError):
        browser.get("/healthz", headers={"Connection": "close"})
    assert stat.S_IMODE((hub.data / "secret-key").stat().st_mode) == 0o600
    assert stat.S_IMODE(hub.data.stat().st_mode) == 0o700


@on_sqlite
def test_the_demo_keeps_out_of_real_data(hub):
    hub.run("create_org", "roxy", "--kind", "exhibitor")
    assert "real data" in hub.run("serve", "--demo", "--bind", "127.0.0.1:0", status=1).stderr


@on_sqlite
def test_a_taken_port_is_a_plain_error(hub):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        failed = hub.run("serve", "--bind", f"127.0.0.1:{taken.getsockname()[1]}", status=1)
    assert "Choose another with --bind" in failed.stderr


@on_sqlite
def test_reading_a_file_needs_no_data_folder_and_wrong_usage_is_2(hubs):
    hub = hubs.new(migrated=False)
    assert "cannot be read" in hub.run("validate_flm", "missing.xml", status=1).stdout
    hub.run("no_such_command", status=2)
    assert not hub.data.exists()


@on_sqlite
def test_the_version_is_ours_and_not_that_of_django(hubs):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert hubs.new(migrated=False).run("--version").stdout == project["version"] + "\n"


@on_sqlite
def test_the_demo_has_a_folder_of_its_own_by_default(hubs):
    hub = hubs.new(migrated=False)
    del hub.env["FLMHUB_DATA_DIR"]
    hub.env |= {"XDG_DATA_HOME": str(hub.data), "HOME": str(hub.folder)}
    with socket.create_server(("127.0.0.1", 0)) as taken:  # which stops it once it has migrated
        hub.run("serve", "--demo", "--bind", f"127.0.0.1:{taken.getsockname()[1]}", status=1)
    assert [path.parent.name for path in hub.folder.rglob("flmhub.sqlite3")] == ["flmhub-demo"]


@on_sqlite
def test_a_wrong_setting_is_one_line(hubs):
    hub = hubs.new(migrated=False)
    hub.env["FLMHUB_LOCK_SECONDS"] = "1m"
    [line] = hub.run("verify_revisions", status=1).stderr.splitlines()
    assert "FLMHUB_LOCK_SECONDS" in line


def test_where_there_is_no_hub_a_check_does_not_succeed(hubs):
    assert "There is no hub" in hubs.new(migrated=False).run("verify_revisions", status=1).stderr


@on_sqlite
def test_help_describes_our_commands_alone(hubs):
    printed = hubs.new(migrated=False).run("--help").stdout
    assert re.search("create_org +Create an exhibitor", printed) and "startproject" not in printed
