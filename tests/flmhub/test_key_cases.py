"""The cases about keys that go in as imports. Uploads, blocks and claims are with their own subjects."""

import pytest

from tests import factories

pytestmark = pytest.mark.samples


@pytest.fixture
def take(samples, exhibitor):
    def take(name):
        return factories.import_bytes(exhibitor, (samples.parent / "cases/keys" / name).read_bytes(), name)

    take("00-cinema.xml")
    return take


def target(client, query):
    [found] = client.get(f"/api/v1/kdm-targets/?{query}").json()["results"]
    return found


def test_an_auditorium_with_no_suite_is_listed(take, writer):
    take("08-auditorium-without-suite.xml")
    dark = target(writer, "ready=false&facility_id=urn:x-facilityID:example.com:annex")
    assert (dark["auditorium"], dark["suite"], dark["state"]) == ("2", None, "not_ready")
    assert dark["findings"][0]["code"] == "no-security-manager"


def test_the_default_offset_gives_no_window(take, writer):
    take("09-offset-zero.xml")
    found = target(writer, "search=harbour&window_start=2030-01-01&window_end=2030-01-02")
    assert (found["window"], found["findings"][0]["code"]) == (None, "window-no-time-zone")


def test_an_address_is_kept_without_its_comma(take, writer):
    take("09-email-with-comma.xml")
    assert target(writer, "search=corner")["kdm_emails"] == ["kdm@example.com", "booth@example.com"]
