import sqlite3
from importlib import import_module
from typing import Any

from django.apps import AppConfig
from django.conf import settings
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.signals import connection_created

# Compiling the readiness condition takes several times as long as running it. And the default cost of a page is a
# spinning disk's, at which reading the whole hub looks cheaper than finding one circuit. An operator's choice stands.
# They are not sent on connecting, which a pooler refuses.
_POSTGRESQL_SETTINGS = """
    SELECT pg_backend_pid(), count(set_config(name, value, false))
    FROM pg_settings
    JOIN (VALUES ('jit', 'off'), ('random_page_cost', '1.1'), ('lock_timeout', %s)) AS ours (name, value) USING (name)
    WHERE source = 'default'
"""


class HubConfig(AppConfig):
    name = "flmhub"

    def ready(self) -> None:
        import_module("flmhub.celery")  # the app that tasks are sent through
        connection_created.connect(tune)


def tune(connection: BaseDatabaseWrapper, **kwargs: Any) -> None:
    if connection.vendor == "sqlite":
        # Django assumes 999 values to a statement, which would cut a bulk write into many.
        limit = connection.connection.getlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER)
        connection.features.max_query_params = limit
    else:
        raw = connection.connection
        [(process, _count)] = raw.execute(_POSTGRESQL_SETTINGS, [f"{settings.LOCK_SECONDS}s"])
        # A pooler makes up the process that it names, and a cursor would be gone with its next transaction.
        if process != raw.info.backend_pid:
            connection.settings_dict["DISABLE_SERVER_SIDE_CURSORS"] = True
