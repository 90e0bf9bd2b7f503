import pytest

from facilities.sharing import share
from tests import factories
from tests.facilities.claims.support import OLD, listing


@pytest.fixture
def first(exhibitor):
    """Had its FacilityID and OLD before anybody else."""
    return listing(exhibitor, "rialto", OLD)


@pytest.fixture
def sees_both(distributor, rival):
    share(rival, distributor, None, factories.TESTS)
    return distributor


@pytest.fixture
def sees_second(rival):
    narrow = factories.organisation("narrow", "distributor")
    share(rival, narrow, None, factories.TESTS)
    return narrow
