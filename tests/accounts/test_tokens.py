from django.test import Client

from accounts.models import Invitation, Token
from accounts.tokens import revoke_token
from plumbing.pages import admin_url
from tests import factories
from tests.accounts.steps import secret_on, trail
from tests.forms import errors_of, saved, submit, text_of

LIST, ADD = "/admin/accounts/token/", "/admin/accounts/token/add/"


def works(secret):
    return (
        Client().get("/api/v1/facilities/", headers={"Authorization": f"Bearer {secret}"}).status_code == 200
    )


def test_a_token_is_shown_once_and_works_until_revoked(owner, signed_in):
    browser = signed_in(owner)
    shown = submit(browser, ADD, name="TMS", can_write="on")
    secret, token = secret_on(shown), Token.objects.get()
    assert works(secret) and token.can_edit and "no-store" in shown["Cache-Control"]
    for page in (LIST, admin_url(token), "/admin/accounts/auditentry/"):
        assert secret not in text_of(browser.get(page))

    saved(submit(browser, admin_url(token, "revoke")))

    assert not works(secret)
    assert trail() == [f"{owner}: Created {token}", f"{owner}: Revoked {token}"]


def test_a_token_gains_no_rights_and_no_second_life(owner, signed_in):
    secret = factories.token(owner.organisation, expires_at="2020-01-01T00:00Z")
    changes = {"can_write": "on", "expires_at": "2099-01-01T00:00"}
    saved(submit(signed_in(owner), admin_url(Token.objects.get()), **changes))
    assert not works(secret) and not Token.objects.get().can_write


def test_a_token_is_not_born_expired(owner, signed_in):
    page = submit(signed_in(owner), ADD, name="TMS", expires_at="2020-01-01T00:00")
    assert "has passed" in errors_of(page)


def test_a_distributors_write_token_changes_no_cinema(booker, signed_in):
    token = Token.for_secret(secret_on(submit(signed_in(booker), ADD, name="KDMs", can_write="on")))
    assert (token.can_write, token.can_edit) == (True, False)


def test_only_an_owner_makes_one_and_only_for_its_own(owner, editor, rival, signed_in):
    assert signed_in(editor).get(ADD).status_code == 403
    assert errors_of(submit(signed_in(owner), ADD, name="TMS", organisation=rival.pk))
    assert not Token.objects.exists()


def test_revoking_a_token_revokes_the_invitations_that_it_sent(exhibitor):
    for email in "thief@example.com", "friend@example.com":
        api = factories.api_client(exhibitor, write=True, can_manage=True)
        assert (
            api.post("/api/v1/invitations/", {"email": email, "role": "owner"}, format="json").status_code
            == 201
        )
    revoke_token(Token.objects.earliest("created_at"), factories.TESTS)
    assert [each.email for each in Invitation.still_open()] == ["friend@example.com"]
