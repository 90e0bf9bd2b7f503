from typing import Any

from django.core.exceptions import ImproperlyConfigured

from flmhub.settings.environment import DATA_DIR, env, whole_number

# How long a writer waits for another before it is told to try again.
LOCK_SECONDS = whole_number("FLMHUB_LOCK_SECONDS", 60) or 60


def _database(url: str) -> dict[str, Any]:
    if not url:
        return {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": DATA_DIR / "flmhub.sqlite3",
            # A writer takes the lock as it begins, and so waits its turn rather than failing midway.
            "OPTIONS": {
                "transaction_mode": "IMMEDIATE",
                "timeout": LOCK_SECONDS,
                "init_command": "PRAGMA journal_mode=WAL",
            },
        }
    if not url.startswith(("postgres://", "postgresql://")):
        raise ImproperlyConfigured("DATABASE_URL must begin with postgresql://. Leave it unset for SQLite.")
    try:
        database = dict(env.db_url_config(url))
    except ValueError:
        raise ImproperlyConfigured(
            "DATABASE_URL is not of the form postgresql://USER:PASSWORD@HOST/NAME."
        ) from None
    # Or a silent server would hold every web thread for ever.
    return database | {"OPTIONS": {"connect_timeout": 10} | database.get("OPTIONS", {})}


DATABASES = {
    "default": _database(env.str("DATABASE_URL", "")) | {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
