"""The everyday jobs, as a person does them. Each test keeps to a cinema of its own."""

import re
import zipfile
from pathlib import Path
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from flm_export.formats.st430_16 import read_flm
from tests.devices.pki.factory import chain
from tests.factories import facility_record, flm
from tests.processes import wait_for

pytestmark = [pytest.mark.browser, pytest.mark.processes]


def open_cinema(page, name):
    page.get_by_role("navigation", name="Main").get_by_role("link", name="Cinemas").click()
    page.get_by_role("link", name=name).click()


def card(page, number):
    return page.locator(".card", has=page.get_by_role("heading", name=f"Auditorium {number}", exact=True))


def choose(page, name, data):
    page.locator("[type=file]").set_input_files({"name": name, "mimeType": "text/plain", "buffer": data})


def test_add_a_screen_on_a_phone(visit):
    page = visit("exhibitor", viewport={"width": 390, "height": 800})
    open_cinema(page, "Lantern Canal Street")
    page.get_by_role("link", name="Add a screen").click()
    choose(page, "invoice.pdf", b"%PDF-1.4")
    expect(page.get_by_role("status")).to_contain_text("a PDF")
    choose(page, "block.pem", chain("SM SPB.IMS3000-400123.DC").pem.encode())
    expect(page.get_by_label("Serial number")).to_have_value("400123")
    page.get_by_label("Number or name").fill("Studio")
    page.keyboard.press("Enter")
    expect(card(page, "Studio")).to_contain_text(re.compile(r"Ready\s.*400123", re.DOTALL))


def test_replace_a_media_block_then_restore_the_revision_before(visit):
    page = visit("exhibitor")
    open_cinema(page, "Lantern Parklands")
    before = card(page, 2).inner_text()
    card(page, 2).get_by_role("link", name="Replace media block").click()
    choose(page, "block.pem", chain("SM SPB.ICMP-9730555").pem.encode())
    page.get_by_label("Retired for good").check()
    page.get_by_label("Why").fill("Lightning strike")
    page.get_by_role("button", name="Replace").click()
    expect(page.locator(".messagelist")).to_contain_text(
        "These distributors see the change: Northlight Pictures"
    )
    expect(card(page, 2)).to_contain_text("9730555")

    page.get_by_role("link", name="History").click()
    expect(page.locator(".panel").first).to_contain_text(
        re.compile("exhibitor@example.com.*Lightning strike", re.S)
    )
    page.get_by_role("link", name="Restore").first.click()
    expect(page.locator(".differences")).to_contain_text("9730555")
    page.get_by_role("button", name="Restore").click()
    expect(card(page, 2)).to_have_text(before, use_inner_text=True)


def test_import_with_a_preview(visit):
    page = visit("exhibitor")
    page.get_by_role("link", name="Import", exact=True).click()
    choose(page, "odeum.xml", flm(facility_record()))
    page.get_by_role("button", name="Show what would change").click()
    expect(page.locator(".entry")).to_contain_text(re.compile(r"Auditorium 2\s*SM "))
    page.get_by_role("button", name="Import", exact=True).click()
    page.get_by_role("link", name="Odeum").click()
    expect(page.locator(".lead")).to_contain_text("2 of 2 screens ready")


def test_a_large_import_runs_on_the_worker_with_a_progress_bar(visit, tmp_path):
    with zipfile.ZipFile(tmp_path / "circuit.zip", "w") as archive:
        for number in range(25):
            archive.writestr(f"{number}.xml", flm(facility_record(f"zone{number}", screens=1)))
    page, seen = visit("exhibitor"), []
    page.on("request", lambda request: seen.append(request.url))
    page.get_by_role("link", name="Import", exact=True).click()
    page.locator("[type=file]").set_input_files(tmp_path / "circuit.zip")
    page.get_by_role("button", name="Show what would change").click()
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_text("The import is done.")).to_be_visible()
    expect(page.get_by_text("New cinema")).to_have_count(25)
    assert any(url.endswith("/progress/") for url in seen)


def test_approve_a_key(visit):
    page = visit("exhibitor")
    waiting = page.get_by_role("link", name="1 key awaiting approval")
    wait_for(lambda: page.reload() and waiting.count(), "the first poll")
    open_cinema(page, "Lantern Harbourside")
    page.get_by_role("link", name="Review the key").click()
    old, new = (
        panel.locator("code").first.inner_text() for panel in page.locator(".side-by-side > *").all()[:2]
    )
    page.get_by_role("button", name="Approve").click()

    page.goto(f"/admin/screens/?{urlencode({'q': new})}")
    expect(page.locator(".screen")).to_have_count(1)
    page.goto(f"/admin/screens/?{urlencode({'q': old})}")
    expect(page.get_by_text("Nothing matches")).to_be_visible()


def test_a_distributor_searches_and_downloads_by_keyboard(visit):
    page = visit("distributor")
    page.get_by_role("searchbox").fill("elysee")
    page.keyboard.press("Enter")
    page.get_by_label("4K").check()
    page.get_by_role("button", name="Search").press("Enter")
    expect(page.locator(".screen")).to_have_count(2)

    with page.expect_download() as one:
        page.get_by_role("link", name="Download FLM").press("Enter")
    data = Path(one.value.path()).read_bytes()
    assert read_flm(data).document.facility.name == "Lantern Élysée"

    page.get_by_label("Select Lantern Élysée").press("Space")
    with page.expect_download() as selection:
        page.get_by_role("button", name="Those ticked").press("Enter")
    files = zipfile.ZipFile(selection.value.path())
    assert [files.read(name) for name in files.namelist()] == [data]


def test_settle_a_doubt_on_a_phone(visit):
    page = visit("exhibitor", viewport={"width": 390, "height": 800})
    page.get_by_role("link", name="in doubt").click()
    page.get_by_role("link", name="Lantern Élysée").click()
    card(page, 4).get_by_role("link", name="Check the unit").click()
    page.get_by_role("button", name="This is the right unit").click()
    expect(card(page, 4)).to_contain_text(
        re.compile(r"Ready\s.*Confirmed by exhibitor@example.com", re.DOTALL)
    )
