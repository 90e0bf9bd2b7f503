import httpx
import pytest
from django.test import override_settings
from django.utils import timezone

from flmhub.models import Heartbeat
from flmhub.services import SILENT_AFTER, note_alive
from tests.forms import text_of
from tests.passes import on_sqlite
from tests.processes import wait_for


def test_the_operator_sees_which_service_is_silent(operator, signed_in):
    note_alive("scheduler")
    Heartbeat.objects.create(service="polls", seen_at=timezone.now() - SILENT_AFTER)
    text = text_of(signed_in(operator).get("/admin/"))
    for state in ("Running Scheduler", "Silent Worker for polls", "Silent Worker for imports"):
        assert state in text


def test_the_operator_is_told_of_a_worker_that_has_another_secret_key(operator, signed_in):
    note_alive("polls")
    assert "another secret key" not in text_of(signed_in(operator).get("/admin/"))
    with override_settings(SECRET_KEY="of another data folder"):
        note_alive("jobs")
    assert text_of(signed_in(operator).get("/admin/")).count("another secret key") == 1


def test_metrics_need_their_token(client, db, settings):
    assert client.get("/metrics", headers={"Authorization": "Bearer "}).status_code == 404
    settings.METRICS_TOKEN = "right"
    assert client.get("/metrics", headers={"Authorization": "Bearer wrong"}).status_code == 401
    lines = client.get("/metrics", headers={"Authorization": "Bearer right"}).content.decode().splitlines()
    assert {'flmhub_service_up{service="jobs"} 0', "flmhub_facilities 0"} <= set(lines)


@pytest.mark.processes
@on_sqlite
def test_a_real_scheduler_and_its_workers_show_as_up(hub):
    hub.env["FLMHUB_METRICS_TOKEN"] = "secret"
    with (
        hub.serving() as url,
        httpx.Client(headers={"Authorization": "Bearer secret"}, trust_env=False) as client,
    ):

        def up():
            lines = client.get(f"{url}/metrics", timeout=60).text.splitlines()
            return [line[-1] for line in lines if line.startswith("flmhub_service_up")]

        assert wait_for(lambda: up() == ["1"] * 3, "all three heartbeats")
