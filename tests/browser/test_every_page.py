"""Follows links to one page of each kind: no console error, no serious axe violation, no sideways scrolling.

With SCREENSHOTS=DIR, it also leaves a picture of each page there.
"""

import os
import re
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe

pytestmark = [pytest.mark.browser, pytest.mark.processes]

PHONE, DESK = {"width": 390, "height": 800}, {"width": 1280, "height": 800}
# Preloading makes axe add a style of its own, which the content security policy refuses.
AXE = {"resultTypes": ["violations"], "preload": False}
DOWNLOADS = re.compile(r"/(flm|file|zip|template|certificates/\d+)/(\?|$)|^/api/|logout")


def kind_of(link):
    return re.sub(r"/([0-9a-f-]{36}|\d+)(?=/)", "/ID", link.partition("?")[0])


def faults_of(page, name):
    page.evaluate("document.querySelectorAll('details').forEach((each) => (each.open = true))")
    found = Axe().run(page, options=AXE).response["violations"]
    for violation in found:
        if violation["impact"] in ("serious", "critical"):
            yield f"{name}: {violation['id']} at {violation['nodes'][0]['html'][:150]}"
    if page.evaluate("document.documentElement.scrollWidth") > PHONE["width"]:
        yield f"{name}: scrolls sideways"


def photograph(page, name):
    if folder := os.environ.get("SCREENSHOTS"):
        for size, label in ((DESK, "desk"), (PHONE, "phone")):
            page.set_viewport_size(size)
            page.screenshot(
                path=Path(folder, label, re.sub(r"\W+", "-", name).strip("-") + ".png"), full_page=True
            )


@pytest.mark.parametrize(
    ("who", "scheme", "within", "least"),
    [
        (None, "light", "", 2),
        ("exhibitor", "light", "", 40),
        ("distributor", "dark", "^/admin/($|screens|cinemas|devices/device/ID|flm_export/revision/of)", 5),
        ("operator", "dark", "^/admin/($|settings|.*(trustedroot|blockedcertificate|organisation))", 7),
    ],
)
def test_every_page(visit, who, scheme, within, least):
    page = visit(who, viewport=PHONE, color_scheme=scheme)
    queue, faults = ["/admin/"], []
    seen = set(queue)
    while queue:
        link = queue.pop(0)
        assert page.goto(link).ok, link
        photograph(page, f"{who} {kind_of(link)}")
        faults += faults_of(page, kind_of(link))
        for href in page.eval_on_selector_all(
            "a[href^='/']", "all => all.map((a) => a.getAttribute('href'))"
        ):
            href = href.partition("#")[0]
            if kind_of(href) not in seen and re.search(within, kind_of(href)) and not DOWNLOADS.search(href):
                seen.add(kind_of(href))
                queue.append(href)
    assert not faults, "\n".join(faults)
    assert len(seen) >= least
