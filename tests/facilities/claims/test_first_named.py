"""Look-ups by thumbprint, and the operator's home page."""

import pytest
from django.urls import reverse

from tests import factories
from tests.facilities.claims.support import OLD, listing
from tests.feeds.support import identifier, put


@pytest.fixture
def thumbprint(exhibitor, rival, sees_both):
    """The later holder's rows are the older, and its name comes first."""
    put(rival, "abbey", "b"), put(exhibitor, "odeum", "a"), put(rival, "abbey", "a")
    return factories.chain_of("SM", "a1").leaf.certificate_thumbprint


def test_the_earlier_holder_of_a_key_comes_first(thumbprint, reader, booker, signed_in):
    for route in ("kdm-targets", "facilities", "auditoriums", "suites", "devices"):
        found = reader.get(f"/api/v1/{route}/", {"thumbprint": thumbprint}).json()["results"]
        assert [each["facility_id"] for each in found] == [identifier("odeum"), identifier("abbey")], route
    page = signed_in(booker).get(reverse("admin:screens"), {"q": thumbprint}).text
    assert page.index("Odeum") < page.index("Abbey")


def test_the_operators_home_page_counts_the_contests(thumbprint, first, rival, operator, signed_in):
    listing(rival, "rex", OLD)
    assert "2 IDs or keys are claimed" in signed_in(operator).get(reverse("admin:index")).text
