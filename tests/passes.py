"""The tests run on SQLite and on PostgreSQL. A costly one that needs only one pass is collected in one."""

from tests.processes import SERVER_URL


def on_sqlite(test):
    test.__test__ = not SERVER_URL
    return test


def on_postgresql(test):
    test.__test__ = bool(SERVER_URL)
    return test
