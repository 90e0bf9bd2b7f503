"""One login in several organisations."""

import pytest
from django.core.management import CommandError, call_command
from django.test import Client

from accounts.joining import join
from accounts.members import reset_path
from accounts.models import Membership, Organisation, Role, Token, User
from facilities.models import Facility
from plumbing.pages import admin_url
from tests import factories
from tests.accounts.steps import give_authenticator, is_in, secret_on, sign_in
from tests.forms import errors_of, page_of, saved, submit, text_of, values_of

SWITCH = "/accounts/organisations/"


@pytest.fixture
def integrator(editor, rival):
    join(editor, rival, Role.EDITOR)
    return editor


def switch(client, organisation, **more):
    token = page_of(client.get(SWITCH)).xpath("//*[@name='csrfmiddlewaretoken']/@value")[0]
    return client.post(SWITCH, {"organisation": organisation.pk, "csrfmiddlewaretoken": token, **more})


def test_it_works_for_one_at_a_time_in_the_role_it_has_there(cinema, editor, rival, signed_in):
    theirs = factories.cinema(rival, "theirs", 1)
    join(editor, rival, Role.VIEWER)
    browser, page = signed_in(editor), f"/admin/cinemas/{theirs.pk}/"
    missing = browser.get(page)
    assert missing.status_code == 404 and b"Switch to Hilltop" in missing.content

    assert switch(browser, rival, next=page).url == page

    assert "Theirs" in text_of(browser.get(page))
    assert browser.post(admin_url(theirs)).status_code == 403
    assert browser.get(f"/admin/cinemas/{cinema.pk}/").status_code == 404
    assert switch(browser, cinema.organisation, next="//elsewhere.example/").url == "/admin/"
    switch(browser, factories.organisation("strangers"))
    assert browser.get(f"/admin/cinemas/{cinema.pk}/").status_code == 200


@pytest.mark.parametrize("old_cookie_returns", [False, True])
def test_a_form_works_only_in_the_organisation_it_was_opened_in(
    integrator, exhibitor, rival, old_cookie_returns
):
    browser, page = Client(enforce_csrf_checks=True), "/admin/flm_export/importjob/add/"
    browser.force_login(integrator)
    form, cookie = values_of(browser.get(page)), browser.cookies["csrftoken"].value
    saved(switch(browser, rival))
    if old_cookie_returns:
        browser.cookies["csrftoken"] = cookie

    refused = browser.post(page, form)

    assert refused.status_code == 403 and b"switch back" in refused.content
    saved(switch(browser, exhibitor))
    assert browser.post(page, form).status_code == 200


def test_after_a_removal_an_open_form_does_not_land_in_the_other(integrator, owner, rival, signed_in):
    browser, page = signed_in(integrator), "/admin/facilities/facility/add/"
    form = values_of(browser.get(page)) | {"name": "Roxy", "organisation": rival.pk}
    saved(submit(signed_in(owner), admin_url(integrator, "delete")))

    assert "now working for Hilltop" in text_of(browser.post(page, form, follow=True))
    assert not Facility.objects.exists()


def test_an_owner_has_no_power_over_a_login_that_is_anothers_too(integrator, owner, rival, signed_in):
    theirs, browser = signed_in(integrator), signed_in(owner)
    switch(theirs, rival)
    give_authenticator(integrator)
    for page in ("reset_password", "reset_authenticator"):
        assert browser.post(admin_url(integrator, page)).status_code == 403
    assert browser.post(f"{admin_url(integrator, 'delete')}?of={rival.pk}").status_code == 404
    for page in (admin_url(integrator), "/admin/accounts/user/"):
        assert "Hilltop" not in text_of(browser.get(page))

    saved(submit(browser, admin_url(integrator), is_active=None, name="Mine", email="mine@example.com"))

    now = User.objects.get(pk=integrator.pk)
    assert is_in(theirs) and (now.email, now.name, now.organisation) == (integrator.email, "", rival)
    assert now.acting_for(owner.organisation_id).can_edit is False


def test_the_operator_changes_each_membership(integrator, operator, rival, signed_in):
    saved(submit(signed_in(operator), f"{admin_url(integrator)}?of={rival.pk}", role="owner"))
    assert list(integrator.memberships.values_list("role", flat=True)) == ["editor", "owner"]


def test_joining_needs_the_login_and_ends_what_its_first_owner_may_hold(client, editor, rival, signed_in):
    inviter, elsewhere = signed_in(factories.user(rival)), signed_in(editor)
    link = secret_on(submit(inviter, "/admin/accounts/invitation/add/", email=editor.email, role="viewer"))
    saved(sign_in(client, editor))
    reset = reset_path(User.objects.get(pk=editor.pk))
    assert Client().get(reset).status_code == 302
    for somebody in (inviter, Client()):
        assert "Sign in with it" in text_of(somebody.post(link))
    assert "Join Hilltop?" in text_of(client.get(link)) and editor.memberships.count() == 1

    assert "now working for Hilltop" in text_of(client.post(link, follow=True))

    assert editor.memberships.get(organisation=rival).role == Role.VIEWER
    assert not is_in(elsewhere) and Client().get(reset).context["token_fail"]


