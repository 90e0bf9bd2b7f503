import pytest
from playwright.sync_api import expect

from tests.browser.test_every_page import PHONE, faults_of, photograph
from tests.kdms.bookings.steps import day
from tests.kdms.checks.files import CPL

pytestmark = [pytest.mark.browser, pytest.mark.processes]

LIST = """Lantern Harborside, Bristol, Screen 5, GB-114
Lantern Lichtspiele, Cologne, Saal 1
Lantern Lichtspiele, Cologne, Saal 3
Lantern, , 1"""


def test_a_booker_finds_the_stale_key_and_books_from_a_list(visit):
    page, faults = visit("distributor", viewport=PHONE), []

    def look(name):
        photograph(page, f"booking {name}")
        faults.extend(faults_of(page, name))

    look("home")
    page.get_by_role("link", name="The Night Ferry").click()
    expect(page.locator(".booked").first).to_contain_text("KDM stale")
    look("stale")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download").click()
    assert download.value.suggested_filename == "chains.zip"

    page.goto("/admin/kdms/booking/add/")
    for label, text in {"Title": "Dawn", "CPL IDs": CPL, "First day": day(20), "Last day": day(26)}.items():
        page.get_by_label(label, exact=True).fill(str(text))
    page.get_by_label("Screens", exact=True).fill(LIST)
    look("form")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("3 lines mean no one screen yet")).to_be_visible()
    look("open lines")
    page.get_by_role("link", name="Choose the screen").first.click()
    page.get_by_label("Auditorium 1").check()
    look("line")
    page.get_by_role("button", name="This one").click()
    expect(page.get_by_text("That settled 1 more line")).to_be_visible()
    assert not faults, "\n".join(faults)
