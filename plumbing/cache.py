from typing import Any

from django.core.cache.backends.db import DatabaseCache
from django.db import transaction


class StrictDatabaseCache(DatabaseCache):
    """Django's takes a locked SQLite database for a key that is taken, and sign-in would then say "too many"."""

    def add(self, *args: Any, **kwargs: Any) -> bool:
        with transaction.atomic():
            return super().add(*args, **kwargs)
