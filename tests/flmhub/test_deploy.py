"""The hub behind Debian's own nginx and PgBouncer, set up as the docs say."""

import os
import re
import shutil
import socket
import ssl
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import quote, urlsplit

import httpx
import pytest
from cryptography import x509

from flmcore import limits
from flmhub.middleware import largest_request
from tests import factories
from tests.conftest import skip_unless_ci
from tests.passes import on_postgresql, on_sqlite
from tests.processes import ROOT, end, wait_for
from tests.tls import server_context

NGINX = (ROOT / "deploy/nginx.conf").read_text()
AWKWARD_ID = "urn:x-facilityID:example.com:a/b//c%20d"


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@contextmanager
def running(program, arguments, port):
    if not (path := shutil.which(program, path=f"{os.environ['PATH']}:/usr/sbin")):
        skip_unless_ci(f"{program} is not installed")
    process = subprocess.Popen([path, *map(str, arguments)], start_new_session=True)

    def answers():
        assert process.poll() is None
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    try:
        wait_for(answers, program)
        yield
    finally:
        end(process)


@pytest.fixture
def folder():
    """One that a server may read once it has given up being root."""
    with tempfile.TemporaryDirectory() as name:
        Path(name).chmod(0o755)
        yield Path(name)


def write_token(hub):
    return hub.python(
        "from tests import factories; print(factories.token(factories.organisation('riverside'), write=True))"
    )


def test_nginx_has_the_hubs_own_sizes(rf):
    sizes = dict(re.findall(r"location (\S+) \{\s+client_max_body_size (\d+)m", NGINX))
    assert sizes.keys() == {"/", "/api/", "/admin/", "/flm/"}
    assert all(int(size) * limits.MIB == largest_request(rf.get(path)) for path, size in sizes.items())


@pytest.mark.processes
@on_sqlite
def test_behind_nginx(hub, folder):
    plain, secure, token = free_port(), free_port(), write_token(hub)
    server_context(pem := folder / "server.pem", x509.DNSName("localhost"))
    hub.env |= {"FLMHUB_URL": f"https://localhost:{secure}", "FLMHUB_METRICS_TOKEN": "gauges"}
    with hub.web() as direct:
        site = re.sub(r"/etc/ssl/flmhub/\w+\.pem", str(pem), NGINX).replace("http://127.0.0.1:8000", direct)
        site = site.replace("listen 80", f"listen 127.0.0.1:{plain}").replace(
            "listen 443", f"listen 127.0.0.1:{secure}"
        )
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        scratch = "".join(f"{kind}_temp_path {folder}/{kind};" for kind in kinds)
        (folder / "nginx.conf").write_text(
            f"daemon off; pid {folder}/pid; events {{}} http {{ access_log off; {scratch}\n{site} }}"
        )
        trusting = ssl.create_default_context(cafile=pem)
        with (
            running("nginx", ["-e", "stderr", "-c", folder / "nginx.conf"], secure),
            httpx.Client(
                base_url=hub.env["FLMHUB_URL"], verify=trusting, timeout=60, trust_env=False
            ) as http,
        ):
            assert http.get(f"http://127.0.0.1:{plain}/admin/").headers["Location"].startswith("https://")
            assert "Secure" in http.get("/accounts/login/").headers["Set-Cookie"]
            for url in ("/metrics", f"{direct}/metrics"):
                assert "flmhub_facilities" in http.get(url, headers={"Authorization": "Bearer gauges"}).text

            http.auth = ("", token)
            path = f"/flm/{quote(AWKWARD_ID, safe='')}"
            large = factories.flm(factories.facility_record(identifier=AWKWARD_ID)) + b"\n" * 2 * limits.MIB
            assert (
                http.post(path, content=large, headers={"Content-Type": "application/xml"}).status_code == 201
            )
            assert AWKWARD_ID in http.get(path).text
            assert http.post("/api/v1/imports/", files={"file": large}).status_code == 200
            assert http.post("/accounts/login/", content=large).status_code == 413
            assert (
                http.get("/api/v1/kdm-targets/?page_size=1").json()["next"].startswith(hub.env["FLMHUB_URL"])
            )


@pytest.mark.processes
@on_postgresql
def test_through_pgbouncer_with_transaction_pooling(hub, folder):
    server, port, token = urlsplit(hub.env["DATABASE_URL"]), free_port(), write_token(hub)
    login = f"user={server.username}" + (f" password={server.password}" if server.password else "")
    # Each transaction gets a connection that has forgotten all, as another client's would have.
    (folder / "pgbouncer.ini").write_text(
        f"[databases]\nhub = host={server.hostname} port={server.port or 5432} dbname={hub.database} {login}\n"
        f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\nauth_type = any\n"
        "pool_mode = transaction\nserver_reset_query_always = 1\n"
    )
    hub.env["DATABASE_URL"] = f"postgresql://flmhub@127.0.0.1:{port}/hub"
    user = ["--user", "nobody"] if os.geteuid() == 0 else []
    with running("pgbouncer", ["--quiet", *user, folder / "pgbouncer.ini"], port), hub.web() as url:
        with httpx.Client(base_url=f"{url}/api/v1/", auth=("", token), timeout=60, trust_env=False) as api:
            assert api.post("imports/", files={"file": factories.flm(factories.facility_record())}).is_success
            assert [each["state"] for each in api.get("kdm-targets/").json()["results"]] == ["ready"] * 2
            assert len(api.get("changes/").json()["results"]) == 1
            assert "odeum-S2" in api.get("downloads/list/").text
        hub.run("backup", hub.folder / "hub.zip")
