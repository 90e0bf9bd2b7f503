import pytest
from django.core.cache import cache

from accounts.tasks import send_reset_link
from tests.flmhub.notices.conftest import smtp

__all__ = ["smtp"]


@pytest.fixture(autouse=True)
def _forget_attempts(request):
    """The cache's table is no model's, so a test that commits would leave its counts to the next."""
    commits = "transactional_db" in request.fixturenames
    if commits:
        request.getfixturevalue("transactional_db")
    yield
    if commits:
        cache.clear()


@pytest.fixture
def worker(monkeypatch):
    """Runs the task that mails a reset link at once."""
    monkeypatch.setattr(send_reset_link, "delay", send_reset_link)
