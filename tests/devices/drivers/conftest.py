from dataclasses import replace

import pytest

from devices import drivers
from devices.drivers.simulator import Simulator, made_up_kdm
from tests.devices.pki.factory import authority


@pytest.fixture
def simulator():
    with Simulator(authority=authority()) as simulator:
        yield simulator
    assert [request for unit in simulator.units for request in unit.forbidden] == []


@pytest.fixture
def add(simulator):
    def add(protocol, **fields):
        login = drivers.Login("projectionist", "p<ss&wörd'")
        return simulator.add(protocol, **{"login": login, "kdms": [made_up_kdm(), made_up_kdm()], **fields})

    return add


@pytest.fixture
def read():
    def read(unit, login=None, transcript=None, **limits):
        return drivers.read(
            unit.protocol,
            unit.address,
            login or unit.login,
            networks=["127.0.0.0/8"],
            limits=replace(drivers.READ_LIMITS, pause=0.001, **limits),
            transcript=transcript,
        )

    return read
