import pytest

from tests import factories
from tests.devices.polling.booth import Booth


@pytest.fixture
def exhibitor(db):
    return factories.organisation("riverside", omb_networks="127.0.0.0/8")


@pytest.fixture
def new_booth(exhibitor, simulator):
    """A screen whose media block has an address, holds these chains, and has not been polled."""

    def new_booth(*chains, unit=None, **fields):
        return Booth(exhibitor, unit or simulator.add(identity=Booth.identity()), chains, **fields)

    return new_booth


@pytest.fixture
def booth(new_booth):
    """A screen whose first poll gave it its certificates."""
    booth = new_booth()
    assert booth.poll().last_poll.ok
    return booth
