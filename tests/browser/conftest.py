"""The demo, served by a real hub with its worker, in Chromium."""

import re
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.conftest import skip_unless_ci
from tests.processes import Hubs

expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")
def chromium_path():
    path = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    return path or skip_unless_ci("there is no Chromium on PATH")


@pytest.fixture(scope="session")
def demo(chromium_path, tmp_path_factory, _migrated_hub):
    with Hubs(tmp_path_factory.mktemp("demo"), _migrated_hub) as hubs:
        hub = hubs.new()
        with hub.serving("--demo") as hub.url:
            hub.passwords = dict(re.findall(r"(\w+)@example\.com +(\S+)", hub.log.read_text()))
            hub.sessions = {}
            yield hub


# Not for the whole run: while Playwright's loop is alive, Django refuses the database to other tests.
@pytest.fixture
def visit(demo, chromium_path):
    """Gives a page signed in as the demo's exhibitor, distributor or operator. Console errors fail the test."""
    errors = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path)

        def visit(who, **options):
            context = browser.new_context(base_url=demo.url, storage_state=demo.sessions.get(who), **options)
            context.set_default_timeout(60_000)
            page = context.new_page()
            page.on(
                "console", lambda message: message.type == "error" and errors.append((page.url, message.text))
            )
            page.on("pageerror", lambda error: errors.append((page.url, str(error))))
            page.goto("/admin/")
            if who and who not in demo.sessions:
                page.locator("[name=login]").fill(f"{who}@example.com")
                page.locator("[name=password]").fill(demo.passwords[who])
                page.keyboard.press("Enter")
                page.wait_for_url("/admin/")
                demo.sessions[who] = context.storage_state()
            return page

        yield visit
        browser.close()
    assert errors == []
