"""The fleet as its technical manager uses it, and ticks that outlast a page."""

import zipfile

import pytest
from playwright.sync_api import expect

from tests.browser.test_every_page import DESK, PHONE, faults_of, photograph

pytestmark = [pytest.mark.browser, pytest.mark.processes]


def test_rows_ticked_in_two_views_are_edited_together(visit):
    page = visit("exhibitor", viewport=PHONE)
    page.goto("/admin/fleet/?type=PR")
    page.locator("[type=checkbox][name=chosen]").first.check()
    page.goto("/admin/fleet/")
    page.get_by_label("Count by").select_option("type")
    page.get_by_role("button", name="Show").click()
    photograph(page, "fleet counts")
    page.locator(".counts tr", has_text="Media block").get_by_role("link").click()
    page.locator("[type=checkbox][name=chosen]").last.check()
    expect(page.get_by_role("status")).to_have_text("Ticked on all pages: 2")
    photograph(page, "fleet rows")
    assert list(faults_of(page, "fleet")) == []

    page.get_by_role("button", name="Edit those ticked").click()
    page.get_by_label("Integrator").first.fill("Booth & Sons")
    page.keyboard.press("Enter")
    expect(page.locator("ins")).to_have_text(["Booth & Sons"] * 2)
    photograph(page, "fleet preview")
    assert list(faults_of(page, "preview")) == []
    page.get_by_role("button", name="Save 2 changes").click()
    expect(page.get_by_text("Saved the changes")).to_be_visible()
    expect(page.locator("[name=chosen]:checked")).to_have_count(0)


def test_a_distributor_downloads_what_was_ticked_on_another_page(visit):
    page = visit("distributor", viewport=DESK)
    page.goto("/admin/screens/")
    names = page.locator(".result h2 a").all_inner_texts()
    page.locator("[type=checkbox][name=chosen]").first.check()
    page.get_by_role("searchbox").fill(names[-1])
    page.keyboard.press("Enter")
    expect(page.locator(".result")).to_have_count(1)
    page.locator("[type=checkbox][name=chosen]").check()
    with page.expect_download() as download:
        page.get_by_role("button", name="Those ticked").click()
    assert sum(name.endswith(".xml") for name in zipfile.ZipFile(download.value.path()).namelist()) == 2
