from django.test import Client
from kombu.exceptions import OperationalError

from accounts.tasks import send_reset_link
from plumbing.pages import admin_url
from tests import factories
from tests.accounts.steps import (
    NEW_PASSWORD,
    give_authenticator,
    is_in,
    link_in,
    secret_on,
    set_password,
    sign_in,
    trail,
)
from tests.flmhub.notices.smtp import URL
from tests.forms import saved, text_of

RESET = "/accounts/password/reset/"


def test_a_mailed_link_works_once_and_ends_sessions(client, editor, signed_in, smtp, worker):
    stolen = signed_in(editor)
    saved(client.post(RESET, {"email": editor.email.upper()}, headers={"Host": "localhost:666"}))
    [mail] = smtp.take()
    assert (mail["To"], link_in(mail).startswith(f"{URL}/accounts/")) == (editor.email, True)

    saved(set_password(client, link_in(mail)))

    assert not is_in(stolen)
    assert "already been used" in text_of(Client().get(link_in(mail).removeprefix(URL)))
    saved(sign_in(client, editor, NEW_PASSWORD))


def test_an_unknown_address_gets_the_same_answer_and_no_mail(client, editor, smtp, worker):
    answers = {client.post(RESET, {"email": address}).url for address in (editor.email, "no@example.com")}
    assert len(answers) == 1
    assert [mail["To"] for mail in smtp.take()] == [editor.email]


def test_with_the_broker_down_the_page_says_that_nothing_was_sent(client, editor, smtp, monkeypatch):
    def refuse(*args):
        raise OperationalError

    monkeypatch.setattr(send_reset_link, "delay", refuse)
    assert "No mail was sent" in text_of(client.post(RESET, {"email": editor.email}, follow=True))


def test_requests_are_throttled(client, editor, smtp, worker):
    assert [client.post(RESET, {"email": editor.email}).status_code for _ in range(6)] == [302] * 5 + [429]


def test_a_reset_does_not_skip_the_authenticator(client, editor, smtp, worker):
    give_authenticator(editor)
    client.post(RESET, {"email": editor.email})
    saved(set_password(client, link_in(*smtp.take())))
    assert not is_in(client)
    assert sign_in(client, editor, NEW_PASSWORD).url == "/accounts/2fa/authenticate/"
    assert not is_in(client)


def test_with_no_mail_server_an_owner_passes_a_link_on(client, owner, editor, signed_in):
    assert "Ask an owner" in text_of(client.post(RESET, {"email": editor.email}))
    link = secret_on(signed_in(owner).post(admin_url(editor, "reset_password")))
    saved(set_password(client, link))
    assert trail() == [
        f"{owner}: Was shown a reset link for {editor}",
        f"{editor}: Set a new password through a reset link (from 127.0.0.1)",
    ]


def test_with_a_mail_server_the_owner_never_sees_the_link(owner, editor, signed_in, smtp):
    saved(signed_in(owner).post(admin_url(editor, "reset_password")))
    assert [mail["To"] for mail in smtp.take()] == [editor.email]


def test_nobody_else_gets_a_link(owner, editor, viewer, operator, rival, signed_in):
    attempts = [(editor, viewer), (owner, owner), (owner, operator), (factories.user(rival), viewer)]
    for page in ("reset_password", "reset_authenticator"):
        statuses = [signed_in(actor).post(admin_url(member, page)).status_code for actor, member in attempts]
        assert statuses == [403, 403, 404, 404]
