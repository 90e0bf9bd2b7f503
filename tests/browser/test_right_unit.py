import re

import pytest
from playwright.sync_api import expect

from tests.browser.test_jobs import card, choose, open_cinema
from tests.devices.pki.factory import chain

pytestmark = [pytest.mark.browser, pytest.mark.processes]


def test_a_file_of_several_units_asks_which_and_then_about_the_serial(visit):
    page = visit("exhibitor")
    open_cinema(page, "Lantern Canal Street")
    page.get_by_role("link", name="Add a screen").click()
    page.get_by_label("Number or name").fill("Loft")
    page.get_by_label("Serial number").fill("400200")
    choose(page, "units.pem", (chain("SM.IMS3000-400201").pem + chain("SM.IMS3000-400202").pem).encode())
    page.get_by_role("button", name="Add the screen").click()
    page.get_by_label("serial 400202").check()
    page.get_by_role("button", name="Add the screen").click()
    page.get_by_label("Correct it to 400202").check()
    page.get_by_role("button", name="Add the screen").click()
    expect(card(page, "Loft")).to_contain_text(re.compile(r"Ready\s.*400202", re.DOTALL))
