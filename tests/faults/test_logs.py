"""The log at its most talkative, while secrets pass through the hub and things fail."""

import base64
import socket
from urllib.parse import urlsplit

import pytest
from django.urls import reverse

from accounts.invitations import invite
from accounts.members import reset_path
from accounts.models import Invitation
from flm_export.models import ImportJob
from flmhub.logs import without_secrets
from tests import factories
from tests.flm_export.importing.support import PRIVATE_KEY, zipped
from tests.passes import on_sqlite
from tests.processes import wait_for


@pytest.mark.processes
@on_sqlite
def test_real_processes_log_no_secret(rig, exhibitor, owner):
    invitation = invite(Invitation(organisation=exhibitor, email="new@example.com", role="viewer"), owner)
    reset, token = reset_path(owner), factories.token(exhibitor, write=True)
    basic = base64.b64encode(f"user:{token}".encode()).decode()
    rig.env["FLMHUB_LOG_LEVEL"] = "DEBUG"
    rig.start_worker("--loglevel=DEBUG")
    rig.start_web()
    stranger, browser = rig.client(), rig.browser(owner)

    # Django logs the path of a form that lacks its CSRF token, and gunicorn quotes what it cannot parse.
    for path in (invitation, reset, reverse("account_login")):
        assert stranger.post(path, data={"password": factories.PASSWORD}).status_code == 403
    for request in (f"GET {reset}\r\n\r\n", f"GET / HTTP/1.1\r\nAuthorization Basic {basic}\r\n\r\n"):
        with socket.create_connection(("127.0.0.1", urlsplit(rig.url).port), 60) as raw:
            raw.sendall(request.encode())
            assert b" 400 " in raw.recv(100)

    files = {f"{number}.pem": PRIVATE_KEY for number in range(20)}
    upload = zipped(files | {"flm.xml": factories.flm(factories.facility_record(screens=1))})
    import_key = browser.post(reverse("admin:flm_export_importjob_add"), files={"file": upload}).cookies[
        "import_key"
    ]
    wait_for(lambda: "succeeded" in rig.log.read_text(), "the import's preview")
    assert ImportJob.objects.get().counts == {"refused": 20, "created": 1}

    # A subscription to the hub's own feed.
    assert rig.client(auth=("", token)).get("/flm/").status_code == 200
    exhibitor.feed_networks = "127.0.0.0/8"
    exhibitor.save()
    feed = rig.url.replace("://", f"://user:{token}@") + "/flm/?key=open-sesame"
    done = rig.run("subscribe", feed, "--org", exhibitor.slug)

    log = rig.log.read_text() + done.stderr
    for told in (
        "/accounts/invitation/****",
        "/reset/key/****",
        "Invalid HTTP Header",
        "run_import",
    ):
        assert told in log
    links = [path.split("/")[-2] for path in (invitation, reset)]
    keys = [
        import_key,
        browser.cookies["sessionid"],
        rig.env["FLMHUB_SECRET_KEY"],
        PRIVATE_KEY.splitlines()[1],
    ]
    secrets = [*links, *keys, token, basic, factories.PASSWORD, "hunter2", "open-sesame"]
    assert [secret for secret in secrets if secret in log] == []


@pytest.mark.parametrize(
    ("text", "masked"),
    [
        ("ftp://booth:hunter2@ftp.example.com/keys", "ftp://booth:********@ftp.example.com/keys"),
        ("redis://:hunter2@127.0.0.1:6379/0", "redis://:********@127.0.0.1:6379/0"),
        (f"KeyError: 'flm_{'5e' * 32}'", "KeyError: 'flm_********'"),
        (f"body: (('7', '{'0a' * 32}'), {{}})", "body: (('7', '********'), {})"),
        ("{'Authorization': 'Basic dTpw'}", "{'Authorization': 'Basic ********'}"),
        ("-----BEGIN RSA PRIVATE KEY-----\nMIIE\ncut sh", "-----BEGIN RSA PRIVATE KEY-----********"),
        ("Failing row contains (1, pbkdf2_sha256$x).\nNext", "Failing row contains ********\nNext"),
        ("password p@ss/word-1 or p%40ss%2Fword-1 refused", "password ******** or ******** refused"),
        ("Polling the device 0b0e7c52-8d3f-4c0e-9a55-1f6a4f0d2c11 failed", None),
    ],
)
def test_what_an_exception_may_quote_is_masked(text, masked, monkeypatch):
    monkeypatch.setenv("DATABASE_URL", "postgresql://hub:p%40ss%2Fword-1@127.0.0.1/hub")
    assert without_secrets(text) == (masked or text)
