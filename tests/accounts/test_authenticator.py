import pytest
from allauth.mfa.models import Authenticator
from django.core.management import CommandError, call_command
from django.test import Client
from django.urls import reverse

from plumbing.pages import admin_url
from tests.accounts.steps import code_for, give_authenticator, is_in, sign_in, trail
from tests.factories import PASSWORD
from tests.forms import errors_of, page_of, saved, submit, text_of

SET_UP, SWITCH_OFF, CODE = (
    "/accounts/2fa/totp/activate/",
    "/accounts/2fa/totp/deactivate/",
    "/accounts/2fa/authenticate/",
)


def confirm_password(client):
    saved(client.post(reverse("account_reauthenticate"), {"password": PASSWORD}))


def test_an_owner_requires_it_and_a_member_sets_it_up(transactional_db, client, owner, editor, signed_in):
    earlier = signed_in(editor)
    saved(submit(signed_in(owner), admin_url(owner.organisation), requires_totp="on"))
    sign_in(client, editor)
    for page in ("/admin/", "/accounts/", "/admin/autocomplete/", "/admin/facilities/facility/add/"):
        assert client.get(page).url == client.post(page).url == SET_UP

    confirm_password(client)
    page = client.get(SET_UP)
    assert "Riverside requires an authenticator app" in text_of(page)
    secret = page_of(page).get_element_by_id("authenticator_secret").value
    codes = client.get(saved(client.post(SET_UP, {"code": code_for(secret)})).url)

    assert (is_in(client), is_in(earlier)) == (True, False)
    assert secret not in str(list(Authenticator.objects.values("data")))
    assert "requires an authenticator" in errors_of(client.post(SWITCH_OFF))
    recovery_code = page_of(codes).get_element_by_id("recovery_codes").text.split()[0]
    for works in (True, False):
        browser = Client()
        sign_in(browser, editor)
        browser.post(CODE, {"code": recovery_code})
        assert is_in(browser) == works
    for action in ("Set up an authenticator app", "Used a recovery code", "Gave a wrong one-time code"):
        assert f"{editor}: {action} (from 127.0.0.1)" in trail()


def test_a_member_who_must_set_it_up_can_still_sign_out(editor, signed_in):
    editor.organisation.requires_totp = True
    editor.organisation.save()
    client = signed_in(editor)
    assert client.post(reverse("admin:logout")).url == reverse("account_login")


def test_a_code_is_needed_and_works_once(editor):
    code = code_for(give_authenticator(editor))
    for works in (True, False):
        client = Client()
        assert sign_in(client, editor).url == CODE
        assert not is_in(client)
        client.post(CODE, {"code": code})
        assert is_in(client) == works


def test_codes_are_throttled(client, editor):
    secret = give_authenticator(editor)
    sign_in(client, editor)
    for n in range(5):
        client.post(CODE, {"code": "wrong"}, REMOTE_ADDR=f"192.0.2.{n}")
    assert "Too many" in errors_of(client.post(CODE, {"code": code_for(secret)}))


def test_where_it_is_optional_it_can_be_switched_off(editor, signed_in):
    give_authenticator(editor)
    client = signed_in(editor)
    confirm_password(client)
    saved(client.post(SWITCH_OFF))
    assert "Switched the authenticator app off" in trail()[-1]


def test_an_owner_resets_a_lost_one(client, owner, editor, signed_in):
    give_authenticator(editor)
    lost_phone = signed_in(editor)
    saved(submit(signed_in(owner), admin_url(editor, "reset_authenticator")))
    assert not is_in(lost_phone)
    assert trail() == [f"{owner}: Reset the authenticator of {editor}"]
    assert sign_in(client, editor).url == "/admin/"


def test_after_the_secret_key_changes_the_command_lets_the_operator_back_in(client, operator, settings):
    secret = give_authenticator(operator)
    settings.SECRET_KEY = "another key"
    sign_in(client, operator)
    assert "secret key has changed" in errors_of(client.post(CODE, {"code": code_for(secret)}))

    call_command("reset_authenticator", operator.email.upper())

    assert trail() == [f"command line: Reset the authenticator of {operator}"]
    assert sign_in(client, operator).url == "/admin/"
    for address, cause in ((operator.email, "has no authenticator"), ("no@example.com", "no user")):
        with pytest.raises(CommandError, match=cause):
            call_command("reset_authenticator", address)
