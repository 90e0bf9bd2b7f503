import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from accounts.models import Role, User
from accounts.models.membership import Membership
from plumbing.pages import admin_url
from tests import factories
from tests.accounts.steps import is_in, secret_on, sign_in
from tests.forms import errors_of, saved, submit, text_of


def second_owner(owner):
    return User.objects.create_user(
        "second@riverside.example", organisation=owner.organisation, role=Role.OWNER
    )


def test_removal_ends_sessions_keeps_history_and_frees_the_address(cinema, owner, editor, signed_in):
    theirs, browser = signed_in(editor), signed_in(owner)
    saved(submit(theirs, admin_url(cinema.auditoriums.first()), seating_capacity="7"))

    saved(submit(browser, admin_url(editor, "delete")))

    assert not is_in(theirs)
    assert factories.latest(cinema).author == editor.email
    assert f"Removed the member {editor}" in text_of(browser.get("/admin/accounts/auditentry/"))
    assert secret_on(submit(browser, "/admin/accounts/invitation/add/", email=editor.email))


def test_a_suspension_ends_sessions_for_good(client, owner, editor, signed_in):
    theirs, browser = signed_in(editor), signed_in(owner)
    saved(submit(browser, admin_url(editor), is_active=None))
    assert "inactive" in text_of(sign_in(client, editor, follow=True))
    assert not is_in(client)
    saved(submit(browser, admin_url(editor), is_active="on"))
    assert not is_in(theirs)


def test_the_only_owner_and_the_only_operator_stay(owner, operator, signed_in):
    browser = signed_in(operator)
    assert "only owner" in errors_of(submit(browser, admin_url(owner), role="editor"))
    for member, words in ((owner, "only owner"), (operator, "only operator")):
        assert words in errors_of(submit(browser, admin_url(member, "delete")))
        assert words in errors_of(submit(browser, admin_url(member), is_active=None))


def test_an_owner_with_a_successor_can_step_down(owner, signed_in):
    second_owner(owner)
    assert saved(submit(signed_in(owner), admin_url(owner), role="viewer")).url == "/admin/"


def test_an_owner_changes_a_role_but_no_more(owner, viewer, rival, signed_in):
    more = {"is_operator": "on", "organisation": rival.pk, "email": "mine@example.com"}
    saved(submit(signed_in(owner), admin_url(viewer), role="editor", **more))
    viewer.refresh_from_db()
    assert (viewer.role, viewer.is_operator, viewer.organisation) == (Role.EDITOR, False, owner.organisation)
    assert viewer.email == "viewer@riverside.example"


def test_an_editor_and_an_outsider_remove_nobody(editor, viewer, rival, signed_in):
    page = admin_url(viewer, "delete")
    for actor in (editor, factories.user(rival)):
        assert signed_in(actor).post(page).status_code == 404
    assert User.objects.filter(pk=viewer.pk).exists()


@pytest.mark.parametrize(
    ("page", "form"), [("delete", {}), ("change", {"role": "viewer", "is_active": "on"})]
)
def test_two_owners_leaving_at_once_leave_one(transactional_db, owner, signed_in, monkeypatch, page, form):
    # Each waits after its check for the other to make the same one, which only the lock can prevent.
    checked, check = threading.Barrier(2), Membership.require_successor

    def check_and_wait(member):
        check(member)
        if not connection.in_atomic_block:
            return  # the form's first look, before the lock
        with pytest.raises(threading.BrokenBarrierError):
            checked.wait(0.5)

    def leave(client, member):
        try:
            return client.post(admin_url(member, page), form).status_code
        finally:
            connection.close()

    owners = [owner, second_owner(owner)]
    monkeypatch.setattr(Membership, "require_successor", check_and_wait)
    with ThreadPoolExecutor() as pool:
        assert sorted(pool.map(leave, [signed_in(each) for each in owners], owners)) == [200, 302]
    assert Membership.objects.filter(role=Role.OWNER).count() == 1
