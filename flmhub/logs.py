"""Keeping secrets out of the log, whoever writes to it: our code, a library, or a traceback."""

import logging
import os
import re
from typing import Any
from urllib.parse import unquote

from celery.signals import setup_logging

from flmcore.text import MASK, mask_passwords

# Each keeps its first group.
_SECRETS = [
    re.compile(pattern)
    for pattern in (
        r"(/accounts/(?:invitation|password/reset/key)/)[^\s/'\"]+",
        r"()[0-9a-fA-F]{64,}",  # tokens, invitations and the keys of imports
        r"(?i)(authorization\W{1,9}(?:basic|bearer)\s+)[^\s'\"]+",
        r"(https?://[^\s?'\"]{1,2000}\?)[^\s'\"]+",  # some feeds take their key in the query
        r"(?s)(-----BEGIN [A-Z ]*PRIVATE KEY-----).*?(?=-----END|\Z)",
        r"(Failing row contains ).*",  # PostgreSQL quotes every column
    )
]
_URL_VARIABLES = ("DATABASE_URL", "CELERY_BROKER_URL", "EMAIL_URL")
# A shorter one may be a plain word, which would be given away by where it is missing.
_SHORTEST_PASSWORD = 9


class MaskingFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return without_secrets(super().format(record))


def without_secrets(text: str) -> str:
    for secret in _configured_secrets():
        text = text.replace(secret, MASK)
    for pattern in _SECRETS:
        text = pattern.sub(rf"\1{MASK}", text)
    return mask_passwords(text)


def _configured_secrets() -> list[str]:
    secrets = [os.environ.get("FLMHUB_SECRET_KEY", "")]
    for name in _URL_VARIABLES:
        if password := re.search(r"://[^:]*:(.*)@", os.environ.get(name, "")):
            secrets += [password[1], unquote(password[1])]
    return [secret for secret in secrets if len(secret) >= _SHORTEST_PASSWORD]


@setup_logging.connect
def _keep_our_logging(**kwargs: Any) -> None:
    """With a receiver here, Celery adds no handlers or levels of its own."""
