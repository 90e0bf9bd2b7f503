import pytest
from django.test import Client
from django.urls import reverse

from tests.accounts.steps import LOGIN, NEW_PASSWORD, is_in, sign_in, trail
from tests.factories import PASSWORD
from tests.forms import errors_of, page_of, saved, submit


def test_the_admin_leads_to_sign_in_and_back(client, owner):
    page = client.get("/admin/accounts/token/", follow=True)
    assert "entrance" in page_of(page).body.classes
    done = submit(client, page.redirect_chain[-1][0], login="Owner@Riverside.example", password=PASSWORD)
    assert done.url == "/admin/accounts/token/"
    assert trail()[-1] == f"{owner}: Signed in (from 127.0.0.1)"
    client.post(reverse("admin:logout"))
    assert not is_in(client)


def test_the_admin_has_no_door_of_its_own(client, owner, signed_in):
    form = {"username": owner.email, "login": owner.email, "password": PASSWORD}
    for name in ("login", "logout", "password_change"):
        assert client.post(reverse(f"admin:{name}"), form).status_code == 302
        assert not is_in(client)
    change = {"old_password": PASSWORD, "new_password1": NEW_PASSWORD, "new_password2": NEW_PASSWORD}
    assert signed_in(owner).post(reverse("admin:password_change"), change).url == "/accounts/password/change/"
    owner.refresh_from_db()
    assert owner.check_password(PASSWORD)


def test_sign_in_leads_to_no_other_site(client, owner):
    assert (
        submit(client, f"{LOGIN}?next=//elsewhere.example/", login=owner, password=PASSWORD).url == "/admin/"
    )


@pytest.mark.parametrize("page", ["signup/", "email/", "confirm-email/", "login/code/confirm/"])
def test_nobody_signs_up_or_changes_an_address(client, signed_in, owner, page):
    for each in (client, signed_in(owner)):
        assert each.post(f"/accounts/{page}", {"email": "new@example.com"}).status_code == 404


def test_a_wrong_password_and_an_unknown_address_look_alike(client, owner):
    answers = {errors_of(sign_in(client, address, "wrong")) for address in (owner, "nobody@example.com")}
    assert len(answers) == 1
    assert "not correct" in answers.pop()


def test_an_account_is_throttled_whatever_the_address_and_host(client, owner, editor):
    for n in range(5):
        sign_in(client, owner, "wrong", REMOTE_ADDR=f"192.0.2.{n}", headers={"Host": f"localhost:{8000 + n}"})
    assert "Too many" in errors_of(sign_in(client, owner))
    saved(sign_in(client, editor))


@pytest.mark.parametrize(("proxies", "appended"), [(0, ""), (1, ", 192.0.2.1"), (2, ", 192.0.2.1, 10.0.0.1")])
def test_a_client_is_throttled_whatever_it_says_it_is(client, owner, settings, proxies, appended):
    settings.PROXY_COUNT = proxies
    for n in range(10):
        sign_in(client, f"{n}@example.com", headers={"X-Forwarded-For": f"198.51.100.{n}{appended}"})
    assert "Too many" in errors_of(sign_in(client, owner, headers={"X-Forwarded-For": f"::1{appended}"}))
    neighbour = sign_in(
        client, owner, headers={"X-Forwarded-For": appended.replace("192.0.2.1", "192.0.2.2")}
    )
    assert neighbour.status_code == (302 if proxies else 200)


@pytest.mark.parametrize("header", ["", "unknown", "a, b, c"])
def test_an_unusable_forwarded_address_counts_as_the_proxys(client, owner, settings, header):
    settings.PROXY_COUNT = 2
    saved(sign_in(client, owner, headers={"X-Forwarded-For": header}))
    assert trail()[-1].endswith("(from 127.0.0.1)")


@pytest.mark.parametrize("address", ["", "a\0b@example.com", "x" * 5000 + "@example.com", "<b>@é"])
def test_a_malformed_address_gets_an_error(client, db, address):
    assert errors_of(sign_in(client, address))


def test_changing_the_password_ends_other_sessions(owner, signed_in):
    here, elsewhere = Client(), signed_in(owner)
    sign_in(here, owner)
    change = {"oldpassword": PASSWORD, "password1": NEW_PASSWORD, "password2": NEW_PASSWORD}
    assert saved(submit(here, reverse("account_change_password"), **change)).url == reverse("account_page")
    assert (is_in(here), is_in(elsewhere)) == (True, False)
    assert "Changed the password" in trail()[-1]


def test_the_account_page_changes_the_name_and_mail_and_nothing_else(client, viewer, signed_in):
    page = reverse("account_page")
    assert client.get(page).url.startswith(LOGIN)
    others = {"role": "owner", "email": "new@example.com", "is_operator": "on"}
    saved(submit(signed_in(viewer), page, name="Booth 2", wants_email=None, **others))
    viewer.refresh_from_db()
    assert (viewer.name, viewer.wants_email) == ("Booth 2", False)
    assert (viewer.email, viewer.can_manage) == ("viewer@riverside.example", False)
