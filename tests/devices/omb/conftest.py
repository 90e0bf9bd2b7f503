import pytest

from devices.omb.client import Client
from devices.omb.tls import client_context
from tests.devices.omb.support import QUICK, hub_identity, sm_identity


@pytest.fixture(scope="session")
def context():
    return client_context(hub_identity())


@pytest.fixture
def unit(simulator):
    return simulator.add(identity=sm_identity())


@pytest.fixture
def client(unit, context):
    with Client(unit.host, unit.port, context, QUICK) as client:
        yield client
