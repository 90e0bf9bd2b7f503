import gc
import os
from pathlib import Path

import pytest
from django.test import Client
from hypothesis import HealthCheck, settings

from accounts.models import Role
from devices.omb.simulator import Simulator
from facilities.sharing import share
from tests import factories
from tests.devices.pki.factory import authority
from tests.processes import Hubs

SAMPLES = Path(__file__).resolve().parents[2] / "shared" / "samples"

gc.set_threshold(50_000, 20, 100)  # each full collection walks every test that is loaded

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """A released test is never edited, so its one known failure is declared here."""
    for item in items:
        if item.nodeid.endswith("test_api_schema.py::test_todays_schema_honours_it[1.0.0]"):
            reason = "`suite` may be null; tests/promises/test_corrections.py allows that and nothing else"
            item.add_marker(pytest.mark.xfail(reason=reason, raises=AssertionError, strict=True))


def skip_unless_ci(reason):
    """What a laptop may lack, CI must have."""
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)


@pytest.fixture(scope="session")
def samples():
    if not SAMPLES.is_dir():
        skip_unless_ci("the public sample files are not in ../shared/samples")
    return SAMPLES


@pytest.fixture
def simulator():
    with Simulator(authority=authority()) as simulator:
        yield simulator


@pytest.fixture
def exhibitor(db):
    return factories.organisation("riverside")


@pytest.fixture
def rival(db):
    """Another exhibitor."""
    return factories.organisation("hilltop")


@pytest.fixture
def distributor(exhibitor):
    """Sees all of the exhibitor's facilities."""
    organisation = factories.organisation("northlight", "distributor")
    share(exhibitor, organisation, None, factories.TESTS)
    return organisation


@pytest.fixture
def cinema(exhibitor):
    """Two ready screens, each with an SM and a projector."""
    return factories.cinema(exhibitor)


@pytest.fixture
def owner(exhibitor):
    return factories.user(exhibitor, Role.OWNER)


@pytest.fixture
def editor(exhibitor):
    return factories.user(exhibitor, Role.EDITOR)


@pytest.fixture
def viewer(exhibitor):
    return factories.user(exhibitor, Role.VIEWER)


@pytest.fixture
def booker(distributor):
    """The distributor's owner."""
    return factories.user(distributor, Role.OWNER)


@pytest.fixture
def operator(db):
    return factories.user(None)


@pytest.fixture
def signed_in():
    def signed_in(user):
        client = Client()
        client.force_login(user)
        return client

    return signed_in


@pytest.fixture
def writer(exhibitor):
    """An API client with the exhibitor's write token."""
    return factories.api_client(exhibitor, write=True)


@pytest.fixture
def reader(distributor):
    """An API client with the distributor's token."""
    return factories.api_client(distributor)


@pytest.fixture(scope="session")
def _migrated_hub(tmp_path_factory):
    with Hubs(tmp_path_factory.mktemp("template")) as hubs:
        hub = hubs.new()
        hub.run("migrate")
        yield hub


@pytest.fixture
def hubs(tmp_path, _migrated_hub):
    """Makes hubs that run as real processes, each with a migrated database of its own."""
    with Hubs(tmp_path, _migrated_hub) as hubs:
        yield hubs


@pytest.fixture
def hub(hubs):
    return hubs.new()
