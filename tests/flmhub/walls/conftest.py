import pytest

from facilities.changes import facilities_changed
from facilities.sharing import sharing_changed
from feeds.changes.ledger import settle


def _settle(**kwargs):
    settle()


@pytest.fixture(autouse=True)
def _ledger_settles_as_on_commit(request):
    """The wall tests never commit. Their first reader of a feed would settle the ledger, and seem to write."""
    if "world" in request.fixturenames:
        request.getfixturevalue("world")  # which needs a note that is not settled
        facilities_changed.connect(_settle)
        sharing_changed.connect(_settle)
    yield
    facilities_changed.disconnect(_settle)
    sharing_changed.disconnect(_settle)
