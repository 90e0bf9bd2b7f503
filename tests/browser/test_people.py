"""A distributor asks and reports, the exhibitor answers, and a login works for two organisations."""

import pytest
from playwright.sync_api import expect

from tests.browser.test_every_page import PHONE, faults_of, photograph

pytestmark = [pytest.mark.browser, pytest.mark.processes]


def look(page, name):
    photograph(page, f"people {name}")
    assert list(faults_of(page, name)) == []


def test_a_problem_is_reported_and_answered_from_phones(visit):
    theirs, ours = (visit(who, viewport=PHONE) for who in ("distributor", "exhibitor"))
    theirs.goto("/admin/screens/")
    theirs.locator("a[href^='/admin/cinemas/']").first.click()
    theirs.get_by_role("link", name="Report a problem").first.click()
    theirs.get_by_label("What is wrong?").fill("This KDM was refused")
    theirs.get_by_role("button", name="Send").click()

    ours.goto(theirs.url)
    look(ours, "card")
    ours.get_by_role("link", name="Answer").click()
    ours.get_by_label("Answer").fill("The clock was wrong. It plays now.")
    look(ours, "answer")
    ours.get_by_role("button", name="Answer").click()

    theirs.reload()
    expect(theirs.locator(".card").first).to_contain_text("It plays now")


def test_a_form_left_open_in_another_tab_does_not_follow_a_switch(visit, demo):
    demo.run("create_org", "second-circuit", "--kind", "exhibitor")
    demo.passwords["integrator"] = demo.python(
        "from accounts.models import *\n"
        "first = User.objects.get(email='exhibitor@example.com').organisation\n"
        "User.objects.create_user('integrator@example.com', 'a-long-password', organisation=first, role='owner')\n"
        "print('a-long-password')"
    ).strip()
    demo.run("add_member", "integrator@example.com", "--org", "second-circuit", "--role", "owner")
    page = visit("integrator", viewport=PHONE)
    other = page.context.new_page()
    other.goto("/admin/accounts/invitation/add/")
    other.get_by_label("E-mail address").fill("manager@example.com")
    other.locator("[name=only]").first.check()
    look(other, "invitation")
    page.get_by_title("Switch organisation").click()
    look(page, "switch")
    page.get_by_role("button", name="Switch to second-circuit").click()
    expect(page.locator("#bar")).to_contain_text("second-circuit")

    other.get_by_role("button", name="Invite").click()

    expect(other.locator("body")).to_contain_text("switch back")
