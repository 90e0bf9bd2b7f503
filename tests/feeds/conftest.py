import pytest

from tests.feeds.source import Source, subscribe


@pytest.fixture
def source():
    with Source() as source:
        yield source


@pytest.fixture
def subscription(exhibitor, source):
    return subscribe(exhibitor, source.url)
