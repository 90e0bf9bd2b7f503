import shutil

import pytest
from playwright.sync_api import Error, expect, sync_playwright

from tests import factories
from tests.conftest import skip_unless_ci
from tests.processes import wait_for

PATIENCE = 60_000


@pytest.mark.browser
def test_a_route_can_be_tried_offline_under_the_strictest_policy(live_server, cinema, distributor):
    token, complaints = factories.token(distributor), []

    def only_the_hub(route):
        if route.request.url.startswith(f"{live_server.url}/"):
            response = route.fetch(timeout=PATIENCE)
            route.fulfill(
                response=response,
                headers=response.headers | {"content-security-policy": "default-src 'self'"},
            )
        else:
            complaints.append(route.request.url)
            route.abort()

    with sync_playwright() as playwright:
        try:
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        except Error:
            skip_unless_ci("there is no Chromium")
        page = browser.new_page()
        page.set_default_timeout(PATIENCE)
        page.route("**/*", only_the_hub)
        page.on("console", lambda message: message.type == "error" and complaints.append(message.text))
        page.goto(f"{live_server.url}/api/v1/docs/")
        page.get_by_role("button", name="Authorize", exact=True).click()
        page.locator(".modal-ux input").fill(token)
        page.keyboard.press("Enter")
        page.locator(".modal-ux .close-modal").click()
        route = page.locator("[data-path='/api/v1/kdm-targets/']")
        wait_for(
            lambda: page.mouse.wheel(0, 500) or route.count(), "the route"
        )  # only those in view are drawn
        route.click()
        page.get_by_role("button", name="Try it out").click()
        page.get_by_role("button", name="Execute").click()
        expect(page.locator(".live-responses-table")).to_contain_text("odeum-S1", timeout=PATIENCE)
        browser.close()
    assert complaints == []
