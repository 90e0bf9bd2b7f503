from urllib.parse import urlsplit

import pytest
from django.core.exceptions import ValidationError
from django.test import Client
from django.utils import timezone

from accounts.invitations import accept
from accounts.models import Invitation, Organisation, Role, User
from plumbing.pages import admin_url
from tests import factories
from tests.accounts.steps import NEW_PASSWORD, is_in, link_in, secret_on, trail
from tests.flmhub.notices.smtp import URL
from tests.forms import errors_of, saved, submit, text_of

INVITE, LIST = "/admin/accounts/invitation/add/", "/admin/accounts/invitation/"
ADDRESS = "new@example.com"


def invite(client, email=ADDRESS, role="editor", **fields):
    return submit(client, INVITE, email=email, role=role, **fields)


def join(client, link, password=NEW_PASSWORD, **fields):
    return client.post(urlsplit(link).path, {"new_password1": password, "new_password2": password, **fields})


def test_with_no_mail_server_a_link_is_shown_once_and_works_once(client, owner, signed_in):
    browser = signed_in(owner)
    shown = invite(browser, "New@Example.com", is_operator="on")
    link = secret_on(shown)
    secret = link.split("/")[-2]
    assert "no-store" in shown["Cache-Control"]
    assert secret not in text_of(browser.get(LIST)) + str(list(Invitation.objects.values())) + str(trail())
    assert "Join Riverside" in text_of(client.get(link))
    assert "too short" in errors_of(join(client, link, "short"))

    saved(join(client, link, name="Booth", role="owner", email="other@example.com"))

    member = User.objects.get(email=ADDRESS)
    assert (member.organisation, member.role, member.name) == (owner.organisation, Role.EDITOR, "Booth")
    assert is_in(client) and not member.is_operator and member.check_password(NEW_PASSWORD)
    assert join(Client(), link).status_code == 404
    assert trail()[:2] == [
        f"{owner}: Invited {ADDRESS} as editor",
        f"{ADDRESS}: Accepted the invitation as editor",
    ]


def test_it_is_mailed_with_names_kept_out_of_the_headers(client, owner, signed_in, smtp):
    Organisation.objects.update(name="Odéon & Co\r\nBcc: spy@example.com")
    assert invite(signed_in(owner)).url == LIST
    [mail] = smtp.take()
    assert "Odéon & Co Bcc: spy@example.com" in mail.get_content()
    assert "spy" not in str(mail.items())
    assert link_in(mail).startswith(URL)
    saved(join(client, link_in(mail)))


def test_when_sending_fails_the_link_is_shown(client, owner, signed_in, smtp):
    smtp.is_down = True
    page = invite(signed_in(owner))
    assert "could not be sent" in text_of(page)
    saved(join(client, secret_on(page)))


@pytest.mark.parametrize("ending", ["expired", "revoked", "replaced", "inviter removed", "inviter demoted"])
def test_an_ended_invitation_makes_no_member(client, owner, operator, signed_in, ending):
    User.objects.create_user("second@riverside.example", organisation=owner.organisation, role=Role.OWNER)
    browser = signed_in(owner)
    link = secret_on(invite(browser))
    invitation = Invitation.objects.get()
    {
        "expired": lambda: Invitation.objects.update(expires_at=timezone.now()),
        "revoked": lambda: saved(submit(browser, admin_url(invitation, "revoke"))),
        "replaced": lambda: secret_on(invite(browser, role="viewer")),
        "inviter removed": lambda: saved(submit(signed_in(operator), admin_url(owner, "delete"))),
        "inviter demoted": lambda: saved(submit(signed_in(operator), admin_url(owner), role="editor")),
    }[ending]()

    assert join(client, link).status_code == 404
    with pytest.raises(ValidationError, match="a moment ago"):
        accept(invitation, "", NEW_PASSWORD)  # as one who had opened it just before
    assert not User.objects.filter(email=ADDRESS).exists()


def test_the_operator_invites_a_new_organisations_first_owner(client, operator, signed_in):
    browser = signed_in(operator)
    added = submit(browser, "/admin/accounts/organisation/add/", name="Roxy", slug="roxy", kind="exhibitor")
    saved(join(client, secret_on(submit(browser, saved(added).url, email=ADDRESS))))
    assert User.objects.get(organisations__slug="roxy", memberships__role=Role.OWNER).email == ADDRESS


def test_only_an_owner_invites_and_only_to_its_own(owner, editor, rival, signed_in):
    assert signed_in(editor).post(INVITE, {"organisation": editor.organisation_id}).status_code == 403
    browser = signed_in(owner)
    assert browser.post("/admin/accounts/user/add/", {"email": ADDRESS}).url == INVITE
    assert invite(browser, organisation=rival.pk).context["form"].has_error("organisation")
    assert browser.get(f"{INVITE}?organisation=nonsense&role=%00").status_code == 200
    assert "valid choice" in errors_of(invite(browser, role="operator"))
    assert "valid email" in errors_of(invite(browser, "a@example.com\nBcc: b@example.com"))
    assert "member already" in errors_of(invite(browser, editor.email))
    assert not Invitation.objects.exists()


def test_an_invitation_cannot_take_an_account_from_another_organisation(client, owner, rival, signed_in):
    theirs = factories.user(rival)
    link = secret_on(invite(signed_in(owner), theirs.email))
    assert "Sign in" in text_of(join(client, link))
    theirs.refresh_from_db()
    assert theirs.organisation == rival and theirs.check_password(factories.PASSWORD)
    assert Invitation.still_open().exists()
