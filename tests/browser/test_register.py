import io
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

from devices.pki.files import read_certificates
from tests.browser.test_every_page import PHONE, faults_of, photograph
from tests.factories import chain_of
from tests.kdms.checks.files import kdm, zipped

pytestmark = [pytest.mark.browser, pytest.mark.processes]


def downloaded(page, control):
    with page.expect_download() as download:
        control.click()
    return zipfile.ZipFile(Path(download.value.path()))


def test_a_distributor_files_and_the_exhibitor_downloads(visit):
    page = visit("distributor", viewport=PHONE)
    page.goto("/admin/screens/?ready=yes")
    page.get_by_label("Download as").select_option("chains")
    chains = downloaded(page, page.get_by_role("button", name="All that match"))
    pem = next(chains.read(name) for name in chains.namelist() if name.endswith(".pem"))
    [chain] = read_certificates(io.BytesIO(pem)).chains
    good = kdm(chain, title="Tide_FTR_F_EN-XX_51_2K")
    files = {
        "a.xml": good,
        "b.xml": kdm(chain, devices=[]),
        "c.xml": kdm(chain_of("SM", "x")),
        "d.pdf": b"%PDF",
    }

    page.get_by_role("link", name="KDMs", exact=True).click()
    page.get_by_role("link", name="File KDMs").click()
    page.get_by_label("KDM").set_input_files(
        {"name": "k.zip", "mimeType": "application/zip", "buffer": zipped(files)}
    )
    page.get_by_role("button", name="File", exact=True).click()
    expect(page.get_by_text("3 filed, 0 on file already, 1 refused.")).to_be_visible()
    assert list(faults_of(page, "filed")) == []
    photograph(page, "register filing")

    page = visit("exhibitor", viewport=PHONE)
    page.goto("/admin/kdms/filedkdm/")
    assert list(faults_of(page, "register")) == []
    photograph(page, "register list")
    keys = downloaded(page, page.get_by_role("link", name="Download the current ones"))
    assert good in map(keys.read, keys.namelist())
    page.get_by_role("link", name="Tide_FTR").click()
    expect(page.get_by_text("Fits", exact=True)).to_be_visible()
    photograph(page, "register kdm")
