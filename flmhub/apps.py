import sqlite3
from typing import Any

from django.apps import AppConfig
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.signals import connection_created


class HubConfig(AppConfig):
    name = "flmhub"

    def ready(self) -> None:
        connection_created.connect(tune)


def tune(connection: BaseDatabaseWrapper, **kwargs: Any) -> None:
    if connection.vendor == "sqlite":
        # Django assumes 999 values to a statement, which would cut a bulk write into many.
        limit = connection.connection.getlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER)
        connection.features.max_query_params = limit
    else:
        # Compiling the readiness condition takes PostgreSQL several times as long as running it.
        connection.connection.execute("SET jit = off")
