"""Which certificates are asked for, with which account, and what a worker does when a fetch fails."""

import importlib
import socket
from datetime import timedelta

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.utils import timezone

from devices.fetches.running import fetch_next
from devices.models import Fetch, RepositoryAccount
from devices.pki.issuing import random_public_key
from devices.tasks import fetch_due_certificates
from flmhub.backup.tables import read_lines, write_lines
from flmhub.settings import repositories
from tests.calls import results, send, url
from tests.devices.fetches.steps import MAKER, blocks, codes, fetched, made, publish, work
from tests.devices.repositories.conftest import ACCOUNT

ACCOUNTS = url("repository-accounts")


def log_in(client, maker, password=ACCOUNT.password):
    return send(client.post, ACCOUNTS, {"maker": maker, "user": ACCOUNT.user, "password": password}, 201)


def test_all_means_those_that_lack_one_or_are_expiring(turned_on, put, exhibitor, writer):
    expiring = made("399002", not_after=timezone.now() + timedelta(days=30))
    units = [("Dolby", "399001"), ("Dolby", "399002", expiring), ("Dolby", "399003", made("399003"))]
    blocks(exhibitor, *units, ("Dolby", "399004"), ("GDC", "A99001"), ("Sony", "1"), ("Dolby", "../1"))
    publish(put, "399001")
    publish(put, "399004", made("399005"))
    asked = send(writer.post, url("fetches"), status=202)
    assert (asked["asked"], [each["devices"] for each in asked["left_out"]]) == (3, [1, 2])
    assert send(writer.post, url("fetches"), status=202)["asked"] == 0 and turned_on.handler.commands == []
    while Fetch.objects.filter(state="due"):
        fetch_due_certificates()
    assert {row["serial"]: codes(row) for row in results(writer, "fetches", state="failed")} == {
        "399002": ["repository-has-none"],
        "399004": ["repository-wrong-certificate"],
    }


def test_an_account_is_sealed_for_its_host_and_outlasts_a_backup(
    settings, sftp, put, exhibitor, manager, writer
):
    settings.REPOSITORIES, settings.REPOSITORY_HOST_KEYS = {"barco": sftp.account.url}, sftp.keys[0]
    [device] = blocks(exhibitor, ("Barco", "9730099001"))
    chain = MAKER.certify(random_public_key(), "SM.Barco-ICMP.9730099001")
    put("9730099xxx/9730099001/Barco-ICMP.9730099001_cert.pem", chain.pem)
    assert writer.post(ACCOUNTS).status_code == 403
    assert set(log_in(manager, "barco")) == {"id", "maker", "set_at"}
    lines = list(write_lines(RepositoryAccount))
    assert ACCOUNT.user.encode() not in b"".join(lines)
    RepositoryAccount.objects.all().delete()
    RepositoryAccount.objects.bulk_create(read_lines(RepositoryAccount, lines))
    assert fetched(writer, device)["state"] == "offered"

    settings.REPOSITORIES = {"barco": sftp.account.url.replace("127.0.0.1", "localhost")}
    assert "set it again" in str(send(writer.post, url("devices", device, "fetch"), status=400))
    send(manager.delete, url("repository-accounts", RepositoryAccount.objects.get()), status=204)


def test_a_refused_account_is_tried_once(turned_on, exhibitor, writer, owner, signed_in):
    blocks(exhibitor, ("GDC", "A99001"), ("GDC", "A99002"), ("Dolby", "399001"))
    form = {"organisation": exhibitor.pk, "maker": "gdc", "user": ACCOUNT.user, "password": "wrong"}
    assert "is set" in signed_in(owner).post("/admin/devices/repositoryaccount/add/", form, follow=True).text
    send(writer.post, url("fetches"), status=202)
    work()
    assert sorted(codes(row)[0][11:] for row in results(writer, "fetches")) == [
        "has-none",
        *["login-refused"] * 2,
    ]
    assert turned_on.handler.commands.count(f"USER {ACCOUNT.user}") == 1


def test_a_repository_that_is_down_is_tried_three_times(settings, exhibitor, writer):
    blocks(exhibitor, ("Dolby", "399001"), ("Dolby", "399002"))
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        settings.REPOSITORIES = {"dolby": f"ftp://127.0.0.1:{deaf.getsockname()[1]}/"}
        send(writer.post, url("fetches"), status=202)
        for state in ("due", "due", "failed"):
            Fetch.objects.update(due_at=timezone.now())
            assert fetch_next() and not fetch_next()
            rows = results(writer, "fetches")
            assert [(row["state"], codes(row)) for row in rows] == [(state, ["repository-unreachable"])] * 2


def test_a_dead_workers_claim_lapses(turned_on, put, exhibitor, writer):
    [device] = blocks(exhibitor, ("Dolby", "399001"))
    publish(put, "399001")
    send(writer.post, url("devices", device, "fetch"), status=202)
    Fetch.objects.update(claim=device.pk, due_at=timezone.now() + timedelta(minutes=1))
    assert not fetch_next()
    Fetch.objects.update(due_at=timezone.now())
    assert fetch_next() and Fetch.objects.get().state == "offered"


@pytest.mark.parametrize(
    ("value", "said"),
    [
        ("sony=ftp://a.invalid/", "one of"),
        ("gdc=a.invalid", "ftp://host"),
        ("barco=sftp://a.invalid", "host key"),
    ],
)
def test_a_setting_that_cannot_work_is_refused_at_the_start(monkeypatch, value, said):
    with monkeypatch.context() as patch:
        patch.setenv("FLMHUB_REPOSITORIES", value)
        with pytest.raises(ImproperlyConfigured, match=said):
            importlib.reload(repositories)
    importlib.reload(repositories)
