from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.core.management import CommandError, call_command
from django.db import connection
from django.utils import timezone

from flmhub.models import NoticeRun
from flmhub.tasks import send_notices
from tests.flmhub.notices.steps import after, cinema_expiring


@pytest.fixture
def everybody(owner, editor, booker):
    """Each has one mail due."""
    cinema_expiring(owner.organisation, 5)
    return sorted(user.email for user in (owner, editor, booker))


def addresses(mails):
    return sorted(mail["To"] for mail in mails)


def test_after_the_server_was_down_everything_is_sent(everybody, smtp, capsys):
    smtp.is_down = True
    with pytest.raises(CommandError, match="tries again"):
        call_command("send_notices")
    assert smtp.connections == 1
    smtp.is_down = False
    call_command("send_notices")
    assert addresses(smtp.take()) == everybody
    assert "Mails sent: 3" in capsys.readouterr().out


def test_a_refused_address_holds_up_nobody_else(everybody, owner, smtp):
    smtp.unknown = [owner.email]
    assert len(after(smtp)) == 2
    smtp.unknown = []
    assert addresses(after(smtp)) == [owner.email]


def work():
    try:
        send_notices()
    finally:
        connection.close()


def test_workers_that_start_together_or_in_mid_run_send_nothing_twice(
    transactional_db, everybody, smtp, monkeypatch
):
    monkeypatch.setattr("flmhub.notices.distributors.QUIET", timedelta())
    smtp.on_mail = work  # while the first waits for the server's answer
    with ThreadPoolExecutor() as pool:
        for worker in [pool.submit(work), pool.submit(work)]:
            worker.result()
    assert addresses(smtp.take()) == everybody


def test_a_run_that_died_holds_the_next_up_only_for_a_while(everybody, smtp):
    NoticeRun.objects.create(pk=1, held_until=timezone.now() + timedelta(minutes=1))
    assert after(smtp) == []
    NoticeRun.objects.update(held_until=timezone.now())
    assert addresses(after(smtp)) == everybody


def test_with_no_mail_server_the_task_only_clears_sessions(everybody, owner, signed_in, mailoutbox):
    signed_in(owner)
    Session.objects.update(expire_date=timezone.now())
    signed_in(owner)
    send_notices()
    assert (Session.objects.count(), mailoutbox) == (1, [])
    with pytest.raises(CommandError, match="EMAIL_URL"):
        call_command("send_notices")
