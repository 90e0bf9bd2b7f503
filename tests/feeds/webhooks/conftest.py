import pytest

from tests.feeds.webhooks.receiver import Receiver


@pytest.fixture
def receiver():
    with Receiver() as receiver:
        yield receiver


@pytest.fixture
def other():
    with Receiver() as receiver:
        yield receiver


@pytest.fixture(autouse=True)
def _never_resting(monkeypatch):
    """On a busy machine, even a small survey would count as costly."""
    monkeypatch.setattr("feeds.webhooks.watching._COSTLY_SECONDS", float("inf"))
