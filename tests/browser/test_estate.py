"""A cinema from its first day to its sale, at both widths."""

import re
from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.browser.test_every_page import DESK, PHONE, faults_of, photograph
from tests.browser.test_jobs import card
from tests.devices.pki.factory import chain

pytestmark = [pytest.mark.browser, pytest.mark.processes]


@pytest.mark.parametrize(("size", "first"), [(DESK, 410001), (PHONE, 420001)], ids=["desk", "phone"])
def test_set_up_swap_put_back_close_and_sell(visit, demo, size, first):
    page, name, clicks = visit("exhibitor", viewport=size), f"Rex {first}", []

    def click(control):
        clicks.append(control)
        control.click()

    def press(label, role="button"):
        page.get_by_role(role, name=label, exact=True).click()

    def look(what):
        if size is PHONE:
            if what in (
                "new",
                "put back",
                "transfers",
            ):  # following links does not reach these as they are here
                assert not list(faults_of(page, what))
            photograph(page, f"estate {what}")

    page.get_by_role("navigation", name="Main").get_by_role("link", name="Cinemas").click()
    click(page.get_by_role("link", name="Add a cinema"))
    expect(page.get_by_label("Name", exact=True)).to_be_focused()
    for text in name, "1 Rue Neuve", "Lyon":
        page.keyboard.type(text)
        page.keyboard.press("Tab")
    clicks += ["open the countries", "France"]
    page.get_by_label("Country").select_option("FR")
    expect(page.get_by_label("Time zone")).to_have_value("Europe/Paris")
    with page.expect_file_chooser() as chooser:
        click(page.get_by_label("Certificates"))
    serials = range(first, first + 7)
    pems = {serial: chain(f"SM SPB.IMS3000-{serial}").pem.encode() for serial in serials}
    chooser.value.set_files(
        [{"name": f"{n}.pem", "mimeType": "text/plain", "buffer": pems[n]} for n in serials]
    )
    for number, serial in enumerate(serials[:6], 1):
        click(page.get_by_label(str(serial)))
        page.keyboard.type(str(number))
    look("new")
    click(page.get_by_role("button", name="Add the cinema"))
    expect(page.get_by_text("6 of 6 screens ready")).to_be_visible()
    assert len(clicks) <= 12

    card(page, 1).get_by_role("link", name="Replace media block").click()
    spares = page.get_by_label("A spare that is on file")
    spares.select_option(label=spares.get_by_text(str(serials[6])).inner_text())
    page.get_by_label("Away for repair").check()
    look("swap")
    press("Replace")
    expect(card(page, 1)).to_contain_text(re.compile(rf"Ready\s.*{serials[6]}", re.DOTALL))
    press("Put in service", "link")
    look("put back")
    press("Put in service")
    expect(card(page, 1)).to_contain_text(re.compile(rf"Ready\s.*{first}", re.DOTALL))

    card(page, 1).get_by_role("link", name="IMS3000").click()
    press("The unit’s history", "link")
    expect(page.get_by_text("Sent for repair")).to_be_visible()
    look("history")
    press("Take out", "link")
    look("take out")
    press("Take it out")
    expect(card(page, 1)).to_contain_text("Not ready")

    press("Close between dates", "link")
    page.get_by_label("Screen").select_option(label="Auditorium 1")
    page.get_by_label("Last day closed").fill(f"{datetime.now(UTC) + timedelta(days=7):%Y-%m-%d}")
    look("close")
    press("Save")
    expect(page.get_by_text("5 of 5 screens ready")).to_be_visible()
    look("cinema")

    # The operator accepts for the buyer, and the cinema is then out of the way of other tests.
    if not getattr(demo, "buyer", None):
        demo.buyer = "buyer"
        demo.run("create_org", demo.buyer, "--name", "Buyer", "--kind", "exhibitor")
    press("Transfer", "link")
    page.get_by_label("short name").fill(demo.buyer)
    look("offer")
    press("Offer the cinema")
    expect(page.get_by_role("link", name="Withdraw the offer")).to_be_visible()
    seller, page = page, visit("operator", viewport=size)
    page.goto("/admin/settings/")
    page.get_by_role("link", name="Transfers").click()
    look("transfers")
    press("Accept", "link")
    press("Accept")
    expect(page.get_by_text(f"{name} is yours")).to_be_visible()
    assert seller.request.get(seller.url).status == 404
