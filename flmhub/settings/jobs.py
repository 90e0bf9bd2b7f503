"""Celery, and the identity that polls are made with."""

from pathlib import Path

from flmhub.settings.environment import env

_identity_file: str = env.str("FLMHUB_IDENTITY_FILE", "")
IDENTITY_FILE = Path(_identity_file).expanduser().resolve() if _identity_file else None
