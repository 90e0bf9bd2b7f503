import sqlite3
from typing import Any

from django.apps import AppConfig
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.signals import connection_created


class HubConfig(AppConfig):
    name = "flmhub"

    def ready(self) -> None:
        connection_created.connect(use_sqlite_limit)


def use_sqlite_limit(connection: BaseDatabaseWrapper, **kwargs: Any) -> None:
    """Django assumes 999 values to a statement, which would cut a bulk write into many."""
    if connection.vendor == "sqlite":
        limit = connection.connection.getlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER)
        connection.features.max_query_params = limit
