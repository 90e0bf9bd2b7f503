import pytest

from tests import factories


@pytest.fixture
def filer(distributor):
    """An API client with the distributor's write token."""
    return factories.api_client(distributor, write=True)