def test_only_the_organisation_that_requires_an_authenticator_waits_for_it(integrator, rival, signed_in):
    Organisation.objects.exclude(pk=rival.pk).update(requires_totp=True)
    browser = signed_in(integrator)
    assert not is_in(browser)
    switch(browser, rival)
    assert is_in(browser)


def test_an_owner_sets_and_lifts_a_limit(cinema, owner, editor, rival, signed_in):
    browser, page, theirs = signed_in(owner), admin_url(editor), factories.cinema(rival, "theirs", 1)
    assert "valid choice" in errors_of(submit(browser, page, only=theirs.pk))
    assert "at least one" in errors_of(submit(browser, page, is_limited="on"))
    assert "lift its own limit" in errors_of(submit(browser, page, role="owner", only=cinema.pk))
    saved(submit(browser, page, only=cinema.pk))
    assert editor.memberships.get().limit == {cinema.pk}
    saved(submit(browser, page, is_limited=None))
    assert editor.memberships.get().limit is None

    invite = "/admin/accounts/invitation/add/"
    assert "Theirs" not in text_of(browser.get(invite, {"organisation": rival.pk}))
    link = secret_on(submit(browser, invite, email="new@example.com", only=cinema.pk))
    saved(Client().post(link, {"new_password1": factories.PASSWORD, "new_password2": factories.PASSWORD}))
    assert User.objects.get(email="new@example.com").limit == {cinema.pk}

    secret_on(submit(browser, "/admin/accounts/token/add/", name="TMS", only=cinema.pk))
    saved(submit(browser, admin_url(Token.objects.get()), name="Booth"))
    assert Token.objects.get().limit == {cinema.pk}


def test_the_commands(cinema, rival, distributor, capsys):
    person, limit = factories.user(rival), ["--facility", cinema.identifier]
    for words, cause in (
        (["add_member", "nobody@example.com", "--org=riverside", "--role=editor"], "no user"),
        (["add_member", person.email, "--org=hilltop", "--role=editor"], "member already"),
        (["add_member", person.email, "--org=riverside", "--role=owner", *limit], "own limit"),
        (["create_token", "--org=riverside", "--manage", *limit], "own limit"),
        (["create_token", "--org=hilltop", *limit], "no cinema"),
        (["create_token", "--org=northlight", *limit], "no cinema"),
    ):
        with pytest.raises(CommandError, match=cause):
            call_command(*words)
    call_command("add_member", person.email.upper(), "--org=riverside", "--role=editor", *limit)
    call_command("create_token", "--org=riverside", *limit)
    assert Token.for_secret(capsys.readouterr().out.strip()).limit == {cinema.pk}
    assert Membership.objects.get(organisation=cinema.organisation).limit == {cinema.pk}


def test_a_token_that_manages_does_what_an_owner_does(cinema, exhibitor, owner, editor, writer):
    api = factories.api_client(exhibitor, can_manage=True)
    assert writer.get("/api/v1/members/").status_code == 403
    first, second = (
        f"/api/v1/members/{each['id']}/" for each in api.get("/api/v1/members/").json()["results"]
    )
    assert "only owner" in api.delete(first).text
    assert "no cinema" in api.patch(second, {"facilities": [owner.pk]}, format="json").text
    assert api.patch(second, {"facilities": [cinema.pk]}, format="json").status_code == 200
    assert editor.memberships.get().limit == {cinema.pk}
    assert api.delete(second).status_code == 204 and not User.objects.filter(pk=editor.pk).exists()

    made = api.post(
        "/api/v1/invitations/", {"email": "new@example.com", "role": "viewer"}, format="json"
    ).json()
    assert "Join Riverside" in text_of(Client().get(made["link"]))
    assert api.get("/api/v1/invitations/").json()["results"] == [made | {"link": None}]
    assert api.delete(f"/api/v1/invitations/{made['id']}/").status_code == 204
    assert Client().get(made["link"]).status_code == 404


def test_setting_up_an_authenticator_offers_a_link(client, editor):
    sign_in(client, editor)
    client.post("/accounts/reauthenticate/", {"password": factories.PASSWORD})
    page = page_of(client.get("/accounts/2fa/totp/activate/"))
    [link] = page.xpath("//a[starts-with(@href, 'otpauth://totp/')]/@href")
    assert f"secret={page.get_element_by_id('authenticator_secret').value}" in link
